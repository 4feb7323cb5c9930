// The second sweep: the low-order update U^L with its bounds, and the high-order rate F^H / m_i,
// which replaces the divergence.
#include "hyperbolic/bounds.cl"
#include "hyperbolic/crowded.cl"
#include "hyperbolic/damping.cl"
#include "hyperbolic/moved_mass.cl"
#include "hyperbolic/primitives.cl"
#include "hyperbolic/ring.cl"
#include "hyperbolic/stage_flux.cl"
#include "hyperbolic/sweep.cl"
#include "stencil/border.cl"

// Whether B_i is part of the rate that the mass correction sharpens. At an open boundary that would
// double a damping which is already as fast as the step can bear.
INLINE V corrected(global const real *edge) { return load(edge + BORDER_STIFFNESS * BORDER_ROWS) > 0 ? (V)0 : (V)1; }

// The edges carry only the antisymmetric part of G's divergence. The rest, with what the earlier
// stages add to B_i, is their flux through the boundary. It is limited like an edge.
INLINE void add_boundary_remainder(V *v, V *high, Relaxed bounds, In G, size_t n, Row row, global real *edge,
                                   bool is_own, V tau_per_mass) {
  V normal[D], A[NS], G_i[FLUXES];
  load_all(G_i, FLUXES, G + own_place(row, 0), n);
  EACH(a, D) normal[a] = value(row, BOUNDARY_NORMAL + a);
  load_all(A, NS, edge + BORDER_CORRECTION * BORDER_ROWS, BORDER_ROWS);
  EACH(c, NS) high[c] -= corrected(edge) * A[c];
  add_flux(A, G_i, normal);
  bound_candidate(v, bounds);
  V share = limiter(v, ray(v, -tau_per_mass, A, rho_epsilon(A)));
  EACH(c, NS) v[c] -= share * tau_per_mass * A[c];
  if (is_own) store(edge + BORDER_SHARE * BORDER_ROWS, share);
}

// What is kept of a stage: its divergence, and about an axis what its pressure pushes outwards.
#define KEPT (NS + AXISYMMETRIC)

// G's divergence is the same combination of the stages' own, so it takes no sweep. `number` is this stage's.
INLINE void add_earlier_stages(V *high, V *hoop, global const real *divergence, global real *earlier, int number,
                               real first_weight, real second_weight, In G, size_t n, Row row) {
  size_t i = own_place(row, 0);
  EACH(c, KEPT) {
    global real *kept = earlier + c * n + i;
    V own = c < NS ? -load(divergence + c * n + i) : *hoop, *sum = c < NS ? high + c : hoop;
    if (number > 0) *sum += first_weight * (load(kept) - own);
    if (number > 1) *sum += second_weight * (load(kept + KEPT * n) - own);
    else store(kept + number * KEPT * n, own);
  }
  if (AXISYMMETRIC && number > 0) {
    V mu = value(row, LUMPED_HOOP);
    EACH(c, NS) high[c] -= mu * load(G + flux_index(c, RADIAL) * n + i);
    *hoop += mu * load(G + HOOP_PRESSURE * n + i);
  }
}

// The mass that an edge brings from the state w to the state u, per time.
INLINE V low_order_mass(const V *u, const V *w, V lift, V d, const V *c_ij, Row row, int k) {
  V c_ji[D], spread = w[0] - u[0] + lift;
  load_c_ji(c_ji, c_ij, row, k);
  return d * spread + inner(u + 1, c_ji, D) - inner(w + 1, c_ij, D);
}

// What a row reads of a neighbour.
enum { AT_PHI = NS, AT_INDICATOR = AT_PHI + ENTROPIES, AT_CURVATURE, AT_PRESSURE, AT_ATMOSPHERE = AT_PRESSURE + AXISYMMETRIC, BOUND_VALUES = AT_ATMOSPHERE + BALANCED * ATMOSPHERE };

INLINE void list_bounds(Component *bundle, In U, In phi, In alpha, In curvature, In p, In atmosphere, size_t n) {
  list(bundle, NS, U, n);
  list(bundle + AT_PHI, ENTROPIES, phi, n);
  list(bundle + AT_INDICATOR, 1, alpha, n);
  list(bundle + AT_CURVATURE, 1, curvature, n);
  list(bundle + AT_PRESSURE, AXISYMMETRIC, p, n);
  list(bundle + AT_ATMOSPHERE, BALANCED * ATMOSPHERE, atmosphere, n);
}

