// A sweep reads more streams than a CPU's own prefetcher follows, so it asks ahead itself. On a
// GPU all of this is nothing.
#include "stencil/slices.cl"

#if LANES > 1 && defined(LLVM_BUILTINS)
#define PREFETCH(address) __builtin_prefetch((const void *)(size_t)(address), 0, 3)
#define PREFETCH_TO_SECOND_LEVEL(address) __builtin_prefetch((const void *)(size_t)(address), 0, 2)
#else
#define PREFETCH(address)
#define PREFETCH_TO_SECOND_LEVEL(address)
#endif

#define LOOK_AHEAD (4 * LANES)

// A little past the furthest row that this slice reads.
INLINE size_t rows_ahead(Row row) {
  int furthest = row.i;
  if (LANES > 1) ENTRIES(k) furthest = max(furthest, row.links[k]);
  return furthest + LOOK_AHEAD;
}

INLINE void prefetch_all(global const real *from, int count, size_t n) { EACH(k, count) PREFETCH(from + k * n); }

// Asks for rows a little ahead of a field that is read or written only at a row's own place.
INLINE void prefetch_rows(global const real *field, int count, size_t n, Row row) {
  prefetch_all(field + row.i + LOOK_AHEAD, count, n);
}

// These two also ask for the same entry of the per-entry array, two slices on.
INLINE V load_entry(global const real *array, Row row, int k) {
  if (row.streams) PREFETCH(array + entry(row, k + 2 * row.width));
  return load(array + entry(row, k));
}

INLINE void store_entry(global real *array, Row row, int k, V x) {
  store(array + entry(row, k), x);
  if (row.streams) PREFETCH(array + entry(row, k + 2 * row.width));
}

// The slice three on, whose header is there even past the last.
INLINE Row later_row(Row row) {
  return row_at(row.header + 4 * 3, 0, row.index, row.shared);
}
