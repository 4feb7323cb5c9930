// Each team finds the least of its share of `items` reals.
#include "stencil/team.cl"

kernel void minimum(int items, In values, Out least) {
  TEAM_ROOM(real);
  real x = least_of_share(values, items);
  TEAM_REDUCE(x, lesser);
  if (LEADER) least[TEAM] = x;
}
