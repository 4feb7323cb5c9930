// The steady residual, which is smooth in W: what leaves each node's volume, less its sources.
//   R_i = sum_j ((f_j - f_i) c_ij - D_ij - viscous flux) + boundary - m_i source
// D_ij acts on a fourth difference in smooth flow, and on the plain difference in a shock.
// A carried quantity's equation has its value times the mass's taken off, so it keeps its bounds
// even while the mass is not yet in balance.
#include "steady/diffusion.cl"
#include "steady/ring.cl"

// The weight of the fourth difference; 1 would be Fromm's scheme.
#define FOURTH REAL(0.5)

// Where cells grow, the mean of two fluxes feeds a shear layer's wiggles. Without an eddy viscosity
// to damp them, the weight must grow too.
#define LAMINAR (VISCOUS && !TURBULENT)

// `spread` is what this flux would move of each species, beyond the mean of the two nodes' fractions.
INLINE void add_inviscid(V *r, V *mass_flux, V *spread, Face face, Waves waves, Node i, Node j, const V *fourth, V smooth,
                         V scalar) {
  V q_i[NC], q_j[NC], dq[NC], jump[NC], dissipation[NC], dp = j.p - i.p;
  cargo_of(q_i, i), cargo_of(q_j, j);
  cargo_change(jump, waves.mean, fourth);
  EACH(c, NC) dq[c] = q_j[c] - q_i[c], jump[c] += (1 - smooth) * dq[c];
  upwind(dissipation, waves, jump, fourth[P_AT] + (1 - smooth) * dp);
  V flow_i = inner(i.v, face.c, D), flow_j = inner(j.v, face.c, D), net[NC];
  EACH(c, NC) {
    Face own = seen_by(c, face);
    net[c] = q_j[c] * inner(j.v, own.c, D) - q_i[c] * inner(i.v, own.c, D)
           - own.area * ((1 - scalar) * dissipation[c] + scalar * waves.fastest * dq[c]);
    r[c] += net[c];
  }
  EACH(a, D) r[1 + a] += dp * seen_by(1 + a, face).c[a];
  *mass_flux = net[0] + 2 * i.rho * inner(i.v, face.a, D);
  EACH(k, SPECIES) {
    V half_jump = (j.Y.of[k] - i.Y.of[k]) / 2, mixing = (1 - scalar) * waves.convection;
    spread[k] = half_jump * (j.rho * flow_j + i.rho * (flow_i - 2 * inner(i.v, face.a, D)))
              - face.area * (half_jump * (i.rho + j.rho) * (mixing * (1 - smooth) + scalar * waves.fastest) + mixing * waves.mean.rho * fourth[NC + k]);
  }
}

// Van Albada's mean of the slopes behind and across a face. It is smooth, and nearly zero at a peak.
INLINE V limited_slope(V behind, V across, real size) {
  real noise = REAL(1e-6) * size * size;
  return (behind * across + noise) * (behind + across) / (behind * behind + across * across + 2 * noise);
}

// The share of a step from a mass fraction Y that a face takes. It goes to zero where the node has none
// of the species or nothing else, so that no node gives away what it lacks.
INLINE V within_range(V Y, V step) {
  V room_2 = Y * (1 - Y) * Y * (1 - Y);
  return room_2 / (room_2 + step * step + REAL(1e-12));
}

