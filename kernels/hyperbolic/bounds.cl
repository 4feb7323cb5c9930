// The local bounds: density from the bar states, Phi and mass fractions from the neighbours. They are
// relaxed by r_i = f (m_i / |Omega|)^(1.5 / d), without which the limiter would cost second order, and
// where the flow is smooth by what a smooth extremum needs.
#include "hyperbolic/limiter.cl"
#include "stencil/ring.cl"

typedef struct {
  V gamma, own_level; // the row's, as entropy_level gives it
  Expansion expansion;
  V rho_min, rho_max, least_level;
  V epsilon_mid; // the greatest Phi((U_i + U_j) / 2), as the epsilon that it has at rho_i
  V least_fraction[FRACTIONS + !FRACTIONS], most_fraction[FRACTIONS + !FRACTIONS];
} Bounds;

INLINE Bounds own_bounds(const V *u, const V *entropies, V gamma) {
  V level = entropy_level(entropies, gamma);
  Bounds b = {gamma, level, expansion_at(u[0], gamma), u[0], u[0], level, 0};
  EACH(k, FRACTIONS) b.least_fraction[k] = b.most_fraction[k] = part_of_species(u, k) * (1 / u[0]);
  return b;
}

// The bar state's density is rho_mid - (m_j - m_i) . c_ij / (2 d_ij). For epsilon_mid take
// rho_i / rho_mid = 1 - z. It only sizes the relaxation, so a parabola will do for the power.
#if MIXED
// So will floats, and the division is one step of Newton's method from a float's.
INLINE void meet_halfway(V *rho_bar, V *epsilon_mid, const V *u, const V *w, Expansion e, V mass_flux_jump, V d) {
  float sum[NC], kinetic = 0;
  EACH(c, NC) sum[c] = (float)u[c] + (float)w[c];
  EACH(a, D) kinetic += sum[1 + a] * (sum[1 + a] / sum[0]);
  float z = fmax(((float)w[0] - (float)u[0]) / sum[0], -0.5f);
  float mid = (sum[ENERGY] - 0.5f * kinetic) * (0.5f + z * ((float)e.linear + z * (float)e.quadratic));
  *epsilon_mid = d > 0 && mid < FLT_MAX ? mid : 0;
  // The mantissa and the exponent of d are inverted apart, so that any d is in range.
  float mantissa = as_float(0x3F800000 | (int)((as_long(d) >> 29) & 0x7FFFFF));
  V inverse = (1 / mantissa) * as_double(0x7FE0000000000000L - (as_long(d) & 0x7FF0000000000000L));
  inverse += inverse * (1 - d * inverse);
  *rho_bar = REAL(0.5) * (u[0] + w[0] - mass_flux_jump * inverse);
}
#else
// One division serves both quotients.
INLINE void meet_halfway(V *rho_bar, V *epsilon_mid, const V *u, const V *w, Expansion e, V mass_flux_jump, V d) {
  V sum[NC];
  EACH(c, NC) sum[c] = u[c] + w[c];
  V inverse = 1 / (d * sum[0]), z = larger((w[0] - u[0]) * d * inverse, REAL(-0.5));
  *rho_bar = REAL(0.5) * (sum[0] - mass_flux_jump * sum[0] * inverse);
  *epsilon_mid = rho_epsilon(sum) * d * inverse * (REAL(0.5) + z * (e.linear + z * e.quadratic));
}
#endif

// Takes in a neighbour w. A padding entry must not change a bit, or a row would depend on the lengths
// of the others. It has d = 0, for which the two means are NaN or otherwise of no effect.
INLINE void widen(Bounds *b, const V *u, const V *w, const V *entropies, V mass_flux_jump, V d) {
  V rho_bar, epsilon_mid;
  meet_halfway(&rho_bar, &epsilon_mid, u, w, b->expansion, mass_flux_jump, d);
  b->rho_min = smaller(rho_bar, b->rho_min);
  b->rho_max = larger(rho_bar, b->rho_max);
  b->least_level = d > 0 ? smaller(entropy_level(entropies, b->gamma), b->least_level) : b->least_level;
  b->epsilon_mid = larger(epsilon_mid, b->epsilon_mid);
  EACH(k, FRACTIONS) {
    V Y = d > 0 ? part_of_species(w, k) * (1 / w[0]) : b->least_fraction[k];
    b->least_fraction[k] = smaller(Y, b->least_fraction[k]), b->most_fraction[k] = larger(Y, b->most_fraction[k]);
  }
}

