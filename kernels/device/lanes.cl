// V holds one number for each of the LANES rows of a work item: one row on a GPU, a vector of
// rows on a CPU. Code on V may skip work when some() finds no lane that needs it, but a lane's
// result must never depend on the other lanes.

#if LANES == 1
#define VECTOR(type) type
typedef real V;
typedef int Mask;
#else
#define VECTOR(type) JOIN(type, LANES)
typedef VECTOR(SCALAR) V;
typedef VECTOR(SCALAR_BITS) Mask;
#endif
typedef VECTOR(SCALAR_BITS) Bits;

#define TO_BITS(x) JOIN(as_, VECTOR(SCALAR_BITS))(x)
#define FROM_BITS(x) JOIN(as_, VECTOR(SCALAR))(x)

// Both give their second argument if either is NaN. Each is one instruction on a CPU.
INLINE V larger(V a, V b) { return a > b ? a : b; }
INLINE V smaller(V a, V b) { return a < b ? a : b; }
INLINE V positive_part(V a) { return larger(a, 0); }

// The address must be a multiple of the vector's size.
INLINE V load(global const real *from) { return *(global const V *)from; }
INLINE void store(global real *to, V value) { *(global V *)to = value; }

#if LANES == 1

INLINE bool some(Mask mask) { return mask; }
INLINE real least_lane(V x) { return x; }

#else

#ifdef LLVM_BUILTINS
#if __has_builtin(__builtin_reduce_or)
#define HAS_REDUCTIONS
#endif
#endif

INLINE bool some(Mask mask) {
#ifdef HAS_REDUCTIONS
  // One test of a mask register, where the library's any() takes the vector apart.
  return __builtin_reduce_or(mask) < 0;
#else
  return any(mask);
#endif
}

INLINE real least_lane(V x) {
  EACH(halving, LANES == 4 ? 2 : LANES == 8 ? 3 : 4) x = smaller((V)(x.odd, x.odd), (V)(x.even, x.even));
  return x.s0;
}

#endif

// The least of the lanes that count. NaN and infinity give minus infinity, and so are noticed.
INLINE real least_where(Mask counts, V x) {
  return least_lane(counts ? (x <= LARGEST ? x : (V)-INFINITY) : (V)INFINITY);
}

// A field keeps its components n reals apart.
INLINE void load_all(V *to, int count, global const real *from, size_t n) {
  EACH(k, count) to[k] = load(from + k * n);
}

INLINE void store_all(global real *to, size_t n, int count, const V *from) {
  EACH(k, count) store(to + k * n, from[k]);
}

INLINE V inner(const V *a, const V *b, int count) {
  V sum = a[0] * b[0];
  EACH(k, count - 1) sum += a[k + 1] * b[k + 1];
  return sum;
}
