// The Noble-Abel stiffened gas. In shifted terms it is p X = rho R T and e = c_v T.
#define BY_TEMPERATURE
#define PERFECT_R(Y) DILUTE_R

INLINE Thermo at_temperature(V rho, V T, Composition Y) {
  V per_X = 1 / free_share(rho), p_T = DILUTE_R * rho * per_X;
  return (Thermo){rho, LAW_CV * T, p_T * T, T, DILUTE_R * T * per_X * per_X, p_T, LAW_CV, 0};
}

INLINE Thermo at_energy(V rho, V e, Composition Y) { return at_temperature(rho, e * (1 / LAW_CV), Y); }
