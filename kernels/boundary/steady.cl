// The boundary's part of a steady residual, and the reactions that such a residual leaves.
#include "boundary/fluxes.cl"
#include "boundary/holds.cl"
#include "gas/transport.cl"

// The relative change of an unknown in a difference.
#ifdef SINGLE
#define NUDGE REAL(1e-3)
#else
#define NUDGE REAL(1e-7)
#endif

#define CARRIED (TRACERS + TURBULENT)

// B_i with the given heat fluxes. Then, for each carried quantity, the mass that enters with a given
// value of it, and the amount that this brings.
enum { ENTERING_MASS = NC, ENTERING_CARRIED = ENTERING_MASS + CARRIED, BALANCE = ENTERING_CARRIED + CARRIED };

// Each facet has a value for each tracer, or NaN. Entering gas has the ratio times its kinematic
// viscosity as its turbulence.
#define INFLOW In tracers, real viscosity_ratio, real mu_0, real mu_T0, real mu_S

// The node's state with one of pressure, velocity and temperature raised; for column NC, as it is.
INLINE Flow nudged(Flow f, int column, real *step) {
  real T = temperature(f.rho, f.p, f.Y), speed = sqrt(inner(f.v, f.v, D)) + sound_speed(f);
  *step = NUDGE * (column == 0 ? f.p : column == ENERGY ? T : speed);
  if (column == NC) return f;
  f.p += column == 0 ? *step : 0;
  EACH(a, D) f.v[a] += column == 1 + a ? *step : 0;
  f.rho = density(f.p, column == ENERGY ? T + *step : T, f.Y);
  return f;
}

INLINE void find_balance(real *B, Node node, Flow inside, In U, Out flows, INFLOW) {
  Face face;
  open_face(&face, node, inside, U, STEADY);
  EACH(c, BALANCE) B[c] = 0;
  FACETS(f) {
    turn_to_facet(&face, node, f);
    Flow on_face = face_state(facet_link(node, f, FACET_TYPE), &face);
    keep_flows(on_face, node, f, flows + f * FLOWS);
    add_kept_flux(inside, node, f, B, flows + f * FLOWS);
    B[ENERGY] += given_heat(node, f);
    real entering = positive_part(-flows[f * FLOWS]);
    EACH(s, CARRIED) {
      real mu = transport(temperature(on_face.rho, on_face.p, on_face.Y), mu_0, mu_T0, mu_S);
      real given = s < TRACERS ? tracers[f * TRACERS + s] : viscosity_ratio * mu / on_face.rho;
      if (given == given) B[ENTERING_MASS + s] += entering, B[ENTERING_CARRIED + s] += entering * given;
    }
  }
}

enum { ADD_TO_RESIDUAL, REPLACE_IN_RESIDUAL, FIND_SLOPES };

// One kernel for three tasks, since the conditions take long to compile. `interior` keeps each
// node's residual without the boundary. The slopes are those of B_i by the node's own pressure,
// velocity and temperature, column after column, and then the entering masses.
kernel void steady_fluxes(NODES, INFLOW, int task, In U, Out flows, Out interior, Out out) {
  NODE;
  Flow own = flow_at(U, n, node.i);
  real B[BALANCE], unnudged[NC];
  global real *slopes = out + (size_t)item * (NC * NC + CARRIED);
  _Pragma("unroll 1") for (int column = NC; column >= (task == FIND_SLOPES ? 0 : NC); column--) {
    real step;
    find_balance(B, node, nudged(own, column, &step), U, flows, tracers, viscosity_ratio, mu_0, mu_T0, mu_S);
    if (column == NC) EACH(c, NC) unnudged[c] = B[c];
    else EACH(c, NC) slopes[column * NC + c] = (B[c] - unnudged[c]) / step;
  }
  if (task == FIND_SLOPES) {
    EACH(s, CARRIED) slopes[NC * NC + s] = B[ENTERING_MASS + s];
    return;
  }
  interior += (size_t)item * (NC + CARRIED);
  if (task == ADD_TO_RESIDUAL) EACH(c, NC + CARRIED) interior[c] = out[c * node.n + node.i];
  EACH(c, NC) out[c * node.n + node.i] = interior[c] + B[c];
  // A carried quantity's equation has its value times the mass's taken off, so only inflow counts.
  EACH(s, CARRIED) {
    size_t at = (NC + s) * node.n + node.i;
    out[at] = interior[NC + s] + B[ENTERING_MASS + s] * U[at] / own.rho - B[ENTERING_CARRIED + s];
  }
}

// With m_i dU_i / dt = -R_i, a row whose value is held gives -R_i to the boundary.
kernel void steady_reactions(NODES, In U, In residual, In flows, Out rates) {
  NODE;
  Flow flow = flow_at(U, n, node.i);
  real taken[NC];
  EACH(c, NC) taken[c] = -residual[c * node.n + node.i];
  if (node.links[HELD] != HOLDS_STATE) taken[0] = 0;
  if (node.links[TEMPERATURE_SOURCE] < 0) taken[ENERGY] = inner(flow.v, taken + 1, D);
  FACETS(f) {
    real entry[LEDGER], passed[FLOWS];
    open_entry(entry, rates, f, true);
    EACH(k, FLOWS) passed[k] = flows[f * FLOWS + k];
    book_flows(entry, node, f, passed, 1);
    if (node.links[HELD] > HOLDS_MIRRORS) book_taken(entry, node, f, flow, taken, 1);
    else book_turned(entry, node, f, MIRROR_DUAL, taken + 1, 1);
    book_heat(entry, given_heat(node, f));
    close_entry(entry, rates, f);
  }
}
