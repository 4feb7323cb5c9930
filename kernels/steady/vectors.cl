// The vectors of GMRES, kept in single precision, and the partial results of its reductions.
#include "steady/holds.cl"
#include "stencil/share.cl"

typedef VECTOR(float) Narrow;

// A reduction shares `count` vectors of rows among its items, each of which leaves its results
// `items` apart in `partials`.
#define TALLY int items, int count, int n, Out partials
#define MY_ROWS(i) MY_SHARE(vector, count) for (size_t i = (size_t)vector * LANES, once = 1; once; once = 0)

INLINE void load_vector(V *to, global const float *vectors, int number, size_t n, size_t i) {
  EACH(c, B) to[c] = JOIN(convert_, VECTOR(SCALAR))(*(global const Narrow *)(vectors + (number * B + c) * n + i));
}

INLINE void store_vector(global float *vectors, int number, size_t n, size_t i, const V *from) {
  EACH(c, B) *(global Narrow *)(vectors + (number * B + c) * n + i) = JOIN(convert_, VECTOR(float))(from[c]);
}

// Rounds to a multiple of 2^-GRID_BITS, and counts in that unit. Sums of such terms are exact, and so
// have the same bits in any order, while they stay below 2^53. Anything greater, or NaN, becomes that.
#define GRID_BITS 34
#define GRID_END ((real)(1L << 53))

#ifdef SINGLE
typedef VECTOR(long) Units;
INLINE Units on_grid(V x) {
  x = rint(x * (1L << GRID_BITS));
  return JOIN(convert_, VECTOR(long))(fabs(x) < GRID_END ? x : (V)GRID_END);
}
#else
typedef V Units;
INLINE Units on_grid(V x) { return rint(x * (1L << GRID_BITS)); }
#endif

// A sum takes a long among the partials.
INLINE void leave_units(Out partials, int place, Units x) {
#ifdef SINGLE
  long sum = 0;
  EACH(lane, LANES) sum += ((long *)&x)[lane];
#else
  real sum = 0;
  EACH(lane, LANES) sum += ((real *)&x)[lane];
  sum = fabs(sum) < GRID_END ? sum : GRID_END;
#endif
  ((global long *)partials)[place] = (long)sum;
}

// NaN counts as infinity.
INLINE V greater(V most, V x) { return x <= LARGEST ? larger(most, x) : (V)INFINITY; }

INLINE real greatest_lane(V x) { return -least_lane(-x); }

// Makes the residual of the free equations free of units. The enthalpy that the mass brings is
// taken out of the energy, or in slow flow it would hide the heat. Padding rows have no weight.
INLINE void weigh(V *r, const V *w, In freedom, In inverse_girth, In scales, size_t n, size_t i) {
  keep_free_equations(r, w + V_AT, freedom + i, n);
  r[ENERGY] -= node_of(w).H * r[0] * load(freedom + FREE_TEMPERATURE * n + i);
  V weight = load(inverse_girth + i);
  EACH(c, B) r[c] = weight > 0 ? r[c] * weight * scales[EQUATION_WEIGHT + c] : 0;
}
