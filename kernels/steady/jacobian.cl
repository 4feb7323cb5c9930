// The matrix that preconditions Newton's method: the pseudo-time term, and the derivative by W of
// the residual with first-order upwinding, frozen wave speeds and only the compact viscous flux.
#include "steady/diffusion.cl"
#include "steady/matrix.cl"
#include "steady/ring.cl"

// The matrix freezes the wave speeds and the sensor. With the residual's own floor, a step by one
// cycle would then overshoot at sonic points and in shocks.
#define SMOOTH_SONIC_FLOOR REAL(0.2)
#define SHOCK_SONIC_FLOOR REAL(0.6)

typedef struct {
  Face face;
  Waves waves;
  V scalar;                   // the share of the scalar dissipation
  V mu, lambda, kappa;        // times the conductance
} Coupling;

// The change of an edge's part of R_i with the c-th unknown at its far end j. That with the
// unknown at i is the same function of node i, negated.
INLINE void edge_derivative(V *column, Coupling e, Node s, int c) {
  V dw[NS], q[NC], dq[NC], damping[NC];
  EACH(k, NS) dw[k] = k == c;
  cargo_of(q, s);
  cargo_change(dq, s, dw);
  upwind(damping, e.waves, dq, dw[P_AT]);
  EACH(k, NC) damping[k] *= (1 - e.scalar) * seen_by(k, e.face).area;
#if VISCOUS
  if (c != P_AT && c < NC) add_compact_flux(damping, dw, e.face.normal, e.waves.mean.v, e.mu, e.lambda, e.kappa);
#endif
  EACH(k, NC) {
    Face own = seen_by(k, e.face);
    column[k] = (inner(s.v, own.c, D) - e.scalar * own.area * e.waves.fastest) * dq[k] - damping[k];
    if (c == P_AT && k > 0 && k < ENERGY) column[k] += own.c[k - 1];
    else if (c != P_AT && c < T_AT) column[k] += own.c[c - V_AT] * q[k];
  }
}

// The square of what the last digits of a node's unknowns do to its residual, without units.
INLINE V round_off_2(const V *diagonal, const V *w, V girth, In scales) {
  V sum = 0;
  EACH(r, NC) EACH(c, NC) {
    V change = EPSILON * w[c] * diagonal[c * B + r] * scales[EQUATION_WEIGHT + r];
    sum += change * change;
  }
  return girth > 0 ? sum / (girth * girth) : 0;
}

// A GPU has no registers for an edge's block and the diagonal one at once, and goes over the edges for each.
#define PASSES (LANES == 1 ? 2 : 1)

