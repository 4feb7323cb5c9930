// p = x_1 + x_2 + rho R T and e = (x_1 / R_1 + x_2 / R_2) / rho_0 + c_v T, with
// x_k = A_k exp(-R_k rho_0 / rho).
#define BY_TEMPERATURE

// A term that is below this power of two is nothing, and smaller ones would be slow denormals.
#define NEGLIGIBLE (-EXPONENT_BIAS / 2)

INLINE Thermo at_temperature(V rho, V T, Composition Y) {
  V volume = JWL_RHO_0 * (1 / rho);
  V x_1 = JWL_A_1 * exp_2(larger(-JWL_R_1 / LN_2 * volume, NEGLIGIBLE)), x_2 = JWL_A_2 * exp_2(larger(-JWL_R_2 / LN_2 * volume, NEGLIGIBLE));
  V cold = x_1 * (1 / (JWL_R_1 * JWL_RHO_0)) + x_2 * (1 / (JWL_R_2 * JWL_RHO_0));
  return (Thermo){rho, cold + LAW_CV * T, x_1 + x_2 + DILUTE_R * rho * T, T, (JWL_R_1 * x_1 + JWL_R_2 * x_2) * volume * (1 / rho) + DILUTE_R * T,
                  DILUTE_R * rho, LAW_CV, (x_1 + x_2) * (1 / rho) * (1 / rho)};
}

INLINE Thermo at_energy(V rho, V e, Composition Y) { return at_temperature(rho, (e - at_temperature(rho, 0, Y).e) * (1 / LAW_CV), Y); }
