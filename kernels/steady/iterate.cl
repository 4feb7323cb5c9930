// What Newton's method does once an iteration: the damped update, and the measures of its result.
#include "steady/vectors.cl"

// The most that one iteration takes off a pressure or a temperature. So neither can turn negative.
#define MOST_LOSS REAL(0.3)
#define LEAST_CFL REAL(0.5)

// The share of a relative change that neither loses more than that nor more than doubles.
#define allowed(change) smaller(1, (change < 0 ? MOST_LOSS : (V)1) / fabs(change))

// Adds a combination of the directions, of which each node takes as much as is safe.
kernel void update(int items, int n, In W, global const float *directions, In coefficients, int used, real length, In scales,
                   Out U, Out taken) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V w[B], dw[B], size[B], u[B];
  load_all(w, B, W + i, n);
  EACH(c, B) dw[c] = 0;
  for (int k = 0; k < used; k++) {
    load_vector(u, directions, k, n, i);
    EACH(c, B) dw[c] += length * coefficients[k] * u[c];
  }
  sizes_of(size, w, scales);
  V of_p = allowed(dw[P_AT] / size[P_AT]), of_T = allowed(dw[T_AT] / size[T_AT]);
  V of_v = allowed(sqrt(inner(dw + V_AT, dw + V_AT, D)) / size[V_AT]), share = smaller(of_p, smaller(of_T, of_v));
  // In slow flow the pressure's level may move far, and must do so at all nodes alike.
  EACH(c, B) dw[c] *= c == P_AT ? of_p : share;
#if TURBULENT
  dw[NU_AT] = larger(-REAL(0.9) * size[NU_AT], smaller(10 * size[NU_AT], dw[NU_AT]));
#endif
  EACH(c, B) w[c] += dw[c];
  #if SPECIES
  // An iterate may leave a fraction a little outside its range, but R and c_v must stay positive.
  V whole = 0;
  EACH(k, SPECIES) w[NC + k] = larger(w[NC + k], -FRACTION_MARGIN), whole += w[NC + k];
  EACH(k, SPECIES) w[NC + k] /= larger(whole / (1 + FRACTION_MARGIN), 1);
#endif
  state_of(u, w);
  store_all(U + i, n, B, u);
  store(taken + i, share);
}

// A node whose update was cut gets a shorter pseudo-time step; the others' grow back to the limit.
kernel void adapt_cfl(int items, In taken, real limit, global real *cfl) {
  ITEM;
  V share = load(taken + item * LANES), own = load(cfl + item * LANES);
  store(cfl + item * LANES, smaller(limit, share < 1 ? larger(LEAST_CFL, own * larger(share, REAL(0.1))) : 4 * own));
}

enum { LEAST_DENSITY, LEAST_ENERGY, GREATEST_MACH_2, GREATEST_CARRIED, EXTREMES = GREATEST_CARRIED + CARRIED };
enum { MASS_TERM, TEMPERATURE_TERM, SPEED_TERM, SOUND_TERM, TERMS };

// Finds W, the terms of some integrals, and some extremes, of which the least come negated.
kernel void survey(TALLY, In U, In volume, Out W, Out terms) {
  ITEM;
  V most[EXTREMES];
  EACH(k, EXTREMES) most[k] = -INFINITY;
  MY_ROWS(i) {
    V u[B], w[B], here[EXTREMES], m_i = load(volume + i);
    load_all(u, B, U + i, n);
    unknowns_of(w, u);
    store_all(W + i, n, B, w);
    store(terms + MASS_TERM * (size_t)n + i, m_i * u[0]);
    store(terms + TEMPERATURE_TERM * (size_t)n + i, m_i * w[T_AT]);
    store(terms + SPEED_TERM * (size_t)n + i, m_i * inner(w + V_AT, w + V_AT, D));
    store(terms + SOUND_TERM * (size_t)n + i, m_i * sound_speed_2(node_of(w)));
    here[LEAST_DENSITY] = -u[0], here[LEAST_ENERGY] = -specific_internal_energy(u);
    here[GREATEST_MACH_2] = inner(w + V_AT, w + V_AT, D) / sound_speed_2(node_of(w));
    EACH(s, CARRIED) here[GREATEST_CARRIED + s] = fabs(w[NC + s]);
    EACH(k, EXTREMES) most[k] = m_i > 0 ? greater(most[k], here[k]) : most[k];
  }
  EACH(k, EXTREMES) partials[k * items + item] = greatest_lane(most[k]);
}

// Changes the density at the same velocity and temperature, and clears the turbulence on walls.
kernel void scale_state(int items, int n, real factor, In freedom, global real *U) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[B];
  load_all(u, B, U + i, n);
  EACH(c, B) u[c] *= factor;
  EACH(s, TURBULENT) u[NU_AT + s] *= load(freedom + (FREE_CARRIED + TRACERS + s) * (size_t)n + i);
  store_all(U + i, n, B, u);
}

enum { STEADY_SQUARE, STEP_SQUARE, CUT_NODES, ROUND_OFF_SQUARE, MEASURES };

// The residual of the free equations without units. The measures are its square, that of the
// residual of the step in pseudo-time from `last_U`, whether the node's update was cut, and that
// of its round-off.
kernel void weigh_residual(int items, int n, In W, In R, In U, In last_U, In inertia, In taken, In freedom,
                           In inverse_girth, In scales, Out fresh, Out measures) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V w[B], r[B], u[B], last[B], of_step[B];
  load_all(w, B, W + i, n), load_all(r, B, R + i, n), load_all(u, B, U + i, n), load_all(last, B, last_U + i, n);
  EACH(s, CARRIED) last[NC + s] *= u[0] / last[0];
  EACH(c, B) of_step[c] = r[c] + load(inertia + i) * (u[c] - last[c]) ;
  weigh(r, w, freedom, inverse_girth, scales, n, i);
  weigh(of_step, w, freedom, inverse_girth, scales, n, i);
  store_all(fresh + i, n, B, r);
  store(measures + STEADY_SQUARE * (size_t)n + i, inner(r, r, B));
  store(measures + STEP_SQUARE * (size_t)n + i, inner(of_step, of_step, B));
  store(measures + ROUND_OFF_SQUARE * (size_t)n + i, load(inertia + n + i));
  store(measures + CUT_NODES * (size_t)n + i, (load(taken + i) < 1) & (load(inverse_girth + i) > 0) ? (V)1 : (V)0);
}

#if TURBULENT
// A laminar layer may separate for good before turbulence has had time to grow in it. So a start
// gets the law of the wall, nu~ = kappa u_tau d, which halves every WALL_UNITS.
#define FRICTION_SHARE REAL(0.04)
#define WALL_UNITS 3000

kernel void seed_turbulence(int items, int n, In W, In wall_distance, In scales, global real *U) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V w[B];
  load_all(w, B, W + i, n);
  real nu = scales[CARRIED_SIZE + TRACERS], u_tau = FRICTION_SHARE * sqrt(scales[TYPICAL_SPEED_2]);
  V y_plus = smaller(load(wall_distance + i) * (u_tau / nu), 100 * WALL_UNITS);
  V nu_tilde = w[NU_AT] + REAL(0.41) * nu * y_plus * exp_2(-y_plus / WALL_UNITS);
  store(U + NU_AT * (size_t)n + i, load(U + i) * nu_tilde);
}
#endif
