// |grad rho| and the vorticity, from the nodal gradient sum_j c_ij (u_j - u_i) / m_i.
#include "gas/state.cl"
#include "stencil/stencil.cl"

kernel void gradients(BLOCK, In U, Out derived) {
  ROW;
  V u[D + 1], g[(D + 1) * D];
  load_all(u, D + 1, U + row.i, n);
  V inverse = 1 / u[0];
  EACH(a, D) u[1 + a] *= inverse;
  EACH(c, (D + 1) * D) g[c] = 0;
  ENTRIES(k) {
    V w[D + 1], c_ij[D];
    fetch(w, D + 1, U, n, follow(row, k));
    load_gradient_weights(c_ij, row, k);
    inverse = 1 / w[0];
    EACH(a, D) w[1 + a] *= inverse;
    EACH(c, D + 1) EACH(a, D) g[c * D + a] += c_ij[a] * (w[c] - u[c]);
  }
  EACH(c, (D + 1) * D) g[c] *= value(row, INVERSE_MASS);

  // The derivative of velocity component c along axis a.
#define DV(c, a) g[(1 + (c)) * D + (a)]
  store(derived + row.i, sqrt(inner(g, g, D)));
#if D == 3
  EACH(a, 3) {
    int b = (a + 1) % 3, c = (a + 2) % 3;
    store(derived + (size_t)(1 + a) * n + row.i, DV(c, b) - DV(b, c));
  }
#elif D == 2
  store(derived + n + row.i, DV(1, 0) - DV(0, 1));
#else
  store(derived + n + row.i, 0);
#endif
}
