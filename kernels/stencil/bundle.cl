// A bundle lists the components, of any fields, that a sweep reads of each neighbour. A kernel is
//   SWEEP parameters; TILE; BUNDLE and list; STAGE; then EACH_ROW, with NEIGHBOUR for each entry.
// In the plain form a tile is one work item, and neighbours come straight from the fields.
#include "stencil/prefetch.cl"

#define SWEEP BLOCK, Index tiles, global const ushort *restrict places
#define SWEEP_ARGUMENTS items, index, shared, first_row, n, tiles, places

#define LENGTH(bundle) ((int)(sizeof(bundle) / sizeof(Component)))

#if TILED
#include "stencil/tile.cl"
#else

INLINE void prefetch_bundle(const Component *bundle, int count, size_t ahead) {
  EACH(k, count) PREFETCH(start_of(bundle[k]) + ahead);
}

// PoCL aligns a kernel's stack only if a variable asks for it. Otherwise every vector that does
// not fit the registers would straddle two cache lines.
#if LANES > 1
#define ALIGN_STACK volatile int aligner __attribute__((aligned(64))) = 0
#else
#define ALIGN_STACK
#endif

#define TILE   \
  ITEM;        \
  ALIGN_STACK; \
  const int end_item = item + 1
#define BUNDLE(bundle, count) Component bundle[count]
#define STAGE(bundle)
#define NEIGHBOUR_PART(to, bundle, from, end, k) fetch_each(to + from, end - from, bundle + from, follow(row, k))
#define PREFETCH_NEIGHBOURS(bundle) prefetch_bundle(bundle, LENGTH(bundle), rows_ahead(row))

#endif

#define NEIGHBOUR(to, bundle, k) NEIGHBOUR_PART(to, bundle, 0, LENGTH(bundle), k)

#define EACH_ROW \
  for (Row row; item < end_item && (row = open_row(item, index, shared, first_row), true); item++)
