// A guaranteed upper bound of the fastest wave between two Noble-Abel gases, each of which keeps its
// gamma up to the contact. L and R are arrays of primitives. Velocities come multiplied by |c_ij|,
// and so does the result.
#include "gas/general/primitives.cl"

// Z = rho a
INLINE V impedance(const V *q) { return q[STEEPENING] / q[COMPLIANCE]; }

// The velocity jump across the shock that raises a side to the pressure p.
INLINE V shock_jump(const V *q, V p) {
  return (p - q[PRESSURE]) / sqrt(impedance(q) * impedance(q) + 2 * q[STEEPENING] * (p - q[PRESSURE]) / q[INVERSE_DENSITY]);
}

// An upper bound of p*, if `bound` is one, that is closer where p* lies between the two pressures.
// There a shock runs into the low side, and into the high one a fan, whose jump is at least
// 2 a X / (gamma - 1) max(-1, 2 y / (2 - y)) for any y <= (gamma - 1) / (2 gamma) ln(p / p_high).
INLINE V between_pressures(const V *low, const V *high, V closing, V bound) {
  V left = low[PRESSURE], right = high[PRESSURE], ratio = left / right;
  // ln x >= (x - 1) / sqrt(x) for x < 1, and that is close for a sixteenth root.
  EACH(halving, 4) ratio = sqrt(ratio);
  V log_left = 16 * (ratio - 1) / sqrt(ratio), log_right = 0, reach = right / impedance(high);
  // k = (gamma - 1) / (2 gamma), from gamma / X = Z^2 / (rho p).
  V k = positive_part(1 - 2 * high[STEEPENING] * reach / (impedance(high) * high[INVERSE_DENSITY]));
  Mask between = shock_jump(low, right) >= closing;
  for (int halving = 0; halving < 7; halving++) {
    V p = right * sqrt(left / right), log_p = (log_left + log_right) / 2;
    V fan = reach * larger(-1 / k, 2 * log_p / (2 - k * log_p));
    Mask above = shock_jump(low, p) + fan >= closing;
    left = above ? left : p, log_left = above ? log_left : log_p;
    right = above ? p : right, log_right = above ? log_p : log_right;
  }
  return between ? smaller(right, bound) : bound;
}

INLINE V shock_speed(const V *q, V p) {
  return sqrt(q[SOUND_SPEED] * q[SOUND_SPEED] + 2 * q[STEEPENING] * q[INVERSE_DENSITY] * positive_part(p - q[PRESSURE]));
}

// On both branches a side's velocity jump is at least w (p - p_Z) / sqrt(p) with w = sqrt(p_Z) / Z,
// which makes the bound of p* the square of a parabola's root.
INLINE V strong_wave_speed(Mask wanted, V norm, V u_L, const V *L, V u_R, const V *R) {
  V w_L = sqrt(L[PRESSURE]) * L[COMPLIANCE] / L[STEEPENING], w_R = sqrt(R[PRESSURE]) * R[COMPLIANCE] / R[STEEPENING];
  V closing = (u_L - u_R) / norm, A = w_L + w_R, C = symmetric_sum(w_L, L[PRESSURE], w_R, R[PRESSURE]);
  V sum = sqrt(closing * closing + 4 * A * C) + fabs(closing), root = closing > 0 ? sum / (2 * A) : 2 * C / sum, p = root * root;
  Mask left_low = L[PRESSURE] < R[PRESSURE];
  Mask wide = wanted & (p > 2 * smaller(L[PRESSURE], R[PRESSURE])) & (L[PRESSURE] != R[PRESSURE]);
  if (some(wide)) {
    V low[ENTROPY], high[ENTROPY];
    EACH(k, ENTROPY) {
      V left = L[k], right = R[k];
      low[k] = left_low ? left : right, high[k] = left_low ? right : left;
    }
    p = wide ? between_pressures(low, high, closing, p) : p;
  }
  return larger(norm * shock_speed(L, p) - u_L, u_R + norm * shock_speed(R, p));
}

// A shock with the velocity jump j has the speed y + sqrt(y^2 + a^2), where y = STEEPENING j. If the
// other wave is a shock too, j is at most the closing speed. If not, p* is below the other side's
// pressure, and j at most that rise over rho a. So no edge divides unless y is more than WEAK a.
#define WEAK REAL(0.0625)

INLINE V weak_shock_speed(Mask *strong, V norm, V towards, const V *q, V closing, V other_pressure) {
  V a = norm * q[SOUND_SPEED];
  V y = positive_part(larger(q[STEEPENING] * closing, norm * q[COMPLIANCE] * (other_pressure - q[PRESSURE])));
  *strong |= y > WEAK * a;
  return a + (1 + WEAK / 2) * y - towards;
}

// As in gas/ideal/wave_speed.cl.
INLINE V weak_wave_speed(Mask *strong, V norm, V u_L, const V *L, V u_R, const V *R) {
  V left = weak_shock_speed(strong, norm, u_L, L, u_L - u_R, R[PRESSURE]);
  return larger(left, weak_shock_speed(strong, norm, -u_R, R, u_L - u_R, L[PRESSURE]));
}
