// The functions of gas/ideal/waves.cl for any law. Each side is taken as the Noble-Abel gas that has
// its pressure and its speed of sound. That is exact for stiffened gases and mixtures, but for the
// sonic point of a fan with a covolume, and otherwise right to first order in a wave's strength.

// A dense gas may be softer than any Noble-Abel gas; its waves are then taken as too stiff.
#define LEAST_GAMMA REAL(1.02)

// `reach` is a X, of that gas.
typedef struct {
  real gamma, a, reach;
} Local;

INLINE Local local_gas(Flow f) {
  real K = bulk_modulus(f.rho, f.p, f.Y), X = free_share(f.rho), gamma = fmax(K * X / f.p, LEAST_GAMMA);
  return (Local){gamma, sqrt(K / f.rho), sqrt(gamma * f.p * X / f.rho)};
}

// The gas with rho / X multiplied by c, at the pressure p. If the law has no such state, as it was.
INLINE Flow compressed(Flow f, real c, real p) {
  real rho = c * f.rho / (free_share(f.rho) + COVOLUME * c * f.rho);
  if (p > 0 && is_usable(at_density_and_pressure(rho, p, f.Y))) f.rho = rho, f.p = p;
  return f;
}

INLINE Flow at_pressure(Flow f, real p) { return compressed(f, power(p / f.p, 1 / local_gas(f).gamma), p); }

INLINE Flow isentropic(Flow f, real ratio) {
  real c = power(ratio, 2 / (local_gas(f).gamma - 1));
  return compressed(f, c, f.p * c * ratio * ratio);
}

INLINE real escape_speed(Flow f) {
  Local g = local_gas(f);
  return 2 * g.reach / (g.gamma - 1);
}

INLINE real jump_in(Local g, real x, real *slope) {
  if (x > 1) {
    real shifted = (g.gamma + 1) * x + g.gamma - 1, compliance = g.reach * sqrt(2 / (g.gamma * shifted));
    *slope = x * compliance * (1 - (g.gamma + 1) * (x - 1) / (2 * shifted));
    return (x - 1) * compliance;
  }
  real change = x > 0 ? expm1((g.gamma - 1) / (2 * g.gamma) * log(x)) : -1;
  *slope = g.reach * (1 + change) / g.gamma;
  return 2 * g.reach / (g.gamma - 1) * change;
}

INLINE real velocity_jump(real p, Flow f, real *slope) { return jump_in(local_gas(f), p / f.p, slope); }

INLINE Flow behind_wave(Flow f, const real *n, real p, real v_middle) {
  Local g = local_gas(f);
  real gamma = g.gamma, x = p / f.p, v = inner(f.v, n, D), c;
  if (v >= g.a * sqrt(1 + (gamma + 1) / (2 * gamma) * positive_part(x - 1))) return f;
  if (x > 1) {
    c = ((gamma + 1) * x + gamma - 1) / ((gamma - 1) * x + gamma + 1);
  } else {
    real escape = 2 * g.reach / (gamma - 1), sonic = positive_part((v + escape) / (g.a + escape));
    real choked = sonic > 0 ? power(sonic, 2 * gamma / (gamma - 1)) : 0;
    if (choked > x) x = choked, p = x * f.p, v_middle = sonic * g.a;
    c = power(x, 1 / gamma);
  }
  set_normal_part(f.v, n, v_middle);
  return compressed(f, c, p);
}

// Newton's method in ln p, in which the pressure function is convex, from the acoustic solution.
INLINE Flow riemann_state(Flow L, Flow R, const real *n, bool exact) {
  Local left = local_gas(L), right = local_gas(R);
  real v_L = inner(L.v, n, D), v_R = inner(R.v, n, D), Z_L = L.rho * left.a, Z_R = R.rho * right.a;
  real p = fmax(L.p + Z_L * (R.p - L.p + Z_R * (v_L - v_R)) / (Z_L + Z_R), fmin(L.p, R.p) / 16);
  if (v_R - v_L >= 2 * (left.reach / (left.gamma - 1) + right.reach / (right.gamma - 1))) p = 0;
  real slope_L, slope_R, middle_L, middle_R;
  for (int more = 60;; more--) {
    middle_L = v_L - jump_in(left, p / L.p, &slope_L);
    middle_R = v_R + jump_in(right, p / R.p, &slope_R);
    if (more <= 0 || p <= 0) break;
    real change = (middle_L - middle_R) / (slope_L + slope_R);
    p *= exp(fmin(change, 4));
    if (fabs(change) < sqrt(EPSILON)) more = 1;
  }
  real v = p > 0 ? (slope_R * middle_L + slope_L * middle_R) / (slope_L + slope_R) : middle_L >= 0 ? middle_L : middle_R;
  real side = v >= 0 ? 1 : -1, towards[D];
  EACH(a, D) towards[a] = side * n[a];
  if (side < 0) L = R;
  return behind_wave(L, towards, p, side * v);
}
