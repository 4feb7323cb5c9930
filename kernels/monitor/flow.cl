// The fields that follow from the state of one node. A mixture's first species leads the tracers.
#include "gas/model.cl"

enum { W_DENSITY, W_VELOCITY, W_PRESSURE = W_VELOCITY + D, W_TEMPERATURE, W_MACH, W_TRACERS = W_MACH + 1 + (SPECIES > 0), FLOW = W_TRACERS + TRACERS };

INLINE void load_flow(V *w, In U, size_t n) {
  V u[NS];
  load_all(u, NS, U, n);
  V inverse = 1 / u[0];
  Composition Y = composition_of(u);
  w[W_DENSITY] = u[0];
  EACH(a, D) w[W_VELOCITY + a] = u[1 + a] * inverse;
  V twice_kinetic = inner(u + 1, w + W_VELOCITY, D), epsilon = u[ENERGY] - REAL(0.5) * twice_kinetic;
#if GENERAL_GAS
  Thermo t = at_energy(u[0], epsilon * inverse, Y);
  V p = t.p, T = t.T, K = u[0] * sound_squared(t);
#else
  V p = pressure(u[0], epsilon, Y), T = temperature(u[0], p, Y), K = bulk_modulus(u[0], p, Y);
#endif
  w[W_PRESSURE] = p - STIFFNESS, w[W_TEMPERATURE] = T, w[W_MACH] = sqrt(twice_kinetic / K);
  EACH(k, TRACERS) w[W_TRACERS + k] = load(U + (NC + k) * n) * inverse;
  // The state's fractions may be beyond their range by round-off.
  EACH(k, FRACTIONS) w[W_TRACERS + (k < SPECIES ? k : -1)] = smaller(positive_part(part_of_species(u, k) * inverse), 1);
}
