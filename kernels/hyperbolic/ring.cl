// What an axis adds to a stage. With the hoop pressure cancelled against the flux's own, the rate is
//   -sum_j (f_j - f_i) c_ij - mu_i v_r (U_i + p_i e_E) + sum_j mu_ij (p_j - p_i) e_r,
// and nothing divides by r. The middle term is the ring's expansion. The last could drive a cold node
// beside a hot one out of the invariant set, so only the high-order scheme has it, as far as the bounds
// allow. Without it sound at the axis would grow.
#include "hyperbolic/limiter.cl"
#include "stencil/stencil.cl"

INLINE V expansion_rate(const V *u, V inverse_density, Row row) {
  return value(row, LUMPED_HOOP) * u[1 + RADIAL] * inverse_density;
}

INLINE void set_expansion(V *S, const V *u, V inverse_density, V p, Row row) {
  V rate = expansion_rate(u, inverse_density, row);
  EACH(c, NS) S[c] = -rate * u[c];
  S[ENERGY] -= rate * p;
}

// The weight w with which U_i + S / w is admissible. A widening ring uses up its internal energy first,
// and a narrowing one its free volume, if the gas has a covolume.
INLINE V expansion_weight(const V *u, const V *q, Row row) {
  V p = q[PRESSURE], a = q[SOUND_SPEED];
  return fabs(expansion_rate(u, q[INVERSE_DENSITY], row)) * larger(1 + p * u[0] / rho_epsilon(u), u[0] * a * a / p);
}

// Adds to a candidate as much of a radial momentum as its bounds allow.
INLINE void push_outwards(V *v, V push) {
  V P[NS];
  EACH(c, NS) P[c] = c == 1 + RADIAL ? push : 0;
  push *= limiter(v, ray(v, 1, P, rho_epsilon(P)));
  v[SLACK] = positive_part(v[SLACK] - push * (v[1 + RADIAL] + REAL(0.5) * push));
  v[1 + RADIAL] += push;
}
