// The first sweep of a stage: d_ij, the flux divergence, the indicator, the curvatures, and the
// largest step m_i / (2 sum_j d_ij + w_i). They share their reads, which cost more than their arithmetic.
#include "hyperbolic/damping.cl"
#include "hyperbolic/forcing.cl"
#include "hyperbolic/indicator.cl"
#include "hyperbolic/ring.cl"
#include "hyperbolic/sweep.cl"
#include "stencil/border.cl"

// What a row reads of a neighbour: its state but for the density, and the primitives that are shared.
INLINE void list_waves(Component *bundle, In U, In Q, size_t n) {
  list(bundle, NS - 1, U + n, n);
  list(bundle + NS - 1, SHARED_PRIMITIVES, Q, n);
}

#define GRAPH_VISCOSITY_AHEAD                                         \
  PREFETCH_NEIGHBOURS(bundle);                                        \
  prefetch_rows(U, 1, n, row);                                        \
  prefetch_row_values(row);                                           \
  prefetch_marked_values(row, D + 1, C_REVERSE);                      \
  prefetch_border(row, border_places, border, BORDER_WEIGHT, 2);      \
  prefetch_border(row, border_places, border, BORDER_MIRRORS, D * D); \
  prefetch_rows(divergence, NS, n, row);                              \
  prefetch_rows(marks, MARKS, n, row);                                \
  if (damps) prefetch_rows(curvature, NC - 1, n, row)

// lambda |c| of an edge, along c_ij or, if `back`, along c_ji. Seen in a mirror, the problem from j to i
// along c_ji is that from i to j along -c_ji. `other` is the neighbour's bundle.
INLINE V one_way(In U, In Q, size_t n, const V *other, Row row, int k, bool back) {
  V m[D], q[SHARED_PRIMITIVES], c[D], norm = entry_value(row, k, back ? C_REVERSE_NORM : C_NORM);
  load_all(m, D, U + n + own_place(row, k), n);
  load_all(q, SHARED_PRIMITIVES, Q + own_place(row, k), n);
  EACH(a, D) c[a] = back ? -entry_value(row, k, C_REVERSE + a) : entry_value(row, k, a);
  const V *r = other + NS - 1;
  return norm > 0 ? wave_speed(norm, inner(m, c, D) * q[INVERSE_DENSITY], q, inner(other, c, D) * r[INVERSE_DENSITY], r) : 0;
}

