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

typedef struct {
  int purpose;
  Flow inside;
  real normal[D], x[D];
  Flow given;
  real temperature, amount;
  global const real *parameters;
  // Only for a condition that needs the gradient: that of each value along each axis, the least
  // values among the neighbours, and the distance to those further in.
  Flow gradient[D], least;
  real depth;
  // The memory starts as the velocity and then its normal part; the function sets its rate.
  real memory[MEMORY], memory_rate[MEMORY];
} Face;

INLINE int variant(const Face *face) { return (int)face->parameters[VARIANT]; }

// The flux of a state at rest is its pressure alone.
INLINE Flow closed(Flow f, real p) {
  EACH(a, D) f.v[a] = 0;
  f.p = p;
  return f;
}

// The derivative of the flow along a vector.
INLINE Flow derivative(const Face *face, const real *along) {
  Flow d = {0};
  EACH(b, D) {
    d.rho += face->gradient[b].rho * along[b];
    d.p += face->gradient[b].p * along[b];
    EACH(a, D) d.v[a] += face->gradient[b].v[a] * along[b];
  }
  return d;
}
