// The row side of a system (W + S) x = b, with W diagonal. Either the cells have left S x in parts,
// or S is assembled on the EDGES and the rows take it from x, which has fresh ghosts.
#include "stencil/gather.cl"
#include "stencil/prefetch.cl"

#ifdef EDGES
#include "stencil/edge_stiffness.cl"
#define STIFFNESS_TERMS In with_ghosts, real scale, real lambda
#define STIFFNESS_ARGUMENTS with_ghosts, scale, lambda
#else
#define STIFFNESS_TERMS In parts, int slots
#define STIFFNESS_ARGUMENTS parts, slots
#endif

#define SYSTEM BLOCK, STIFFNESS_TERMS, In W, In inverse_diagonal

// y = (W + S) x, not yet projected, and so of no use in a row that is given.
INLINE void product(V *y, const V *x, size_t n, In W, STIFFNESS_TERMS, Row row) {
  V w = load(W + row.i);
  prefetch_rows(W, 1, n, row);
  EACH(c, K) y[c] = w * x[c];
#ifdef EDGES
  if (!row.marked || some(is_free(row))) add_edges(y, x, with_ghosts, n, scale, lambda, row);
#else
  add_parts(y, K, parts, slots, row);
#endif
}

// r = b - (W + S) x, projected.
INLINE void defect(V *r, const V *x, In b, size_t n, In W, STIFFNESS_TERMS, Row row) {
  product(r, x, n, W, STIFFNESS_ARGUMENTS, row);
  EACH(c, K) r[c] = load(b + c * n + row.i) - r[c];
  project(r, row);
}

// a . D^-1 b, by whose norm a solve is judged, whatever its preconditioner.
INLINE V weighted_product(const V *a, const V *b, V inverse_diagonal) {
  V z[K];
  EACH(c, K) z[c] = inverse_diagonal * a[c];
  return inner(z, b, K);
}
