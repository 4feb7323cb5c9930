// The equation of state. The ideal gas has kernels of its own, which are the fastest; those of
// gas/general take any law. There p stands for p + p_inf, and the energy is less rho q + p_inf X.
#include "gas/state.cl"

// What goes with a pressure and a temperature: the density, the internal energy per volume, rho a^2,
// and the derivatives of the density and of the enthalpy.
typedef struct {
  V rho, epsilon, K;
  V rho_p, rho_T, h_p, h_T;
} Properties;

#include "gas/{GAS_FAMILY=ideal}/thermo.cl"
