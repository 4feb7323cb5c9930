// What the fluxes need of a node beyond its unknowns: gradients, shock sensors and diffusivities.
#include "steady/spalart_allmaras.cl"
#include "steady/upwind.cl"

// EDDY is mu_t, and VISCOSITY the gas's own. GRADIENT holds D numbers for each unknown.
enum { ROUGHNESS, VISCOSITY, CONDUCTIVITY = VISCOSITY + VISCOUS, EDDY = CONDUCTIVITY + VISCOUS, SMOOTHNESS = EDDY + TURBULENT, GRADIENT };

// v_r / r, which on the axis is its limit.
enum { HOOP_STRAIN = GRADIENT + B * D, DERIVED = HOOP_STRAIN + AXISYMMETRIC * VISCOUS };

// The roughness at which a compression gets half of first-order upwinding.
#define WEAK_SHOCK REAL(0.03)

// A compression is none unless it changes the velocity by this share of the sound speed in a cell.
#define LEAST_COMPRESSION REAL(0.005)

INLINE V vorticity_of(const V *derived) {
  const V *G = derived + GRADIENT + V_AT * D;
  V sum = 0;
  EACH(a, D) EACH(b, D) if (b < a) sum += (G[a * D + b] - G[b * D + a]) * (G[a * D + b] - G[b * D + a]);
  return sqrt(sum);
}

// Turns the sums of c_ij times the differences into gradients.
INLINE void find_gradients(V *G, Row row, const V *sums) {
  EACH(a, D) {
    V inverse[D];
    EACH(b, D) inverse[b] = value(row, INVERSE_MOMENTS + a * D + b);
    EACH(c, B) G[c * D + a] = inner(inverse, sums + c * D, D);
  }
}

// A mirror image cancels the normal slope of a scalar, and the shear between the normal and the plane.
// One-sided slopes would spoil the fourth difference there, and a tenth or more of a nose's heat flux.
INLINE void mirror_gradients(V *G, Row row) {
  V P[D * D], normal[B * D], across[D * D];
  EACH(k, D * D) P[k] = value(row, MIRRORS + k);
  EACH(c, B) EACH(a, D) normal[c * D + a] = inner(P + a * D, G + c * D, D);
  EACH(c, B) EACH(a, D) G[c * D + a] -= normal[c * D + a];
  EACH(b, D) EACH(a, D) {
    across[b * D + a] = 0;
    EACH(k, D) across[b * D + a] += P[b * D + k] * (normal[(V_AT + k) * D + a] - G[(V_AT + k) * D + a]);
  }
  EACH(k, D * D) G[V_AT * D + k] += across[k];
}

// The roughness is the mean square of what the gradient misses of the neighbours' pressures, in
// relative terms. Each edge counts by its volume, so a shock is seen along thin cells too.
typedef struct {
  V missed, volume, extent_2;
} Roughness;

INLINE void add_roughness(Roughness *sum, Row row, int k, const V *derived, V p_i, V p_j) {
  V a[D], reach[D];
  edge_vector(a, row, k, FACE), edge_vector(reach, row, k, REACH_I);
  V weight = fabs(inner(a, reach, D));
  V miss = (p_j - p_i - inner(derived + GRADIENT + P_AT * D, reach, D)) / (p_j + p_i);
  sum->missed += weight * edge_value(row, k, TRUST) * miss * miss;
  sum->volume += weight, sum->extent_2 += weight * inner(reach, reach, D);
}

INLINE void sense_shocks(V *out, Roughness sum, Node node) {
  V missed = sum.missed, volume = sum.volume, extent_2 = sum.extent_2;
  const V *G = out + GRADIENT + V_AT * D;
  V divergence = 0;
  EACH(a, D) divergence += G[a * D + a];
  V compression = smaller(divergence, 0);
  V noise = LEAST_COMPRESSION * LEAST_COMPRESSION * sound_speed_2(node) * volume / extent_2;
  V gate = compression * compression / (inner(G, G, D * D) + noise);
  out[ROUGHNESS] = volume > 0 ? missed / volume : 0;
  out[SMOOTHNESS] = volume > 0 ? 1 - ramp(gate * out[ROUGHNESS] * (1 / (WEAK_SHOCK * WEAK_SHOCK))) : 1;
}

kernel void derive(SWEEP, In W, real mu_0, real mu_T0, real mu_S, real kappa_0, real kappa_T0,
                   real kappa_S, real turbulent_prandtl, Out derived) {
  TILE;
  BUNDLE(bundle, B);
  list(bundle, B, W, n);
  STAGE(bundle);
  EACH_ROW {
    V w[B], w_j[B], sums[B * D], out[DERIVED];
    load_all(w, B, W + row.i, n);
    EACH(e, B * D) sums[e] = 0;
    ENTRIES(k) {
      NEIGHBOUR(w_j, bundle, k);
      Face face = plane_face(row, k);
      EACH(c, B) EACH(a, D) sums[c * D + a] += face.c[a] * (w_j[c] - w[c]);
    }
    find_gradients(out + GRADIENT, row, sums);
    if (row.marked) mirror_gradients(out + GRADIENT, row);
    Roughness roughness = {0, 0, 0};
    ENTRIES(k) {
      NEIGHBOUR(w_j, bundle, k);
      add_roughness(&roughness, row, k, out, w[P_AT], w_j[P_AT]);
    }
    Node node = node_of(w);
    sense_shocks(out, roughness, node);
#if VISCOUS
    out[VISCOSITY] = transport(w[T_AT], mu_0, mu_T0, mu_S);
    out[CONDUCTIVITY] = transport(w[T_AT], kappa_0, kappa_T0, kappa_S) * (BY_HEAT_CAPACITY ? node.gas.h_T : 1);
#endif
#if AXISYMMETRIC && VISCOUS
    V inverse_radius = value(row, INVERSE_RADIUS);
    out[HOOP_STRAIN] = inverse_radius > 0 ? w[V_AT + RADIAL] * inverse_radius : out[GRADIENT + (V_AT + RADIAL) * D + RADIAL];
#endif
#if TURBULENT
    out[EDDY] = node.rho * eddy_viscosity(w[NU_AT], out[VISCOSITY] / node.rho);
    out[CONDUCTIVITY] += out[EDDY] * node.gas.h_T / turbulent_prandtl;
#endif
    store_all(derived + row.i, n, DERIVED, out);
  }
}

kernel void indicate(int items, int n, In derived, Out indicator) {
  ITEM;
  store(indicator + item * LANES, 1 - load(derived + SMOOTHNESS * (size_t)n + item * LANES));
}
