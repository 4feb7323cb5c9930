// A pass of convex limiting: U_i += sum_j lambda_ij l_ij P_ij with P_ij = tau / (lambda_ij m_i) A_ij,
//   A_ij = (d^H_ij - d^L_ij) (U_j - U_i) + m_ij (F^H_i / m_i - F^H_j / m_j) - (G_j c_ij - G_i c_ji).
// The convex weights are lambda_ij = d_ij / sum_k d_ik. Equal ones would stretch the few strong edges
// of a thin cell past any bound, and clip a boundary layer. `scale` is sum_k d_ik / m_i.
// A row works out the limiters of both ends of its edges. That costs less than storing l_ij and
// reading it back transposed, and halos need to carry only nodes. A is recomputed, never stored.
#include "hyperbolic/control.cl"
#include "hyperbolic/crowded.cl"
#include "hyperbolic/limiter.cl"
#include "hyperbolic/moved_mass.cl"
#include "hyperbolic/screen.cl"
#include "hyperbolic/stage_flux.cl"
#include "hyperbolic/sweep.cl"
#include "hyperbolic/unfinished.cl"

#define PASS                                                                                   \
  SWEEP, MOVED, In U, In rate, In marks, In viscosity, int staged, In G, In control,           \
      In candidate, int last, Out left, global int *unfinished, int stamp, Out next_candidate, \
      In atmosphere, In U_0, real keep, Out next
#define PASS_ARGUMENTS                                                                                       \
  SWEEP_ARGUMENTS, moved, moved_share, U, rate, marks, viscosity, staged, G, control, candidate, last, left, \
      unfinished, stamp, next_candidate, atmosphere, U_0, keep, next

// next = keep U_0 + (1 - keep) v, in a form whose weights add up to exactly one.
INLINE void finish_stage(V *v, size_t i, size_t n, In U_0, real keep, Out next) {
  if (keep != 0) EACH(c, NS) v[c] += keep * (load(U_0 + c * n + i) - v[c]);
  store_all(next + i, n, NS, v);
}

// A -= G_j c_ij - G_i c_ji, with the same bits but for the sign at the edge's other end.
INLINE void subtract_edge_flux(V *A, In G, size_t n, Row row, int k, const V *G_j) {
  V c_ij[D], c_ji[D], G_i[FLUXES], own[NS], other[NS];
  load_edge(c_ij, D, 0, row, k);
  load_all(G_i, FLUXES, G + own_place(row, k), n);
  stream_c_ji(c_ji, c_ij, row, k);
  EACH(c, NS) own[c] = other[c] = 0;
  add_flux(own, G_i, c_ji);
  add_flux(other, G_j, c_ij);
  EACH(c, NS) A[c] += own[c] - other[c];
}

// What a row reads of a neighbour. The limiter needs no candidate's energy.
enum { AT_RATE = NS, AT_ALPHA = 2 * NS, AT_REST, AT_SCALE = AT_REST + BALANCED * ATMOSPHERE };
enum { AT_CANDIDATE = AT_SCALE + 1, NEIGHBOUR_VALUES = AT_CANDIDATE + SHARED_CANDIDATE - 1 };

// A CPU leaves the rest until it knows that it must test the edge.
#define AT_ONCE (LANES > 1 ? AT_SCALE : NEIGHBOUR_VALUES)

INLINE void list_ends(Component *bundle, In U, In rate, In alpha, In scale, In candidate, In atmosphere, size_t n) {
  list(bundle, NS, U, n);
  list(bundle + AT_RATE, NS, rate, n);
  list(bundle + AT_ALPHA, 1, alpha, n);
  list(bundle + AT_SCALE, 1, scale, n);
  list(bundle + AT_CANDIDATE, ENERGY, candidate, n);
  list(bundle + AT_CANDIDATE + ENERGY, SHARED_CANDIDATE - NC, candidate + NC * n, n);
  list(bundle + AT_REST, BALANCED * ATMOSPHERE, atmosphere, n);
}

#define LIMITER_AHEAD                                              \
  PREFETCH_NEIGHBOURS(bundle);                                     \
  if (STAGED && staged) PREFETCH_NEIGHBOURS(fluxes);               \
  prefetch_row_values(row);                                        \
  if (STAGED && staged) prefetch_marked_values(row, D, C_REVERSE); \
  prefetch_rows(candidate + ENERGY * (size_t)n, 1, n, row);        \
  if (keep != 0) prefetch_rows(U_0, NS, n, row);                   \
  prefetch_rows(next, NS, n, row)

