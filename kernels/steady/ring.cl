// What an axis adds to the steady residual and to its matrix.
#include "steady/diffusion.cl"

// The ring's expansion, mu_i v_r rho (1, v, H).
INLINE void add_expansion(V *r, Node i, Row row) {
  V q[NC];
  cargo_of(q, i);
  EACH(c, NC) r[c] += value(row, LUMPED_HOOP) * i.v[RADIAL] * q[c];
}

// Adds the change of the expansion with the c-th unknown, whose change of the cargo is dq.
INLINE void add_expansion_derivative(V *column, Node i, const V *dq, int c, Row row) {
  V q[NC];
  cargo_of(q, i);
  EACH(k, NC) column[k] += value(row, LUMPED_HOOP) * (i.v[RADIAL] * dq[k] + (c == V_AT + RADIAL ? q[k] : (V)0));
}

#if AXISYMMETRIC && VISCOUS

// The hoop strain's part of the dilatation at a face, and the flux through mu_ij e_r / 2. That weighs
// the outer node's gradient more, as the volumes do, and makes the Laplacian of r^2 exact.
INLINE void add_ring_flux(V *flux, const V *at_i, const V *at_j, const V *S, V hoop, const V *v, V mu, V lambda, V kappa) {
  V dilatation = lambda * (at_i[HOOP_STRAIN] + at_j[HOOP_STRAIN]) / 2, rise[NC * D], outwards[D];
  EACH(a, D) flux[1 + a] += dilatation * S[a], outwards[a] = a == RADIAL ? hoop / 2 : 0;
  flux[ENERGY] += dilatation * inner(v, S, D);
  EACH(e, NC * D) rise[e] = at_j[GRADIENT + e] - at_i[GRADIENT + e];
  add_gradient_flux(flux, rise, outwards, v, mu, lambda, kappa);
}

// mu_i s_theta_theta, which pulls the ring in.
INLINE V hoop_force(const V *at, real bulk_viscosity, Row row) {
  V mu = face_viscosity(at, at), divergence = at[HOOP_STRAIN];
  EACH(a, D) divergence += at[GRADIENT + (V_AT + a) * D + a];
  return value(row, LUMPED_HOOP) * (2 * mu * at[HOOP_STRAIN] + (bulk_viscosity - 2 * mu / 3) * divergence);
}

// Its change with v_r.
INLINE V hoop_stiffness(const V *at, real bulk_viscosity, Row row) {
  return value(row, LUMPED_HOOP) * value(row, INVERSE_RADIUS) * (bulk_viscosity + 4 * face_viscosity(at, at) / 3);
}

#endif
