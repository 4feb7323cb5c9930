// Where the gas leaves slower than sound one wave enters, and each form says what that carries.
#include "boundary/reservoir.cl"

enum { TRANSMISSIVE, BACK_PRESSURE, NON_REFLECTING };

// The mean pressure returns at this rate, in units of the sound speed over the domain's size. A wave
// of length l is reflected by about this times l / (4 pi size).
#define RETURN_RATE REAL(0.2)

// Outside lies the flow of one cell further in, so whatever enters has no gradient.
INLINE Flow transmissive(const Face *face) {
  Flow outside = face->inside, slope = derivative(face, face->normal);
  outside.rho = fmax(outside.rho - face->depth * slope.rho, face->least.rho);
  outside.p = fmax(outside.p - face->depth * slope.p, face->least.p);
  EACH(a, D) outside.v[a] -= face->depth * slope.v[a];
  return riemann_state(face->inside, outside, face->normal, false);
}

// Outside lies gas at the back pressure with a remembered normal velocity u_out, which sets the
// entering invariant w = p - rho a u. Sound that leaves does not change w. A pattern carried out by
// the mean velocity (U, V) does, by -U dw/dn - V dw/ds; continuity and the balance of its pressure
// with its own inertia turn the first term into derivatives along the boundary, as Giles did.
INLINE Flow non_reflecting(Face *face) {
  Flow f = face->inside, outside = at_pressure(f, face->given.p);
  const real *n = face->normal, *mean = face->memory;
  real a = sound_speed(f), u = inner(f.v, n, D), U = inner(mean, n, D), u_out = face->memory[D];
  real K = RETURN_RATE * a / face->parameters[DOMAIN_SIZE], sliding[D], mean_sliding[D], spreading = 0;
  EACH(b, D) {
    face->memory_rate[b] = K * (f.v[b] - mean[b]);
    sliding[b] = f.v[b] - u * n[b], mean_sliding[b] = mean[b] - U * n[b];
    sliding[b] -= mean_sliding[b];
    spreading += face->gradient[b].v[b];
  }
  Flow outward = derivative(face, n), carried = derivative(face, mean_sliding), swept = derivative(face, sliding);
  spreading -= inner(outward.v, n, D);
  real inertia = (u - U) * spreading - inner(swept.v, n, D);
  real pattern = positive_part(U) * (spreading + inertia / a) + carried.p / (f.rho * a) - inner(carried.v, n, D);
  // All this is for small disturbances, and must not drive a violent flow.
  real most = a * a / face->depth;
  face->memory_rate[D] = K * (u - u_out) + clamp(pattern, -most, most);
  set_normal_part(outside.v, n, clamp(u_out, u - a, u + a));
  f = riemann_state(f, outside, n, false);
  if (inner(f.v, n, D) < 0) {
    f.Y = face->given.Y;
    f.rho = density(f.p, face->temperature, f.Y);
    real v_n = inner(f.v, n, D);
    EACH(b, D) f.v[b] = mean_sliding[b] + v_n * n[b];
  }
  return f;
}

INLINE Flow outflow_face(Face *face) {
  real u = inner(face->inside.v, face->normal, D), a = sound_speed(face->inside);
  if (variant(face) == TRANSMISSIVE) return u >= a || face->purpose == NODAL ? face->inside : transmissive(face);
  if (variant(face) == NON_REFLECTING && face->purpose == MARCHING) {
    if (u < a) return non_reflecting(face);
    // Nothing can be reflected, and the memory follows the flow from cell to cell.
    EACH(b, MEMORY) face->memory_rate[b] = a / face->depth * ((b < D ? face->inside.v[b % D] : u) - face->memory[b]);
  }
  return opening(face, straight_in(face, face->given.p));
}
