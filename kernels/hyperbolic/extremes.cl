// The least rho and e of a team's rows, which it leaves behind the controls.
#include "gas/state.cl"
#include "hyperbolic/control.cl"
#include "stencil/team.cl"

typedef struct {
  real density, energy;
} Extremes;

#define NO_EXTREMES {INFINITY, INFINITY}

INLINE void note_extremes(Extremes *least, const V *u, V mass) {
  least->density = lesser(least_where(mass > 0, u[0]), least->density);
  least->energy = lesser(least_where(mass > 0, specific_internal_energy(u)), least->energy);
}

INLINE Extremes least_of_both(Extremes a, Extremes b) {
  return (Extremes){lesser(a.density, b.density), lesser(a.energy, b.energy)};
}

#define LEAVE_EXTREMES(least, wanted)                     \
  TEAM_ROOM_NAMED(Extremes, extremes_);                   \
  TEAM_REDUCE_IN(extremes_, least, least_of_both);        \
  if (LEADER && (wanted)) control[CONTROLS + 2 * TEAM] = least.density, control[CONTROLS + 2 * TEAM + 1] = least.energy
