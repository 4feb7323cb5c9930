// A guaranteed upper bound of the fastest wave of a Riemann problem. For any p >= p*,
//   lambda <= max(a_L g(p / p_L) - u_L, u_R + a_R g(p / p_R)),
//   g(x) = sqrt(1 + (gamma + 1) / (2 gamma) (x - 1)_+).
// L and R are arrays of primitives. Velocities come multiplied by |c_ij|, and so does the result.
#include "gas/ideal/primitives.cl"

// The velocity jump across a shock that raises a state to pressure p is (p - p_Z) times this.
INLINE V shock_compliance(V p, V p_Z, V inverse_density) {
  return sqrt(2 * inverse_density / ((GAMMA + 1) * p + (GAMMA - 1) * p_Z));
}

// The pressure function phi is increasing and concave, so a chord over a bracket of its root p*
// meets zero above p*.
INLINE V chord(V left, V phi_left, V right, V phi_right) {
  return left + (right - left) * (phi_left / (phi_left - phi_right));
}

// An upper bound of p* when it lies between the two pressures: a shock runs into the low side and
// a rarefaction into the high one. Halving the bracket geometrically also yields p^k.
INLINE V between_pressures(Mask wanted, V p_low, V inverse_density_low, V p_high, V a_high,
                           V power_low, V closing, V phi_high) {
  V escape = 2 / (GAMMA - 1) * a_high;
  V left = p_low, right = p_high, power_left = power_low, power_right = 1;
  V phi_left = escape * (power_low - 1) - closing, phi_right = phi_high;
  wanted &= phi_left < 0;
  for (int halving = 0; halving < 14; halving++) {
    Mask wide = wanted & (right > REAL(1.25) * left);
    if (!some(wide)) break;
    V p = right * sqrt(left / right), power = sqrt(power_left * power_right);
    V phi = (p - p_low) * shock_compliance(p, p_low, inverse_density_low) + escape * (power - 1) - closing;
    Mask below = wide & (phi < 0), above = wide & !(phi < 0);
    left = below ? p : left, power_left = below ? power : power_left, phi_left = below ? phi : phi_left;
    right = above ? p : right, power_right = above ? power : power_right, phi_right = above ? phi : phi_right;
  }
  return wanted ? chord(left, phi_left, right, phi_right) : p_low;
}

// The bound for any gamma and any strength, well within a factor of two of the true speed.
INLINE V strong_wave_speed(Mask wanted, V norm, V u_L, const V *L, V u_R, const V *R) {
  V p_L = L[PRESSURE], p_R = R[PRESSURE], p_max = larger(p_L, p_R), p_min = smaller(p_L, p_R);
  V closing = (u_L - u_R) / norm;
  V x_L = shock_compliance(p_max, p_L, L[INVERSE_DENSITY]);
  V x_R = shock_compliance(p_max, p_R, R[INVERSE_DENSITY]);
  Mask left_low = p_L < p_R;
  V phi_max = (p_max - p_min) * (left_low ? x_L : x_R) - closing;

  // Two shocks: beyond p_max each compliance falls no faster than 1 / sqrt(p).
  V A = (x_L + x_R) * p_max, C = symmetric_sum(p_L, x_L, p_R, x_R);
  V root = (sqrt(closing * closing + 4 * A * C) + closing) / (2 * A);
  V p = p_max * larger(root * root, 1);
  Mask beyond = wanted & (phi_max < 0);
  if (some(beyond)) {
    V phi = symmetric_sum(p - p_L, shock_compliance(p, p_L, L[INVERSE_DENSITY]), p - p_R,
                          shock_compliance(p, p_R, R[INVERSE_DENSITY])) - closing;
    p = beyond ? chord(p_max, phi_max, p, positive_part(phi)) : p;
  }

  Mask between = wanted & (phi_max >= 0);
  if (some(between)) {
    V power_low = smaller(L[PRESSURE_POWER], R[PRESSURE_POWER]) / larger(L[PRESSURE_POWER], R[PRESSURE_POWER]);
    V inside = between_pressures(between, p_min, left_low ? L[INVERSE_DENSITY] : R[INVERSE_DENSITY], p_max,
                                 left_low ? R[SOUND_SPEED] : L[SOUND_SPEED], power_low, closing, phi_max);
    p = between ? inside : p;
  }
  V left = sqrt(L[INVERSE_DENSITY] * (GAMMA * p_L + (GAMMA + 1) / 2 * positive_part(p - p_L)));
  V right = sqrt(R[INVERSE_DENSITY] * (GAMMA * p_R + (GAMMA + 1) / 2 * positive_part(p - p_R)));
  return larger(norm * left - u_L, u_R + norm * right);
}

