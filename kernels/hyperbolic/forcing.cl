// What a force and a heat source give a stage. FORCED says whether there are any, and BALANCED
// whether the force is that which holds an atmosphere at rest.
#include "gas/admissible.cl"
#include "gas/model.cl"

// The source m_i S_i of momentum and energy; what the high-order scheme adds to it; the weight with
// which it enters the low-order update; the most that the atmosphere lengthens an edge's weight; and
// the atmosphere's own curvature of 1 / rho and of p.
enum { SOURCE, SOURCE_REMAINDER = D + 1, SOURCE_WEIGHT = 2 * (D + 1), STRETCH, RESTING_CURVATURE, FORCING = RESTING_CURVATURE + 2 };

// A source knows no local bounds, so its remainder is cut only where the state v could not afford it.
INLINE void load_source_remainder(V *R, const V *v, In forcing, size_t n, V tau_per_mass) {
  EACH(c, NS) R[c] = 0;
  EACH(c, D + 1) R[1 + c] = -load(forcing + (SOURCE_REMAINDER + c) * n);
  V share = smaller(1 / (tau_per_mass * admissible_weight(v, R)), 1);
  EACH(c, NC) R[c] *= -share;
}

// An atmosphere is its density and its internal energy per volume, and in a general gas its pressure.
#define ATMOSPHERE (2 + GENERAL_GAS)

INLINE V resting_pressure(const V *atmosphere) {
  return GENERAL_GAS ? atmosphere[ATMOSPHERE - 1] : pressure(atmosphere[0], atmosphere[1], composition(atmosphere, 0));
}

// Adds W_ij: the share of a state that it lacks to match a neighbour where the atmosphere is
// denser. With it the graph viscosity acts on U_j - U_i + W_ji - W_ij, which is zero at rest.
INLINE void add_lift(V *jump, const V *u, const V *own, const V *other) {
  V sigma = positive_part(other[0] / own[0] - 1), sigma_e = positive_part(other[1] / own[1] - 1);
  V epsilon = rho_epsilon(u) / u[0];
  EACH(c, NS) if (c != ENERGY) jump[c] += sigma * u[c];
  jump[ENERGY] += sigma * (u[ENERGY] - epsilon) + sigma_e * epsilon;
}

// W_ji - W_ij, with the same bits but for the sign at the edge's other end.
INLINE void set_lifts(V *lifts, const V *u, const V *w, const V *at_i, const V *at_j) {
  V own[NS], other[NS];
  EACH(c, NS) own[c] = other[c] = 0;
  add_lift(own, u, at_i, at_j);
  add_lift(other, w, at_j, at_i);
  EACH(c, NS) lifts[c] = other[c] - own[c];
}
