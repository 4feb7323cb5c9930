// Integrals over cells of one type, with no matrix. A row of the table is a cell, its entries are
// the corners, and its numbers are J^-1 sqrt(w det J) at each quadrature point, so that a product
// of two gradients carries the point's weight. A cell leaves one part for each corner, and
// stencil/gather.cl adds them at the nodes; no two work items write the same place.
#include "stencil/slices.cl"

#define CELLS BLOCK, int all, Out parts, int slots, int first_slot, int slots_per_corner

// Opens a cell kernel. The marked slices are those with a cell on a constrained node.
#define CELL \
  ROW;       \
  if (!all && !row.marked) return

constant real shapes[POINTS * CORNERS] = SHAPES;
constant real derivatives[POINTS * CORNERS * D] = DERIVATIVES;

// A GPU's registers hold a large cell's values and sums, but little more. What else a point needs it
// takes from the cache again, in loops that stay rolled so that the compiler does not keep it.
#define SHORT_OF_REGISTERS (LANES == 1 && CORNERS > 4)

#define EACH_AXIS(axis, count, call)                                                                \
  if (SHORT_OF_REGISTERS && (count) > 1) _Pragma("unroll 1") for (int axis = 0; axis < D; axis++) call; \
  else EACH(axis, D) call

#define POINTS_OF_CELL(q) _Pragma("unroll 1") for (int q = 0; q < POINTS; q++)

// Arrays of corner values hold `count` components for each corner.
INLINE void fetch_corners(V *to, int count, global const real *field, size_t n, Row row) {
  EACH(a, CORNERS) fetch(to + a * count, count, field, n, follow(row, a));
}

// Makes the values relative to corner 0, so that a constant has exactly no gradient.
INLINE void subtract_first_corner(V *x, int count) {
  EACH(a, CORNERS - 1) EACH(c, count) x[(a + 1) * count + c] -= x[c];
}

INLINE void load_metric(V *metric, Row row, int q) { EACH(k, D * D) metric[k] = value(row, q * D * D + k); }

INLINE V interpolate(const V *x, int q) {
  V sum = 0;
  EACH(a, CORNERS) sum += shapes[q * CORNERS + a] * x[a];
  return sum;
}

INLINE void add_along(V *g, int count, const V *x, Row row, int q, int axis) {
  EACH(c, count) {
    V reference = derivatives[(q * CORNERS + 1) * D + axis] * x[count + c];
    EACH(a, CORNERS - 2) reference += derivatives[(q * CORNERS + a + 2) * D + axis] * x[(a + 2) * count + c];
    EACH(k, D) g[c * D + k] += reference * value(row, (q * D + axis) * D + k);
  }
}

// The weighted gradient of each component of values relative to corner 0.
INLINE void gradient(V *g, int count, const V *x, Row row, int q) {
  EACH(k, count * D) g[k] = -REAL(0.0);
  EACH_AXIS(axis, count, add_along(g, count, x, row, q, axis));
}

// The weighted gradient of one shape function.
INLINE void shape_gradient(V *g, int a, const V *metric, int q) {
  EACH(k, D) {
    g[k] = 0;
    EACH(axis, D) g[k] += derivatives[(q * CORNERS + a) * D + axis] * metric[axis * D + k];
  }
}

INLINE void test_along(V *y, int count, const V *flux, Row row, int q, int axis) {
  V metric[D];
  EACH(k, D) metric[k] = value(row, (q * D + axis) * D + k);
  EACH(c, count) {
    V reference = inner(metric, flux + c * D, D);
    EACH(a, CORNERS - 1) y[(a + 1) * count + c] += derivatives[(q * CORNERS + a + 1) * D + axis] * reference;
  }
}

// y_a += flux . grad phi_a for each component, at all corners but the first.
INLINE void test(V *y, int count, const V *flux, Row row, int q) {
  EACH_AXIS(axis, count, test_along(y, count, flux, row, q, axis));
}

// The shape functions add up to one, so the first corner takes what balances the others.
INLINE void balance_first_corner(V *y, int count) {
  EACH(c, count) EACH(a, CORNERS - 1) y[c] -= y[(a + 1) * count + c];
}

#define LEAVE_PARTS(y, count) \
  EACH(a, CORNERS) store_all(parts + first_slot + a * slots_per_corner + row.i, slots, count, (y) + a * (count))