// The density's curvature is always wanted, for the bounds; the others only if the stage damps.
kernel void graph_viscosity(SWEEP, BORDER, In U, In Q, In forcing, real inverse_length, int damps, Out viscosity,
                            Out divergence, Out marks, Out curvature, Out tau_max, Out tau_wave) {
  TILE;
  READS(bundle, NS - 1 + SHARED_PRIMITIVES, true, list_waves(bundle, U, Q, n));
  EACH_STAGE_ROW {
    V u[NS], q[OWN_PRIMITIVES], div[NS], Lambda[NC], c_sum[D], s = 0, d_sum = 0, advection = 0, expansion = 0;
    load_all(u, NS, U + row.i, n);
    load_all(q, OWN_PRIMITIVES, Q + row.i, n);
    EACH(c, NS) div[c] = Lambda[c % NC] = 0;
    EACH(a, D) c_sum[a] = 0;
    Mask strong = 0;
    GRAPH_VISCOSITY_AHEAD;

    ENTRIES(k) {
      V w[NS + SHARED_PRIMITIVES], *r = w + NS, c[BEND + 1];
      NEIGHBOUR(w + 1, bundle, k);
      load_edge(c, BEND + 1, 0, row, k);
      V mass_flux = inner(w + 1, c, D), v_j = mass_flux * r[INVERSE_DENSITY];
      V v_i = inner(u + 1, c, D) * q[INVERSE_DENSITY];

      s += entropy_jump(q, r) * mass_flux;
      div[0] += mass_flux;
      EACH(a, D) {
        div[1 + a] += w[1 + a] * v_j;
        div[1 + a] += (r[PRESSURE] - q[PRESSURE]) * c[a];
        c_sum[a] += c[a];
      }
      div[ENERGY] += (w[ENERGY] + r[PRESSURE]) * v_j;
      EACH(x, SPECIES) div[NC + x] += w[NC + x] * v_j;
      Lambda[0] += c[BEND] * (r[INVERSE_DENSITY] - q[INVERSE_DENSITY]);
      Lambda[ENERGY] += c[BEND] * (r[PRESSURE] - q[PRESSURE]);

      if (!AXISYMMETRIC) {
        V d = weak_wave_speed(&strong, c[C_NORM], v_i, q, v_j, r);
        store_entry(viscosity, row, k, d);
        d_sum += d;
      }
      advection += fabs(v_i);
      expansion += v_j;
    }

    // The node's own flux, with c_ii = -sum_j c_ij.
    V mass_flux = inner(u + 1, c_sum, D), v = mass_flux * q[INVERSE_DENSITY];
    div[0] -= mass_flux;
    EACH(a, D) div[1 + a] -= u[1 + a] * v;
    div[ENERGY] -= (u[ENERGY] + q[PRESSURE]) * v;
    EACH(x, SPECIES) div[NC + x] -= u[NC + x] * v;

    store_all(divergence + row.i, n, NS, div);
    V compressing = v - expansion;
    Commutator commutator = commutator_of(u, q, s * entropy_unit(q), div);

    // About an axis every edge has two wave speeds, for which the loop above has no registers left.
    if (AXISYMMETRIC) ENTRIES(k) {
      V w[NS + SHARED_PRIMITIVES], *r = w + NS, c[D], c_ji[D + 1];
      NEIGHBOUR(w + 1, bundle, k);
      load_c_ij(c, row, k);
      load_edge(c_ji, D + 1, C_REVERSE, row, k);
      // The rounding must be that of one_way, which a strong wave in any lane brings to all.
      V to_i = q[INVERSE_DENSITY], to_j = r[INVERSE_DENSITY];
      V d = larger(weak_wave_speed(&strong, entry_value(row, k, C_NORM), inner(u + 1, c, D) * to_i, q, inner(w + 1, c, D) * to_j, r),
                   weak_wave_speed(&strong, c_ji[D], inner(w + 1, c_ji, D) * to_j, r, inner(u + 1, c_ji, D) * to_i, q));
      store_entry(viscosity, row, k, d);
      d_sum += d;
    }

    // Strong waves, and the boundary, where c_ji is not -c_ij, are rare. The loop above is faster without them.
    if (RARELY(some(strong) || (!AXISYMMETRIC && row.marked))) {
      d_sum = 0;
      for (int way = 0; way < 2 * row.width; way++) {
        int k = way / 2, back = way % 2;
        V d = load(viscosity + entry(row, k));
        if (back ? (AXISYMMETRIC || row.marked) && some(entry_value(row, k, C_REVERSE_NORM) > 0) : some(strong)) {
          V w[NS - 1 + SHARED_PRIMITIVES];
          NEIGHBOUR(w, bundle, k);
          d = larger(one_way(U, Q, n, w, row, k, back), back ? d : 0);
          store(viscosity + entry(row, k), d);
        }
        if (back) d_sum += d;
      }
    }

    // Loaded anew, they have taken no registers in between.
    size_t i = own_place(row, 0);
    load_all(u, NC, U + i, n), load_all(q, OWN_PRIMITIVES, Q + i, n);

    // A loop of its own leaves the registers to the one that every stage takes.
    if (damps) ENTRIES(k) {
      V w[NS - 1 + SHARED_PRIMITIVES], bend = entry_value(row, k, BEND);
      NEIGHBOUR(w, bundle, k);
      EACH(a, D) Lambda[1 + a] += bend * symmetric_sum(w[a], w[NS - 1 + INVERSE_DENSITY], -u[1 + a], q[INVERSE_DENSITY]);
    }

    V mass = value(row, LUMPED_MASS);
    V alpha_i = indicator(commutator, u, q, noise_floor(q[SOUND_SPEED] * mass * inverse_length, d_sum));
    if (BALANCED) EACH(k, 2) Lambda[k * ENERGY] -= load(forcing + (RESTING_CURVATURE + k) * (size_t)n + row.i);
    Mask bends = fabs(Lambda[ENERGY]) > RESOLVED_BEND * q[PRESSURE];
    if (RARELY(some(bends))) {
      V compression = compressing / larger(d_sum - advection, d_sum * (REAL(1.0) / 16));
      alpha_i = bends ? larger(shock_sensor(Lambda[ENERGY] / q[PRESSURE], compression), alpha_i) : alpha_i;
    }
    store(MARK(INDICATOR_MARK) + row.i, alpha_i);
    store(MARK(SCALE_MARK) + row.i, d_sum * value(row, INVERSE_MASS));
    if (RARELY(row.marked)) drop_mirrored(Lambda + 1, BORDER_OF(row.i));
    finish_curvature(Lambda, u, q, alpha_i, damps);
    store(MARK(CURVATURE_MARK) + row.i, Lambda[0]);
    if (damps) store_all(curvature + row.i, n, NC - 1, Lambda + 1);

    V w_i = 0;
    if (RARELY(row.marked)) w_i = load(BORDER_OF(row.i) + BORDER_WEIGHT * BORDER_ROWS);
    if (FORCED) w_i += load(forcing + SOURCE_WEIGHT * (size_t)n + row.i) + d_sum * load(forcing + STRETCH * (size_t)n + row.i);
    if (AXISYMMETRIC) w_i += expansion_weight(u, q, row);
    d_sum += REAL(0.5) * w_i, advection += REAL(0.5) * w_i;
    tau_max[row.i / LANES] = least_lane(d_sum > 0 ? mass / (2 * d_sum) : (V)LARGEST);
    // The same for the fastest plane wave, to which sound adds only along the wave's direction.
    V fastest = advection + value(row, ALIGNMENT) * positive_part(d_sum - advection);
    // An open boundary damps its node, and a step of Runge-Kutta bears only so much of that.
    if (RARELY(row.marked)) fastest = larger(REAL(0.6) * load(BORDER_OF(row.i) + BORDER_STIFFNESS * BORDER_ROWS), fastest);
    tau_wave[row.i / LANES] = least_lane(fastest > 0 ? mass / (2 * fastest) : (V)LARGEST);
  }
}
