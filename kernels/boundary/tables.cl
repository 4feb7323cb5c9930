// The boundary nodes and their facets, as the host's FacetTables lays them out. A work item takes
// one node. Each record's numbers lie side by side.
#include "boundary/face.cl"
#include "boundary/ledger.cl"

// The three sources are facets, or -1. The last is the one whose face state the paper's treatment takes.
// A quiet node's holds make its own flux that of its faces, so its B_i is always zero.
enum { NODE_ROW, NODE_PLACE, FIRST_FACET, FIRST_NEIGHBOUR, HELD, QUIET, VELOCITY_SOURCE, TEMPERATURE_SOURCE, STATE_SOURCE, NODE_LINKS };
enum { HOLDS_NOTHING, HOLDS_MIRRORS, HOLDS_WALL, HOLDS_INFLOW, HOLDS_STATE };
enum { NODE_MASS, NODE_DEPTH, WALL_NORMAL, NODE_POSITION = WALL_NORMAL + D, NODE_VALUES = NODE_POSITION + D };

enum { FACET_TYPE, FACET_BOUNDARY, FACET_DATA,  FACET_LINKS };
// A facet takes the two shares of its node's reactions. The product of a force with a dual is the
// part along the facet's normal that the facet takes: in a stage, or in the viscous step.
enum {
  INTEGRATED_NORMAL,
  UNIT_NORMAL = INTEGRATED_NORMAL + D,
  AREA = UNIT_NORMAL + D,
  HEATED_AREA,
  OPEN_AREA,
  VELOCITY_SHARE,
  TEMPERATURE_SHARE,
  MIRROR_DUAL,
  VISCOUS_DUAL = MIRROR_DUAL + D,
  FACET_VALUES = VISCOUS_DUAL + D
};

typedef struct {
  global const int *links, *facet_links, *neighbour_rows;
  global const real *values, *facet_values, *neighbour_weights, *data, *parameters;
  size_t i, n, facets;
} Node;

#define NODES                                                                                  \
  int items, int n, int facets, Index node_links, In node_values, Index facet_links,           \
      In facet_values, Index neighbour_rows, In neighbour_weights, In data, In parameters

#define NODE                                                                                   \
  ITEM;                                                                                        \
  Node node = {node_links + (size_t)item * NODE_LINKS, facet_links, neighbour_rows,            \
               node_values + (size_t)item * NODE_VALUES, facet_values, neighbour_weights,      \
               data, parameters, node_links[(size_t)item * NODE_LINKS + NODE_ROW], n, facets}

#define FACETS(f) for (size_t f = node.links[FIRST_FACET]; f < node.links[NODE_LINKS + FIRST_FACET]; f++)

INLINE int facet_link(Node node, size_t f, int which) { return node.facet_links[f * FACET_LINKS + which]; }

INLINE real facet_value(Node node, size_t f, int which) { return node.facet_values[f * FACET_VALUES + which]; }

INLINE void load_vector(real *to, Node node, size_t f, int which) { EACH(a, D) to[a] = facet_value(node, f, which + a); }

// What the facet's formulas give now.
INLINE real given(Node node, size_t f, int which) { return node.data[which * node.facets + facet_link(node, f, FACET_DATA)]; }

INLINE Flow given_flow(Node node, size_t f) {
  Flow flow;
  flow.rho = given(node, f, GIVEN_DENSITY);
  EACH(a, D) flow.v[a] = given(node, f, GIVEN_VELOCITY + a);
  flow.p = given(node, f, GIVEN_PRESSURE) + STIFFNESS;
  flow.Y.of[0] = 0;
  EACH(k, SPECIES) flow.Y.of[k] = given(node, f, GIVEN_FRACTION + k);
  return flow;
}



// The heat that a wall is told to take, per time.
INLINE real given_heat(Node node, size_t f) {
  real area = facet_value(node, f, HEATED_AREA);
  return area > 0 ? area * given(node, f, GIVEN_AMOUNT) : 0;
}
