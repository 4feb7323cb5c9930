// How much of a flux a state can give up.
#include "gas/flow.cl"

// Twice the least w for which U - B / w has a positive density and internal energy. With
// b = B / U in the frame and units of the node, that is b_rho < w and
//   w^2 - (b_rho + b_epsilon) w + b_rho b_epsilon - |b_m|^2 / 2 > 0.
// The free volume and the partial densities are linear in U.
INLINE V admissible_weight(const V *u, const V *B) {
  V v[D], b_m[D], epsilon = rho_epsilon(u) / u[0], scale = 1 / (sqrt(u[0]) * sqrt(epsilon));
  EACH(a, D) v[a] = u[1 + a] / u[0], b_m[a] = (B[1 + a] - v[a] * B[0]) * scale;
  V b_rho = B[0] / u[0], b_epsilon = (B[ENERGY] - inner(v, B + 1, D) + inner(v, v, D) / 2 * B[0]) / epsilon;
  V gap = b_rho - b_epsilon, weight = positive_part(b_rho + b_epsilon + sqrt(gap * gap + 2 * inner(b_m, b_m, D)));
  if (COVOLUME != 0) weight = larger(-2 * COVOLUME * B[0] / free_share(u[0]), weight);
  EACH(k, FRACTIONS) weight = larger(2 * part_of_species(B, k) / (fabs(part_of_species(u, k)) + TRACE * u[0]), weight);
  return weight;
}
