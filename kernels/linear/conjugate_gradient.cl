// The vector steps of conjugate gradients. One reduction serves an iteration, because the norm of
// the next residual r - alpha q follows from the products of r and q.
#include "linear/scalars.cl"
#include "linear/system.cl"
#include "stencil/exact_sum.cl"

// The first direction is that of the diagonal preconditioner.
kernel void cg_residual(SYSTEM, SUMS, In x, In b, Out r, Out p) {
  TEAM_ROOM(Sum);
  Tally rr = no_terms(), bb = no_terms();
  SHARE(item, items) {
    Row row = open_row(item, index, shared, first_row);
    V x_i[K], b_i[K], r_i[K], weight = load(inverse_diagonal + row.i);
    load_all(x_i, K, x + row.i, n);
    load_all(b_i, K, b + row.i, n);
    prefetch_rows(b, K, n, row), prefetch_rows(r, K, n, row), prefetch_rows(p, K, n, row), prefetch_rows(inverse_diagonal, 1, n, row);
    defect(r_i, x_i, b, n, W, STIFFNESS_ARGUMENTS, row);
    store_all(r + row.i, n, K, r_i);
    add_term(&rr, weighted_product(r_i, r_i, weight));
    add_term(&bb, weighted_product(b_i, b_i, weight));
    EACH(c, K) store(p + c * (size_t)n + row.i, weight * r_i[c]);
  }
  LEAVE_SUM(rr, SUM_RR, FIRST_SUMS);
  LEAVE_SUM(bb, SUM_BB, FIRST_SUMS);
}

// p = z + beta p, for a preconditioner other than the diagonal.
kernel void cg_direction(int items, int n, In s, In z, Out p) {
  ITEM;
  EACH(c, K) {
    size_t at = c * (size_t)n + (size_t)item * LANES;
    store(p + at, s[ITERATIONS] > 0 ? load(z + at) + s[BETA] * load(p + at) : load(z + at));
  }
}

// q = (W + S) p
kernel void cg_product(SYSTEM, SUMS, In p, In r, Out q) {
  TEAM_ROOM(Sum);
  Tally tally[ITERATION_SUMS];
  EACH(k, ITERATION_SUMS) tally[k] = no_terms();
  SHARE(item, items) {
    Row row = open_row(item, index, shared, first_row);
    V p_i[K], q_i[K], r_i[K], weight = load(inverse_diagonal + row.i);
    load_all(p_i, K, p + row.i, n);
    load_all(r_i, K, r + row.i, n);
    prefetch_rows(r, K, n, row), prefetch_rows(q, K, n, row), prefetch_rows(inverse_diagonal, 1, n, row);
    product(q_i, p_i, n, W, STIFFNESS_ARGUMENTS, row);
    project(q_i, row);
    store_all(q + row.i, n, K, q_i);
    add_term(tally + SUM_RR, weighted_product(r_i, r_i, weight));
    add_term(tally + SUM_RQ, weighted_product(r_i, q_i, weight));
    add_term(tally + SUM_QQ, weighted_product(q_i, q_i, weight));
    add_term(tally + SUM_PQ, inner(p_i, q_i, K));
  }
  EACH(k, ITERATION_SUMS) LEAVE_SUM(tally[k], k, ITERATION_SUMS);
}

// With the diagonal preconditioner it also takes the next direction.
kernel void cg_update(int items, int n, In s, int diagonal, In q, In inverse_diagonal, Out p, Out x, Out r) {
  ITEM;
  if (s[ALPHA] == 0) return;
  size_t i = (size_t)item * LANES;
  EACH(c, K) {
    size_t at = c * (size_t)n + i;
    V p_i = load(p + at), r_i = load(r + at) - s[ALPHA] * load(q + at);
    store(x + at, load(x + at) + s[ALPHA] * p_i);
    store(r + at, r_i);
    if (diagonal && s[STATE] == RUNNING) store(p + at, load(inverse_diagonal + i) * r_i + s[BETA] * p_i);
  }
}
