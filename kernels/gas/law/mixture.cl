// Ideal gases at one temperature: R and c_v are means by mass.
#define BY_TEMPERATURE
#define PERFECT_R(Y) mean_gas_constant(Y)

// What a unit more of the k-th mass fraction adds, in place of the first species.
INLINE real extra_gas_constant(int k) {
  const real R[] = SPECIES_R;
  return R[k + 1] - R[0];
}

INLINE real extra_c_v(int k) {
  const real c_v[] = SPECIES_CV;
  return c_v[k + 1] - c_v[0];
}

INLINE V mean_gas_constant(Composition Y) {
  V R = DILUTE_R;
  EACH(k, SPECIES) R += extra_gas_constant(k) * Y.of[k];
  return R;
}

INLINE V mean_c_v(Composition Y) {
  const real all[] = SPECIES_CV;
  V c_v = all[0];
  EACH(k, SPECIES) c_v += extra_c_v(k) * Y.of[k];
  return c_v;
}

INLINE Thermo at_temperature(V rho, V T, Composition Y) {
  V R = mean_gas_constant(Y), c_v = mean_c_v(Y);
  return (Thermo){rho, c_v * T, rho * R * T, T, R * T, rho * R, c_v, 0};
}

INLINE Thermo at_energy(V rho, V e, Composition Y) { return at_temperature(rho, e * (1 / mean_c_v(Y)), Y); }
