// Between two mesh levels. An entry's number is its weight; restriction is the transpose of
// prolongation.
#include "stencil/constraints.cl"

INLINE void weighted_sum(V *sum, In from, size_t from_n, Row row) {
  EACH(c, K) sum[c] = 0;
  ENTRIES(k) {
    V x[K], weight = value(row, CONSTRAINT_VALUES + k);
    fetch(x, K, from, from_n, follow(row, k));
    EACH(c, K) sum[c] += weight * x[c];
  }
}

INLINE void restrict_row(In fine, size_t fine_n, Out coarse, size_t n, Row row) {
  V sum[K];
  weighted_sum(sum, fine, fine_n, row);
  store_all(coarse + row.i, n, K, sum);
}

// Adds the coarse function, projected, to the fine one.
INLINE void prolong_row(In coarse, size_t coarse_n, Out fine, size_t n, Row row) {
  V sum[K];
  weighted_sum(sum, coarse, coarse_n, row);
  project(sum, row);
  EACH(c, K) sum[c] += load(fine + c * n + row.i);
  store_all(fine + row.i, n, K, sum);
}

kernel void restriction(BLOCK, In fine, int fine_n, Out coarse) {
  ROW;
  restrict_row(fine, fine_n, coarse, n, row);
}

kernel void prolongation(BLOCK, In coarse, int coarse_n, Out fine) {
  ROW;
  prolong_row(coarse, coarse_n, fine, n, row);
}

// The weighted mean of the fine values around each coarse node.
kernel void coarse_mean(BLOCK, In fine, Out coarse) {
  ROW;
  V sum = 0, weights = 0;
  ENTRIES(k) {
    V weight = value(row, CONSTRAINT_VALUES + k);
    sum += weight * fetch_one(fine, follow(row, k));
    weights += weight;
  }
  store(coarse + row.i, weights > 0 ? sum / weights : 0);
}