// `inertia` gets m_i / tau_i, and then the square of the round-off. The rate is that of a step in true time.
kernel void jacobian(SWEEP, MATRIX, In W, In derived, In scales, real bulk_viscosity, In inverse_schmidt,
                     In wall_distance, In mass_fluxes, In cfl,  real rate, Out inertia) {
  TILE;
  BUNDLE(bundle, B + GRADIENT);
  list(bundle, B, W, n), list(bundle + B, GRADIENT, derived, n);
  STAGE(bundle);
  EACH_ROW {
    V w[B], at[DERIVED], diagonal[B * B], outflow = 0, girth = 0;
    Narrow block[B * B];
    load_all(w, B, W + row.i, n);
    load_all(at, GRADIENT, derived + row.i, n);
    Node i = node_of(w);
    EACH(e, B * B) diagonal[e] = 0, block[e] = 0;


    EACH(pass, PASSES) ENTRIES(k) {
      bool for_edge = pass == 0, for_diagonal = pass == PASSES - 1;
      V w_j[B + GRADIENT], *at_j = w_j + B;
      NEIGHBOUR(w_j, bundle, k);
      Node j = node_of(w_j);
      V unit[B];
      units_of(unit, w_j);
      Coupling e;
      e.face = face_of(row, k);
      V sonic_floor = SMOOTH_SONIC_FLOOR + SHOCK_SONIC_FLOOR * (1 - at[SMOOTHNESS] * at_j[SMOOTHNESS]);
      e.waves = waves_at(w, w_j, e.face.normal, edge_value(row, k, THINNESS), sonic_floor, scales[TYPICAL_SPEED_2]);
      V scalar = scalar_share(at[ROUGHNESS], at_j[ROUGHNESS], at[SMOOTHNESS] * at_j[SMOOTHNESS]), conductance = edge_value(row, k, CONDUCTANCE);
      e.scalar = scalar;
      if (for_diagonal) outflow += 2 * e.face.area * e.waves.fastest, girth += e.face.area;
#if VISCOUS
      V mu = face_viscosity(at, at_j);
      e.mu = conductance * mu, e.lambda = conductance * (bulk_viscosity - 2 * mu / 3);
      e.kappa = conductance * (at[CONDUCTIVITY] + at_j[CONDUCTIVITY]) / 2;
#endif
      EACH(c, NS) {
        V own[NC], other[NC];
        edge_derivative(own, e, i, c), edge_derivative(other, e, j, c);
#if VISCOUS
        if (c >= NC) {
          V heat = extra_enthalpy(e.waves.mean, c - NC) * conductance * carried_diffusivity(c - NC, w, w_j, i.rho, j.rho, at, at_j, inverse_schmidt);
          own[ENERGY] -= heat, other[ENERGY] -= heat;
        }
#endif
        if (for_diagonal) EACH(r, NC) diagonal[c * B + r] -= own[r];
        if (for_edge) EACH(r, NC) block[c * B + r] = narrowed(other[r] * unit[c]);
      }
      EACH(s, CARRIED) {
        V pull = positive_part(-load(mass_fluxes + entry(row, k)))
               + conductance * carried_diffusivity(s, w, w_j, i.rho, j.rho, at, at_j, inverse_schmidt);
        if (for_diagonal) diagonal[(NC + s) * (B + 1)] += pull;
        if (for_edge) block[(NC + s) * (B + 1)] = narrowed(-pull * unit[NC + s]);
      }
      if (for_edge) store_blocks(first_block, block_slots, A, row, k + 1, block);
    }

    V shift = outflow / load(cfl + row.i);
    store(inertia + row.i, shift);
    shift += rate * value(row, VOLUME);
    EACH(c, NS) {
      V dw[NS], du[NC];
      EACH(k, NS) dw[k] = k == c;
      cargo_change(du, i, dw);
      if (AXISYMMETRIC) add_expansion_derivative(diagonal + c * B, i, du, c, row);
      du[ENERGY] -= dw[P_AT];
      EACH(r, NC) diagonal[c * B + r] += shift * du[r];
    }
    EACH(s, CARRIED) diagonal[(NC + s) * (B + 1)] += shift * i.rho;
#if AXISYMMETRIC && VISCOUS
    diagonal[(V_AT + RADIAL) * (B + 1)] += hoop_stiffness(at, bulk_viscosity, row);
#endif
    store(inertia + n + row.i, round_off_2(diagonal, w, girth, scales));
#if TURBULENT
    V nu = at[VISCOSITY] / i.rho, near = nearness(load(wall_distance + row.i));
    load_all(at + GRADIENT, B * D, derived + GRADIENT * (size_t)n + row.i, n);
    V vorticity = vorticity_of(at), source = turbulence_source(w[NU_AT], nu, vorticity, near), mass = value(row, VOLUME) * i.rho;
    // Only where the source damps: growth would take the diagonal's dominance.
    V step = fmax(REAL(1e-6), 8192 * EPSILON) * (fabs(w[NU_AT]) + nu);
    V growth = (turbulence_source(w[NU_AT] + step, nu, vorticity, near) - source) / step;
    diagonal[NU_AT * (B + 1)] += mass * positive_part(-growth);
#endif
    V unit[B];
    units_of(unit, w);
    EACH(e, B * B) block[e] = narrowed(diagonal[e] * unit[e / B]);
    store_blocks(first_block, block_slots, A, row, 0, block);
  }
}
