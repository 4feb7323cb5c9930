// The law as a case's formulas call it, with the true pressure. It is never a mixture's.
#include "gas/thermo.cl"

INLINE real given_density(real p, real T) { return density(p + STIFFNESS, T, composition(&p, 0)); }

INLINE real given_pressure(real rho, real T) { return at_temperature(rho, T, composition(&rho, 0)).p - STIFFNESS; }

INLINE real given_temperature(real rho, real p) { return temperature(rho, p + STIFFNESS, composition(&rho, 0)); }
