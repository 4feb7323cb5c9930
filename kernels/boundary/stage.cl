// The boundary's part of a Runge-Kutta stage: the fluxes before it, and the holds and the ledger
// after it. `flows` has each stage's flows for every facet, and `terms` each stage's B_i.
#include "boundary/fluxes.cl"
#include "boundary/holds.cl"
#include "gas/admissible.cl"
#include "stencil/border.cl"

#define STAGES 3

// A stage's high-order flux takes in those of the first two stages with these weights.
#define STAGE int stage, real first_weight, real second_weight

// What they add to value k of the present stage, whose values are `stride` apart.
INLINE real from_earlier(global const real *values, int stride, int k, STAGE) {
  real now = values[stage * stride + k], sum = 0;
  if (first_weight != 0) sum += first_weight * (values[k] - now);
  if (second_weight != 0) sum += second_weight * (values[stride + k] - now);
  return sum;
}

// How much faster than the node's own waves those on a face are, times its area.
INLINE real faster_waves(Flow on_face, const Face *face, real area) {
  real own = fabs(inner(face->inside.v, face->normal, D)) + sound_speed(face->inside);
  return on_face.rho > 0 ? area * positive_part(fabs(inner(on_face.v, face->normal, D)) + sound_speed(on_face) - own) : 0;
}

// The fastest wave, or zero where none can enter.
INLINE real entering_speed(Flow inside, Node node, size_t f) {
  real normal[D];
  load_vector(normal, node, f, UNIT_NORMAL);
  real v_n = inner(inside.v, normal, D), a = sound_speed(inside);
  return v_n < a ? a + fabs(v_n) : 0;
}

INLINE void add_species_flux(real *B, Flow on_face, Flow inside, Node node, size_t f) {
  real N[D];
  load_vector(N, node, f, INTEGRATED_NORMAL);
  EACH(k, SPECIES) B[k] += on_face.rho * inner(on_face.v, N, D) * on_face.Y.of[k] - inside.rho * inner(inside.v, N, D) * inside.Y.of[k];
}

// A facet keeps its memory of the last accepted step, of now and of the first stage, and each stage's rate.
enum { KEPT_MEMORY, PRESENT_MEMORY = MEMORY, START_MEMORY = 2 * MEMORY, MEMORY_RATES = 3 * MEMORY, MEMORY_VALUES = (3 + STAGES) * MEMORY };

// Where a stage finds it.
enum { NO_MEMORY, FROM_FLOW, FROM_KEPT, FROM_PRESENT };

// The state on a facet's face, and its memory.
INLINE Flow meet_facet(Face *face, Node node, size_t f, int stage, int nodal, int recall, Out memory) {
  turn_to_facet(face, node, f);
  global real *remembered = memory + f * MEMORY_VALUES;
  if (recall != NO_MEMORY) EACH(m, MEMORY) {
    real own = m < D ? face->inside.v[m % D] : inner(face->inside.v, face->normal, D);
    real now = recall == FROM_FLOW ? own : remembered[(recall == FROM_KEPT ? KEPT_MEMORY : PRESENT_MEMORY) + m];
    remembered[PRESENT_MEMORY + m] = now;
    if (stage == 0) remembered[START_MEMORY + m] = now;
    remembered[MEMORY_RATES + stage * MEMORY + m] = 0;
  }
  face->memory = remembered + PRESENT_MEMORY, face->memory_rate = remembered + MEMORY_RATES + stage * MEMORY;
  return nodal || node.links[QUIET] ? face->inside : face_state(facet_link(node, f, FACET_TYPE), face);
}

INLINE void find_fluxes(Node node, size_t item, STAGE, int first_call, int nodal, int recall, In U, Out flows, Out terms,
                        Out memory, Out border) {
  if (node.links[QUIET] && !first_call) {
    Flow inside = flow_at(U, node.n, node.i);
    FACETS(f) keep_flows(inside, node, f, flows + (f * STAGES + stage) * FLOWS);
    return;
  }
  real u[NS], B[NS], waves = 0, stiffness = 0;
  EACH(c, NS) B[c] = 0;
  FACETS(f) {
    // Volatile, or a GPU would keep all that any condition derives from the node's state through the loop.
    size_t i = *(volatile global const int *)(node.links + NODE_ROW);
    Face face;
    open_face(&face, node, flow_at(U, node.n, i), U, MARCHING);
    Flow on_face = meet_facet(&face, node, f, stage, nodal, recall, memory);
    keep_flows(on_face, node, f, flows + (f * STAGES + stage) * FLOWS);
    add_species_flux(B + NC, on_face, face.inside, node, f);
    if (inner(on_face.v, face.normal, D) < 0) waves += faster_waves(on_face, &face, facet_value(node, f, AREA));
  }
  load_all(u, NS, U + node.i, node.n);
  Flow inside = flow_of(u);
  FACETS(f) {
    add_kept_flux(inside, node, f, B, flows + (f * STAGES + stage) * FLOWS);
    if (facet_value(node, f, OPEN_AREA) > 0) stiffness += facet_value(node, f, OPEN_AREA) * entering_speed(inside, node, f);
  }
  if (node.links[QUIET]) EACH(c, NS) B[c] = 0;
  global real *own_terms = terms + item * STAGES * NS, *to = border + node.links[NODE_PLACE];
  EACH(c, NS) {
    own_terms[stage * NS + c] = to[(BORDER_FLUX + c) * BORDER_ROWS] = B[c];
    to[(BORDER_CORRECTION + c) * BORDER_ROWS] = from_earlier(own_terms, NS, c, stage, first_weight, second_weight);
  }
  to[BORDER_WEIGHT * BORDER_ROWS] = fmax(admissible_weight(u, B), waves);
  to[BORDER_STIFFNESS * BORDER_ROWS] = stiffness;
  if (first_call && !nodal && node.links[HELD] == HOLDS_MIRRORS) EACH(k, D) {
    real axis[D], part[D];
    EACH(b, D) axis[b] = k == b;
    normal_part(part, axis, node, MIRROR_DUAL);
    EACH(b, D) to[(BORDER_MIRRORS + k * D + b) * BORDER_ROWS] = part[b];
  }
}

