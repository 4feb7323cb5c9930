// The state in which any gas enters from a reservoir. The isentrope is the law's own, so that a
// nozzle has its true mass flow.

#define ISENTROPE_STEPS 3

// The gas once it has turned the enthalpy q^2 / 2 into speed: d rho / dh = rho / a^2 and
// de / dh = p / (rho a^2), by the classical Runge-Kutta scheme.
INLINE Thermo expanded(Thermo t, real q, Composition Y) {
  real step = -q * q / (2 * ISENTROPE_STEPS), rho = t.rho, e = t.e, sum_rho = 0, sum_e = 0;
  _Pragma("unroll 1") for (int k = 0; k < 4 * ISENTROPE_STEPS; k++) {
    int stage = k % 4;
    real per_a_2 = step / sound_squared(t), d_rho = t.rho * per_a_2, d_e = t.p / t.rho * per_a_2;
    real weight = stage == 0 || stage == 3 ? 1 : 2, ahead = stage == 3 ? 0 : stage == 2 ? 1 : REAL(0.5);
    sum_rho += weight * d_rho, sum_e += weight * d_e;
    if (stage == 3) rho += sum_rho / 6, e += sum_e / 6, sum_rho = sum_e = 0;
    t = at_energy(rho + ahead * d_rho, e + ahead * d_e, Y);
  }
  return t;
}

// Newton's method for q, which stops at the speed of sound. With a given mass flux p_0 is a second
// unknown, and `yield` is its change with ln rho. Where the expansion leaves the law, q steps back.
INLINE Flow entering(const Face *face, Reservoir r) {
  Flow f = face->given;
  Local inside = local_gas(face->inside);
  real v_n = inner(face->inside.v, face->normal, D), cosine = fmax(-inner(r.direction, face->normal, D), EPSILON);
  real p_0 = r.p_0 > 0 ? r.p_0 : face->inside.p, q = 0;
  bool found = false;
  for (int left = 40; left > 0; left--) {
    Thermo rest = at_pressure_and_temperature(p_0, r.T_0, f.Y);
    real a_0 = sqrt(sound_squared(rest));
    if (q == 0) q = clamp(-v_n / cosine, a_0 / 1000, a_0 / 2);
    Thermo t = expanded(rest, q, f.Y);
    if (!is_usable(t)) {
      q *= REAL(0.75);
      continue;
    }
    f.rho = t.rho, f.p = t.p, found = true;
    EACH(a, D) f.v[a] = q * r.direction[a];
    real slope, a = sqrt(sound_squared(t)), excess = v_n + q * cosine - jump_in(inside, t.p / face->inside.p, &slope);
    real yield = 0, surplus = 0, growth = 1 / q - q / (a * a);
    if (r.p_0 == 0) yield = rest.rho * rest.p_rho / p_0, surplus = log(t.rho * q * cosine / r.mass_flux);
    real change = -(excess + slope * yield * surplus) / (cosine + slope * (t.rho * q / t.p + yield * growth));
    change = fmin(fmax(change, -REAL(0.75) * q), 2 * (a - q) / (1 + fmax(t.rho * a * a / t.p, 1)));
    real rise = -yield * (surplus + (r.p_0 == 0 ? log1p(change / q) - change * q / (a * a) : 0));
    if (fabs(change) < 16 * EPSILON * a && fabs(rise) < 64 * EPSILON) break;
    q += change, p_0 *= exp(clamp(rise, -REAL(1.0), REAL(1.0)));
  }
  return found ? f : face->inside;
}
