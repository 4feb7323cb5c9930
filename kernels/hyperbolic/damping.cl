// The background dissipation, a sixth difference. Galerkin fluxes do not see a sawtooth, and nor
// does the indicator. It is three second differences, each in a sweep that a stage makes anyway:
//   Lambda_i = sum_j w_ij (V_j - V_i), of V = (rho, v, p), and zero where V is linear;
//   Y_i = sum_j m_ij (Lambda_j - Lambda_i) / m_i;
//   and the limiter's mass correction, of a rate from which Z_i = (a speed / h) Y_i was taken.
// Only the last reaches the state, so the dissipation is conservative and keeps the bounds.
#include "gas/model.cl"
#include "stencil/stencil.cl"

// The factor on the dissipation, which is zero in the stages that have none, and the gas's
// viscosity as a function of heat_at.
#define DAMPING real damping, real mu_0, real mu_T0, real mu_S

// Where a value bends by a fifth of itself, or near a shock, the upwinding is all that is wanted.
// The density's comes as that of 1 / rho.
INLINE void finish_curvature(V *Lambda, const V *u, const V *q, V alpha, bool damps) {
  Lambda[0] *= -u[0] * u[0];
  V size = fabs(Lambda[0]) * q[INVERSE_DENSITY];
  if (damps) size = larger(fabs(Lambda[ENERGY]) / q[PRESSURE], size);
  V fade = (1 - alpha) * positive_part(1 - 5 * size);
  EACH(c, NC) Lambda[c] *= fade;
}

// Sound is damped at its own speed. Whatever the gas carries is damped at the gas's speed, so that
// slow eddies live, and the gas's speed counts only as far as viscosity does not damp already.
INLINE void subtract_damping(V *rate, const V *Y, const V *u, In q, size_t n, V inverse_size, DAMPING) {
  V a = load(q + SOUND_SPEED * n), inverse_density = 1 / u[0], v[D], epsilon = rho_epsilon(u) * inverse_density;
  EACH(k, D) v[k] = u[1 + k] * inverse_density;
  V speed_squared = inner(v, v, D), half_speed = REAL(0.5) * sqrt(speed_squared);
  V nu = transport(heat_at(q, n, epsilon * inverse_density), mu_0, mu_T0, mu_S) * inverse_density;
  V acoustic = damping * inverse_size * (positive_part(half_speed - nu * inverse_size) + REAL(0.5) * a);
  V carried = damping * inverse_size * positive_part(half_speed + REAL(0.05) * a - nu * inverse_size);
  // Damping a mixture's density where its composition changes would make sound.
  V of_density = SPECIES ? 0 : carried, Z_rho = of_density * Y[0] + (acoustic - of_density) * Y[ENERGY] / (a * a);
  rate[0] -= Z_rho;
  EACH(k, D) rate[1 + k] -= v[k] * Z_rho + u[0] * carried * Y[1 + k];
  rate[ENERGY] -= energy_change(q, n, Z_rho, acoustic * Y[ENERGY]) + REAL(0.5) * speed_squared * Z_rho + carried * inner(u + 1, Y + 1, D);
  EACH(k, SPECIES) rate[NC + k] -= u[NC + k] * inverse_density * Z_rho;
}
