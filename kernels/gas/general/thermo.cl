// The functions of gas/ideal/thermo.cl, for any law.
#include "gas/general/inverse.cl"

INLINE Thermo thermo_of(const V *u) { return at_energy(u[0], rho_epsilon(u) * (1 / u[0]) * (1 / u[0]), composition_of(u)); }

INLINE V pressure(V rho, V epsilon, Composition Y) { return at_energy(rho, epsilon / rho, Y).p; }

INLINE V pressure_of(const V *u) { return thermo_of(u).p; }

INLINE V internal_energy(V rho, V p, Composition Y) { return rho * at_density_and_pressure(rho, p, Y).e; }

INLINE V bulk_modulus(V rho, V p, Composition Y) { return rho * sound_squared(at_density_and_pressure(rho, p, Y)); }

INLINE V sound_speed_at_energy(V rho, V e, Composition Y) { return sqrt(sound_squared(at_energy(rho, e, Y))); }

INLINE V temperature(V rho, V p, Composition Y) { return at_density_and_pressure(rho, p, Y).T; }

INLINE V density(V p, V T, Composition Y) { return at_pressure_and_temperature(p, T, Y).rho; }

INLINE V energy_at_temperature(V rho, V T, Composition Y) { return at_temperature(rho, T, Y).e; }

INLINE Properties properties_of(Thermo t) {
  V rho_p = 1 / t.p_rho, rho_T = -t.p_T * rho_p, h_rho = t.e_rho - t.p * (1 / t.rho) * (1 / t.rho);
  return (Properties){t.rho, t.rho * t.e, t.rho * sound_squared(t), rho_p, rho_T, 1 / t.rho + h_rho * rho_p, t.c_v + h_rho * rho_T};
}

INLINE Properties properties(V p, V T, Composition Y) { return properties_of(at_pressure_and_temperature(p, T, Y)); }


