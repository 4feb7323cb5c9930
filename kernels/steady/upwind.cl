// The dissipation at a face: Roe's matrix, scaled at low Mach numbers as by Weiss and Smith, and a
// scalar one that takes over in strong shocks.
#include "steady/edges.cl"
#include "steady/unknowns.cl"
#include "stencil/bundle.cl"

// x^2 / (1 + x^2), from x^2: a smooth switch.
INLINE V ramp(V x_2) { return x_2 / (1 + x_2); }

// The share of the scalar dissipation, from the roughness of the pressure at both ends.
#define STRONG_SHOCK REAL(0.2)

// About an axis any bow shock can hold a bubble of dead gas on a nose, as a second steady solution.
// So there every shock gets the scalar dissipation, which drains it.
INLINE V scalar_share(V roughness_i, V roughness_j, V smooth) {
  V share = ramp((roughness_i + roughness_j) * (1 / (STRONG_SHOCK * STRONG_SHOCK)));
  return AXISYMMETRIC ? 1 - (1 - share) * smooth : share;
}

typedef struct {
  Node mean;
  V normal[D], v_n;
  V convection; // the speed of entropy and shear waves
  V odd;        // what the two acoustic waves add: by their difference,
  V by_pressure, by_velocity; // and by their sum, to the mass and to the normal momentum
  V fastest;
} Waves;

// The convective speed is at least this share of that of sound as scaled. Across thin cells it may
// be less, or it would outweigh the viscosity and the flow along them.
#define FLOOR REAL(0.2)

// The same for the two acoustic speeds.
#define SONIC_FLOOR REAL(0.1)

// The scaled speed of sound is that of the flow, or of the flow that the pressure's jump would drive.
INLINE Waves waves_at(const V *w_i, const V *w_j, const V *normal, V thinness, V sonic_floor, real typical_2) {
  V w[NS];
  EACH(c, NS) w[c] = (w_i[c] + w_j[c]) / 2;
  Waves a;
  a.mean = node_of(w);
  EACH(x, D) a.normal[x] = normal[x];
  V v_n = a.v_n = inner(a.mean.v, normal, D), c_2 = sound_speed_2(a.mean);
  V push = (w_j[P_AT] - w_i[P_AT]) * (1 / a.mean.rho);
  V reference_2 = smaller(c_2, inner(a.mean.v, a.mean.v, D) + sqrt(typical_2 * typical_2 / 16 + push * push));
  V alpha = (1 - reference_2 / c_2) / 2, drift = alpha * v_n;
  V sound_2 = drift * drift + reference_2, sound = sqrt(sound_2), least_2 = FLOOR * FLOOR * sound_2;
  V sonic_2 = sonic_floor * sonic_floor * sound_2;
  V ahead = v_n - drift + sound, behind = v_n - drift - sound;
  V fast = sqrt(ahead * ahead + sonic_2), slow = sqrt(behind * behind + sonic_2), even = (fast + slow) / 2;
  a.convection = sqrt(v_n * v_n + thinness * thinness * least_2);
  a.odd = (fast - slow) / (2 * sound);
  a.by_pressure = (even - (1 - 2 * alpha) * a.convection - drift * a.odd) / reference_2;
  a.by_velocity = even - a.convection + drift * a.odd;
  V jump = inner(w_j + V_AT, normal, D) - v_n;
  a.fastest = sqrt(2 * (v_n * v_n + jump * jump + c_2));
  return a;
}

// |A| times a jump, which is given as that of the cargo and that of the pressure.
INLINE void upwind(V *out, Waves a, const V *dq, V dp) {
  V momentum = inner(dq + 1, a.normal, D) - a.v_n * dq[0];
  V mass = a.odd * momentum + a.by_pressure * dp, force = a.odd * dp + a.by_velocity * momentum;
  out[0] = a.convection * dq[0] + mass;
  EACH(x, D) out[1 + x] = a.convection * dq[1 + x] + mass * a.mean.v[x] + force * a.normal[x];
  out[ENERGY] = a.convection * (dq[ENERGY] - dp) + mass * a.mean.H + force * a.v_n;
}
