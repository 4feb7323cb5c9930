// What an axis adds to the viscous form: the strain v_r / r round the ring. A cell's numbers end with
// sqrt(w det J 2 pi r) / r at each point, and then with the inverse of the stretch that its radial
// derivatives have. That suits what is even in r, and is undone for v_r, which is odd.
#include "stencil/cell.cl"
#include "stencil/ring.cl"

INLINE V hoop_weight(Row row, int q) { return value(row, POINTS * D * D + q); }

INLINE V unstretch(Row row) { return value(row, POINTS * (D * D + 1)); }

// The weighted strain, from velocities relative to corner 0.
INLINE V hoop_strain(const V *v, Row row, int q) {
  V v_r = v[RADIAL];
  EACH(a, CORNERS - 1) v_r += shapes[q * CORNERS + a + 1] * v[(a + 1) * D + RADIAL];
  return hoop_weight(row, q) * v_r;
}
