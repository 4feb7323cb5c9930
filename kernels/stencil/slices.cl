// Reads a SliceTable: rows of any length, in slices of SLICE rows whose k-th entries lie side by
// side. The host's SliceTable describes the layout.
#include "device/lanes.cl"

// The parameters that a block of a table binds; n is the distance between a field's components.
#define BLOCK int items, Index index, In shared, int first_row, int n

// One component of a field. Fields share their offsets, so a GPU needs fewer registers for the two
// parts than for their sums.
typedef struct {
  global const real *field;
  size_t offset;
} Component;

INLINE global const real *start_of(Component c) { return c.field + c.offset; }

typedef struct {
  size_t i;                  // the first of this item's rows in a field
  int width;                 // the length of the slice's longest row
  bool marked;               // the table's own meaning
  bool streams;              // whether the slices after it come next, and so are worth asking for
  size_t entries;            // where the item's first entry lies in a per-entry array
  global const real *values; // the slice's numbers, SLICE apart
  global const int *links, *header, *index;
  global const real *shared;
} Row;

// Where one entry of each of the item's rows points.
typedef struct {
  int first;              // the rows point to first, first + 1, ...; or negative,
  global const int *list; // and then this lists the columns, or their runs
} Link;

INLINE Row row_at(global const int *header, int lane, global const int *index, global const real *shared) {
  Row row;
  row.i = 0;
  row.streams = true;
  row.entries = (size_t)header[0] * SLICE + lane;
  row.width = header[1] >> 1;
  row.marked = header[1] & 1;
  row.values = shared + (size_t)header[2] * SLICE + lane;
  row.links = index + header[3] + lane;
  row.header = header, row.index = index, row.shared = shared;
  return row;
}

INLINE Row open_row(int item, Index index, In shared, int first_row) {
  Row row = row_at(index + 4 * (item * LANES / SLICE), item * LANES % SLICE, index, shared);
  row.i = first_row + item * LANES;
  return row;
}

#define ROW \
  ITEM;     \
  Row row = open_row(item, index, shared, first_row)

INLINE void list(Component *to, int count, global const real *field, size_t n) {
  EACH(k, count) to[k] = (Component){field, k * n};
}

// The row with links that let padding point to any node, so that the ends of lines take one load too.
INLINE Row loosely(Row row) {
  if (LANES > 1) row.links += row.width;
  return row;
}

#define ENTRIES(k) for (int k = 0; k < row.width; k++)

// A GPU has registers to save. A CPU's compiler steps through an array only if no int could wrap round.
#if LANES == 1
typedef int Place;
#else
typedef ptrdiff_t Place;
#endif

INLINE size_t entry(Row row, Place k) { return row.entries + k * SLICE; }

INLINE V value(Row row, Place k) { return load(row.values + k * SLICE); }

#if LANES == 1

INLINE Link follow(Row row, int k) { return (Link){row.links[k * SLICE], 0}; }

INLINE void fetch_each(V *to, int count, const Component *from, Link j) {
  EACH(k, count) to[k] = from[k].field[from[k].offset + j.first];
}

#else

INLINE Link follow(Row row, int k) {
  int first = row.links[k];
  return (Link){first, row.index + (first < 0 ? ~first : 0)};
}

INLINE V load_run(global const real *from) { return JOIN(vload, LANES)(0, from); }

// Each run is given by the column that lane 0 would have in it, and all but the last by the lane
// at which the next starts. From the last to the first, each is one masked load.
INLINE void fetch_runs(V *to, int count, const Component *from, global const int *runs, int further) {
  Bits lanes;
  EACH(lane, LANES) ((SCALAR_BITS *)&lanes)[lane] = lane;
  EACH(k, count) to[k] = load_run(start_of(from[k]) + runs[2 * further - 1]);
  _Pragma("unroll 1") for (int run = further - 1; run >= 0; run--) {
    Mask inside = lanes < runs[2 * run + 2];
    EACH(k, count) to[k] = inside ? load_run(start_of(from[k]) + runs[run ? 2 * run - 1 : 0]) : to[k];
  }
}

INLINE void fetch_each(V *to, int count, const Component *from, Link j) {
  if (!RARELY(j.first < 0)) {
    EACH(k, count) to[k] = load_run(start_of(from[k]) + j.first);
  } else if (j.list[0] < 0) {
    fetch_runs(to, count, from, j.list + 1, ~j.list[0]);
  } else {
    // Volatile keeps these from becoming gather instructions, which microcode updates have made
    // several times slower than plain loads on many Intel processors.
    EACH(k, count) {
      volatile global const real *component = start_of(from[k]);
      V gathered;
      EACH(lane, LANES) ((real *)&gathered)[lane] = component[j.list[lane]];
      to[k] = gathered;
    }
  }
}

#endif

// At most four components; a sweep over more takes a bundle.
INLINE void fetch(V *to, int count, global const real *field, size_t n, Link j) {
  Component from[4];
  list(from, count, field, n);
  fetch_each(to, count, from, j);
}

INLINE V fetch_one(global const real *field, Link j) {
  V x;
  fetch(&x, 1, field, 0, j);
  return x;
}
