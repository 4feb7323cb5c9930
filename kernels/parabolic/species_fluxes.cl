// The cell side of a mixture's diffusion.
#include "parabolic/bounded_fluxes.cl"

// The sum of J_ab (T_a + T_b) / 2, where J_ab is the mass of a species that goes from b to a.
kernel void carried_temperature(CELLS, COEFFICIENT, In half_step, In low_order, In allowed, In T) {
  CELL;
  V b_ab[PAIRS], A[PAIRS], y[CORNERS], low[CORNERS], R[CORNERS], T_at[CORNERS];
  open_cell(b_ab, y, factor, scale, row);
  EACH(k, PAIRS) A[k] = b_ab[k];
  antidiffusion(A, half_step, low_order, row);
  fetch_corners(low, 1, low_order, 0, row);
  fetch_corners(R, 1, allowed, 0, row);
  fetch_corners(T_at, 1, T, 0, row);
  EACH_PAIR(a, b) {
    V J = smaller(R[a], R[b]) * A[PAIR(a, b)] - smaller(b_ab[PAIR(a, b)], 0) * (low[b] - low[a]);
    V flux = J * (T_at[a] + T_at[b]) / 2;
    y[a] += flux, y[b] -= flux;
  }
  LEAVE_PARTS(y, 1);
}
