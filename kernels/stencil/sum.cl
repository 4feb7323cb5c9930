// Adds up each of the first `width` components of a field, exactly.
#include "stencil/exact_sum.cl"

kernel void sum_terms(int items, SUMS, In terms, int n, int width) {
  TEAM_ROOM(Sum);
  for (int c = 0; c < width; c++) {
    Tally tally = no_terms();
    SHARE(k, items) add_term(&tally, load(terms + (size_t)c * n + (size_t)k * LANES));
    LEAVE_SUM(tally, c, width);
  }
}
