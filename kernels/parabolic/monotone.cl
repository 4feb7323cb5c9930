// The cell side of the fallback that keeps the internal energy positive. Backward Euler is positive
// only with no positive b_ab off the diagonal, and stretched or obtuse cells have such entries. The
// low-order form therefore keeps min(b_ab, 0), and the antidiffusive fluxes return the rest.
#include "parabolic/coefficient.cl"

#define PAIRS (CORNERS * (CORNERS - 1) / 2)
#define EACH_PAIR(a, b) EACH(a, CORNERS) EACH(b, CORNERS) if (b < a)
#define PAIR(a, b) ((a) * ((a) - 1) / 2 + (b))

// The cell's b_ab times the step size, and zeros for y.
INLINE void open_cell(V *b_ab, V *y, In factor, real scale, Row row) {
  Factors factors = factors_of(factor, row);
  EACH(k, PAIRS) b_ab[k] = 0;
  EACH(a, CORNERS) y[a] = 0;
  POINTS_OF_CELL(q) {
    V metric[D * D], g[CORNERS * D], kappa = coefficient(&factors, scale, row, q);
    load_metric(metric, row, q);
    EACH(a, CORNERS) shape_gradient(g + a * D, a, metric, q);
    EACH_PAIR(a, b) b_ab[PAIR(a, b)] += kappa * inner(g + a * D, g + b * D, D);
  }
}

kernel void monotone_operator(CELLS, COEFFICIENT, In energy) {
  CELL;
  V b_ab[PAIRS], y[CORNERS], e[CORNERS];
  open_cell(b_ab, y, factor, scale, row);
  fetch_corners(e, 1, energy, n, row);
  EACH_PAIR(a, b) {
    V flux = smaller(b_ab[PAIR(a, b)], 0) * (e[b] - e[a]);
    y[a] += flux, y[b] -= flux;
  }
  LEAVE_PARTS(y, 1);
}

kernel void monotone_diagonal(CELLS, COEFFICIENT) {
  CELL;
  V b_ab[PAIRS], y[CORNERS];
  open_cell(b_ab, y, factor, scale, row);
  EACH_PAIR(a, b) {
    V weight = smaller(b_ab[PAIR(a, b)], 0);
    y[a] -= weight, y[b] -= weight;
  }
  LEAVE_PARTS(y, 1);
}

// Turns b_ab into A_ab, the energy that Crank-Nicolson moves from b to a beyond backward Euler.
INLINE void antidiffusion(V *A, In half_step, In low_order, Row row) {
  V high[CORNERS], low[CORNERS];
  fetch_corners(high, 1, half_step, 0, row);
  fetch_corners(low, 1, low_order, 0, row);
  EACH_PAIR(a, b) {
    V b_ab = A[PAIR(a, b)];
    A[PAIR(a, b)] = smaller(b_ab, 0) * (low[b] - low[a]) - b_ab * (high[b] - high[a]);
  }
}

// N_a, the sum of the negative A_ab.
kernel void energy_losses(CELLS, COEFFICIENT, In half_step, In low_order) {
  CELL;
  V A[PAIRS], y[CORNERS];
  open_cell(A, y, factor, scale, row);
  antidiffusion(A, half_step, low_order, row);
  EACH_PAIR(a, b) y[a] += smaller(A[PAIR(a, b)], 0), y[b] += smaller(-A[PAIR(a, b)], 0);
  LEAVE_PARTS(y, 1);
}

// The sum of l_ab A_ab, where l_ab is the R of the node that loses.
kernel void limited_energy_fluxes(CELLS, COEFFICIENT, In half_step, In low_order, In allowed) {
  CELL;
  V A[PAIRS], y[CORNERS], R[CORNERS];
  open_cell(A, y, factor, scale, row);
  antidiffusion(A, half_step, low_order, row);
  fetch_corners(R, 1, allowed, 0, row);
  EACH_PAIR(a, b) {
    V flux = smaller(A[PAIR(a, b)], 0) * R[a] + positive_part(A[PAIR(a, b)]) * R[b];
    y[a] += flux, y[b] -= flux;
  }
  LEAVE_PARTS(y, 1);
}