INLINE void limiter_pass(bool first_pass, PASS) {
  TILE;
  In alpha = MARK(INDICATOR_MARK), scale = MARK(SCALE_MARK);
  // A later pass starts at the tile's first item with something left.
  while (!first_pass && unfinished[first_row / LANES + item] <= 0) {
    if (++item == end_item) return;
  }
  READS(bundle, NEIGHBOUR_VALUES, true, list_ends(bundle, U, rate, alpha, scale, candidate, atmosphere, n));
  READS(fluxes, FLUXES, STAGED && staged, list(fluxes, FLUXES, G, n));
  EACH_STAGE_ROW {
    int due = first_pass ? INT_MAX : unfinished[row.i / LANES], limited = 0;
    if (due <= 0) continue;
    V u[NS], F_i[NS], v[CANDIDATE], sum[NS];
    load_all(u, NS, U + row.i, n);
    load_all(F_i, NS, rate + row.i, n);
    load_all(v, CANDIDATE, candidate + row.i, n);
    EACH(c, NS) sum[c] = 0;
    // With floats only their copy of the candidate stays in registers.
    V screened[SHARED_CANDIDATE];
    EACH(c, SHARED_CANDIDATE) screened[c] = v[c];
    row.streams = first_pass;
    if (first_pass) { LIMITER_AHEAD; }
    if (!first_pass && TILED) prefetch_unfinished(row, unfinished, left, viscosity, places, STAGED && staged);
    real tau = control[TAU];
    V alpha_i = load(alpha + row.i), scale_i = load(scale + row.i);

    // On lines of nodes a hasty copy of the loop, with all registers to itself, goes as far as nothing rare happens.
    int k = 0;
    EACH(careful, 2) if (careful || (first_pass && LANES > 1 && !TILED)) for (; k < row.width; k++) {
      if (!careful && follow(row, k).first < 0) break;
      if (!first_pass && !(due & bit_of(k))) continue;
      V share = first_pass ? (V)1 : load(left + entry(row, k));
      V w[NEIGHBOUR_VALUES], *F_j = w + AT_RATE, v_j[CANDIDATE], A[NS], lifts[NS];
      if (BALANCED && CROWDED) fetch_lifts(lifts, U, atmosphere, n, row, k);
      NEIGHBOUR_PART(w, bundle, 0, AT_ONCE, k);
      if (LANES == 1) load_all(u, NS, U + own_place(row, k), n), load_all(F_i, NS, rate + own_place(row, k), n);
      V alpha_j = w[AT_ALPHA], d = load_entry(viscosity, row, k);

      V m_ij, gap = d * (REAL(0.5) * (alpha_i + alpha_j) - 1);
      load_edge(&m_ij, 1, CONSISTENT_MASS, row, k);
      EACH(c, NS) A[c] = gap * (w[c] - u[c]) + m_ij * (F_i[c] - F_j[c]);
      if (BALANCED && !CROWDED) {
        V at_i[ATMOSPHERE];
        load_all(at_i, ATMOSPHERE, atmosphere + row.i, n);
        set_lifts(lifts, u, w, at_i, w + AT_REST);
      }
      if (BALANCED) EACH(c, NS) A[c] += gap * lifts[c];
      if (STAGED && staged) {
        V G_j[FLUXES];
        NEIGHBOUR(G_j, fluxes, k);
        subtract_edge_flux(A, G, n, row, k, G_j);
      }
      if (!first_pass) EACH(c, NS) A[c] *= share;

      V l = 1;
      if (careful || !is_cleared(unfinished, stamp, follow(row, k))) {
        if (LANES > 1) NEIGHBOUR_PART(w, bundle, AT_ONCE, NEIGHBOUR_VALUES, k);
        EACH(c, SHARED_CANDIDATE - 1) v_j[c < ENERGY ? c : c + 1] = w[AT_CANDIDATE + c];
        if (CROWDED) load_all(screened, SHARED_CANDIDATE, candidate + own_place(row, k), n), scale_i = load(scale + own_place(row, k));
        if (!surely_unlimited(screened, scale_i, v_j, w[AT_SCALE], tau, d, A)) {
          if (MIXED || CROWDED) load_all(v, SHARED_CANDIDATE, candidate + own_place(row, k), n);
          V rho_epsilon_of_A = rho_epsilon(A), tau_per_d = d > 0 ? tau / d : 0;
          Ray own = ray(v, tau_per_d * scale_i, A, rho_epsilon_of_A), other = ray(v_j, -tau_per_d * w[AT_SCALE], A, rho_epsilon_of_A);
          if (RARELY(some(needs_limiting(v, own) | needs_limiting(v_j, other)))) {
            if (!careful) break;
            l = smaller(limiter(v, own), limiter(v_j, other));
            if (first_pass && !last) leave_share(left, row, k, limited, 1 - l);
            limited |= bit_of(k);
          }
        }
      }
      EACH(c, NS) sum[c] += l * A[c];
      add_moved_mass(moved, row, k, moved_share * tau * l * A[0]);
      if (!first_pass && !last) store(left + entry(row, k), share * (1 - l));
    }

    if (MIXED || CROWDED) load_all(v, CANDIDATE, candidate + own_place(row, 0), n);
    V tau_per_mass = tau * value(row, INVERSE_MASS);
    EACH(c, NS) sum[c] *= tau_per_mass;
    unfinished[row.i / LANES] = limited ? limited : first_pass ? stamp : 0;
    if (last || !limited) {
      EACH(c, NS) v[c] += sum[c];
      finish_stage(v, row.i, n, U_0, keep, next);
    } else {
      move_candidate(v, sum);
      store_all(next_candidate + row.i, n, CANDIDATE, v);
    }
  }
}

kernel void first_limiter_pass(PASS) { limiter_pass(true, PASS_ARGUMENTS); }

kernel void later_limiter_pass(PASS) { limiter_pass(false, PASS_ARGUMENTS); }

// With no passes a stage is the low-order update.
kernel void keep_low_order(int items, int n, In candidate, In U_0, real keep, Out next) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V v[NS];
  load_all(v, NS, candidate + i, n);
  finish_stage(v, i, n, U_0, keep, next);
}
