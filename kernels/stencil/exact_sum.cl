// A sum whose bits do not depend on the order of its terms.
//
// The binary digits of all numbers are cut into bins of BIN_BITS at fixed places. A Sum holds the
// integer totals of the BINS highest bins that any term reaches, and drops the digits below. Which
// digits those are depends only on the largest term, and integer addition is associative. A term
// fills only half of the top bin, so that it would round to nothing in the one above. At least
// 2 BIN_BITS digits of the largest term count, and 2^32 terms cannot overflow a bin.
#include "stencil/team.cl"

#define BIN_BITS 30
#define BINS 3
#define NOT_FINITE 1000

// The lowest top bin whose scale is still a finite number.
#define LOWEST_BIN (-(EXPONENT_BIAS / BIN_BITS))

typedef struct {
  long top; // bin[b] counts units of 2^(BIN_BITS (top - b))
  long bin[BINS];
} Sum;

// The same while one work item adds to it, with bins for each lane.
typedef struct {
  int top;
  real scale; // 2^(-BIN_BITS top)
  VECTOR(long) bin[BINS];
} Tally;

// Moves the bins down by so many places. The lowest go first, since each takes one above it.
#define LOWER_BINS(s, shift)                                       \
  EACH(r, BINS) {                                                  \
    if ((shift) > 0) s.bin[BINS - 1 - r] = 0;                      \
    EACH(from, BINS) if (from < BINS - 1 - r && BINS - 1 - r - from == (shift)) s.bin[BINS - 1 - r] = s.bin[from]; \
  }

INLINE Tally with_top(Tally t, int top) {
  LOWER_BINS(t, top - t.top);
  t.top = top;
  t.scale = top == NOT_FINITE ? 0 : JOIN(as_, SCALAR)((SCALAR_BITS)(EXPONENT_BIAS - top * BIN_BITS) << MANTISSA);
  return t;
}

INLINE Tally no_terms(void) {
  Tally t;
  t.top = LOWEST_BIN;
  EACH(b, BINS) t.bin[b] = 0;
  return with_top(t, LOWEST_BIN);
}

INLINE void add_term(Tally *t, V x) {
  if (RARELY(some(!(fabs(x) * t->scale < (1 << (BIN_BITS - 1)))))) {
    real largest = -least_lane(-fabs(x));
    int exponent = (int)(JOIN(as_, SCALAR_BITS)(largest) >> MANTISSA) - EXPONENT_BIAS;
    *t = with_top(*t, some(!(fabs(x) <= LARGEST)) ? NOT_FINITE : (exponent + 1 + 40 * BIN_BITS) / BIN_BITS - 40);
    if (t->top == NOT_FINITE) return;
  }
  x *= t->scale;
  EACH(b, BINS) {
#ifdef SINGLE
    VECTOR(int) digits = JOIN(convert_, VECTOR(int))(x);
    t->bin[b] += JOIN(convert_, VECTOR(long))(digits);
    x = (x - JOIN(convert_, VECTOR(SCALAR))(digits)) * (1 << BIN_BITS);
#else
    // Adding this leaves the nearest multiple of the bin's unit in the low bits, sooner than converting would.
    V rounder = 0x1.8p52 / (1L << (BIN_BITS * b)), rounded = x + rounder;
    t->bin[b] += TO_BITS(rounded) - TO_BITS(rounder);
    x -= rounded - rounder;
#endif
  }
}

INLINE Sum sum_of(Tally t) {
  Sum s;
  s.top = t.top;
  EACH(b, BINS) {
    VECTOR(long) bin = t.bin[b];
    s.bin[b] = 0;
    EACH(lane, LANES) s.bin[b] += ((long *)&bin)[lane];
  }
  return s;
}

INLINE Sum merged(Sum a, Sum b) {
  long top = a.top > b.top ? a.top : b.top;
  LOWER_BINS(a, top - a.top);
  LOWER_BINS(b, top - b.top);
  a.top = top;
  EACH(k, BINS) a.bin[k] += b.bin[k];
  return a;
}

INLINE real total(Sum s) {
  if (s.top == NOT_FINITE) return NAN;
  real x = 0;
  EACH(b, BINS) x = x / (1 << BIN_BITS) + s.bin[BINS - 1 - b];
  return ldexp(x, (int)s.top * BIN_BITS);
}

// Where the teams of a launch leave their parts of `width` sums: those of one team side by side.
#define SUMS global Sum *restrict sums, int first_team

#define LEAVE_SUM(tally, which, width)                                  \
  {                                                                     \
    Sum part_ = sum_of(tally);                                          \
    TEAM_REDUCE(part_, merged);                                         \
    if (LEADER) sums[(first_team + TEAM) * (width) + (which)] = part_;  \
  }

// In a launch of one team, gives its leader the total of the parts that `items` teams have left.
#define FIND_TOTAL(result, which, width)                              \
  {                                                                   \
    Sum all_ = sum_of(no_terms());                                    \
    SHARE(k_, items) all_ = merged(all_, sums[k_ * (width) + (which)]); \
    TEAM_REDUCE(all_, merged);                                        \
    result = total(all_);                                             \
  }
