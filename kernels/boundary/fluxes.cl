// The flux through a node's facets. The Galerkin rows already hold f(U_i) N, so the boundary adds
//   B_i = sum over the facets of (F* - f(U_i)) N,
// and the rows of the whole mesh add up to the sum of the F* N. `face_state` is generated, and
// calls each condition's function.
#include "boundary/tables.cl"

// A facet keeps F* N and the face's true pressure.
#define FLOWS (NC + 1)

// Sets what the node's facets share.
INLINE void open_face(Face *face, Node node, Flow inside, In neighbours, int purpose) {
  face->purpose = purpose;
  face->inside = inside;
  face->depth = node.values[NODE_DEPTH];
  EACH(b, D) face->x[b] = node.values[NODE_POSITION + b];
  int first = node.links[FIRST_NEIGHBOUR], end = purpose == NODAL ? first : node.links[NODE_LINKS + FIRST_NEIGHBOUR];
  face->neighbours = (Neighbours){neighbours, node.neighbour_weights, node.neighbour_rows, node.n, first, end};
}

INLINE void turn_to_facet(Face *face, Node node, size_t f) {
  load_vector(face->normal, node, f, UNIT_NORMAL);
  face->given = given_flow(node, f);
  if (SPECIES && isnan(face->given.Y.of[0])) face->given.Y = face->inside.Y;
  face->temperature = given(node, f, GIVEN_TEMPERATURE);
  face->amount = given(node, f, GIVEN_AMOUNT);
  face->parameters = node.parameters + facet_link(node, f, FACET_BOUNDARY) * PARAMETERS;
  
}

INLINE void keep_flows(Flow on_face, Node node, size_t f, global real *flows) {
  real N[D], flux[NC];
  load_vector(N, node, f, INTEGRATED_NORMAL);
  normal_flux(flux, on_face, N);
  EACH(c, NC) flows[c] = flux[c];
  flows[NC] = on_face.p - STIFFNESS;
}

// Adds a facet's part to B, from the flows that it has kept.
INLINE void add_kept_flux(Flow inside, Node node, size_t f, real *B, global const real *flows) {
  real N[D], own[NC];
  load_vector(N, node, f, INTEGRATED_NORMAL);
  normal_flux(own, inside, N);
  
  EACH(c, NC) B[c] += flows[c] - own[c];
}

// Enters flows, times a weight, in a facet's ledger.
INLINE void book_flows(real *entry, Node node, size_t f, const real *flows, real weight) {
  EACH(c, NC) entry[c] += weight * flows[c];
  EACH(a, D) entry[FORCE + a] += weight * flows[NC] * facet_value(node, f, INTEGRATED_NORMAL + a);
  entry[PRESSURE_FORCE] += weight * flows[NC] * facet_value(node, f, AREA);
}
