// The coefficients of a tracer's diffusion at the middle of a step: m_i rho_i, and the viscosity
// relative to its reference value.
#include "gas/model.cl"

INLINE V temperature_at(In U, size_t n) {
  V u[NS];
  load_all(u, NS, U, n);
  return temperature(u[0], pressure_of(u), composition_of(u));
}

kernel void tracer_diffusivity(int items, int n, In mass, In U_start, In U_end, real mu_0, real mu_T0, real mu_S,
                               Out W, Out factor) {
  ITEM;
  size_t i = (size_t)item * LANES;
  store(W + i, load(mass + i) * (load(U_start + i) + load(U_end + i)) / 2);
  if (mu_T0 > 0) {
    V T = (temperature_at(U_start + i, n) + temperature_at(U_end + i, n)) / 2;
    store(factor + i, sutherland_factor(T, mu_T0, mu_S));
  }
}
