// The form b(e, w) = integral of kappa / c_v grad e . grad w.
#include "parabolic/coefficient.cl"

INLINE void conduction_parts(V *y, In factor, real scale, In energy, Row row) {
  V e[CORNERS];
  fetch_corners(e, 1, energy, 0, row);
  subtract_first_corner(e, 1);
  Factors factors = factors_of(factor, row);
  EACH(a, CORNERS) y[a] = 0;
  POINTS_OF_CELL(q) {
    V flux[D], kappa = coefficient(&factors, scale, row, q);
    gradient(flux, 1, e, row, q);
    EACH(k, D) flux[k] *= kappa;
    test(y, 1, flux, row, q);
  }
  balance_first_corner(y, 1);
}

kernel void conduction_operator(CELLS, COEFFICIENT, In energy) {
  CELL;
  V y[CORNERS];
  conduction_parts(y, factor, scale, energy, row);
  LEAVE_PARTS(y, 1);
}

// The integral of (coefficient + lambda) |grad phi_i|^2. It also gives the mean over the components
// of the viscous form's diagonal, which unlike the components themselves commutes with slip.
kernel void stiffness_diagonal(CELLS, COEFFICIENT) {
  CELL;
  V y[CORNERS];
  Factors factors = factors_of(factor, row);
  EACH(a, CORNERS) y[a] = 0;
  POINTS_OF_CELL(q) {
    V metric[D * D], g[D], kappa = coefficient(&factors, scale, row, q) + lambda;
    load_metric(metric, row, q);
    EACH(a, CORNERS) {
      shape_gradient(g, a, metric, q);
      y[a] += kappa * inner(g, g, D);
    }
  }
  LEAVE_PARTS(y, 1);
}
