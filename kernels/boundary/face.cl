// What a condition's function, Flow NAME_face(Face *face), is given. It returns the state on the
// face, whose flux leaves the gas.
#include "gas/waves.cl"

// The formulas of the host's Prescribed, and the mass fractions of what enters, which are NaN if it has the node's.
enum { GIVEN_DENSITY, GIVEN_VELOCITY, GIVEN_PRESSURE = GIVEN_VELOCITY + D, GIVEN_TEMPERATURE, GIVEN_AMOUNT, GIVEN_FRACTION, GIVEN_VALUES = GIVEN_FRACTION + SPECIES };

// The numbers of a whole boundary. The last three describe the body whose lift a far field carries.
enum { VARIANT, WHOLE_AREA, DOMAIN_SIZE, BODY_FORCE, BODY_NORMAL = BODY_FORCE + D, BODY_CENTRE = BODY_NORMAL + D, PARAMETERS = BODY_CENTRE + D };

// What a facet may remember from stage to stage.
#define MEMORY (D + 1)

// Who asks: the stages of a time step, the paper's treatment after them, or a steady solver.
enum { MARCHING, NODAL, STEADY };

// Each neighbour has a row in U, and D weights for the gradient.
typedef struct {
  global const real *U, *weights;
  global const int *rows;
  size_t n;
  int first, end;
} Neighbours;

typedef struct {
  int purpose;
  Flow inside;
  real normal[D], x[D];
  Flow given;
  real temperature, amount;
  global const real *parameters;
  // Only for a condition that needs the gradient: the node's neighbours, and the distance to those further in.
  Neighbours neighbours;
  real depth;
  // The memory starts as the velocity and then its normal part; the function sets its rate.
  global real *memory, *memory_rate;
} Face;

INLINE int variant(const Face *face) { return (int)face->parameters[VARIANT]; }

// The flux of a state at rest is its pressure alone.
INLINE Flow closed(Flow f, real p) {
  EACH(a, D) f.v[a] = 0;
  f.p = p;
  return f;
}

INLINE Flow flow_at(global const real *U, size_t n, size_t i) {
  real u[NS];
  load_all(u, NS, U + i, n);
  return flow_of(u);
}

// A condition sums over the neighbours only what it needs of the gradient, since a GPU has no
// registers for all of it.
#define EACH_NEIGHBOUR(k, face) _Pragma("unroll 1") for (int k = (face)->neighbours.first; k < (face)->neighbours.end; k++)

// Also gives the weights with which its excess over the node enters the gradient.
INLINE Flow neighbour(const Face *face, int k, real *weights) {
  EACH(b, D) weights[b] = face->neighbours.weights[(size_t)k * D + b];
  return flow_at(face->neighbours.U, face->neighbours.n, face->neighbours.rows[k]);
}
