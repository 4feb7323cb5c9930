// The holds alone, for a state that no step has made.
#include "boundary/holds.cl"

kernel void impose(NODES, Out U) {
  NODE;
  if (node.links[HELD] == HOLDS_NOTHING) return;
  real u[NS], taken[NC], turned[D];
  load_all(u, NS, U + node.i, n);
  hold(u, node, taken, turned);
  store_all(U + node.i, n, NS, u);
}
