// The coefficient of a cell integral: `scale`, times a nodal field if the program is VARIABLE.
// lambda is the bulk viscosity, where there is one. Both include the step size.
#include "stencil/cell.cl"

#define COEFFICIENT In factor, real scale, real lambda

typedef struct {
  global const real *field;
  V at_corner[CORNERS];
} Factors;

INLINE Factors factors_of(In factor, Row row) {
  Factors factors;
  factors.field = factor;
  if (VARIABLE && !SHORT_OF_REGISTERS) fetch_corners(factors.at_corner, 1, factor, 0, row);
  return factors;
}

INLINE V coefficient(const Factors *factors, real scale, Row row, int q) {
  if (!VARIABLE) return scale;
  if (!SHORT_OF_REGISTERS) return scale * interpolate(factors->at_corner, q);
  V sum = 0;
  _Pragma("unroll 1") for (int a = 0; a < CORNERS; a++) sum += shapes[q * CORNERS + a] * fetch_one(factors->field, follow(row, a));
  return scale * sum;
}
