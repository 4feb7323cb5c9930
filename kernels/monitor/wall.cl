// The values of a surface's nodes, from the reactions of their facets. A reaction is the integral
// of phi_i times the flux, so over the node's area it is the flux at the node, to second order.
#include "boundary/ledger.cl"
#include "monitor/flow.cl"

// A facet's area, its unit normal, and the mean normal of its own faces.
enum { AREA, NORMAL, LEAN = NORMAL + D, GEOMETRY = LEAN + D };

// A node's values are the density, the pressure, the shear and the heat flux, `stride` apart.
kernel void wall_nodes(int items, Index rows, Index start, Index facets, In geometry, In rates, int n,
                       In U, Out values, int stride) {
  ITEM;
  real w[FLOW], sum[D + 3], area = 0;
  EACH(c, D + 1) sum[2 + c] = 0;
  for (size_t k = start[item]; k < start[item + 1]; k++) {
    global const real *rate = rates + (size_t)facets[k] * LEDGER, *shape = geometry + k * GEOMETRY;
    real force[D], normal[D];
    load_all(force, D, rate + FORCE, 1);
    load_all(normal, D, shape + NORMAL, 1);
    // The face's pressure acts along its own normal, which on a kinked wall is not the node's.
    EACH(a, D) force[a] -= rate[PRESSURE_FORCE] * shape[LEAN + a];
    EACH(a, D) sum[2 + a] += force[a] - inner(force, normal, D) * normal[a];
    sum[2 + D] += rate[HEAT];
    area += shape[AREA];
  }
  EACH(c, D + 1) sum[2 + c] = area > 0 ? sum[2 + c] / area : 0;
  load_flow(w, U + rows[item], n);
  sum[0] = w[W_DENSITY];
  sum[1] = w[W_PRESSURE];
  store_all(values + item, stride, D + 3, sum);
  // A mixture's temperature does not follow from the others.
  if (SPECIES) values[(D + 3) * (size_t)stride + item] = w[W_TEMPERATURE];
}
