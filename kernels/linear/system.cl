// The row side of a system (W + S) x = b, with W diagonal and S x left in parts by the cells.
#include "stencil/gather.cl"

#define SYSTEM GATHER, In W, In inverse_diagonal

// y = (W + S) x, not yet projected.
INLINE void product(V *y, const V *x, In W, In parts, size_t slots, Row row) {
  V w = load(W + row.i);
  EACH(c, K) y[c] = w * x[c];
  add_parts(y, K, parts, slots, row);
}

// r = b - (W + S) x, projected.
INLINE void defect(V *r, const V *x, In b, size_t n, In W, In parts, size_t slots, Row row) {
  product(r, x, W, parts, slots, row);
  EACH(c, K) r[c] = load(b + c * n + row.i) - r[c];
  project(r, row);
}

// a . D^-1 b, by whose norm a solve is judged, whatever its preconditioner.
INLINE V weighted_product(const V *a, const V *b, V inverse_diagonal) {
  V z[K];
  EACH(c, K) z[c] = inverse_diagonal * a[c];
  return inner(z, b, K);
}
