// What the edges need of a node. They see it as a Noble-Abel gas with the node's own pressure, after
// Clayton, Guermond and Popov: gamma = 1 + p X / epsilon, with the sound speed a^2 = gamma p / (rho X).
#include "device/powers.cl"
#include "gas/flow.cl"

enum {
  INVERSE_DENSITY,
  PRESSURE,
  SOUND_SPEED, // the greater of that and the true one
  STEEPENING,  // (gamma + 1) / (4 X)
  COMPLIANCE,  // that over rho a
  ENTROPY,     // log_2(epsilon / X), and next log_2(rho / X)
  LOCAL_GAMMA = ENTROPY + 2,
  ENERGY_BY_DENSITY,
  ENERGY_BY_PRESSURE,
  TEMPERATURE,
  PRIMITIVES
};

enum { SHARED_PRIMITIVES = LOCAL_GAMMA, OWN_PRIMITIVES, ENTROPIES = 2 };

// Tells where the state is in the invariant set, and the law can go on from it.
INLINE Mask set_primitives(V *q, const V *u) {
  Thermo t = thermo_of(u);
  V rho = u[0], per_X = 1 / free_share(rho), free_energy = rho * t.e * per_X, gamma = 1 + t.p / free_energy;
  V own_2 = gamma * t.p * (1 / rho) * per_X, true_2 = sound_squared(t);
  q[INVERSE_DENSITY] = 1 / rho;
  q[PRESSURE] = t.p;
  q[SOUND_SPEED] = sqrt(larger(true_2, own_2));
  q[STEEPENING] = REAL(0.25) * (gamma + 1) * per_X;
  q[COMPLIANCE] = q[STEEPENING] / (rho * sqrt(own_2));
  q[ENTROPY] = log_2(free_energy);
  q[ENTROPY + 1] = log_2(rho * per_X);
  q[LOCAL_GAMMA] = gamma;
  q[ENERGY_BY_PRESSURE] = rho * t.c_v / t.p_T;
  q[ENERGY_BY_DENSITY] = t.e + t.p * (1 / rho) - true_2 * q[ENERGY_BY_PRESSURE];
  q[TEMPERATURE] = t.T;
  return is_usable(t);
}

// As in gas/ideal/primitives.cl.
INLINE V gamma_at(In q, size_t n) { return load(q + LOCAL_GAMMA * n); }

INLINE V energy_change(In q, size_t n, V d_rho, V d_p) {
  return d_rho * load(q + ENERGY_BY_DENSITY * n) + d_p * load(q + ENERGY_BY_PRESSURE * n);
}

INLINE V heat_at(In q, size_t n, V e) { return load(q + TEMPERATURE * n); }
