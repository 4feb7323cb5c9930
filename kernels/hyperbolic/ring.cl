// What an axis adds to a stage. With the hoop pressure cancelled against the flux's own, the rate is
//   -sum_j (f_j - f_i) c_ij - mu_i v_r (U_i + p_i e_E) + sum_j mu_ij (p_j - p_i) e_r,
// and nothing divides by r. The middle term is the ring's expansion. The last could drive a cold node
// beside a hot one out of the invariant set, so only the high-order scheme has it, as far as the bounds
// allow. Without it sound at the axis would grow.
#include "hyperbolic/bounds.cl"
#include "stencil/stencil.cl"

INLINE V expansion_rate(const V *u, V inverse_density, Row row) {
  return value(row, LUMPED_HOOP) * u[1 + RADIAL] * inverse_density;
}

// Adds the expansion to the high-order rate and to the low-order update v, whose density bounds it
// stretches. It keeps the entropy but for the step's square, which bound_candidate takes in. Tells
// where v is no longer admissible.
INLINE Mask expand(V *v, V *high, Relaxed *b, const V *u, V rate, V p, V tau_per_mass) {
  EACH(c, NS) {
    V S = -rate * (c == ENERGY ? u[c] + p : u[c]);
    high[c] += S, v[c] += tau_per_mass * S;
  }
  b->rho_min *= 1 - tau_per_mass * positive_part(rate);
  b->rho_max = denser(b->rho_max, b->rho_max * tau_per_mass * positive_part(-rate));
  if (COVOLUME != 0) b->rho_max = larger(v[0], b->rho_max);
  return !((b->rho_min > 0) & is_positive(v[0]) & is_positive(rho_epsilon(v)) & (free_share(v[0]) > 0));
}

// The weight of the expansion in the low-order update. A widening ring uses up its
// internal energy first, and a narrowing one its free volume, if the gas has a covolume.
INLINE V expansion_weight(const V *u, const V *q, Row row) {
  V rate = expansion_rate(u, q[INVERSE_DENSITY], row);
  return rate > 0 ? rate * (1 + q[PRESSURE] * u[0] / rho_epsilon(u)) : -rate * (1 / free_share(u[0]) - 1);
}

// Adds to a candidate as much of a radial momentum as its bounds allow.
INLINE void push_outwards(V *v, V push) {
  V P[NS];
  EACH(c, NS) P[c] = c == 1 + RADIAL ? push : 0;
  push *= limiter(v, ray(v, 1, P, rho_epsilon(P)));
  v[SLACK] = positive_part(v[SLACK] - push * (v[1 + RADIAL] + REAL(0.5) * push));
  v[1 + RADIAL] += push;
}
