// A state as density, velocity, pressure and composition, and its flux.
#include "gas/thermo.cl"

typedef struct {
  V rho, v[D], p;
  Composition Y;
} Flow;

INLINE Flow flow_of(const V *u) {
  Flow f;
  f.rho = u[0];
  EACH(a, D) f.v[a] = u[1 + a] / u[0];
  f.p = pressure_of(u);
  f.Y = composition_of(u);
  return f;
}

INLINE void set_state(V *u, Flow f) {
  u[0] = f.rho;
  EACH(a, D) u[1 + a] = f.rho * f.v[a];
  u[ENERGY] = internal_energy(f.rho, f.p, f.Y) + f.rho * inner(f.v, f.v, D) / 2;
  EACH(k, SPECIES) u[NC + k] = f.rho * f.Y.of[k];
}

INLINE V sound_speed(Flow f) { return sqrt(bulk_modulus(f.rho, f.p, f.Y) / f.rho); }

// The NC components of f(U) n, for a vector n of any length. The pressure on a wall need not be
// one that the law has an energy for.
INLINE void normal_flux(V *flux, Flow f, const V *n) {
  V u[NS], v_n = inner(f.v, n, D);
  set_state(u, f);
  flux[0] = f.rho * v_n;
  EACH(a, D) flux[1 + a] = u[1 + a] * v_n + f.p * n[a];
  flux[ENERGY] = (u[ENERGY] + f.p) * v_n;
  if (GENERAL_GAS) flux[ENERGY] = v_n == 0 ? 0 : flux[ENERGY];
}

// a b + c d, never fused, so that both ends of an edge get the same d_ij to the last bit.
INLINE V symmetric_sum(V a, V b, V c, V d) {
#pragma OPENCL FP_CONTRACT OFF
  return a * b + c * d;
}
