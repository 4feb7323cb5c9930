// What a law's file defines: at_energy(rho, e, Y), with e per mass. If it has them, also
//   at_temperature(rho, T, Y), and then the macro BY_TEMPERATURE;
//   the macro PERFECT_R(Y), if p X = rho R T;
//   the macro FIRST_DENSITY(p, T), where a search must start to find the right phase;
//   the macro IS_OUTSIDE(state), for states that it does not describe.
// DILUTE_R is the gas constant. All p and e are shifted, as gas/thermo.cl says.
#include "device/powers.cl"
#include "gas/state.cl"

// p_rho and e_rho are derivatives at constant temperature, and p_T and c_v at constant density.
typedef struct {
  V rho, e, p, T, p_rho, p_T, c_v, e_rho;
} Thermo;

// For a law that obeys Maxwell's relations.
INLINE Thermo consistent(V rho, V e, V p, V T, V p_rho, V p_T, V c_v) {
  return (Thermo){rho, e, p, T, p_rho, p_T, c_v, (p - T * p_T) * (1 / rho) * (1 / rho)};
}

// For one that gives p and T, each followed by its derivatives by rho and by e.
INLINE Thermo by_energy(V rho, V e, const V *p, const V *T) {
  V c_v = 1 / T[2], e_rho = -T[1] * c_v;
  return (Thermo){rho, e, p[0], T[0], p[1] + p[2] * e_rho, p[2] * c_v, c_v, e_rho};
}

#include "gas/law/{GAS_LAW=stiffened}.cl"

INLINE V sound_squared(Thermo t) { return t.p_rho + t.p_T * (1 / t.c_v) * (t.p * (1 / t.rho) * (1 / t.rho) - t.e_rho); }

// Whether a run can go on from the state.
INLINE Mask is_usable(Thermo t) {
  return is_positive(t.rho) & is_positive(t.e) & (free_share(t.rho) > 0) & is_positive(t.p) & is_positive(t.T) & is_positive(sound_squared(t));
}
