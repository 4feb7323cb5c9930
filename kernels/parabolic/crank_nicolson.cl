// The nodal work around the two solves, which give the values at the half time:
//   (rho m_i + h a) V = m_i M + h m_i F,    (rho m_i + h b) e = rho m_i e^n + h m_i (K + heat),
// with h half the step. The state's boundary rows already hold the data of the half time.
// A general gas has its temperature in place of e, and C = rho c_v m_i in place of rho m_i in the second
// system. Its energy then changes by c_v times the change of T, which conserves it whatever c_v is.
#include "gas/model.cl"
#include "stencil/gather.cl"

enum { NO_SOURCE, PER_VOLUME, PER_MASS };

kernel void start_parabolic(int items, int n, In mass, In U, int source_kind, In source, real h, Out W,
                            Out velocity, Out momentum_side, Out start_energy, Out energy) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS], m_i = load(mass + i);
  load_all(u, NS, U + i, n);
#if GENERAL_GAS
  V e = thermo_of(u).T, inverse_density = 1 / u[0];
#else
  V e = specific_internal_energy(u), inverse_density = 1 / u[0];
#endif
  store(W + i, u[0] * m_i);
  store(start_energy + i, e);
  store(energy + i, e);
  EACH(a, D) {
    size_t at = a * (size_t)n + i;
    V momentum = u[1 + a];
    if (source_kind != NO_SOURCE) momentum += h * load(source + at) * (source_kind == PER_MASS ? u[0] : (V)1);
    store(velocity + at, u[1 + a] * inverse_density);
    store(momentum_side + at, m_i * momentum);
  }
}

#if GENERAL_GAS
// C at the predicted half step. With a Prandtl number the conductivity's factor takes c_p too.
kernel void heat_capacities(int items, int n, In W, In U, In start, In half_step, int has_factor, Out C, Out factor) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS], T = load(half_step + i);
  load_all(u, NS, U + i, n);
  Thermo t = at_temperature(u[0], T > 0 ? T : load(start + i), composition_of(u));
  store(C + i, load(W + i) * t.c_v);
  if (BY_HEAT_CAPACITY) store(factor + i, larger(properties_of(t).h_T, t.c_v) * (has_factor ? load(factor + i) : (V)1));
}
#endif

// The parts are h m_i K_i. `released` is the heat that a mixture's diffusion leaves in the whole step.
kernel void energy_side(GATHER, In mass, In W, In start_energy, int source_kind, In source, real h, int mixes, In released, Out b) {
  ROW;
  V heat = sum_of_parts(parts, row);
  if (SPECIES && mixes) heat += load(released + row.i) / 2;
  if (source_kind != NO_SOURCE) heat += h * load(mass + row.i) * load(source + D * (size_t)n + row.i);
  store(b + row.i, load(W + row.i) * load(start_energy + row.i) + heat);
}

// A solve leaves a residual r. Adding r / W to its solution gives each node exactly the fluxes of that
// solution, so nothing is lost at any tolerance. A node that is much stiffer than it is heavy takes
// only a part, or its error would grow by that ratio.
INLINE V residual_weight(V W, V inverse_diagonal) { return smaller(1 / W, 1000 * inverse_diagonal); }

// e^(n+1) = 2 e^(n+1/2) - e^n
kernel void extrapolate_energy(int items, In W, In start, In half_step, In residual, In inverse_diagonal,
                               Out end, Out least) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V rest = load(residual + i) * residual_weight(load(W + i), load(inverse_diagonal + i));
  V e = 2 * (load(half_step + i) + rest) - load(start + i);
  store(end + i, e);
  least[item] = least_where(load(W + i) > 0, e);
}

// Adds the changes, so that a step in which nothing diffuses leaves every bit as it was.
kernel void finish_parabolic(int items, int n, In velocity, In start_energy, In end_energy, In mass, In C, In residual,
                             In inverse_diagonal, int source_kind, In source, real h, Out supply, Out U) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NC];
  load_all(u, NC, U + i, n);
  V inverse_density = 1 / u[0], rest = residual_weight(u[0] * load(mass + i), load(inverse_diagonal + i));
  V capacity = u[0];
  if (GENERAL_GAS) capacity = load(mass + i) > 0 ? load(C + i) / load(mass + i) : 0;
  u[ENERGY] += capacity * (load(end_energy + i) - load(start_energy + i));
  EACH(a, D) {
    V half_step = load(velocity + a * (size_t)n + i), start = u[1 + a] * inverse_density;
    V change = 2 * u[0] * (half_step - start + rest * load(residual + a * (size_t)n + i));
    u[1 + a] += change;
    u[ENERGY] += change * half_step;
  }
  store_all(U + n + i, n, NC - 1, u + 1);
  if (source_kind == NO_SOURCE) return;
  V given[D + 1], total[D + 1], v[D], weight = 2 * h * load(mass + i);
  load_all(given, D + 1, source + i, n);
  load_all(total, D + 1, supply + i, n);
  load_all(v, D, velocity + i, n);
  if (source_kind == PER_MASS) EACH(a, D) given[a] *= u[0];
  given[D] += inner(given, v, D);
  EACH(c, D + 1) total[c] += weight * given[c];
  store_all(supply + i, n, D + 1, total);
}

// Sutherland's law relative to its reference value, with its two temperatures given as energies.
// A predicted half step can be negative on a bad mesh; the law then takes the step's start.
kernel void sutherland(int items, In start, In half_step, real e_0, real e_S, Out factor) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V e = load(half_step + i);
  e = e > 0 ? e : load(start + i);
  store(factor + i, sutherland_factor(e, e_0, e_S));
}

// The least of rho (|v| + a) h / factor, with h the d-th root of the mass without the weight of an axis.
kernel void cell_reynolds(int items, int n, In mass, In plane_mass, In W, In velocity, In U,
                          int variable, In factor, Out least) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS], v[D], m_i = load(mass + i);
  load_all(v, D, velocity + i, n);
  load_all(u, NS, U + i, n);
  V speed = sqrt(inner(v, v, D)) + sound_speed_at_energy(u[0], specific_internal_energy(u), composition_of(u));
  V size = load(plane_mass + i);
  V number = load(W + i) * (size / m_i) * speed * power(size, REAL(1.0) / D - 1) / (variable ? load(factor + i) : (V)1);
  least[item] = least_lane(m_i > 0 ? number : INFINITY);
}
