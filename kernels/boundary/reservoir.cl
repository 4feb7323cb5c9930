// Gas that enters from a reservoir. Its speed q is the one unknown: the reservoir gives a pressure
// for each speed, and the wave that runs into the domain must join that state to the one inside.
#include "boundary/face.cl"

typedef struct {
  real T_0;
  real p_0, mass_flux; // one of them is zero
  real direction[D];   // of length one
} Reservoir;

INLINE Reservoir straight_in(const Face *face, real p_0) {
  Reservoir r = {face->temperature, p_0, 0};
  EACH(a, D) r.direction[a] = -face->normal[a];
  return r;
}

// Flow entering(face, r)
#include "boundary/reservoir/{GAS_FAMILY=ideal}.cl"

// An opening to a reservoir with a pressure. Gas that leaves takes that pressure, unless it chokes
// or is too fast for the shock to enter.
INLINE Flow opening(const Face *face, Reservoir r) {
  real slope, v = inner(face->inside.v, face->normal, D) - velocity_jump(r.p_0, face->inside, &slope);
  return v >= 0 ? behind_wave(face->inside, face->normal, r.p_0, v) : entering(face, r);
}
