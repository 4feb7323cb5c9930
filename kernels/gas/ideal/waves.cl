// The exact waves of an ideal gas.

// The sound speed is proportional to this power of the pressure along an isentrope.
#define WAVE_POWER ((GAMMA - 1) / (2 * GAMMA))

// The gas at the same entropy and velocity, and at the pressure p.
INLINE Flow at_pressure(Flow f, real p) {
  f.rho *= pow(p / f.p, 1 / GAMMA);
  f.p = p;
  return f;
}

// The same, with a sound speed `ratio` times as high.
INLINE Flow isentropic(Flow f, real ratio) {
  real compression = pow(ratio, 2 / (GAMMA - 1));
  f.rho *= compression;
  f.p *= compression * ratio * ratio;
  return f;
}

// What the gas gains by expanding into a vacuum. The Riemann invariants are v_n plus or minus this.
INLINE real escape_speed(Flow f) { return 2 * sound_speed(f) / (GAMMA - 1); }

// The velocity jump across the wave that takes a state to pressure p, and its derivative by ln p.
INLINE real velocity_jump(real p, Flow f, real *slope) {
  if (p > f.p) {
    real shifted = (GAMMA + 1) * p + (GAMMA - 1) * f.p, compliance = sqrt(2 / f.rho) / sqrt(shifted);
    *slope = p * compliance * (1 - (GAMMA + 1) * (p - f.p) / (2 * shifted));
    return (p - f.p) * compliance;
  }
  real a = sound_speed(f), ratio = p > 0 ? power(p / f.p, WAVE_POWER) : 0;
  *slope = a * ratio / GAMMA;
  return 2 * a / (GAMMA - 1) * (ratio - 1);
}

// The solution at x = 0, if that is left of the contact, which has pressure p and velocity v_middle.
INLINE Flow behind_wave(Flow f, const real *n, real p, real v_middle) {
  real a = sound_speed(f), x = p / f.p, v = inner(f.v, n, D);
  if (x > 1) {
    if (v >= a * sqrt(1 + (GAMMA + 1) / (2 * GAMMA) * (x - 1))) return f;
    f.rho *= ((GAMMA + 1) * x + GAMMA - 1) / ((GAMMA - 1) * x + GAMMA + 1);
    f.p = p;
    set_normal_part(f.v, n, v_middle);
    return f;
  }
  if (v >= a) return f;
  // The sound speed falls to that of the middle, or to the sonic point of the fan.
  real middle = x > 0 ? power(x, WAVE_POWER) : 0, sonic = (2 + (GAMMA - 1) * v / a) / (GAMMA + 1);
  set_normal_part(f.v, n, sonic > middle ? sonic * a : v_middle);
  return isentropic(f, fmax(middle, sonic));
}

// The pressure between two rarefactions, which is what the Riemann invariants give; zero if a
// vacuum opens. It is cut off above the pressure between two strong shocks.
INLINE real invariant_pressure(Flow L, Flow R, real opening) {
  real a_L = sound_speed(L), a_R = sound_speed(R);
  real base = (a_L + a_R - (GAMMA - 1) / 2 * opening) / (a_L + a_R * power(L.p / R.p, WAVE_POWER));
  if (!(base > 0)) return 0;
  return fmin(L.p * power(base, 1 / WAVE_POWER), fmax(L.p, R.p) + 2 * fabs(opening) * (L.rho * a_L + R.rho * a_R) + (L.rho + R.rho) * opening * opening);
}

// The state at x = 0 between two others. If it is to be exact, or has a shock too strong for the
// invariants, Newton's method goes on in ln p, in which the pressure function is convex.
INLINE Flow riemann_state(Flow L, Flow R, const real *n, bool exact) {
  real v_L = inner(L.v, n, D), v_R = inner(R.v, n, D), p = invariant_pressure(L, R, v_R - v_L);
  real slope_L, slope_R, middle_L, middle_R;
  for (int left = exact || p > 2 * fmin(L.p, R.p) ? 60 : 0;; left--) {
    middle_L = v_L - velocity_jump(p, L, &slope_L);
    middle_R = v_R + velocity_jump(p, R, &slope_R);
    if (left <= 0 || p <= 0) break;
    real change = (middle_L - middle_R) / (slope_L + slope_R);
    p *= exp(change);
    if (fabs(change) < sqrt(EPSILON)) left = 1;
  }
  real v = p > 0 ? (slope_R * middle_L + slope_L * middle_R) / (slope_L + slope_R) : middle_L >= 0 ? middle_L : middle_R;
  real side = v >= 0 ? 1 : -1, towards[D];
  EACH(a, D) towards[a] = side * n[a];
  if (side < 0) L = R;
  return behind_wave(L, towards, p, side * v);
}

// The temperature of gas from a reservoir once it has the speed q, and the pressure as a share.
INLINE real expanded_temperature(real T_0, real q) { return T_0 - q * q / (2 * GAMMA * C_V); }

INLINE real expanded_pressure(real T_0, real q) { return power(expanded_temperature(T_0, q) / T_0, GAMMA / (GAMMA - 1)); }

// The speed at which that gas is sonic.
INLINE real critical_speed(real T_0) { return sqrt(2 * GAMMA / (GAMMA + 1) * GAS_CONSTANT * T_0); }
