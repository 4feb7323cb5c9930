// What the sweeps of a stage share: bundles of neighbours, and the stencil's numbers.
#include "stencil/border.cl"
#include "stencil/bundle.cl"
#include "stencil/stencil.cl"

// What the first sweep leaves of a node: alpha_i, sum_j d_ij / m_i, and the curvature of the density.
// As fields of their own they would all fall into the same sets of a CPU's cache.
enum { INDICATOR_MARK, SCALE_MARK, CURVATURE_MARK, MARKS };

#define MARK(which) (marks + (which) * (size_t)n)

// Declares the bundle `name`, fills it by the call `listing`, and stages it if it is wanted.
#define READS(name, count, wanted, listing) \
  BUNDLE(name, count);                      \
  listing;                                  \
  if (wanted) STAGE(name)

// Padding entries have no weights, and are otherwise told by d_ij = 0.
#define EACH_STAGE_ROW \
  for (Row row; item < end_item && (row = loosely(open_row(item, index, shared, first_row)), true); item++)

// row.i, in a form that a GPU's compiler cannot see through. What is loaded from there then comes from
// the cache each time, and leaves its registers to more rows in flight.
INLINE size_t own_place(Row row, int k) { return LANES == 1 ? row.i + (k < row.width && follow(row, k).first < 0) : row.i; }

// A mesh with tiles is irregular, so its slices share no numbers, and those come from memory too.
// About an axis so do those of each new radius.
INLINE bool has_new_values(Row row) { return TILED || (AXISYMMETRIC && LANES > 1 && later_row(row).values != row.values); }

INLINE void prefetch_row_values(Row row) {
  if (has_new_values(row)) prefetch_all(later_row(row).values, AXISYMMETRIC ? ROW_VALUES : BOUNDARY_NORMAL, SLICE);
}

// Loads some of an entry's numbers, from `which` on, and asks for those of a later slice.
INLINE void load_edge(V *to, int count, Place which, Row row, Place k) {
  if (has_new_values(row) && row.streams) {
    Row later = later_row(row);
    prefetch_all(later.values + (ROW_VALUES + which * later.width + k) * SLICE, count, later.width * SLICE);
  }
  EACH(x, count) to[x] = entry_value(row, k, which + x);
}

// Asks for some of the numbers, from `which` on, that only a marked slice has.
INLINE void prefetch_marked_values(Row row, int count, Place which) {
  Row later = later_row(row);
  if (TILED && RARELY(later.marked)) {
    for (Place k = 0; k < count * later.width; k++) PREFETCH(later.values + (ROW_VALUES + which * later.width + k) * SLICE);
  }
}

// A marked row wants its border's values after the loop over its entries.
INLINE void prefetch_border(Row row, Index border_places, In border, int which, int count) {
  if (LANES > 1 && RARELY(row.marked)) prefetch_all(BORDER_OF(row.i) + which * BORDER_ROWS, count, BORDER_ROWS);
}

// As load_c_ji, for a sweep that wants it at every entry.
INLINE void stream_c_ji(V *c_ji, const V *c_ij, Row row, int k) {
  if (AXISYMMETRIC) load_edge(c_ji, D, C_REVERSE, row, k);
  else load_c_ji(c_ji, c_ij, row, k);
}
