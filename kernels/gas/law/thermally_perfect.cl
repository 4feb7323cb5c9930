// p = rho R T, and c_v is the sum of b_n T^n for n from -2 to 4, in one of FITS ranges of the
// temperature. Beyond them all it is held.
#define BY_TEMPERATURE
#define PERFECT_R(Y) DILUTE_R

// A fit's row: its range, the energy at its start, the mean of dT/de, e's constant, and the b_n.
enum { FIT_LOW, FIT_HIGH, FIT_START, FIT_CHORD, FIT_CONSTANT, FIT_B_0 = FIT_CONSTANT + 3, FIT_ROW = FIT_B_0 + 5 };

constant real FIT_TABLE[FITS * FIT_ROW] = FIT_ROWS;

#define IS_OUTSIDE(state) ((state.T < FIT_TABLE[FIT_LOW]) | (state.T > FIT_TABLE[(FITS - 1) * FIT_ROW + FIT_HIGH]))

// The last row whose entry in a column is below x, or else the first.
INLINE void choose_fit(V *fit, int column, V x) {
  EACH(c, FIT_ROW) fit[c] = FIT_TABLE[c];
  EACH(k, FITS - 1) {
    Mask later = x > FIT_TABLE[(k + 1) * FIT_ROW + column];
    EACH(c, FIT_ROW) fit[c] = later ? (V)FIT_TABLE[(k + 1) * FIT_ROW + c] : fit[c];
  }
}

INLINE V within_fit(const V *fit, V T) { return smaller(larger(T, fit[FIT_LOW]), fit[FIT_HIGH]); }

INLINE V fitted_c_v(const V *fit, V T) {
  const V *b = fit + FIT_B_0;
  V c_v = b[0] + T * (b[1] + T * (b[2] + T * (b[3] + T * b[4])));
  return NINE_TERMS ? c_v + (b[-1] + b[-2] * (1 / T)) * (1 / T) : c_v;
}

INLINE V fitted_energy(const V *fit, V T) {
  const V *b = fit + FIT_B_0;
  V e = fit[FIT_CONSTANT] + T * (b[0] + T * (b[1] * REAL(0.5) + T * (b[2] * (1 / REAL(3.0)) + T * (b[3] * REAL(0.25) + T * (b[4] * REAL(0.2))))));
  return NINE_TERMS ? e + b[-1] * LN_2 * log_2(T) - b[-2] * (1 / T) : e;
}

INLINE Thermo perfect_state(V rho, V e, V T, V c_v) { return (Thermo){rho, e, DILUTE_R * rho * T, T, DILUTE_R * T, DILUTE_R * rho, c_v, 0}; }

// Below the range e = c_v T, which keeps the digits of a very cold gas.
INLINE Thermo at_temperature(V rho, V T, Composition Y) {
  V fit[FIT_ROW];
  choose_fit(fit, FIT_LOW, T);
  V held = within_fit(fit, T), c_v = fitted_c_v(fit, held);
  return perfect_state(rho, T < held ? c_v * T : fitted_energy(fit, held) + c_v * (T - held), T, c_v);
}

INLINE Thermo at_energy(V rho, V e, Composition Y) {
  V fit[FIT_ROW];
  choose_fit(fit, FIT_START, e);
  V T = fit[FIT_LOW] + (e - fit[FIT_START]) * fit[FIT_CHORD];
  EACH(step, FIT_STEPS) {
    T = within_fit(fit, T);
    T += (e - fitted_energy(fit, T)) / fitted_c_v(fit, T);
  }
  T = e < FIT_TABLE[FIT_START] ? e * (FIT_TABLE[FIT_LOW] / FIT_TABLE[FIT_START]) : T;
  return perfect_state(rho, e, T, fitted_c_v(fit, within_fit(fit, T)));
}
