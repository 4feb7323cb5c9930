// The steady solver's unknowns W at a node: pressure, velocity, temperature, and each carried
// quantity per mass. Walls fix some of them outright, and all are smooth across a boundary layer.
#include "gas/model.cl"

// The tracers are carried, a mixture's species first, and after them the turbulence.
#define CARRIED (TRACERS + TURBULENT)
#define B (NC + CARRIED)
enum { P_AT, V_AT, T_AT = D + 1, NU_AT = NC + TRACERS };

// The numbers that hold for the whole flow during an iteration: the square of its typical speed,
// and what makes each equation and each carried quantity free of units.
enum { TYPICAL_SPEED_2, EQUATION_WEIGHT, CARRIED_SIZE = EQUATION_WEIGHT + B, SCALES = CARRIED_SIZE + CARRIED };

typedef struct {
  V p, v[D], T, rho, H; // H is the total enthalpy per mass
  Composition Y;
  Properties gas;
} Node;

INLINE Node node_of(const V *w) {
  Node s;
  s.p = w[P_AT], s.T = w[T_AT], s.Y = composition(w + NC, 1), s.gas = properties(s.p, s.T, s.Y), s.rho = s.gas.rho;
  EACH(a, D) s.v[a] = w[V_AT + a];
  s.H = (s.gas.epsilon + s.p) * (1 / s.rho) + inner(s.v, s.v, D) / 2;
  return s;
}

INLINE V sound_speed_2(Node s) { return s.gas.K * (1 / s.rho); }

INLINE void state_of(V *u, const V *w) {
  Node s = node_of(w);
  u[0] = s.rho, u[ENERGY] = s.gas.epsilon + s.rho * inner(s.v, s.v, D) / 2;
  EACH(a, D) u[1 + a] = s.rho * s.v[a];
  EACH(k, CARRIED) u[NC + k] = s.rho * w[NC + k];
}

INLINE void unknowns_of(V *w, const V *u) {
  Flow f = flow_of(u);
  w[P_AT] = f.p, w[T_AT] = temperature(f.rho, f.p, f.Y);
  EACH(a, D) w[V_AT + a] = f.v[a];
  EACH(s, CARRIED) w[NC + s] = u[NC + s] / f.rho;
}

// What the flow carries through a face with each unit of volume: rho (1, v, H).
INLINE void cargo_of(V *q, Node s) {
  q[0] = s.rho, q[ENERGY] = s.rho * s.H;
  EACH(a, D) q[1 + a] = s.rho * s.v[a];
}

// What a unit more of the k-th species, in place of the first, adds to the enthalpy.
INLINE V extra_enthalpy(Node s, int k) {
#if SPECIES
  return (extra_c_v(k) + extra_gas_constant(k)) * s.T;
#else
  return 0;
#endif
}

// The change of the cargo with a small change of the first NS of W. That of the state has dp less energy.
INLINE void cargo_change(V *dq, Node s, const V *dw) {
  V dh = s.gas.h_p * dw[P_AT] + s.gas.h_T * dw[T_AT];
  dq[0] = s.gas.rho_p * dw[P_AT] + s.gas.rho_T * dw[T_AT];
#if SPECIES
  EACH(k, SPECIES) dq[0] -= s.rho * extra_gas_constant(k) / mean_gas_constant(s.Y) * dw[NC + k], dh += extra_enthalpy(s, k) * dw[NC + k];
#endif
  EACH(a, D) dq[1 + a] = s.v[a] * dq[0] + s.rho * dw[V_AT + a];
  dq[ENERGY] = s.H * dq[0] + s.rho * (dh + inner(s.v, dw + V_AT, D));
}

// The size that each unknown's changes are measured against.
INLINE void sizes_of(V *size, const V *w, In scales) {
  Node s = node_of(w);
  size[P_AT] = s.p, size[T_AT] = s.T;
  EACH(a, D) size[V_AT + a] = sqrt(sound_speed_2(s) + inner(s.v, s.v, D));
  EACH(k, CARRIED) size[NC + k] = fabs(w[NC + k]) + scales[CARRIED_SIZE + k];
}

// The matrix counts each node's changes in these units. A coarse level gives many nodes the same
// change, which across a strong shock makes sense only in relative terms.
INLINE void units_of(V *unit, const V *w) {
  EACH(c, B) unit[c] = c >= NC ? 1 : c == P_AT || c == T_AT ? w[c] : sqrt(w[T_AT]);
}