// With delta = (p / p_Z)^k - 1, a parabola that lies above g up to delta = WEAK_DELTA.
INLINE V weak_shock_factor(V delta) {
  return 1 + delta * ((GAMMA + 1) / (2 * (GAMMA - 1)) + delta * WEAK_CURVATURE);
}

#if MIXED
// The weak bound below in floats, raised by more than their errors: twenty roundings reach delta, and
// the parabola's slope stays below three times its first. Beyond the floats' range it gives up.
INLINE bool rough_wave_speed(real *d, float norm, float u_L, const real *L, float u_R, const real *R) {
#pragma OPENCL FP_CONTRACT OFF
  const float slope = (GAMMA + 1) / (2 * (GAMMA - 1)), curvature = WEAK_CURVATURE, margin = 10 * FLT_EPSILON * (1 + 3 * slope);
  float a_L = norm * (float)L[SOUND_SPEED], a_R = norm * (float)R[SOUND_SPEED], power_L = L[PRESSURE_POWER], power_R = R[PRESSURE_POWER];
  float size = (a_L + a_R) + (fabs(u_L) + fabs(u_R)), weight = a_L * power_L + a_R * power_R;
  float b = (a_L + a_R - (float)((GAMMA - 1) / 2) * (u_R - u_L)) / weight;
  float delta_L = fmax(b * power_L - 1, 0.0f), delta_R = fmax(b * power_R - 1, 0.0f);
  *d = fmax(a_L * (1 + delta_L * (slope + delta_L * curvature)) - u_L, u_R + a_R * (1 + delta_R * (slope + delta_R * curvature))) + margin * size;
  return fmin(fmin(size, weight), fmin(norm, fmin(power_L, power_R))) > 1e-25f && size + weight < 1e25f && fmax(delta_L, delta_R) <= (float)WEAK_DELTA;
}
#endif

// lambda |c_ij|, and zero where |c_ij| is. It is of no use in the lanes that it adds to `strong`.
INLINE V weak_wave_speed(Mask *strong, V norm, V u_L, const V *L, V u_R, const V *R) {
  V d = 0;
#if !TWO_RAREFACTIONS_BOUND
  *strong |= norm > 0;
#elif MIXED
  if (!rough_wave_speed(&d, norm, u_L, L, u_R, R)) d = 0, *strong |= norm > 0;
#else
  // b = p^k for the pressure between two rarefactions: one division, and no root.
  V a_L = norm * L[SOUND_SPEED], a_R = norm * R[SOUND_SPEED];
  V b = (a_L + a_R - (GAMMA - 1) / 2 * (u_R - u_L)) /
        symmetric_sum(a_L, L[PRESSURE_POWER], a_R, R[PRESSURE_POWER]);
  // Where the norm is zero b is NaN, which positive_part turns into zero.
  V delta_L = positive_part(b * L[PRESSURE_POWER] - 1), delta_R = positive_part(b * R[PRESSURE_POWER] - 1);
  d = larger(a_L * weak_shock_factor(delta_L) - u_L, u_R + a_R * weak_shock_factor(delta_R));
  *strong |= larger(delta_L, delta_R) > WEAK_DELTA;
#endif
  return d;
}
