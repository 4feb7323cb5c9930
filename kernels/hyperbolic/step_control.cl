// The step size, and the check of a finished step.
#include "hyperbolic/extremes.cl"

// One team takes the least of `items` candidates for each of the two largest steps.
kernel void choose_step(int items, In tau_max, In tau_wave, Out control, real cfl, real stable_cfl, real longest) {
  TEAM_ROOM(real);
  real most = least_of_share(tau_max, items), wave = least_of_share(tau_wave, items);
  TEAM_REDUCE(most, lesser);
  TEAM_REDUCE(wave, lesser);
  if (!LEADER) return;
  control[TAU_MAX] = most;
  control[TAU] = lesser(fmin(cfl * most, stable_cfl * wave), longest);
}

kernel void extremes(int items, int n, In mass, In U, Out control) {
  Extremes least = NO_EXTREMES;
  SHARE(item, items) {
    size_t i = (size_t)item * LANES;
    V u[NC];
    load_all(u, NC, U + i, n);
    note_extremes(&least, u, load(mass + i));
  }
  LEAVE_EXTREMES(least, true);
}
