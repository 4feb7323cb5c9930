// p = rho R T / X - A rho^2 / N, with A = A_c (1 + k - k s)^2, s = sqrt(T / T_c) and
// N = 1 + 2 b rho - (b rho)^2. The energy is a quadratic in s.
#include "gas/law/saturation.cl"

#define BY_TEMPERATURE
#define ROOT_2 REAL(1.41421356237309505)

// A_c (1 + k) times the integral of 1 / N over the density.
INLINE V depth_at(V rho) {
  V x = COVOLUME * rho;
  return ATTRACTION * (1 + SOFTENING) * LN_2 / (2 * ROOT_2 * COVOLUME) * log_2((1 + (1 + ROOT_2) * x) / (1 + (1 - ROOT_2) * x));
}

INLINE Thermo at_root(V rho, V s, V depth) {
  V T = CRITICAL_TEMPERATURE * s * fabs(s), x = COVOLUME * rho, per_X = 1 / free_share(rho), per_N = 1 / (1 + x * (2 - x));
  V root = 1 + SOFTENING - SOFTENING * s, fall = SOFTENING / (2 * CRITICAL_TEMPERATURE * s), pull = ATTRACTION * root * rho * per_N;
  return consistent(rho, LAW_CV * T - depth * root - ENERGY_OFFSET, rho * (DILUTE_R * T * per_X - pull * root), T,
                    DILUTE_R * T * per_X * per_X - 2 * pull * root * (1 + x) * per_N,
                    rho * (DILUTE_R * per_X + 2 * pull * fall), LAW_CV + depth * fall);
}

INLINE Thermo at_temperature(V rho, V T, Composition Y) { return at_root(rho, sqrt(T * (1 / CRITICAL_TEMPERATURE)), depth_at(rho)); }

INLINE Thermo at_energy(V rho, V e, Composition Y) {
  V depth = depth_at(rho), heat = e + ENERGY_OFFSET + (1 + SOFTENING) * depth, linear = SOFTENING * depth;
  return at_root(rho, 2 * heat / (linear + sqrt(linear * linear + 4 * LAW_CV * CRITICAL_TEMPERATURE * heat)), depth);
}
