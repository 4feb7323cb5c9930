// A law's state from other pairs of values, by Newton's method in a bracket. Each lane stops on its own.
#include "gas/general/law.cl"

typedef struct {
  V x, low, high;
  Mask open;
} Search;

INLINE Search search_from(V guess, real high) { return (Search){guess, 0, high, guess > 0}; }

// Takes a step towards the root of a rising function.
INLINE void narrow(Search *s, V excess, V slope) {
  V x = s->x, next = x - excess / slope;
  Mask close = fabs(next - x) <= REAL(0.25) * sqrt(EPSILON) * x, above = excess > 0;
  s->low = above ? s->low : x, s->high = above ? x : s->high;
  V halved = s->low > 0 ? smaller(sqrt(s->low * s->high), 8 * x) : x / 8;
  s->x = s->open ? (close | ((next > s->low) & (next < s->high)) ? next : halved) : x;
  s->open &= !close;
}

// Returns the `state` at s.x once `excess`, which may use that state as t, is zero.
#define SOLVE(guess, high, state, excess, slope)    \
  Search s = search_from(guess, high);              \
  for (int left = 80;; left--) {                    \
    Thermo t = state;                               \
    if (left == 0 || !some(s.open)) return t;       \
    narrow(&s, excess, slope);                      \
  }

#ifndef BY_TEMPERATURE
static Thermo at_temperature(V rho, V T, Composition Y) {
  SOLVE(DILUTE_R * T, INFINITY, at_energy(rho, s.x, Y), t.T - T, 1 / t.c_v);
}
#endif

#ifdef PERFECT_R

INLINE Thermo at_density_and_pressure(V rho, V p, Composition Y) {
  return at_temperature(rho, p * free_share(rho) / (rho * PERFECT_R(Y)), Y);
}

INLINE Thermo at_pressure_and_temperature(V p, V T, Composition Y) {
  return at_temperature(p / (PERFECT_R(Y) * T + COVOLUME * p), T, Y);
}

#else

#ifndef FIRST_DENSITY
#define FIRST_DENSITY(p, T) (p / (DILUTE_R * T + COVOLUME * p))
#endif

static Thermo at_density_and_pressure(V rho, V p, Composition Y) {
#ifdef BY_TEMPERATURE
  SOLVE(p * free_share(rho) / (rho * DILUTE_R), INFINITY, at_temperature(rho, s.x, Y), t.p - p, t.p_T);
#else
  SOLVE(p / rho - fmin(ENERGY_OFFSET, 0), INFINITY, at_energy(rho, s.x, Y), t.p - p, t.p_T / t.c_v);
#endif
}

static Thermo at_pressure_and_temperature(V p, V T, Composition Y) {
  SOLVE(FIRST_DENSITY(p, T), COVOLUME > 0 ? 1 / COVOLUME : INFINITY, at_temperature(s.x, T, Y), t.p - p, t.p_rho);
}

#endif
