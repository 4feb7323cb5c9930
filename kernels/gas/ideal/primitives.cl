// What the edges need of a node, so that no edge takes a power.
#include "device/powers.cl"
#include "gas/flow.cl"

enum {
  INVERSE_DENSITY,
  PRESSURE,
  SOUND_SPEED,
  PRESSURE_POWER, // epsilon^-k with k = (gamma - 1) / (2 gamma)
  HARTEN,         // eta / rho = Phi^(1 / (gamma + 1))
  ENTROPY,        // Phi = epsilon rho^-gamma
  PRIMITIVES
};

// How many the first sweep reads of a neighbour and of its own row, and the second from ENTROPY on.
enum { SHARED_PRIMITIVES = ENTROPY, OWN_PRIMITIVES = ENTROPY, ENTROPIES = 1 };

// Tells where the state is in the invariant set.
INLINE Mask set_primitives(V *q, const V *u) {
  q[INVERSE_DENSITY] = 1 / u[0];
  V epsilon = rho_epsilon(u) * q[INVERSE_DENSITY];
  V log_epsilon = log_2(epsilon), log_phi = log_epsilon - GAMMA * log_2(u[0]);
  q[PRESSURE] = pressure(u[0], epsilon, composition_of(u));
  q[SOUND_SPEED] = sqrt(GAMMA * q[PRESSURE] * q[INVERSE_DENSITY]);
  q[PRESSURE_POWER] = exp_2(log_epsilon * ((1 - GAMMA) / (2 * GAMMA)));
  q[HARTEN] = exp_2(log_phi * (1 / (GAMMA + 1)));
  q[ENTROPY] = exp_2(log_phi);
  return is_positive(u[0]) & is_positive(epsilon);
}

// These take the first primitive of a row. The gamma of the row's bounds:
INLINE V gamma_at(In q, size_t n) { return GAMMA; }

// The change of epsilon with small ones of the density and the pressure.
INLINE V energy_change(In q, size_t n, V d_rho, V d_p) { return d_p / (GAMMA - 1); }

// The temperature, times the host's Gas.heatPerDegree.
INLINE V heat_at(In q, size_t n, V e) { return e; }
