// The form a(v, w) = integral of s(v) : e(w), with s = 2 mu e(v) + (lambda - 2/3 mu) div v I.
#include "parabolic/coefficient.cl"
#include "parabolic/hoop.cl"

// With an axis, the entry round the ring follows those of the plane.
#define TENSOR (D * D + AXISYMMETRIC)

// Gives the velocity gradient g and the stress s, both by rows.
INLINE void stress(V *s, V *g, const V *v, Row row, int q, V mu, real lambda) {
  V divergence = 0;
  gradient(g, D, v, row, q);
  EACH(c, D) {
    if (AXISYMMETRIC && c == RADIAL) g[c * D + c] *= unstretch(row);
    divergence += g[c * D + c];
  }
  if (AXISYMMETRIC) divergence += g[TENSOR - 1] = hoop_strain(v, row, q);
  V dilatation = (lambda - REAL(2.0) / 3 * mu) * divergence;
  EACH(c, D) EACH(k, D) s[c * D + k] = mu * (g[c * D + k] + g[k * D + c]);
  EACH(c, D) s[c * D + c] += dilatation;
  if (AXISYMMETRIC) s[TENSOR - 1] = 2 * mu * g[TENSOR - 1] + dilatation;
}

INLINE void viscous_parts(V *y, COEFFICIENT, In velocity, size_t n, Row row) {
  V v[CORNERS * D], hoop[CORNERS];
  fetch_corners(v, D, velocity, n, row);
  subtract_first_corner(v, D);
  Factors factors = factors_of(factor, row);
  EACH(k, CORNERS * D) y[k] = hoop[k / D] = 0;
  POINTS_OF_CELL(q) {
    V g[TENSOR], s[TENSOR];
    stress(s, g, v, row, q, coefficient(&factors, scale, row, q), lambda);
    if (AXISYMMETRIC) {
      s[RADIAL * D + RADIAL] *= unstretch(row);
      EACH(a, CORNERS) hoop[a] += shapes[q * CORNERS + a] * hoop_weight(row, q) * s[TENSOR - 1];
    }
    test(y, D, s, row, q);
  }
  balance_first_corner(y, D);
  if (AXISYMMETRIC) EACH(a, CORNERS) y[a * D + RADIAL] += hoop[a];
}

kernel void viscous_operator(CELLS, COEFFICIENT, In velocity) {
  CELL;
  V y[CORNERS * D];
  viscous_parts(y, factor, scale, lambda, velocity, n, row);
  LEAVE_PARTS(y, D);
}

// m_i K_i, the integral of s(v) : e(v) phi_i. With the operator's own quadrature it adds up to
// exactly the kinetic energy that the operator takes away.
kernel void viscous_heating(CELLS, COEFFICIENT, In velocity) {
  CELL;
  V v[CORNERS * D], y[CORNERS];
  fetch_corners(v, D, velocity, n, row);
  subtract_first_corner(v, D);
  Factors factors = factors_of(factor, row);
  EACH(a, CORNERS) y[a] = 0;
  POINTS_OF_CELL(q) {
    V g[TENSOR], s[TENSOR];
    stress(s, g, v, row, q, coefficient(&factors, scale, row, q), lambda);
    V heat = inner(s, g, TENSOR);
    EACH(a, CORNERS) y[a] += shapes[q * CORNERS + a] * heat;
  }
  LEAVE_PARTS(y, 1);
}
