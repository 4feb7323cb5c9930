// p = rho R T / X - A rho^2, and e = c_v T - A rho less the offset -A / b.
#include "gas/law/saturation.cl"

#define BY_TEMPERATURE

INLINE V cold_energy(V rho) { return ATTRACTION / COVOLUME * free_share(rho); }

INLINE Thermo at_temperature(V rho, V T, Composition Y) {
  V per_X = 1 / free_share(rho), p_T = DILUTE_R * rho * per_X, pull = ATTRACTION * rho;
  return (Thermo){rho, LAW_CV * T + cold_energy(rho), p_T * T - pull * rho, T, DILUTE_R * T * per_X * per_X - 2 * pull, p_T, LAW_CV, -ATTRACTION};
}

INLINE Thermo at_energy(V rho, V e, Composition Y) { return at_temperature(rho, (e - cold_energy(rho)) * (1 / LAW_CV), Y); }
