// Counts the steps after which a node is outside the range of the gas's law, and keeps the first.
#include "gas/model.cl"

#ifndef IS_OUTSIDE
#define IS_OUTSIDE(state) 0
#endif

enum { OUTSIDE_COUNT, FIRST_STEP, FIRST_DENSITY_OUTSIDE, FIRST_ENERGY_OUTSIDE, EXCURSION };

kernel void note_excursions(int items, int n, In mass, In U, real step, Out notes) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS], note[EXCURSION];
  load_all(u, NS, U + i, n);
  Thermo t = thermo_of(u);
  Mask outside = (load(mass + i) > 0) & (IS_OUTSIDE(t) | !is_usable(t));
  if (!some(outside)) return;
  load_all(note, EXCURSION, notes + i, n);
  V now[EXCURSION] = {(V)1, (V)step, t.rho, t.e};
  Mask first = outside & (note[OUTSIDE_COUNT] == 0);
  note[OUTSIDE_COUNT] += outside ? (V)1 : (V)0;
  EACH(k, EXCURSION) note[k] = first ? now[k] : note[k];
  store_all(notes + i, n, EXCURSION, note);
}
