// The waves of a Riemann problem, for one node at a time. A state on the left has its wave run
// against the unit vector n; the right side is the mirror image.
#include "device/powers.cl"
#include "gas/flow.cl"

// Replaces a vector's normal component.
INLINE void set_normal_part(real *v, const real *n, real part) {
  real change = part - inner(v, n, D);
  EACH(a, D) v[a] += change * n[a];
}

#include "gas/{GAS_FAMILY=ideal}/waves.cl"
