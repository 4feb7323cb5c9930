// The two-phase dome of a cubic law, from the series of the host's Saturation.

enum { SATURATED_PRESSURE, SATURATED_VAPOUR, SATURATED_LIQUID };

// A curve's value over its critical one, for T up to T_c, by Clenshaw's recurrence.
INLINE V saturated(int curve, V T) {
  const real series[] = SATURATION_SERIES;
  V reduced = T / CRITICAL_TEMPERATURE, x = smaller(2 * sqrt(positive_part(1 - reduced) / (1 - COLDEST)) - 1, 1), sum = 0, before = 0;
  EACH(k, SATURATION_TERMS) {
    V next = series[(curve + 1) * SATURATION_TERMS - 1 - k] + (k == SATURATION_TERMS - 1 ? 1 : 2) * x * sum - before;
    before = sum, sum = next;
  }
  return exp_2(sum / (LN_2 * (curve == SATURATED_LIQUID ? larger(reduced, COLDEST) : reduced)));
}

INLINE V first_density(V p, V T) {
  V dilute = p / (DILUTE_R * T + COVOLUME * p);
  Mask cold = T < CRITICAL_TEMPERATURE;
  if (!some(cold)) return dilute;
  V vapour = smaller(dilute, CRITICAL_DENSITY * saturated(SATURATED_VAPOUR, T));
  Mask liquid = p > CRITICAL_PRESSURE * saturated(SATURATED_PRESSURE, T);
  return cold ? (liquid ? CRITICAL_DENSITY * saturated(SATURATED_LIQUID, T) : vapour) : dilute;
}

INLINE Mask is_in_dome(V rho, V T) {
  Mask cold = T < CRITICAL_TEMPERATURE;
  if (!some(cold)) return cold;
  return cold & (rho > CRITICAL_DENSITY * saturated(SATURATED_VAPOUR, T)) & (rho < CRITICAL_DENSITY * saturated(SATURATED_LIQUID, T));
}

#define FIRST_DENSITY first_density
#define IS_OUTSIDE(state) is_in_dome(state.rho, state.T)
