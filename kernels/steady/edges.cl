// The numbers that the host's Edges keeps for a row and for each of its edges. A padding entry
// points to its own row and holds zeros. Only a marked slice has rims.
#include "stencil/ring.cl"
#include "stencil/slices.cl"

// MIRRORS projects onto the normals of the planes about which the flow is even at the node.
enum { VOLUME, INVERSE_MOMENTS, MIRRORS = INVERSE_MOMENTS + D * D, LUMPED_HOOP = MIRRORS + D * D };

// With an axis a row also has mu_i; 1 / r, or zero on the axis; and sum_j mu_ij (r_j - r_i)^2.
enum { INVERSE_RADIUS = LUMPED_HOOP + 1, HOOP_SPREAD, ROW_VALUES = LUMPED_HOOP + 3 * AXISYMMETRIC };

// FACE is a_ij, half the area between the two nodes' volumes along its normal, and c_ij is FACE +
// RIM. The REACH of each end is x_j - x_i, but follows the layer in thin curved cells.
enum { FACE, REACH_I = D, REACH_J = 2 * D, TRUST = 3 * D, STRETCHING, CONDUCTANCE, THINNESS, HOOP };

// With an axis c_ij has mu_ij e_r / 2 more. Gradients take the c_ij of the plane, since the weight r
// would bias them outwards.
enum { PLANE_C = HOOP + 1, RIM = HOOP + (1 + D) * AXISYMMETRIC };

INLINE V edge_value(Row row, int k, int which) { return value(row, ROW_VALUES + which * row.width + k); }

INLINE void edge_vector(V *to, Row row, int k, int which) { EACH(a, D) to[a] = edge_value(row, k, which + a); }

typedef struct {
  V a[D], c[D], normal[D], area; // area is |a_ij|
  V g[D];                        // c_ij less mu_ij e_r, which is what the pressure takes
} Face;

INLINE Face face_of(Row row, int k) {
  Face f;
  edge_vector(f.a, row, k, FACE);
  EACH(x, D) f.c[x] = f.a[x];
  if (row.marked) EACH(x, D) f.c[x] += edge_value(row, k, RIM + x);
  EACH(x, D) f.g[x] = f.c[x];
  if (AXISYMMETRIC) f.c[RADIAL] += edge_value(row, k, HOOP) / 2, f.g[RADIAL] -= edge_value(row, k, HOOP) / 2;
  f.area = sqrt(inner(f.a, f.a, D));
  V inverse = f.area > 0 ? 1 / f.area : 0;
  EACH(x, D) f.normal[x] = f.a[x] * inverse;
  return f;
}

// Declares `count` consecutive components of a field at the far end of each lane's edge.
#define FAR_END(to, count, field, link) \
  V to[count];                          \
  {                                     \
    Component from[count];              \
    list(from, count, field, n);        \
    fetch_each(to, count, from, link);  \
  }
