// The form of a sweep for a CPU on a mesh with no lines, where each number of each neighbour would
// be a load of its own. A work item takes a whole tile of slices. It copies the bundles of the
// tile's rows and of their neighbours outside into the cache, four components of a node side by
// side, so that one load brings four. The host's Tiles describes the layout.
#include "stencil/prefetch.cl"

typedef JOIN(SCALAR, 4) Quad;

// Not a power of two, which would put all quads of a node into one cache set.
#define QUAD_STRIDE (TILE_NODES + 40)
#define QUADS(count) (((count) + 3) / 4)

typedef struct {
  size_t first; // row
  int rows, outside;
  global const int *columns; // of the neighbours outside; the next tile's record follows them
} Tile;

INLINE Tile open_tile(global const int *record, size_t first) {
  return (Tile){first, record[0], record[1], record + 2};
}

// Without this, LLVM takes the shuffles apart into twice as many of half the width.
INLINE V whole(V x) {
#if defined(__AVX512F__) && defined(LLVM_BUILTINS)
  __asm__("" : "+v"(x));
#endif
  return x;
}

INLINE void zip(V *low, V *high, V a, V b) {
  V x, y;
  x.even = a.lo, x.odd = b.lo, y.even = a.hi, y.odd = b.hi;
  *low = whole(x), *high = whole(y);
}

INLINE void stage(Quad *quads, const Component *bundle, int count, Tile tile) {
  for (int row = 0; row < tile.rows; row += LANES) {
    EACH(q, QUADS(count)) {
      V x[4], y[4], *to = (V *)(quads + q * QUAD_STRIDE + row);
      EACH(k, 4) x[k] = whole(load(start_of(bundle[min(4 * q + k, count - 1)]) + tile.first + row));
      zip(y, y + 2, x[0], x[2]);
      zip(y + 1, y + 3, x[1], x[3]);
      zip(to, to + 1, y[0], y[1]);
      zip(to + 2, to + 3, y[2], y[3]);
    }
  }
  _Pragma("clang loop vectorize(disable)") for (int k = 0; k < tile.outside; k++) {
    real *to = (real *)(quads + tile.rows + k);
    int column = tile.columns[k];
    EACH(c, count) to[c / 4 * 4 * QUAD_STRIDE + c % 4] = start_of(bundle[c])[column];
  }
}

// The quads of every other lane in one half of a slice, and every other pair of a vector's lanes.
#if LANES == 4
#define ALTERNATE_QUADS(quads, place) quads[place[0]]
#define EVEN_PAIRS s01
#define ODD_PAIRS s23
#elif LANES == 8
#define ALTERNATE_QUADS(quads, place) (V)(quads[place[0]], quads[place[2]])
#define EVEN_PAIRS s0145
#define ODD_PAIRS s2367
#else
#define ALTERNATE_QUADS(quads, place) (V)(quads[place[0]], quads[place[2]], quads[place[4]], quads[place[6]])
#define EVEN_PAIRS s014589cd
#define ODD_PAIRS s2367abef
#endif

// Transposes a quad for each lane into four vectors, by the shuffles that processors do fastest.
INLINE void fetch_quads(V *x, const Quad *quads, global const ushort *place) {
  V y[4];
  EACH(side, 2) {
    global const ushort *even = place + side * (LANES / 2), *odd = even + 1;
    V a = whole(ALTERNATE_QUADS(quads, even)), b = whole(ALTERNATE_QUADS(quads, odd)), c = a, d = b;
    c.odd = b.even, d.even = a.odd;
    y[2 * side] = whole(c), y[2 * side + 1] = whole(d);
  }
  EACH(k, 2) {
    x[k] = (V)(y[k].EVEN_PAIRS, y[k + 2].EVEN_PAIRS);
    x[k + 2] = (V)(y[k].ODD_PAIRS, y[k + 2].ODD_PAIRS);
  }
}

INLINE void fetch_staged(V *to, int from, int end, const Quad *quads, global const ushort *place) {
  EACH(q, QUADS(end)) if (4 * q + 4 > from) {
    V x[4];
    fetch_quads(x, quads + q * QUAD_STRIDE, place);
    EACH(k, 4) if (4 * q + k >= from && 4 * q + k < end) to[4 * q + k] = whole(x[k]);
  }
}

// Each slice asks for its share of what the next tile will stage.
INLINE void prefetch_next_tile(const Component *bundle, int count, Tile tile, Row row) {
  Tile next = open_tile(tile.columns + tile.outside, 0);
  EACH(c, count) PREFETCH_TO_SECOND_LEVEL(start_of(bundle[c]) + row.i + tile.rows);
  for (int k = (row.i - tile.first) / LANES; k < next.outside; k += tile.rows / LANES) {
    int column = next.columns[k];
    if (k > 0 && column / LANES == next.columns[k - 1] / LANES) continue;
    EACH(c, count) PREFETCH_TO_SECOND_LEVEL(start_of(bundle[c]) + column);
  }
}

#define TILE                                                         \
  global const int *listed = tiles + 2 * get_global_id(0);           \
  int item = listed[0];                                              \
  Tile tile = open_tile(tiles + listed[1], first_row + item * LANES); \
  const int end_item = item + tile.rows / LANES
#define BUNDLE(bundle, count) \
  Component bundle[count];    \
  Quad bundle##_quads[QUADS(count) * QUAD_STRIDE] __attribute__((aligned(64)))
#define STAGE(bundle) stage(bundle##_quads, bundle, LENGTH(bundle), tile)
#define NEIGHBOUR_PART(to, bundle, from, end, k) fetch_staged(to, from, end, bundle##_quads, places + entry(row, k))
#define PREFETCH_NEIGHBOURS(bundle) prefetch_next_tile(bundle, LENGTH(bundle), tile, row)
