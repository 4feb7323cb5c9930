// The law of a case's formulas. The generated `typed_law` takes the true energy, and gives the true
// pressure and the temperature, each followed by its derivatives by rho and by e.

INLINE Thermo at_energy(V rho, V e, Composition Y) {
  V f[6], stored = STIFFNESS != 0 ? STIFFNESS * (1 / rho) : (V)0;
  typed_law(rho, e + (ENERGY_OFFSET - STIFFNESS * COVOLUME) + stored, 0, 0, f);
  f[0] += STIFFNESS;
  if (STIFFNESS != 0) EACH(k, 2) f[3 * k + 1] -= f[3 * k + 2] * stored * (1 / rho);
  return by_energy(rho, e, f, f + 3);
}
