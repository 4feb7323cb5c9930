// The functions of gas/ideal/entropy.cl with Phi = (epsilon / X) (X / rho)^gamma, where a row takes
// its own gamma for all its neighbours. In logarithms that costs an edge one multiplication.
#include "gas/general/primitives.cl"

INLINE V entropy_jump(const V *q_i, const V *q_j) {
  return (q_j[ENTROPY] - q_i[ENTROPY]) - q_i[LOCAL_GAMMA] * (q_j[ENTROPY + 1] - q_i[ENTROPY + 1]);
}

INLINE V entropy_unit(const V *q) { return LN_2 / (q[LOCAL_GAMMA] + 1); }

INLINE V entropy_density(const V *u, const V *q) { return u[0]; }

INLINE void entropy_weights(V *w, const V *u, const V *q) {
  V gamma = q[LOCAL_GAMMA], epsilon = rho_epsilon(u) * q[INVERSE_DENSITY], scale = 1 / ((gamma + 1) * epsilon);
  w[0] = scale * (u[ENERGY] - epsilon * (1 + (gamma - COVOLUME * u[0]) / free_share(u[0])));
  EACH(a, D) w[1 + a] = -scale * u[1 + a];
  w[ENERGY] = scale * u[0];
}

INLINE V entropy_level(const V *entropies, V gamma) { return entropies[0] - gamma * entropies[1]; }

INLINE V entropy_ratio(V level, V other) { return exp_2(level - other); }

// What rho / X is multiplied by when rho is by c, to the power gamma - 1.
INLINE V heating(V rho, V c, V gamma) { return exp_2((gamma - 1) * log_2(c * free_share(rho) / free_share(rho * c))); }

// G = rho^2 (rho / X)^(gamma - 1)
INLINE V bound_growth(V rho, V c, V gamma) { return c * c * heating(rho, c, gamma); }

INLINE V packing(V rho) { return COVOLUME != 0 ? COVOLUME * rho / free_share(rho) : (V)0; }

INLINE V bound_slope(V rho, V gamma) { return gamma + 1 + (gamma - 1) * packing(rho); }

// G'' rises with rho for every gamma above one, so its value at z_max will do.
INLINE V curvature_factor(V rho, V z_max, V gamma) {
  V y = packing(rho * (1 + z_max));
  return REAL(0.5) * heating(rho, 1 + z_max, gamma) * (gamma * (gamma + 1) + (gamma - 1) * y * (2 * (gamma + 1) + gamma * y));
}

typedef struct {
  V linear, quadratic;
} Expansion;

// With w = z / (1 - z), epsilon changes by the factor (1 + w)^-gamma (1 - y w)^(gamma - 1).
INLINE Expansion expansion_at(V rho, V gamma) {
  V y = packing(rho), g = gamma + (gamma - 1) * y;
  return (Expansion){-g / 2, (g * (g - 1) - (gamma - 1) * y * (1 + y)) / 4};
}