// A stage's fluxes and holds enter the step with the two weights, the first in units of tau. The
// memory takes the same stage as the state.
INLINE void finish_stage(Node node, STAGE, int opens, int remembers, real flux_weight, real hold_weight, real keep, In tau,
                         In flows, In border, Out memory, Out ledger, Out U) {
  size_t n = node.n;
  real u[NS], taken[NC], turned[D];
  int held = node.links[HELD];
  if (held != HOLDS_NOTHING) {
    load_all(u, NS, U + node.i, n);
    hold(u, node, taken, turned);
    store_all(U + node.i, n, NS, u);
  }
  real share = border[node.links[NODE_PLACE] + BORDER_SHARE * BORDER_ROWS], weight = hold_weight * node.values[NODE_MASS];
  FACETS(f) {
    real entry[LEDGER], passed[FLOWS];
    open_entry(entry, ledger, f, opens);
    global const real *own = flows + f * STAGES * FLOWS;
    EACH(k, FLOWS) passed[k] = own[stage * FLOWS + k] + share * from_earlier(own, FLOWS, k, stage, first_weight, second_weight);
    book_flows(entry, node, f, passed, flux_weight * tau[0]);
    if (held > HOLDS_MIRRORS) book_taken(entry, node, f, flow_of(u), taken, weight);
    if (held != HOLDS_NOTHING) book_turned(entry, node, f, MIRROR_DUAL, turned, weight);
    close_entry(entry, ledger, f);
    global real *remembered = memory + f * MEMORY_VALUES;
    if (remembers) EACH(m, MEMORY) {
      real rate = remembered[MEMORY_RATES + stage * MEMORY + m] + from_earlier(remembered + MEMORY_RATES, MEMORY, m, stage, first_weight, second_weight);
      real next = remembered[PRESENT_MEMORY + m] + tau[0] * rate;
      remembered[PRESENT_MEMORY + m] = next + keep * (remembered[START_MEMORY + m] - next);
    }
  }
}

// Turns a step's ledger into the mean rates of a span of time, the rest of which had the last rates.
// If the step is kept, so is its memory, and its flows join the totals, each of which is a sum and
// the error of that sum.
INLINE void close_step(size_t f, real span, real rest, int kept, int remembers, In ledger, Out rates, Out totals, Out memory) {
  EACH(k, LEDGER) rates[f * LEDGER + k] = (ledger[f * LEDGER + k] + rest * rates[f * LEDGER + k]) / span;
  if (!kept) return;
  EACH(c, NC) {
    global real *total = totals + (f * NC + c) * 2;
    real term = ledger[f * LEDGER + c] + total[1], sum = total[0] + term;
    total[1] = term - (sum - total[0]);
    total[0] = sum;
  }
  if (remembers) EACH(m, MEMORY) memory[f * MEMORY_VALUES + KEPT_MEMORY + m] = memory[f * MEMORY_VALUES + PRESENT_MEMORY + m];
}

// The boundary is too small to be worth a launch for each of these, so one does all that is due.
kernel void boundary_stage(NODES, int remembers, Out flows, Out terms, Out memory, Out border, Out ledger, Out U,
                           int finishes, int last_stage, real last_first_weight, real last_second_weight, int opens,
                           real flux_weight, real hold_weight, real keep, In tau,
                           int closes, real span, real rest, int kept, Out rates, Out totals,
                           int begins, STAGE, int first_call, int nodal, int recall) {
  NODE;
#ifdef LLVM_BUILTINS
  // Boundary nodes lie scattered, so a CPU asks ahead for their states and borders.
  global const int *later = node_links + (size_t)min(item + 12, items - 1) * NODE_LINKS;
  if (BORDER_ROWS > 1) EACH(c, NS) __builtin_prefetch((const void *)(size_t)(U + c * (size_t)n + later[NODE_ROW]));
  if (BORDER_ROWS > 1) EACH(k, BORDER_MIRRORS) __builtin_prefetch((const void *)(size_t)(border + later[NODE_PLACE] + k * BORDER_ROWS));
#endif
  if (closes) FACETS(f) close_step(f, span, rest, kept, remembers, ledger, rates, totals, memory);
  if (finishes) finish_stage(node, last_stage, last_first_weight, last_second_weight, opens, remembers, flux_weight,
                             hold_weight, keep, tau, flows, border, memory, ledger, U);
  if (begins) find_fluxes(node, item, stage, first_weight, second_weight, first_call, nodal, recall, U, flows, terms, memory, border);
}
