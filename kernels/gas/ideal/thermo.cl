// The ideal gas: p = rho R T = (gamma - 1) epsilon, with epsilon the internal energy per volume.

INLINE V pressure(V rho, V epsilon, Composition Y) { return (GAMMA - 1) * epsilon; }

INLINE V pressure_of(const V *u) { return (GAMMA - 1) * rho_epsilon(u) * (1 / u[0]); }

// Per volume.
INLINE V internal_energy(V rho, V p, Composition Y) { return p / (GAMMA - 1); }

// rho a^2
INLINE V bulk_modulus(V rho, V p, Composition Y) { return GAMMA * p; }

// From the internal energy per mass.
INLINE V sound_speed_at_energy(V rho, V e, Composition Y) { return sqrt(GAMMA * (GAMMA - 1) * e); }

// A program that needs no temperature is built without R, and so serves every R.
#ifdef GAS_CONSTANT
INLINE V temperature(V rho, V p, Composition Y) { return p * (1 / rho) * (1 / GAS_CONSTANT); }

INLINE V density(V p, V T, Composition Y) { return p / (GAS_CONSTANT * T); }

// Per mass.
INLINE V energy_at_temperature(V rho, V T, Composition Y) { return C_V * T; }

// c_p
INLINE V heat_capacity(V p, V T, Composition Y) { return GAMMA * C_V; }

INLINE Properties properties(V p, V T, Composition Y) {
  V rho = density(p, T, Y);
  return (Properties){rho, internal_energy(rho, p, Y), GAMMA * p, rho / p, -rho * (1 / T), 0, GAMMA * C_V};
}
#endif
