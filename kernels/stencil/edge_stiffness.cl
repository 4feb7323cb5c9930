// The viscous and the conduction form with a constant coefficient, from the integrals
// G_ij = integral of grad phi_i grad phi_j^T of each edge:
//   sum_j (mu tr G + (mu + lambda') sym G + (lambda' - mu) skew G) (v_j - v_i),  lambda' = lambda - 2/3 mu,
// and sum_j kappa tr G (e_j - e_i). That takes a third of the loads and the bytes of cell integrals.
#include "stencil/constraints.cl"
#include "stencil/prefetch.cl"

// The last entry of the diagonal follows from the trace. G is symmetric but on the boundary, so only
// a marked slice has the skew part.
#define OFF_DIAGONAL (D * (D - 1) / 2)
enum { TRACE_OF_G, DIAGONAL_OF_G, SYMMETRIC_PART = DIAGONAL_OF_G + D - 1, SKEW_PART = SYMMETRIC_PART + OFF_DIAGONAL, EDGE_NUMBERS = SKEW_PART + OFF_DIAGONAL };

// Below the diagonal, b < a.
#define BELOW(a, b) ((a) * ((a) - 1) / 2 + (b))

INLINE V edge_number(Row row, Place k, Place which) {
  Row later = later_row(row);
  PREFETCH(later.values + (CONSTRAINT_VALUES + which * later.width + k) * SLICE);
  return value(row, CONSTRAINT_VALUES + which * row.width + k);
}

INLINE void add_edges(V *y, const V *x_i, In x, size_t n, real scale, real lambda, Row row) {
  V shear[K], symmetric[K], skew[K];
  // The first use of a row's value is by a neighbour, up to a tile of rows before its own.
  prefetch_all(x + row.i + 1024, K, n);
  EACH(c, K) shear[c] = symmetric[c] = skew[c] = 0;
  ENTRIES(k) {
    V jump[K], trace = edge_number(row, k, TRACE_OF_G), rest = trace;
    fetch(jump, K, x, n, follow(row, k));
    EACH(c, K) jump[c] -= x_i[c], shear[c] += trace * jump[c];
    if (IS_VELOCITY) EACH(a, K) {
      V diagonal = a < K - 1 ? edge_number(row, k, DIAGONAL_OF_G + a) : rest;
      rest -= diagonal;
      symmetric[a] += diagonal * jump[a];
      EACH(b, K) if (b < a) {
        V entry = edge_number(row, k, SYMMETRIC_PART + BELOW(a, b));
        symmetric[a] += entry * jump[b], symmetric[b] += entry * jump[a];
      }
    }
    if (IS_VELOCITY && RARELY(row.marked)) EACH(a, K) EACH(b, K) if (b < a) {
      V entry = edge_number(row, k, SKEW_PART + BELOW(a, b));
      skew[a] += entry * jump[b], skew[b] -= entry * jump[a];
    }
  }
  EACH(c, K) {
    y[c] += scale * shear[c];
    if (IS_VELOCITY) y[c] += (lambda + scale / 3) * symmetric[c] + (lambda - 5 * scale / 3) * skew[c];
  }
}
