// Gives a node the values that its conditions fix. What that takes out of it is the reaction.
#include "boundary/tables.cl"

// Takes out the normal momentum and keeps the total energy, so the internal energy can only grow.
INLINE void normal_part(real *part, const real *m, Node node, int duals) {
  EACH(a, D) part[a] = 0;
  FACETS(f) {
    real dual[D];
    load_vector(dual, node, f, duals);
    EACH(a, D) part[a] += inner(dual, m, D) * facet_value(node, f, UNIT_NORMAL + a);
  }
}

// The gas at an inlet with the velocity v. Its pressure comes from the wave that leaves there: a
// density left to the mass balance alone would feed on the inflow that it raises. Its composition is its own,
// so that each species enters with the face's flux and no more.
INLINE Flow driven(Flow f, const real *v, Node node, int source) {
  real normal[D], a = sound_speed(f);
  load_vector(normal, node, source, UNIT_NORMAL);
  real push = inner(f.v, normal, D) - inner(v, normal, D);
  f.p = push > 0 ? f.p + f.rho * push * (a + push) : f.p / (1 - f.rho * a * push / f.p);
  f.rho = density(f.p, given(node, source, GIVEN_TEMPERATURE), f.Y);
  EACH(k, D) f.v[k] = v[k];
  return f;
}

// A wall's velocity is imposed with the total energy kept in its own frame. So the internal energy can
// only grow, and a wall at rest conserves energy.
INLINE void hold_values(real *u, Node node) {
  int held = node.links[HELD], source = node.links[VELOCITY_SOURCE];
  if (held == HOLDS_STATE) set_state(u, given_flow(node, source));
  if (held != HOLDS_WALL && held != HOLDS_INFLOW) return;
  real v[D], normal[D];
  EACH(a, D) v[a] = given(node, source, GIVEN_VELOCITY + a), normal[a] = node.values[WALL_NORMAL + a];
  set_normal_part(v, normal, 0);
  if (held == HOLDS_INFLOW) {
    set_state(u, driven(flow_of(u), v, node, source));
    return;
  }
  EACH(a, D) {
    u[ENERGY] += (u[0] * v[a] - u[1 + a]) * v[a];
    u[1 + a] = u[0] * v[a];
  }
  if (node.links[TEMPERATURE_SOURCE] < 0) return;
  real T = given(node, node.links[TEMPERATURE_SOURCE], GIVEN_TEMPERATURE);
  u[ENERGY] = u[0] * energy_at_temperature(u[0], T, composition_of(u)) + inner(u + 1, u + 1, D) / (2 * u[0]);
}

// Sets `taken` to what the values took out of the node, and `turned` to the momentum that the
// mirrors then took.
INLINE void hold(real *u, Node node, real *taken, real *turned) {
  EACH(c, NC) taken[c] = u[c];
  hold_values(u, node);
  EACH(c, NC) taken[c] -= u[c];
  normal_part(turned, u + 1, node, MIRROR_DUAL);
  EACH(a, D) u[1 + a] -= turned[a];
}

// Enters a facet's share of what has left a node with the given flow, times a weight.
INLINE void book_taken(real *entry, Node node, size_t f, Flow flow, const real *taken, real weight) {
  real force[D], heat = 0, share = weight * facet_value(node, f, VELOCITY_SHARE);
  EACH(a, D) force[a] = taken[1 + a] - flow.v[a] * taken[0];
  if (node.links[TEMPERATURE_SOURCE] >= 0) {
    real carried = (taken[0] != 0 ? internal_energy(flow.rho, flow.p, flow.Y) : 0) / flow.rho + inner(flow.v, flow.v, D) / 2;
    heat = taken[ENERGY] - inner(flow.v, force, D) - (carried + flow.p / flow.rho) * taken[0];
  }
  EACH(c, NC) entry[c] += share * taken[c];
  EACH(a, D) entry[FORCE + a] += share * force[a];
  real heat_share = weight * facet_value(node, f, TEMPERATURE_SHARE);
  entry[ENERGY_FLOW] += (heat_share - share) * heat;
  entry[HEAT] += heat_share * heat;
}

// Enters the part of a force that lies along a facet's normal, times a weight.
INLINE void book_turned(real *entry, Node node, size_t f, int duals, const real *force, real weight) {
  real dual[D];
  load_vector(dual, node, f, duals);
  EACH(a, D) {
    real part = weight * inner(dual, force, D) * facet_value(node, f, UNIT_NORMAL + a);
    entry[MOMENTUM_FLOW + a] += part, entry[FORCE + a] += part;
  }
}

INLINE void book_heat(real *entry, real heat) { entry[ENERGY_FLOW] += heat, entry[HEAT] += heat; }

INLINE void open_entry(real *entry, global const real *ledger, size_t f, bool empty) {
  EACH(k, LEDGER) entry[k] = empty ? 0 : ledger[f * LEDGER + k];
}

INLINE void close_entry(const real *entry, global real *ledger, size_t f) { EACH(k, LEDGER) ledger[f * LEDGER + k] = entry[k]; }
