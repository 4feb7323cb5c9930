// With an atmosphere or tracers a GPU has too few registers for all that an edge needs at once. It
// then takes more from its cache again, and does in turn what a CPU does side by side.
#include "hyperbolic/forcing.cl"
#include "hyperbolic/sweep.cl"

#define CROWDED (LANES == 1 && (BALANCED || CARRIES))

// As set_lifts, but one end after the other.
INLINE void fetch_lifts(V *lifts, In U, In atmosphere, size_t n, Row row, int k) {
  int i = row.i, j = follow(row, k).first;
  EACH(c, NS) lifts[c] = 0;
  _Pragma("unroll 1") for (int far = 0; far < 2; far++) {
    V u[NS], own[ATMOSPHERE], other[ATMOSPHERE], lift[NS];
    load_all(u, NS, U + (far ? j : i), n);
    load_all(own, ATMOSPHERE, atmosphere + (far ? j : i), n);
    load_all(other, ATMOSPHERE, atmosphere + (far ? i : j), n);
    EACH(c, NS) lift[c] = 0;
    add_lift(lift, u, own, other);
    EACH(c, NS) lifts[c] = lift[c] - lifts[c];
  }
}