kernel void residual(SWEEP, In W, In derived, In scales, real bulk_viscosity, In inverse_schmidt,
                     In wall_distance, Out mass_fluxes, Out R) {
  TILE;
  BUNDLE(bundle, B + DERIVED);
  list(bundle, B, W, n), list(bundle + B, DERIVED, derived, n);
  STAGE(bundle);
  EACH_ROW {
    V w[B], at[DERIVED], r[B];
    load_all(w, B, W + row.i, n);
    load_all(at, DERIVED, derived + row.i, n);
    EACH(c, B) r[c] = 0;
    Node i = node_of(w);

    ENTRIES(k) {
      V w_j[B + DERIVED], *at_j = w_j + B;
      NEIGHBOUR(w_j, bundle, k);
      Node j = node_of(w_j);
      Face face = face_of(row, k);
      V reach_i[D], reach_j[D], rise_i[B], rise_j[B], excess[B], fourth[NS], spread[SPECIES + 1], mass_flux;
      edge_vector(reach_i, row, k, REACH_I), edge_vector(reach_j, row, k, REACH_J);
      V smooth = at[SMOOTHNESS] * at_j[SMOOTHNESS], trust = edge_value(row, k, TRUST);
      EACH(c, B) {
        rise_i[c] = inner(at + GRADIENT + c * D, reach_i, D), rise_j[c] = inner(at_j + GRADIENT + c * D, reach_j, D);
        excess[c] = w_j[c] - w[c] - (rise_i[c] + rise_j[c]) / 2;
      }
      EACH(c, NS) fourth[c] = (FOURTH + (LAMINAR ? edge_value(row, k, STRETCHING) : (V)0)) * smooth * trust * excess[c];
      Waves waves = waves_at(w, w_j, face.normal, edge_value(row, k, THINNESS), SONIC_FLOOR, scales[TYPICAL_SPEED_2]);
      add_inviscid(r, &mass_flux, spread, face, waves, i, j, fourth, smooth, scalar_share(at[ROUGHNESS], at_j[ROUGHNESS], smooth));

#if CARRIED
      store(mass_fluxes + entry(row, k), mass_flux);
#endif
      EACH(s, CARRIED) {
        V across = w_j[NC + s] - w[NC + s], beyond = mass_flux > 0 ? 0 : across;
        // The turbulence is upwinded to first order, as in the codes that define the model.
        if (s < TRACERS) {
          V behind = 2 * (mass_flux > 0 ? rise_i[NC + s] : rise_j[NC + s]) - across;
          V half_step = smooth * trust * limited_slope(behind, across, scales[CARRIED_SIZE + s]) / 2;
          if (s < SPECIES) half_step *= within_range(mass_flux > 0 ? w[NC + s] : w_j[NC + s], half_step);
          beyond += mass_flux > 0 ? half_step : -half_step;
        }
        r[NC + s] += mass_flux * beyond;
        // The enthalpy goes where the species does, or mixing at one temperature would change that.
        if (s < SPECIES) r[ENERGY] += extra_enthalpy(waves.mean, s) * (mass_flux * (beyond - across / 2) - spread[s]);
      }

#if VISCOUS
      V G[B * D], S[D], flux[NC], mu = face_viscosity(at, at_j), lambda = bulk_viscosity - 2 * mu / 3;
      V kappa = (at[CONDUCTIVITY] + at_j[CONDUCTIVITY]) / 2;
      EACH(e, B * D) G[e] = (at[GRADIENT + e] + at_j[GRADIENT + e]) / 2;
      EACH(a, D) S[a] = 2 * face.a[a];
      EACH(c, B) excess[c] *= edge_value(row, k, CONDUCTANCE);
      EACH(c, NC) flux[c] = 0;
      add_compact_flux(flux, excess, face.normal, waves.mean.v, mu, lambda, kappa);
      add_gradient_flux(flux, G, S, waves.mean.v, mu, lambda, kappa);
#if AXISYMMETRIC
      V hoop = edge_value(row, k, HOOP);
      add_ring_flux(flux, at, at_j, S, hoop, waves.mean.v, mu, lambda, kappa);
      EACH(s, CARRIED) excess[NC + s] += hoop / 2 * (at_j[GRADIENT + (NC + s) * D + RADIAL] - at[GRADIENT + (NC + s) * D + RADIAL]);
#endif
      EACH(c, NC) r[c] -= flux[c];
      EACH(s, CARRIED) {
        V gain = carried_diffusivity(s, w, w_j, i.rho, j.rho, at, at_j, inverse_schmidt) * (inner(G + (NC + s) * D, S, D) + excess[NC + s]);
        r[NC + s] -= gain;
        if (s < SPECIES) r[ENERGY] -= extra_enthalpy(waves.mean, s) * gain;
      }
#endif
    }

    if (AXISYMMETRIC) add_expansion(r, i, row);
#if AXISYMMETRIC && VISCOUS
    r[1 + RADIAL] += hoop_force(at, bulk_viscosity, row);
#endif
#if TURBULENT
    r[NU_AT] -= value(row, VOLUME) * i.rho
           * turbulence_source(w[NU_AT], at[VISCOSITY] / i.rho, vorticity_of(at), nearness(load(wall_distance + row.i)));
#endif
    store_all(R + row.i, n, B, r);
  }
}

// `sources` holds the force and the heat. The force is per mass or per volume.
kernel void add_sources(BLOCK, In W, In sources, int per_mass, global real *R) {
  ROW;
  V w[NS], r[NC], source[D + 1], volume = value(row, VOLUME);
  load_all(w, NS, W + row.i, n), load_all(r, NC, R + row.i, n), load_all(source, D + 1, sources + row.i, n);
  V amount = per_mass ? volume * node_of(w).rho : volume;
  EACH(a, D) r[1 + a] -= amount * source[a];
  r[ENERGY] -= amount * inner(source, w + V_AT, D) + volume * source[D];
  store_all(R + row.i, n, NC, r);
}

// Adds m_i dU/dt = m_i (rate U - past) for an implicit step in time.
kernel void add_change(BLOCK, In W, In past, real rate, global real *R) {
  ROW;
  V w[B], u[B], r[B], earlier[B], volume = value(row, VOLUME);
  load_all(w, B, W + row.i, n), load_all(r, B, R + row.i, n), load_all(earlier, B, past + row.i, n);
  state_of(u, w);
  EACH(c, B) r[c] += volume * ((c < NC ? rate * u[c] : w[c] * earlier[0]) - earlier[c]);
  store_all(R + row.i, n, B, r);
}
