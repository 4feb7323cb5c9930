// The numbers that the host's Edges keeps for a row and for each of its edges. A padding entry
// points to its own row and holds zeros. Only a marked slice has rims.
#include "stencil/ring.cl"
#include "stencil/slices.cl"

// MIRRORS projects onto the normals of the planes about which the flow is even at the node.
enum { VOLUME, INVERSE_MOMENTS, MIRRORS = INVERSE_MOMENTS + D * D, LUMPED_HOOP = MIRRORS + D * D };

// With an axis a row also has mu_i; 1 / r, or zero on the axis; and its volume over its area in the plane.
enum { INVERSE_RADIUS = LUMPED_HOOP + 1, CIRCUMFERENCE, ROW_VALUES = LUMPED_HOOP + 3 * AXISYMMETRIC };

// FACE is a_ij, half the area between the two nodes' volumes along its normal, and c_ij is FACE +
// RIM. The REACH of each end is x_j - x_i, but follows the layer in thin curved cells.
enum { FACE, REACH_I = D, REACH_J = 2 * D, TRUST = 3 * D, STRETCHING, CONDUCTANCE, THINNESS, HOOP };

// With an axis FACE and RIM stay those of the plane, and the edge also has mu_ij, and the a_ij, c_ij and
// area of the ring.
enum { RING_FACE = HOOP + 1, RING_C = RING_FACE + D, RING_AREA = RING_C + D, RIM = HOOP + 2 * (1 + D) * AXISYMMETRIC };

INLINE V edge_value(Row row, int k, int which) { return value(row, ROW_VALUES + which * row.width + k); }

INLINE void edge_vector(V *to, Row row, int k, int which) { EACH(a, D) to[a] = edge_value(row, k, which + a); }

typedef struct {
  V a[D], c[D], normal[D], area; // area is |a_ij|
  V radial_c[D], radial_area;    // what the radial momentum takes for c and area, if there is an axis
} Face;

// Gradients take this one, since the weight r would bias them outwards.
INLINE Face plane_face(Row row, int k) {
  Face f;
  edge_vector(f.a, row, k, FACE);
  EACH(x, D) f.c[x] = f.a[x];
  if (row.marked) EACH(x, D) f.c[x] += edge_value(row, k, RIM + x);
  f.area = sqrt(inner(f.a, f.a, D));
  V inverse = f.area > 0 ? 1 / f.area : 0;
  EACH(x, D) f.normal[x] = f.a[x] * inverse;
  return f;
}

// The radial momentum is conserved in no ring, so it is free to take the plane's fluxes times the
// circumference. Only those are exact at the axis for a pressure that goes as r^2 and a v_r that goes as r.
// The ring's own would err there by a sixth on every mesh, and spoil the flow behind a bow shock.
INLINE Face face_of(Row row, int k) {
  Face f = plane_face(row, k);
  if (!AXISYMMETRIC) return f;
  EACH(x, D) f.radial_c[x] = value(row, CIRCUMFERENCE) * f.c[x];
  f.radial_area = value(row, CIRCUMFERENCE) * f.area;
  edge_vector(f.a, row, k, RING_FACE), edge_vector(f.c, row, k, RING_C);
  f.area = edge_value(row, k, RING_AREA);
  return f;
}

// The face as the equation of one component of the state sees it.
INLINE Face seen_by(int component, Face f) {
  if (!AXISYMMETRIC || component != 1 + RADIAL) return f;
  EACH(x, D) f.c[x] = f.radial_c[x];
  f.area = f.radial_area;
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
