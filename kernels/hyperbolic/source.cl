// Prepares a stage's forcing. The force that holds an atmosphere is its discrete pressure gradient,
// which cancels the flux's to the last digit. Q_i makes up for the product rule that the discrete
// gradient lacks; without it the atmosphere would feed its own sound waves.
#include "gas/admissible.cl"
#include "hyperbolic/forcing.cl"
#include "stencil/stencil.cl"

// Sets the gradient of the atmosphere's pressure times m_i, Q_i, and the last three of `forcing`.
INLINE void weigh(V *gradient, V *Q, V *forcing, const V *u, Row row, In U, In atmosphere, size_t n, int per_mass) {
  V at_i[ATMOSPHERE];
  load_all(at_i, ATMOSPHERE, atmosphere + row.i, n);
  V p_i = resting_pressure(at_i);
  EACH(a, D) gradient[a] = 0;
  ENTRIES(k) {
    V at_j[ATMOSPHERE], w[ENERGY], c[D], c_ji[D], bend = entry_value(row, k, BEND);
    fetch(at_j, ATMOSPHERE, atmosphere, n, follow(row, k));
    fetch(w, ENERGY, U, n, follow(row, k));
    load_gradient_weights(c, row, k);
    load_c_ji(c_ji, c, row, k);
    if (AXISYMMETRIC) c_ji[RADIAL] -= entry_value(row, k, HOOP);
    V rise = resting_pressure(at_j) - p_i, excess = per_mass ? w[0] / at_j[0] - u[0] / at_i[0] : (V)0;
    EACH(a, D) {
      gradient[a] += c[a] * rise;
      V weight = REAL(0.5) * (c[a] - c_ji[a]) * rise;
      Q[a] += weight * excess;
      Q[D] += weight * (w[1 + a] / w[0] - u[1 + a] / u[0]);
    }
    forcing[STRETCH] = larger(larger(at_j[0] / at_i[0], at_j[1] / at_i[1]) - 1, forcing[STRETCH]);
    forcing[RESTING_CURVATURE] += bend * (1 / at_j[0] - 1 / at_i[0]);
    forcing[RESTING_CURVATURE + 1] += bend * rise;
  }
  if (per_mass) EACH(a, D) gradient[a] *= u[0] / at_i[0];
}

// What the low-order scheme's radial pressure gradient has beyond the atmosphere's own.
INLINE V resting_hoop(Row row, In atmosphere, size_t n) {
  V at_i[ATMOSPHERE], at_j[ATMOSPHERE], sum = 0;
  load_all(at_i, ATMOSPHERE, atmosphere + row.i, n);
  ENTRIES(k) {
    fetch(at_j, ATMOSPHERE, atmosphere, n, follow(row, k));
    sum += entry_value(row, k, HOOP) * (resting_pressure(at_j) - resting_pressure(at_i));
  }
  return sum;
}

// `given` has the force and then the heat. `earlier` keeps the high-order sources of the first two
// stages, which the present one takes in with their weights.
kernel void stage_source(BLOCK, In U, In given, int per_mass, In atmosphere, int stage, real first_weight,
                         real second_weight, Out earlier, Out forcing) {
  ROW;
  V u[NS], S[NS], Q[D + 1], out[FORCING], m_i = value(row, LUMPED_MASS);
  load_all(u, NS, U + row.i, n);
  EACH(c, NS) S[c] = 0;
  load_all(S + 1, D + 1, given + row.i, n);
  EACH(k, FORCING) out[k] = 0;
  EACH(c, D + 1) S[1 + c] *= per_mass && c < D ? m_i * u[0] : m_i, Q[c] = 0;
  if (BALANCED) weigh(S + 1, Q, out, u, row, U, atmosphere, n, per_mass);
  S[ENERGY] += inner(S + 1, u + 1, D) / u[0];
  if (AXISYMMETRIC && BALANCED) S[1 + RADIAL] += resting_hoop(row, atmosphere, n);
  EACH(c, D + 1) {
    global real *first = earlier + c * (size_t)n + row.i, *second = first + (D + 1) * (size_t)n;
    V high = S[1 + c] + Q[c];
    if (first_weight != 0) Q[c] += first_weight * (load(first) - high);
    if (second_weight != 0) Q[c] += second_weight * (load(second) - high);
    if (STAGED && stage < 2) store(stage == 0 ? first : second, high);
    out[SOURCE + c] = S[1 + c], out[SOURCE_REMAINDER + c] = Q[c];
    S[1 + c] = -S[1 + c];
  }
  out[SOURCE_WEIGHT] = admissible_weight(u, S);
  store_all(forcing + row.i, n, FORCING, out);
}

// How far the discrete force that holds the atmosphere is from the given one.
kernel void force_error(BLOCK, In U, In given, int per_mass, In atmosphere, Out error) {
  ROW;
  V u[NC], gradient[D], Q[D + 1], unused[FORCING], force[D];
  load_all(u, NC, U + row.i, n);
  EACH(k, FORCING) unused[k] = Q[k % (D + 1)] = 0;
  load_all(force, D, given + row.i, n);
  weigh(gradient, Q, unused, u, row, U, atmosphere, n, false);
  V weight = value(row, INVERSE_MASS) / (per_mass ? load(atmosphere + row.i) : (V)1);
  EACH(a, D) gradient[a] = gradient[a] * weight - force[a];
  store(error + row.i, sqrt(inner(gradient, gradient, D)));
}
