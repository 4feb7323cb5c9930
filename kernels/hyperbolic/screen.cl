// The limiter's test in floats, for devices whose doubles are slow. It passes an edge only if the
// bounds hold whatever the floats have lost; all others take the test in doubles. So it changes no bit.
#include "hyperbolic/limiter.cl"

#if MIXED && !SPECIES

// More than the share of a term that its roundings can make up.
#define DOUBT (32 * FLT_EPSILON)

// Whether the candidate v can take all of s A. An overflow makes the answer no. An underflow loses
// FLT_MIN at most, which later factors may raise by the `leverage`.
INLINE bool surely_fits(const real *v, float s, const float *A) {
  float rho = v[0], slope = v[SLOPE], P[NC];
  EACH(c, NC) P[c] = s * A[c];
  float terms[] = {rho * P[ENERGY], slope * P[0], P[0] * P[ENERGY], -(float)v[CURVATURE] * P[0] * P[0]};
  float slack = v[SLACK], psi = slack, size = slack, leverage = rho + fabs(slope) + fabs(P[0]) * (1 + fabs(P[0]));
  EACH(k, 4) psi += terms[k], size += fabs(terms[k]);
  EACH(a, D) {
    float m = v[1 + a], linear = m * P[1 + a], quadratic = 0.5f * P[1 + a] * P[1 + a];
    psi -= linear + quadratic, size += fabs(linear) + quadratic, leverage += fabs(m);
  }
  float lost = FLT_MIN * (1 + fabs(s)), reach = DOUBT * fabs(P[0]) + lost;
  bool keeps_density = P[0] + reach <= (float)v[ROOM_ABOVE] && P[0] - reach >= (float)v[ROOM_BELOW];
  return keeps_density && psi > DOUBT * size + leverage * lost && slack > 1e-30f && rho > 1e-15f && rho < 1e10f && fabs(s) > 1e-15f && fabs(s) < 1e15f;
}

INLINE bool surely_unlimited(const real *v_i, float scale_i, const real *v_j, float scale_j, float tau, real d, const real *A) {
  float rough[NC], tau_per_d = tau / (float)d;
  EACH(c, NC) rough[c] = A[c];
  bool fits = tau_per_d > 1e-30f && surely_fits(v_i, tau_per_d * scale_i, rough) && surely_fits(v_j, -tau_per_d * scale_j, rough);
  return fits || d == 0;
}

#else
#define surely_unlimited(v_i, scale_i, v_j, scale_j, tau, d, A) false
#endif