// The relaxed bounds, with Phi_min relative to the node's own Phi so that no power of a
// dimensional number is taken.
typedef struct {
  V rho_min, rho_max;
  V least; // Phi_min G(rho_i)
  V kept;  // the share of that which the relaxation has left
  V rho, gamma;
  V least_fraction[FRACTIONS + !FRACTIONS];
} Relaxed;

// A density with more added, but never as much as would leave no free volume.
INLINE V denser(V rho, V more) { return COVOLUME != 0 ? (rho + more) / (1 + COVOLUME * more) : rho + more; }

// A smooth extremum, such as a stagnation point, moves by about its curvature; a boundary node is the
// extreme of any profile with a slope, and needs the room that a neighbour beyond it would give.
// `room` is that, for the density. `smooth` falls from one to zero where a neighbour sees a shock.
// No bound is relaxed by more than half. In a liquid, whose p is shifted, a small share of the density
// is a huge pressure. There the two lower bounds together give up no more than half of the least true
// pressure, so the relaxation makes no tension. Likewise where little of a cold gas's energy is heat.
INLINE Relaxed relax(Bounds b, const V *u, In q, size_t n, V r, V room, V smooth, real f) {
  room *= f * smooth;
  V own = rho_epsilon(u), least = own * entropy_ratio(b.least_level, b.own_level), gap = f * (larger(b.epsilon_mid * u[0], own) - least);
  V most = REAL(0.5), most_thinning = REAL(0.5);
  if (GENERAL_GAS && !SPECIES) {
    V p = load(q + PRESSURE * n);
    most *= smaller(fabs(energy_change(q, n, 0, p)) * u[0] / own, 1);
    if (STIFFNESS != 0) {
      V thinning = b.rho_min / u[0], least_p = p * (least / own) * bound_growth(u[0], thinning, b.gamma) / thinning;
      most *= positive_part(1 - STIFFNESS / least_p) / 2;
    }
    most_thinning = most * free_share(u[0]) / b.gamma;
  }
  V lowering = smaller(larger(smaller(r * least, gap), 2 * smooth * gap), most * least);
  Relaxed relaxed = {b.rho_min - smaller(r * b.rho_min + room, most_thinning * b.rho_min),
                     denser(b.rho_max, smaller(r * b.rho_max + room, REAL(0.5) * b.rho_max)),
                     least - lowering, 1 - lowering / least, u[0], b.gamma};
  // A fraction's bound falls by r, but by no more than the neighbours differ, and never below zero.
  EACH(k, FRACTIONS) {
    V Y = b.least_fraction[k];
    relaxed.least_fraction[k] = Y - smaller(smaller(r, b.most_fraction[k] - Y), positive_part(Y));
  }
  return relaxed;
}

// Adds to the state v what the boundary or a source gives it, and widens the bounds in proportion.
// Tells where the state is no longer admissible.
INLINE Mask move_with_bounds(V *v, Relaxed *b, const V *step) {
  V rho = v[0], before = rho_epsilon(v);
  EACH(c, NS) v[c] += step[c];
  Mask moved = step[0] != 0;
  EACH(c, NS - 1) moved |= step[1 + c] != 0;
  if (!some(moved)) return moved;
  V after = rho_epsilon(v), compression = v[0] / rho;
  b->rho_min *= smaller(compression, 1);
  b->rho_max = denser(b->rho_max, b->rho_max * positive_part(compression - 1));
  if (COVOLUME != 0) b->rho_max = moved ? larger(v[0], b->rho_max) : b->rho_max;
  b->least *= moved ? smaller(after / (before * bound_growth(rho, compression, b->gamma)), 1) : 1;
  return moved & !(is_positive(v[0]) & is_positive(after) & (free_share(v[0]) > 0));
}

// Completes the candidate v, and tells where its state is outside the bounds beyond round-off.
// The low-order step may lower the Phi of a general gas or of a ring, so its bound takes that in.
INLINE Mask bound_candidate(V *v, Relaxed b) {
  V least = b.least * bound_growth(b.rho, v[0] * (1 / b.rho), b.gamma), noise = 16 * ALLOWANCE * v[0];
  Mask inside = (v[0] + noise >= b.rho_min) & (v[0] - noise <= b.rho_max);
  if (GENERAL_GAS || AXISYMMETRIC) least = smaller(b.kept * rho_epsilon(v), least), inside &= least > 0;
  set_room(v, b.rho_max - v[0], b.rho_min - v[0], least, b.gamma);
  EACH(k, FRACTIONS) {
    v[LEAST_FRACTION + k] = positive_part(b.least_fraction[k]);
    inside &= part_of_species(v, k) >= (smaller(b.least_fraction[k], 0) - TRACE) * v[0];
  }
  return !(inside & (rho_epsilon(v) + noise * v[ENERGY] >= least));
}
