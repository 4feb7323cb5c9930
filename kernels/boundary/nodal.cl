// The paper's treatment of open boundaries: after each stage the node takes the state on the face.
#include "boundary/fluxes.cl"
#include "boundary/holds.cl"

// What that takes out of the node goes into the ledger with the weight, unless that is zero.
kernel void take_face_states(NODES, int opens, real hold_weight, Out ledger, Out U) {
  NODE;
  real entry[LEDGER], u[NS], taken[NS];
  if (opens) FACETS(f) {
    open_entry(entry, ledger, f, true);
    close_entry(entry, ledger, f);
  }
  int source = node.links[STATE_SOURCE];
  if (source < 0) return;
  load_all(taken, NS, U + node.i, n);
  Flow inside = flow_of(taken);
  Face face;
  open_face(&face, node, inside, U, NODAL);
  turn_to_facet(&face, node, source);
  Flow on_face = face_state(facet_link(node, source, FACET_TYPE), &face);
  // From a vacuum nothing enters.
  if (!(on_face.p > 0)) return;
  set_state(u, on_face);
  store_all(U + node.i, n, NS, u);
  EACH(c, NC) taken[c] -= u[c];
  if (hold_weight != 0) FACETS(f) {
    open_entry(entry, ledger, f, false);
    book_taken(entry, node, f, on_face, taken, hold_weight * node.values[NODE_MASS]);
    close_entry(entry, ledger, f);
  }
}
