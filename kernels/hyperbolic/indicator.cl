// The entropy commutator alpha_i, near zero where the flow is smooth and one in shocks:
//   alpha = min(1, |s - w . div| / (|s| + sum_k |w_k div_k| + eta noise)).
// Here eta is the model's entropy, w is its gradient less eta / rho in the first
// component, s = sum_j (eta_j / rho_j - eta_i / rho_i) m_j . c_ij, and div = sum_j f(U_j) c_ij.
#include "gas/model.cl"

// The floor is `full` = a m_i / |Omega|^(1/d), but takes the domain as some tens of cells wide at
// most: a far boundary must not add viscosity at a body.
INLINE V noise_floor(V full, V d_sum) { return larger(full, d_sum * (REAL(1.0) / 64)); }

// The numerator, and the denominator without its floor.
typedef struct {
  V residual, size;
} Commutator;

INLINE Commutator commutator_of(const V *u, const V *q, V s, const V *div) {
  V w[NC];
  Commutator sum = {s, fabs(s)};
  entropy_weights(w, u, q);
  EACH(c, NC) {
    V term = w[c] * div[c];
    sum.residual -= term;
    sum.size += fabs(term);
  }
  return sum;
}

INLINE V indicator(Commutator sum, const V *u, const V *q, V noise) {
  return smaller(fabs(sum.residual) / (sum.size + entropy_density(u, q) * noise), 1);
}

// The commutator is about a half in a strong shock, and nothing at its foot, where a disturbance then
// runs upstream and spoils a blunt body's heat flux. So alpha is at least this where the pressure
// bends by more than a twentieth of itself, which no resolved flow does. Only as much of the bend
// counts as the gas's compression across a cell, in units of the sound speed, would make: an eddy's does not.
#define RESOLVED_BEND REAL(0.05)

INLINE V shock_sensor(V bend, V compression) { return smaller(4 * (smaller(3 * compression, fabs(bend)) - RESOLVED_BEND), 1); }
