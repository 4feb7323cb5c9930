// The Runge-Kutta schemes of Ern and Guermond take a stage's high-order flux from all stages so
// far. G = sum_k w_k f(U^k) is what that adds to the flux of the last one.
#include "gas/model.cl"
#include "stencil/ring.cl"

// The momentum flux is symmetric, and is stored once. The species follow it, and with an axis the pressure.
#define SPECIES_FLUXES (2 * D + D * (D + 1) / 2)
#define FLUXES (SPECIES_FLUXES + SPECIES * D + AXISYMMETRIC)
#define HOOP_PRESSURE (FLUXES - 1)

INLINE int flux_index(int c, int a) {
  if (c >= NC) return SPECIES_FLUXES + (c - NC) * D + a;
  int high = c - 1 > a ? c - 1 : a, low = c - 1 > a ? a : c - 1;
  return c == 0 ? a : c == ENERGY ? D + a : 2 * D + high * (high + 1) / 2 + low;
}

// sum += G direction
INLINE void add_flux(V *sum, const V *G, const V *direction) {
  EACH(c, NS) EACH(a, D) sum[c] += G[flux_index(c, a)] * direction[a];
}

INLINE void euler_flux(V *f, global const real *state, size_t n, In kept_pressure) {
  V u[NS];
  load_all(u, NS, state, n);
  V inverse_density = 1 / u[0], p = GENERAL_GAS ? load(kept_pressure) : pressure_of(u);
  if (AXISYMMETRIC) f[HOOP_PRESSURE] = p;
  EACH(a, D) {
    V v = u[1 + a] * inverse_density;
    f[flux_index(0, a)] = u[1 + a];
    f[flux_index(ENERGY, a)] = (u[ENERGY] + p) * v;
    EACH(k, SPECIES) f[flux_index(NC + k, a)] = u[NC + k] * v;
    EACH(b, D) if (b <= a) f[flux_index(1 + b, a)] = u[1 + b] * v + (a == b ? p : (V)0);
  }
}

// The weights add up to zero, so G is made of differences from the last stage's flux.
kernel void stage_flux(int items, int n, In last, In first, real first_weight, In second,
                       real second_weight, int stage, In pressures, Out G) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V f_last[FLUXES], f[FLUXES], g[FLUXES];
  euler_flux(f_last, last + i, n, pressures + stage * (size_t)n + i);
  euler_flux(f, first + i, n, pressures + i);
  EACH(k, FLUXES) g[k] = first_weight * (f[k] - f_last[k]);
  if (second_weight != 0) {
    euler_flux(f, second + i, n, pressures + n + i);
    EACH(k, FLUXES) g[k] += second_weight * (f[k] - f_last[k]);
  }
  store_all(G + i, n, FLUXES, g);
}
