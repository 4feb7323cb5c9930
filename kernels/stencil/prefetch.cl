// A sweep reads more streams than a CPU's own prefetcher follows, so it asks ahead itself. On a
// GPU all of this is nothing.
#include "stencil/slices.cl"

#if LANES > 1 && defined(LLVM_BUILTINS)
#define PREFETCH(address) __builtin_prefetch((const void *)(size_t)(address), 0, 3)
#define PREFETCH_TO_SECOND_LEVEL(address) __builtin_prefetch((const void *)(size_t)(address), 0, 2)
#else
#define PREFETCH(address) (void)0
#define PREFETCH_TO_SECOND_LEVEL(address) (void)0
#endif

#define LOOK_AHEAD (4 * LANES)

// A slice's header is there even so far past the last.
#define SLICES_AHEAD 3

INLINE Row later_row(Row row) { return row_at(row.header + 4 * SLICES_AHEAD, 0, row.index, row.shared); }

// A little past the furthest row that this slice reads. It also asks for the links of a later slice.
INLINE size_t rows_ahead(Row row) {
  PREFETCH(row.header + 64);
  EACH(line, D == 3 ? 4 : 2) PREFETCH(later_row(row).links + 16 * line);
  return LANES > 1 ? row.index[row.header[3] - 1] + LOOK_AHEAD : 0;
}

INLINE void prefetch_all(global const real *from, int count, size_t n) { EACH(k, count) PREFETCH(from + k * n); }

// Asks for rows a little ahead of a field that is read or written only at a row's own place.
INLINE void prefetch_rows(global const real *field, int count, size_t n, Row row) {
  prefetch_all(field + row.i + LOOK_AHEAD, count, n);
}

// These two also ask for the same entry of the per-entry array, two slices on.
INLINE V load_entry(global const real *array, Row row, Place k) {
  if (row.streams) PREFETCH(array + entry(row, k + 2 * row.width));
  return load(array + entry(row, k));
}

INLINE void store_entry(global real *array, Row row, Place k, V x) {
  store(array + entry(row, k), x);
  if (row.streams) PREFETCH(array + entry(row, k + 2 * row.width));
}
