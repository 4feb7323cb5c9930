// The solution, on the face, of the Riemann problem between the gas inside and the state outside.
#include "boundary/face.cl"

enum { CHARACTERISTIC, GODUNOV };

// Adds the point vortex of a lifting body, stretched as by Prandtl and Glauert, at constant total
// enthalpy and entropy. With r from the body, the clockwise speed is
//   Gamma beta / (2 pi |r| (1 - M^2 sin^2(angle of r to the stream))),  Gamma = lift / (rho |v|).
INLINE Flow with_vortex(Flow f, const Face *face) {
#if D == 2
  real force[D], r[D];
  EACH(a, D) {
    force[a] = face->parameters[BODY_FORCE + a] - (f.p - STIFFNESS) * face->parameters[BODY_NORMAL + a];
    r[a] = face->x[a] - face->parameters[BODY_CENTRE + a];
  }
  real speed_squared = inner(f.v, f.v, D), a = sound_speed(f), across = (f.v[0] * r[1] - f.v[1] * r[0]) / a;
  real lift = f.v[0] * force[1] - f.v[1] * force[0], beta_squared = 1 - speed_squared / (a * a);
  if (lift == 0 || beta_squared <= 0) return f;
  real turn = lift / (f.rho * speed_squared) * sqrt(beta_squared) / (REAL(6.283185307179586) * (inner(r, r, D) - across * across));
  // The expansion is for small disturbances, which a start from uniform flow may not be.
  real most = REAL(0.5) * sqrt(speed_squared / inner(r, r, D));
  turn = clamp(turn, -most, most);
  f.v[0] += turn * r[1], f.v[1] -= turn * r[0];
  real heat = (speed_squared - inner(f.v, f.v, D)) / (a * escape_speed(f));
  f = isentropic(f, sqrt(fmax(1 + heat, REAL(0.25))));
#endif
  return f;
}

// The paper's rule: each of the two Riemann invariants, the entropy and the tangential velocity
// comes from outside if its wave enters the node, else from inside. Only an ideal gas has such invariants.
INLINE Flow by_invariants(Flow inside, Flow outside, const real *normal) {
  real v_n = inner(inside.v, normal, D), a = sound_speed(inside);
  if (v_n >= a) return inside;
  if (v_n < -a) return outside;
  real C_1 = inner(outside.v, normal, D) - escape_speed(outside), C_3 = v_n + escape_speed(inside);
  // The outside recedes faster than the gas can follow, so nothing enters.
  if (C_3 <= C_1) return inside;
  Flow f = inside;
  if (v_n < 0) f = outside;
  f = isentropic(f, (C_3 - C_1) / (2 * escape_speed(f)));
  set_normal_part(f.v, normal, (C_1 + C_3) / 2);
  return f;
}

// A steady flow has no sound, and the impedance rho a would make a far field in slow flow as stiff as
// a wall. So there the two waves are those of Weiss and Smith's scaled equations, whose impedances
// go with the speed of the flow. Towards Mach 1 the true state takes over.
INLINE Flow without_sound(Flow inside, Flow outside, Flow with_sound, const real *normal) {
  real a_2 = bulk_modulus(outside.rho, outside.p, outside.Y) / outside.rho, u_i = inner(inside.v, normal, D);
  real q_i = inner(inside.v, inside.v, D), q_o = inner(outside.v, outside.v, D), u_o = inner(outside.v, normal, D);
  real reference_2 = (q_i + q_o) / 2 + q_o / 4 + fabs(inside.p - outside.p) / outside.rho + REAL(1e-6) * a_2;
  if (reference_2 >= a_2) return with_sound;
  real mach_2 = reference_2 / a_2, drift = (1 - mach_2) * (u_i + u_o) / 4, speed = sqrt(drift * drift + reference_2);
  real Z_i = inside.rho * (speed + drift), Z_o = outside.rho * (speed - drift);
  real u = (inside.p - outside.p + Z_i * u_i + Z_o * u_o) / (Z_i + Z_o), share = mach_2 * mach_2;
  real p = (1 - share) * (outside.p + Z_o * (u - u_o)) + share * with_sound.p;
  u = (1 - share) * u + share * inner(with_sound.v, normal, D);
  Flow f = outside;
  if (u > 0) f = inside;
  if (p <= 0) return with_sound;
  f = at_pressure(f, p);
  set_normal_part(f.v, normal, u);
  return f;
}

INLINE Flow far_field_face(Face *face) {
  Flow outside = with_vortex(face->given, face);
  if (!GENERAL_GAS && face->purpose == NODAL && variant(face) == CHARACTERISTIC) return by_invariants(face->inside, outside, face->normal);
  Flow f = riemann_state(face->inside, outside, face->normal, variant(face) == GODUNOV);
  return face->purpose == STEADY ? without_sound(face->inside, outside, f, face->normal) : f;
}
