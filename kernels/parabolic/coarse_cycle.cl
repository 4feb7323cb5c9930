// The coarse levels of a V-cycle, which are too small to be worth a launch for each sweep. One team
// takes `items` sweeps in turn. Each has a task and a level in `sweeps`, and a momentum and a weight
// in `weights`. The first level's b and x are fields of their own, and all others lie in `work`.
#include "linear/chebyshev.cl"
#include "linear/sweeps.cl"
#include "parabolic/operators.cl"
#include "stencil/team.cl"
#include "stencil/transfer.cl"

#define OVER(table)                                  \
  SHARE(item, level[(table) + TABLE_ITEMS])          \
  for (Row row = open_row(item, indices + level[(table) + TABLE_INDEX], numbers + level[(table) + TABLE_NUMBERS], 0); row.streams; row.streams = false)

kernel void coarse_cycle(int items, Index sweeps, In weights, Index levels, Index indices, In numbers, COEFFICIENT,
                         global real *work, global real *first_b, global real *first_x) {
  for (int k = 0; k < items; k++) {
    int task = sweeps[2 * k], depth = sweeps[2 * k + 1];
    real momentum = weights[2 * k], weight = weights[2 * k + 1];
    global const int *level = levels + depth * LEVEL, *coarser = level + LEVEL;
    int n = level[STRIDE], slots = level[SLOTS], first_slot = 0, slots_per_corner = level[SLOTS_PER_CORNER];
    global real *b = depth == 0 ? first_b : work + level[AT_B], *x = depth == 0 ? first_x : work + level[AT_X];
    global real *d = work + level[AT_D], *parts = work + level[AT_PARTS], *own_factor = work + level[AT_FACTOR];
    global real *W = work + level[AT_MASS], *inverse_diagonal = work + level[AT_INVERSE_DIAGONAL];

    if (task == STEP || task == DEFECT) OVER(CELL_TABLE) {
      V y[CORNERS * K];
      if (IS_VELOCITY) viscous_parts(y, own_factor, scale, lambda, x, n, row);
      else conduction_parts(y, own_factor, scale, x, row);
      LEAVE_PARTS(y, K);
    }
    TEAM_BARRIER;
    if (task == START) OVER(NODE_TABLE) start_row(inverse_diagonal, b, weight, d, x, n, row);
    if (task == STEP) OVER(NODE_TABLE) step_row(parts, slots, W, inverse_diagonal, b, momentum, weight, d, x, n, row);
    if (task == DEFECT) OVER(NODE_TABLE) defect_row(parts, slots, W, b, x, d, n, row);
    if (task == RESTRICT) OVER(DOWN_TABLE) restrict_row(d, n, work + coarser[AT_B], coarser[STRIDE], row);
    if (task == PROLONG) OVER(UP_TABLE) prolong_row(work + coarser[AT_X], coarser[STRIDE], x, n, row);
    TEAM_BARRIER;
  }
}
