// How far a state may move along P and keep rho_min <= rho <= rho_max and
//   psi = rho E - |m|^2 / 2 - Phi_min G(rho) >= 0,
// and a mixture's mass fractions above their own least values.
// The model bounds G by a parabola in z = t P_rho / rho, so a parabola in t lies below psi
// and touches it at t = 0. Its first root is a safe limiter.
#include "gas/model.cl"

// A candidate is a state followed by these, which are all that its limiter needs of the bounds.
// Its neighbours need them up to SHARED_CANDIDATE; the rest lets a general gas's candidate move.
enum { ROOM_ABOVE = NS, ROOM_BELOW, SLACK, SLOPE, CURVATURE, LEAST_FRACTION, SHARED_CANDIDATE = LEAST_FRACTION + FRACTIONS };
enum { OWN_GAMMA = SHARED_CANDIDATE, OWN_LEAST, CANDIDATE = SHARED_CANDIDATE + 2 * GENERAL_GAS };

// Keeps the limiter from acting on round-off in a uniform region.
#define ALLOWANCE (64 * EPSILON)

// Completes a candidate whose state is set; least = Phi_min G at that state.
INLINE void set_room(V *v, V above, V below, V least, V gamma) {
  V inverse_density = 1 / v[0], per_density = least * inverse_density;
  v[ROOM_ABOVE] = positive_part(above);
  v[ROOM_BELOW] = smaller(below, 0);
  v[SLACK] = positive_part(rho_epsilon(v) * (1 + ALLOWANCE) - least);
  v[SLOPE] = v[ENERGY] - bound_slope(v[0], gamma) * per_density;
  v[CURVATURE] = per_density * inverse_density * curvature_factor(v[0], v[ROOM_ABOVE] * inverse_density, gamma);
#if GENERAL_GAS
  v[OWN_GAMMA] = gamma, v[OWN_LEAST] = least;
#endif
}

// Moves a candidate by a step that the limiter has allowed. Its bounds stay.
INLINE void move_candidate(V *v, const V *step) {
  V rho = v[0], inverse_density = 1 / rho;
#if GENERAL_GAS
  V gamma = v[OWN_GAMMA], least = v[OWN_LEAST];
#else
  V gamma = GAMMA, least = v[CURVATURE] * rho * rho / curvature_factor(rho, v[ROOM_ABOVE] * inverse_density, gamma);
#endif
  EACH(c, NS) v[c] += step[c];
  set_room(v, v[ROOM_ABOVE] - step[0], v[ROOM_BELOW] - step[0], least * bound_growth(rho, v[0] * inverse_density, gamma), gamma);
}

// The change of density along P, the parabola's linear and quadratic coefficients, and how much of
// what each species has above its bound is taken.
typedef struct {
  V s, density, linear, quadratic, drain[FRACTIONS + !FRACTIONS];
} Ray;

INLINE V above_least_fraction(const V *v, const V *u, int k) { return part_of_species(u, k) - v[LEAST_FRACTION + k] * u[0]; }

// A trace is always spare, so that round-off in an absent species limits nothing.
INLINE V spare_species(const V *v, int k) { return positive_part(above_least_fraction(v, v, k)) + TRACE * v[0]; }

// For P = s A. The two ends of an edge share A and its rho_epsilon.
INLINE Ray ray(const V *v, V s, const V *A, V rho_epsilon_of_A) {
#ifdef SINGLE
  // A carries the cell's size, and on small cells its square could underflow.
  V P[NS];
  EACH(c, NS) P[c] = s * A[c];
  A = P, s = 1, rho_epsilon_of_A = rho_epsilon(P);
#endif
  V linear = v[0] * A[ENERGY] + v[SLOPE] * A[0];
  EACH(a, D) linear -= v[1 + a] * A[1 + a];
  Ray r = {s, s * A[0], linear, rho_epsilon_of_A - v[CURVATURE] * (A[0] * A[0])};
  EACH(k, FRACTIONS) r.drain[k] = -s * above_least_fraction(v, A, k);
  return r;
}

INLINE Mask leaves_density_bounds(const V *v, Ray r) {
  return (r.density > v[ROOM_ABOVE]) | (r.density < v[ROOM_BELOW]);
}

INLINE Mask needs_limiting(const V *v, Ray r) {
  Mask leaves = leaves_density_bounds(v, r) | (v[SLACK] + r.s * (r.linear + r.s * r.quadratic) < 0);
  EACH(k, FRACTIONS) leaves |= r.drain[k] > spare_species(v, k);
  return leaves;
}

// The largest t in [0, 1] that the bounds allow; exactly one unless needs_limiting.
INLINE V limiter(const V *v, Ray r) {
  // Choosing between elements of an array, not copies, would put it in a GPU's slow memory.
  V t = 1, above = v[ROOM_ABOVE], below = v[ROOM_BELOW];
  Mask outside = leaves_density_bounds(v, r);
  if (some(outside)) t = outside ? (r.density > 0 ? above : below) / r.density : t;
  EACH(k, FRACTIONS) {
    Mask drained = t * r.drain[k] > spare_species(v, k);
    if (some(drained)) t = drained ? spare_species(v, k) / r.drain[k] : t;
  }
  V ts = t * r.s;
  Mask low = v[SLACK] + ts * (r.linear + ts * r.quadratic) < 0;
  if (!some(low)) return t;

  V a = r.s * r.s * r.quadratic, b = r.s * r.linear, c = v[SLACK];
#ifdef SINGLE
  // The coefficients are products of two states, and their squares could leave the range.
  V scale = 1 / (fabs(a) + fabs(b) + c);
  a *= scale, b *= scale, c *= scale;
#endif
  V root = sqrt(positive_part(b * b - 4 * a * c));
  // Each branch is the form without cancellation. 0 / 0 means no room, and becomes zero.
  V first = positive_part((b > 0 ? b + root : 2 * c) / (b > 0 ? -2 * a : root - b));
  return low ? smaller(first, t) : t;
}