#define LOW_ORDER_AHEAD                                                  \
  PREFETCH_NEIGHBOURS(bundle);                                           \
  if (STAGED) prefetch_rows(earlier, min(number + 1, 2) * KEPT, n, row); \
  if (damps) PREFETCH_NEIGHBOURS(bends);                                 \
  prefetch_row_values(row);                                              \
  prefetch_border(row, border_places, border, 0, BORDER_VALUES);         \
  prefetch_rows(rate, NS, n, row);                                       \
  prefetch_rows(candidate, CANDIDATE, n, row)

// What the sources give, for `supply_weight` taus, is added to `supply`.
kernel void low_order(SWEEP, BORDER, DAMPING, MOVED, In U, In Q, In marks, In viscosity, In curvature,
                      int number, real first_weight, real second_weight, In G, In forcing, In atmosphere,
                      real supply_weight, real f, real relaxation_scale, Out earlier, Out rate, Out candidate, Out supply, Out control) {
  TILE;
  In phi = Q + ENTROPY * (size_t)n, p = Q + PRESSURE * (size_t)n;
  In alpha = MARK(INDICATOR_MARK), density_curvature = MARK(CURVATURE_MARK);
  bool damps = damping > 0;
  READS(bundle, BOUND_VALUES, true, list_bounds(bundle, U, phi, alpha, density_curvature, p, atmosphere, n));
  READS(bends, NC - 1, damps, list(bends, NC - 1, curvature, n));
  EACH_STAGE_ROW {
    V u[NS], low[NS], high[NS], outer[NS], Y[NS], at_i[ATMOSPHERE], d_sum = 0;
    load_all(u, NS, U + row.i, n);
    EACH(c, NS) low[c] = high[c] = -load(rate + c * (size_t)n + row.i), outer[c] = Y[c] = 0;
    // What an atmosphere and tracers add, while little else is kept.
    if (CROWDED) _Pragma("unroll 1") ENTRIES(k) {
      V w[BOUND_VALUES], lifts[NS], c[D];
      if (BALANCED) fetch_lifts(lifts, U, atmosphere, n, row, k);
      NEIGHBOUR(w, bundle, k);
      V d = load_entry(viscosity, row, k), d_high = REAL(0.5) * d * (load(alpha + own_place(row, k)) + w[AT_INDICATOR]);
      if (BALANCED) EACH(x, NS) outer[x] += d * lifts[x], high[x] += d_high * lifts[x];
      load_all(u, NS, U + own_place(row, k), n);
      load_edge(c, D, 0, row, k);
      add_moved_mass(moved, row, k, moved_share * control[TAU] * low_order_mass(u, w, BALANCED ? lifts[0] : 0, d, c, row, k));
    }
    // The candidate's place is free until the end.
    if (CROWDED && BALANCED) store_all(candidate + own_place(row, 1), n, NS, outer);
    if (CROWDED) load_all(u, NS, U + own_place(row, 0), n);
    V Lambda = load(density_curvature + row.i);
    if (BALANCED) load_all(at_i, ATMOSPHERE, atmosphere + row.i, n);
    V phi_i[ENTROPIES], alpha_i = load(alpha + row.i), alpha_max = alpha_i;
    load_all(phi_i, ENTROPIES, phi + row.i, n);
    Bounds bounds = own_bounds(u, phi_i, gamma_at(Q + row.i, n));
    V p_i = AXISYMMETRIC ? load(p + row.i) : 0, hoop = 0;
    LOW_ORDER_AHEAD;

    ENTRIES(k) {
      V w[BOUND_VALUES], jump[NS], c[D], m_ij;
      NEIGHBOUR(w, bundle, k);
      load_edge(c, D, 0, row, k);
      load_edge(&m_ij, 1, CONSISTENT_MASS, row, k);
      V d = load_entry(viscosity, row, k), d_high = REAL(0.5) * d * (alpha_i + w[AT_INDICATOR]);
      d_sum += d;
      alpha_max = d > 0 ? larger(w[AT_INDICATOR], alpha_max) : alpha_max;
      EACH(x, NS) {
        jump[x] = w[x] - u[x];
        low[x] += d * jump[x];
        high[x] += d_high * jump[x];
      }
      widen(&bounds, u, w, w + AT_PHI, inner(jump + 1, c, D), d);
      Y[0] += m_ij * (w[AT_CURVATURE] - Lambda);
      V rise = AXISYMMETRIC ? w[AXISYMMETRIC * AT_PRESSURE] - p_i : 0;
      if (BALANCED) {
        if (AXISYMMETRIC) rise -= resting_pressure(w + AT_ATMOSPHERE) - resting_pressure(at_i);
        set_lifts(jump, u, w, at_i, w + AT_ATMOSPHERE);
        if (!CROWDED) EACH(x, NS) outer[x] += d * jump[x], high[x] += d_high * jump[x];
      }
      if (CARRIES && !CROWDED) add_moved_mass(moved, row, k, moved_share * control[TAU] * low_order_mass(u, w, BALANCED ? jump[0] : 0, d, c, row, k));
      if (AXISYMMETRIC) {
        V mu_ij;
        load_edge(&mu_ij, 1, HOOP, row, k);
        hoop += mu_ij * rise;
      }
    }

    V v[CANDIDATE], inverse_mass = value(row, INVERSE_MASS), tau_per_mass = control[TAU] * inverse_mass;
    EACH(c, NS) v[c] = u[c] + tau_per_mass * low[c];
    Y[0] *= inverse_mass;
    // A curvature that its neighbours do not share is a ripple, and earns no room. A wave of N cells has
    // Y = (2 pi / N)^2 Lambda / 6, so none shorter than sixteen does: those ring behind a weak shock.
    V room = 2 * positive_part(fabs(Lambda) - 40 * fabs(Y[0]));
    if (RARELY(row.marked)) room += is_on_boundary(row) ? bounds.rho_max - bounds.rho_min : 0;
    Relaxed relaxed = relax(bounds, u, Q + row.i, n, relaxation_scale * value(row, RELAXATION), room, positive_part(1 - 5 * alpha_max), f);
    if (STAGED) add_earlier_stages(high, &hoop, rate, earlier, number, first_weight, second_weight, G, n, row);
    if (AXISYMMETRIC) {
      V widening = expansion_rate(u, 1 / u[0], row);
      if (some(expand(v, high, &relaxed, u, widening, p_i, tau_per_mass))) report_violation(control);
      high[1 + RADIAL] += hoop;
    }

    // The terms of the node alone: the source and the boundary's flux, and their high-order remainders.
    if (FORCED || RARELY(row.marked)) {
      global real *edge = BORDER_OF(row.i);
      V own[NS], source[NS];
      if (CROWDED && BALANCED) load_all(outer, NS, candidate + own_place(row, 0), n);
      EACH(c, NS) own[c] = -load(edge + (BORDER_FLUX + c) * BORDER_ROWS), source[c] = 0;
      if (FORCED) load_all(source + 1, D + 1, forcing + SOURCE * (size_t)n + row.i, n);
      EACH(c, NS) high[c] += corrected(edge) * own[c] + source[c], outer[c] = tau_per_mass * (outer[c] + own[c] + source[c]);
      Mask fails = move_with_bounds(v, &relaxed, outer);
      if (FORCED) {
        load_source_remainder(outer, v, forcing + row.i, n, tau_per_mass);
        EACH(c, D + 1) {
          global real *total = supply + c * (size_t)n + row.i;
          store(total, load(total) + supply_weight * control[TAU] * (source[1 + c] + outer[1 + c]));
        }
        EACH(c, NS) high[c] += outer[c], outer[c] *= tau_per_mass;
        fails |= move_with_bounds(v, &relaxed, outer);
      }
      if (some(fails)) report_violation(control);
      if (STAGED && number > 0 && row.marked) add_boundary_remainder(v, high, relaxed, G, n, row, edge, edge != border, tau_per_mass);
    }

    // Up to a CFL number of one, U^L is a convex combination of bar states and cannot be outside.
    if (some(bound_candidate(v, relaxed) & (2 * tau_per_mass * d_sum > 1))) report_violation(control);
    if (AXISYMMETRIC) push_outwards(v, tau_per_mass * hoop);
    store_all(candidate + row.i, n, CANDIDATE, v);
    EACH(c, NS) high[c] *= inverse_mass;
    if (damps) {
      V own[NC - 1], other[NC - 1];
      if (LANES == 1) load_all(u, NS, U + own_place(row, 0), n);
      load_all(own, NC - 1, curvature + row.i, n);
      ENTRIES(k) {
        V weight = entry_value(row, k, CONSISTENT_MASS) * inverse_mass;
        NEIGHBOUR(other, bends, k);
        EACH(c, NC - 1) Y[1 + c] += weight * (other[c] - own[c]);
      }
      subtract_damping(high, Y, u, Q + row.i, n, value(row, INVERSE_SIZE), damping, mu_0, mu_T0, mu_S);
    }
    // A mirror's normal momentum never changes, and the mass correction must not say that it does.
    if (RARELY(row.marked)) drop_mirrored(high + 1, BORDER_OF(row.i));
    store_all(rate + row.i, n, NS, high);
  }
}
