// Where the gas leaves slower than sound one wave enters, and each form says what that carries.
#include "boundary/reservoir.cl"

enum { TRANSMISSIVE, BACK_PRESSURE, NON_REFLECTING };

// The mean pressure returns at this rate, in units of the sound speed over the domain's size. A wave
// of length l is reflected by about this times l / (4 pi size).
#define RETURN_RATE REAL(0.2)

// Outside lies the flow of one cell further in, so whatever enters has no gradient.
INLINE Flow transmissive(const Face *face) {
  Flow inside = face->inside, outside = inside;
  real least_rho = inside.rho, least_p = inside.p;
  EACH_NEIGHBOUR(k, face) {
    real weights[D];
    Flow other = neighbour(face, k, weights);
    real share = -face->depth * inner(weights, face->normal, D);
    outside.rho += share * (other.rho - inside.rho), outside.p += share * (other.p - inside.p);
    EACH(a, D) outside.v[a] += share * (other.v[a] - inside.v[a]);
    least_rho = fmin(least_rho, other.rho), least_p = fmin(least_p, other.p);
  }
  outside.rho = fmax(outside.rho, least_rho), outside.p = fmax(outside.p, least_p);
  return riemann_state(face->inside, outside, face->normal, false);
}

// Outside lies gas at the back pressure with a remembered normal velocity u_out, which sets the
// entering invariant w = p - rho a u. Sound that leaves does not change w. A pattern carried out by
// the mean velocity (U, V) does, by -U dw/dn - V dw/ds; continuity and the balance of its pressure
// with its own inertia turn the first term into derivatives along the boundary, as Giles did.
INLINE Flow non_reflecting(Face *face) {
  Flow f = face->inside;
  const real *n = face->normal;
  // The gradients of the normal velocity and of the pressure, and the divergence.
  real slope_u[D], slope_p[D], spreading = 0, mean[D];
  EACH(b, D) slope_u[b] = slope_p[b] = 0;
  EACH_NEIGHBOUR(k, face) {
    real weights[D], excess[D];
    Flow other = neighbour(face, k, weights);
    EACH(b, D) excess[b] = other.v[b] - f.v[b];
    EACH(b, D) slope_u[b] += weights[b] * inner(excess, n, D);
    spreading += inner(weights, excess, D);
  }
  EACH_NEIGHBOUR(k, face) {
    real weights[D], excess = neighbour(face, k, weights).p - f.p;
    EACH(b, D) slope_p[b] += weights[b] * excess;
  }
  EACH(b, D) mean[b] = face->memory[b];
  real a = sound_speed(f), u = inner(f.v, n, D), U = inner(mean, n, D), u_out = face->memory[D];
  real K = RETURN_RATE * a / face->parameters[DOMAIN_SIZE], sliding[D], mean_sliding[D];
  EACH(b, D) {
    face->memory_rate[b] = K * (f.v[b] - mean[b]);
    sliding[b] = f.v[b] - u * n[b], mean_sliding[b] = mean[b] - U * n[b];
    sliding[b] -= mean_sliding[b];
  }
  spreading -= inner(slope_u, n, D);
  real inertia = (u - U) * spreading - inner(slope_u, sliding, D);
  real pattern = positive_part(U) * (spreading + inertia / a) + inner(slope_p, mean_sliding, D) / (f.rho * a) - inner(slope_u, mean_sliding, D);
  // All this is for small disturbances, and must not drive a violent flow.
  real most = a * a / face->depth;
  face->memory_rate[D] = K * (u - u_out) + clamp(pattern, -most, most);
  Flow outside = at_pressure(f, face->given.p);
  set_normal_part(outside.v, n, clamp(u_out, u - a, u + a));
  f = riemann_state(f, outside, n, false);
  if (inner(f.v, n, D) < 0) {
    f.Y = face->given.Y;
    f.rho = density(f.p, face->temperature, f.Y);
    real v_n = inner(f.v, n, D);
    EACH(b, D) f.v[b] = face->memory[b];
    set_normal_part(f.v, n, v_n);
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
