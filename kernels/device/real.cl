// The scalar type, and what every kernel file uses. A literal that is no integer is written
// REAL(0.5), so that a single-precision program holds nothing wider.

#ifdef SINGLE
#define SCALAR float
#define SCALAR_BITS int
#define REAL(x) x##f
#define EPSILON FLT_EPSILON
#define LARGEST FLT_MAX
#define MANTISSA 23
#define EXPONENT_BIAS 127
#else
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define SCALAR double
#define SCALAR_BITS long
#define REAL(x) x
#define EPSILON DBL_EPSILON
#define LARGEST DBL_MAX
#define MANTISSA 52
#define EXPONENT_BIAS 1023
#endif

typedef SCALAR real;
typedef global const real *restrict In;
typedef global real *restrict Out;
typedef global const int *restrict Index;

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define INLINE static inline __attribute__((always_inline))

#ifdef LLVM_BUILTINS
#define RARELY(condition) __builtin_expect(condition, 0)
#else
#define RARELY(condition) (condition)
#endif

#ifdef __clang__
// Plain "unroll" would let clang unroll by eight before inlining has made the length known.
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("unroll")
#endif

// A loop of fixed length. Unrolling keeps the arrays that it indexes in registers.
#define EACH(k, count) UNROLLED for (int k = 0; k < (count); k++)

// Opens every kernel: names the work item, and ends the spare ones of the last group.
#define ITEM                   \
  int item = get_global_id(0); \
  if (item >= items) return
