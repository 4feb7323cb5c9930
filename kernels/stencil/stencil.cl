// The numbers that the host's Stencil keeps for a row: m_i, m_ij, c_ij, and the weights of a second
// difference (BEND). A padding entry points to its own row and holds zeros. A slice is marked if it
// has a boundary node: only there can c_ji differ from -c_ij, or the boundary integral of phi_i n
// from zero.
// With an axis c_ij is the integral of phi_i grad(2 pi r phi_j), which is never -c_ji. Its row adds up
// to mu_i e_r, with the hoop integrals mu_ij of 2 pi phi_i phi_j, and mu_i of 2 pi phi_i.
#include "stencil/ring.cl"
#include "stencil/slices.cl"

enum { LUMPED_MASS, INVERSE_MASS,  RELAXATION, ALIGNMENT, INVERSE_SIZE, BOUNDARY_NORMAL, LUMPED_HOOP = BOUNDARY_NORMAL + D, ROW_VALUES = LUMPED_HOOP + AXISYMMETRIC };
enum { C_NORM = D, BEND, CONSISTENT_MASS, C_REVERSE, C_REVERSE_NORM = C_REVERSE + D, HOOP, ENTRY_VALUES = HOOP + AXISYMMETRIC };

INLINE V entry_value(Row row, Place k, Place which) {
  return value(row, ROW_VALUES + which * row.width + k);
}

INLINE void load_c_ij(V *c, Row row, int k) { EACH(a, D) c[a] = entry_value(row, k, a); }

// The weights of a gradient, which are c_ij but for its hoop part.
INLINE void load_gradient_weights(V *g, Row row, int k) {
  load_c_ij(g, row, k);
  if (AXISYMMETRIC) g[RADIAL] -= entry_value(row, k, HOOP);
}

INLINE void load_c_ji(V *c_ji, const V *c_ij, Row row, int k) {
  if (AXISYMMETRIC || row.marked) {
    EACH(a, D) c_ji[a] = entry_value(row, k, C_REVERSE + a);
  } else {
    EACH(a, D) c_ji[a] = -c_ij[a];
  }
}

INLINE Mask is_on_boundary(Row row) {
  V size = 0;
  EACH(a, D) size += fabs(value(row, BOUNDARY_NORMAL + a));
  return size > 0;
}
