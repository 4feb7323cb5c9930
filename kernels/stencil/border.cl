// What the boundary adds to a row of a stage: B_i; the weight w_i with which U_i - B_i / w_i enters
// the low-order update; how fast an open boundary's B_i changes with U_i; what the earlier stages of
// a Runge-Kutta scheme add to B_i; the share of that which the limiter let pass; and the projection
// onto the normals along which the row is held. The values of BORDER_ROWS rows, the lanes of a sweep,
// lie side by side.
#include "gas/state.cl"


#ifndef BORDER_ROWS
#define BORDER_ROWS LANES
#endif
enum { BORDER_FLUX, BORDER_WEIGHT = NS, BORDER_STIFFNESS, BORDER_CORRECTION, BORDER_SHARE = BORDER_CORRECTION + NS, BORDER_MIRRORS, BORDER_VALUES = BORDER_MIRRORS + D * D };

#define BORDER Index border_places, Out border

// The first value of row i. Rows away from the boundary share a block of zeros, which nothing may write.
#define BORDER_OF(i) (border + border_places[(i) / BORDER_ROWS] + (i) % BORDER_ROWS)

// Takes out of a vector its parts along the normals of a row's mirrors.
INLINE void drop_mirrored(V *vector, global const real *of_row) {
  V part[D];
  EACH(b, D) part[b] = 0;
  EACH(a, D) EACH(b, D) part[b] += load(of_row + (BORDER_MIRRORS + a * D + b) * BORDER_ROWS) * vector[a];
  EACH(b, D) vector[b] -= part[b];
}
