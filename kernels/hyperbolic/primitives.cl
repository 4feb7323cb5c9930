// What the edges need of each node, and the check that its state is admissible.
#include "gas/model.cl"
#include "hyperbolic/control.cl"

// A general law is dear, so `pressures` keeps each stage's for the fluxes of the later ones.
kernel void primitives(int items, int first_row, int n, In U, Out Q, int stage, Out pressures, Out control) {
  ITEM;
  size_t i = first_row + item * LANES;
  V u[NS], q[PRIMITIVES];
  load_all(u, NS, U + i, n);
  if (some(!set_primitives(q, u))) report_violation(control);
  store_all(Q + i, n, PRIMITIVES, q);
  if (GENERAL_GAS && STAGED) store(pressures + stage * (size_t)n + i, q[PRESSURE]);
}
