// What a limiter pass leaves to the next. `left` has the share of each A_ij that is still to be applied,
// at the entries whose bits are set in the work item's word of `unfinished`. An item with none left has
// written its result, and later passes skip it. If the first pass limited nothing there, its word is
// the stage's negative `stamp`.
#include "hyperbolic/sweep.cl"

// The entries of a long row share the last bit.
#define LAST_BIT 30

INLINE int bit_of(int k) { return 1 << min(k, LAST_BIT); }

// `limited` has the bits of the entries before this one.
INLINE void leave_share(Out left, Row row, int k, int limited, V share) {
  if (k >= LAST_BIT && !(limited & bit_of(k))) {
    for (int far = LAST_BIT; far < row.width; far++) store(left + entry(row, far), 0);
  }
  store(left + entry(row, k), share);
}

// Whether the rows that an entry leads to have already found that it needs no limiting, as they have
// for almost half of the edges when a CPU takes its rows in turn. Another thread may be writing those
// words, but whichever value is seen, the result is the same.
INLINE bool is_cleared(volatile global int *unfinished, int stamp, Link j) {
  return (unfinished[(uint)j.first / LANES] == stamp) & (unfinished[((uint)j.first + LANES - 1) / LANES] == stamp);
}

// A later pass jumps about in a tile, so it asks for just those entries of a later slice that it will want.
INLINE void prefetch_unfinished(Row row, global const int *unfinished, In left, In viscosity,
                                global const ushort *places, bool staged) {
  Row later = later_row(row);
  for (int due = unfinished[row.i / LANES + SLICES_AHEAD]; due > 0; due &= due - 1) {
    Place k = 31 - clz(due & -due);
    PREFETCH(left + entry(later, k)), PREFETCH(viscosity + entry(later, k)), PREFETCH(places + entry(later, k));
    PREFETCH(later.values + (ROW_VALUES + CONSISTENT_MASS * later.width + k) * SLICE);
    if (staged) prefetch_all(later.values + (ROW_VALUES + k) * SLICE, D, later.width * SLICE);
  }
}
