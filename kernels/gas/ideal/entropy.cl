// The two entropies of the scheme: Harten's eta = (rho epsilon)^(1 / (gamma + 1)), whose residual
// marks shocks, and Phi = epsilon rho^-gamma, which the limiter bounds from below. The arguments
// `gamma` are for the general gas.
#include "gas/ideal/primitives.cl"

// eta_j / rho_j - eta_i / rho_i, from the primitives of the two nodes.
INLINE V entropy_jump(const V *q_i, const V *q_j) { return q_j[HARTEN] - q_i[HARTEN]; }

// What the sum of those jumps is still to be multiplied by.
INLINE V entropy_unit(const V *q) { return 1; }

INLINE V entropy_density(const V *u, const V *q) { return q[HARTEN] * u[0]; }

// The gradient of eta, less eta / rho in the first component.
INLINE void entropy_weights(V *w, const V *u, const V *q) {
  V scale = q[HARTEN] * ((GAMMA - 1) / (GAMMA + 1)) / q[PRESSURE];
  w[0] = scale * u[ENERGY] - q[HARTEN];
  EACH(a, D) w[1 + a] = -scale * u[1 + a];
  w[ENERGY] = scale * u[0];
}

// A number that rises with Phi, from a node's ENTROPIES; and the ratio of the Phi of two such.
INLINE V entropy_level(const V *entropies, V gamma) { return entropies[0]; }

INLINE V entropy_ratio(V level, V other) { return level / other; }

// Phi >= Phi_min is rho epsilon >= Phi_min G(rho), with G = rho^(gamma + 1). This is G(rho c) / G(rho).
INLINE V bound_growth(V rho, V c, V gamma) { return power_near_one(c, GAMMA + 1); }

// rho G' / G
INLINE V bound_slope(V rho, V gamma) { return GAMMA + 1; }

// For z between -1 and z_max, G(rho (1 + z)) / G(rho) <= 1 + bound_slope z + this z^2.
INLINE V curvature_factor(V rho, V z_max, V gamma) {
  V quartic = GAMMA > 2 ? 1 + (GAMMA - 2) / 4 * z_max : (V)1;
  return GAMMA * (GAMMA + 1) / 2 * (1 + (GAMMA - 1) / 3 * z_max * quartic);
}

// Half of what epsilon is multiplied by when the density is by 1 - z at constant Phi, as a parabola.
typedef struct {
  V linear, quadratic;
} Expansion;

INLINE Expansion expansion_at(V rho, V gamma) {
  return (Expansion){-GAMMA / 2, GAMMA * (GAMMA - 1) / 4};
}
