// The step size, and the check of a finished step.
#include "gas/state.cl"
#include "hyperbolic/control.cl"
#include "stencil/team.cl"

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

// Each team leaves the least rho and e of its rows behind the controls.
kernel void extremes(int items, int n, In mass, In U, Out control) {
  TEAM_ROOM(real);
  real density = INFINITY, energy = INFINITY;
  SHARE(item, items) {
    size_t i = (size_t)item * LANES;
    V u[NC];
    load_all(u, NC, U + i, n);
    Mask owned = load(mass + i) > 0;
    density = lesser(least_where(owned, u[0]), density);
    energy = lesser(least_where(owned, specific_internal_energy(u)), energy);
  }
  TEAM_REDUCE(density, lesser);
  TEAM_REDUCE(energy, lesser);
  if (LEADER) control[CONTROLS + 2 * TEAM] = density, control[CONTROLS + 2 * TEAM + 1] = energy;
}
