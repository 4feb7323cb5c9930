// Chebyshev iteration around point Jacobi: d = momentum d + weight D^-1 (b - (W + S) x), x += d.
#include "linear/system.cl"

// The first step from x = 0, which needs no product.
INLINE void start_row(In inverse_diagonal, In b, real weight, Out d, Out x, size_t n, Row row) {
  V r[K], scale = weight * load(inverse_diagonal + row.i);
  load_all(r, K, b + row.i, n);
  project(r, row);
  EACH(c, K) r[c] *= scale;
  store_all(d + row.i, n, K, r);
  store_all(x + row.i, n, K, r);
}

INLINE void step_row(In parts, int slots, In W, In inverse_diagonal, In b, real momentum, real weight, Out d, Out x,
                     size_t n, Row row) {
  V x_i[K], r[K], scale = weight * load(inverse_diagonal + row.i);
  load_all(x_i, K, x + row.i, n);
  defect(r, x_i, b, n, W, parts, slots, row);
  EACH(c, K) {
    r[c] *= scale;
    if (momentum != 0) r[c] += momentum * load(d + c * n + row.i);
    x_i[c] += r[c];
  }
  store_all(d + row.i, n, K, r);
  store_all(x + row.i, n, K, x_i);
}

INLINE void defect_row(In parts, int slots, In W, In b, In x, Out r, size_t n, Row row) {
  V x_i[K], r_i[K];
  load_all(x_i, K, x + row.i, n);
  defect(r_i, x_i, b, n, W, parts, slots, row);
  store_all(r + row.i, n, K, r_i);
}

kernel void chebyshev_start(SYSTEM, In b, real weight, Out d, Out x) {
  ROW;
  start_row(inverse_diagonal, b, weight, d, x, n, row);
}

kernel void chebyshev_step(SYSTEM, In b, real momentum, real weight, Out d, Out x) {
  ROW;
  step_row(parts, slots, W, inverse_diagonal, b, momentum, weight, d, x, n, row);
}

kernel void multigrid_defect(SYSTEM, In b, In x, Out r) {
  ROW;
  defect_row(parts, slots, W, b, x, r, n, row);
}

// W / diagonal at its least bounds the spectrum of D^-1 (W + S) from below.
kernel void least_mass_share(int items, In W, In inverse_diagonal, Out least) {
  ITEM;
  V share = load(W + (size_t)item * LANES) * load(inverse_diagonal + (size_t)item * LANES);
  least[item] = least_lane(share > 0 ? share : (V)1);
}
