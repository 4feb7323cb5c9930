// The state in which an ideal gas enters from a reservoir.

// The excess of the inward velocity over what the wave leaves grows with q. Newton's method is
// kept inside a bracket that ends at the speed of sound, where the inlet chokes.
INLINE Flow entering(const Face *face, Reservoir r) {
  real v_n = inner(face->inside.v, face->normal, D), cosine = fmax(-inner(r.direction, face->normal, D), EPSILON);
  real low = 0, sonic = critical_speed(r.T_0), high = sonic, q = clamp(-v_n / cosine, sonic / 1000, sonic);
  Flow f = face->given;
  for (int left = 60;; left--) {
    real T = expanded_temperature(r.T_0, q), slope;
    f.p = r.p_0 > 0 ? r.p_0 * expanded_pressure(r.T_0, q) : r.mass_flux / (q * cosine * density(1, T, f.Y));
    f.rho = density(f.p, T, f.Y);
    if (left <= 0) break;
    real excess = v_n + q * cosine - velocity_jump(f.p, face->inside, &slope);
    real fall = r.p_0 > 0 ? f.rho * q / f.p : 1 / q + q / (heat_capacity(f.p, T, f.Y) * T);
    if (excess > 0) high = q;
    else low = q;
    real next = q - excess / (cosine + slope * fall);
    bool inside = next > low && next <= high;
    if (low == sonic || fabs(excess) < 4 * EPSILON * sonic) break;
    if (inside && fabs(next - q) < sqrt(EPSILON) * q) left = 1;
    q = inside ? next : next > sonic && high == sonic && q < sonic ? sonic : (low + high) / 2;
  }
  EACH(a, D) f.v[a] = q * r.direction[a];
  return f;
}
