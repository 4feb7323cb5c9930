// Logarithm and exponential to base 2, good to a few units of the last place, for positive normal
// numbers. They skip the special cases that make a driver's own several times slower, and give
// the same bits in the one-row and the vector form.
#include "device/lanes.cl"

#ifdef SINGLE
#define LOGARITHM_TERMS 5
#define EXPONENTIAL_TERMS 8
#else
#define LOGARITHM_TERMS 10
#define EXPONENTIAL_TERMS 14
#endif

#define LN_2 REAL(0.693147180559945309417)

// Adding this leaves a small number's nearest integer in the low bits of the sum.
#define ROUNDER (REAL(1.5) * ((SCALAR_BITS)1 << MANTISSA))

// x = 2^e m with m in [sqrt(1/2), sqrt(2)), and ln m = 2 artanh((m - 1) / (m + 1)).
INLINE V log_2(V x) {
  Bits e = (TO_BITS(x) - TO_BITS((V)REAL(0.70710678118654752))) >> MANTISSA;
  V m = FROM_BITS(TO_BITS(x) - (e << MANTISSA));
  V s = (m - 1) / (m + 1), s2 = s * s, s4 = s2 * s2, even = 0, odd = 0;
  // Two interleaved Horner schemes halve the chain of dependent operations.
  EACH(r, LOGARITHM_TERMS) {
    int k = LOGARITHM_TERMS - 1 - r;
    real c = 2 / (LN_2 * (2 * k + 1));
    if (k % 2 == 0) even = r < 2 ? (V)c : even * s4 + c;
    else odd = r < 2 ? (V)c : odd * s4 + c;
  }
  return s * (odd * s2 + even) + (FROM_BITS(e + TO_BITS((V)ROUNDER)) - ROUNDER);
}

// 2^y = 2^k exp((y - k) ln 2) with k the nearest integer. It saturates at the type's range.
INLINE V exp_2(V y) {
  y = smaller(EXPONENT_BIAS - 2, larger(2 - EXPONENT_BIAS, y));
  V rounded = y + ROUNDER, f = y - (rounded - ROUNDER), f2 = f * f, even = 0, odd = 0;
  EACH(r, EXPONENTIAL_TERMS) {
    int k = EXPONENTIAL_TERMS - 1 - r;
    real c = 1;
    EACH(j, EXPONENTIAL_TERMS) c *= j < k ? LN_2 / (j + 1) : 1;
    if (k % 2 == 0) even = r < 2 ? (V)c : even * f2 + c;
    else odd = r < 2 ? (V)c : odd * f2 + c;
  }
  return FROM_BITS(TO_BITS(odd * f + even) + (TO_BITS(rounded) << MANTISSA));
}

INLINE V power(V x, real exponent) { return exp_2(exponent * log_2(x)); }

#ifdef SINGLE
#define BINOMIAL_TERMS 6
#else
#define BINOMIAL_TERMS 10
#endif

// The same for a constant exponent of two or more, and quicker where x is near one. There the binomial
// series is as exact, and few of its operations wait for each other.
INLINE V power_near_one(V x, real exponent) {
  V z = x - 1, z2 = z * z, even = 0, odd = 0;
  EACH(r, BINOMIAL_TERMS) {
    int k = BINOMIAL_TERMS - 1 - r;
    real c = 1;
    EACH(j, BINOMIAL_TERMS) c *= j < k ? (exponent - j) / (j + 1) : 1;
    if (k % 2 == 0) even = r < 2 ? (V)c : even * z2 + c;
    else odd = r < 2 ? (V)c : odd * z2 + c;
  }
  V series = odd * z + even;
  Mask far = fabs(z) > 1 / (8 * exponent);
  return RARELY(some(far)) ? (far ? power(x, exponent) : series) : series;
}
