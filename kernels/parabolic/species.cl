// The node side of a mixture's diffusion.
#include "gas/model.cl"
#include "stencil/gather.cl"

kernel void open_species(int items, int n, In mass, In U, real mu_0, real mu_T0, real mu_S, Out W, Out factor, Out T,
                         Out allowed, Out released) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS];
  load_all(u, NS, U + i, n);
  V T_i = thermo_of(u).T;
  store(W + i, load(mass + i) * u[0]), store(T + i, T_i), store(allowed + i, 1), store(released + i, 0);
  if (mu_T0 > 0) store(factor + i, sutherland_factor(T_i, mu_T0, mu_S));
}

// A solve starts from Y, and has W Y on its right.
kernel void start_fraction(int items, int n, int species, In U, In W, Out start, Out x, Out b) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V u[NS], Y = 0;
  load_all(u, NS, U + i, n);
  EACH(k, FRACTIONS) if (k == species) Y = part_of_species(u, k) / u[0];
  store(start + i, Y), store(x + i, Y), store(b + i, load(W + i) * Y);
}

kernel void take_from_rest(int items, In start, In x, Out rest) {
  ITEM;
  size_t i = (size_t)item * LANES;
  store(rest + i, load(rest + i) - (load(x + i) - load(start + i)));
}

// Negative if Crank-Nicolson takes a fraction below zero by more than the solve's last digits.
kernel void least_fraction(int items, In W, In start, In half_step, Out least) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V Y = load(start + i);
  least[item] = least_where(load(W + i) > 0, 2 * load(half_step + i) - Y - smaller(Y, 0) + 4 * TRACE);
}

// Lowers the share of its antidiffusive fluxes that a node allows to what one more species can lose.
kernel void allow_species(GATHER, In W, In low_order, Out allowed) {
  ROW;
  V loss = -sum_of_parts(parts, row), room = load(W + row.i) * (positive_part(load(low_order + row.i)) + TRACE);
  store(allowed + row.i, smaller((loss > room) & is_free(row) ? room / loss : 1, load(allowed + row.i)));
}

INLINE real extra_of(int species, real with_R) {
  real extra = 0;
  EACH(k, SPECIES) if (k == species) extra = extra_c_v(k) + with_R * extra_gas_constant(k);
  return extra;
}

// Changes a partial density at constant temperature. The energy for that is owed to `released`.
kernel void close_species(GATHER, int species, int limited, In W, In T, In start, In half_step, In low_order, Out released, Out U) {
  ROW;
  V Y = load(start + row.i), W_i = load(W + row.i), rho = load(U + row.i), change = 2 * (load(half_step + row.i) - Y);
  if (limited) change = load(low_order + row.i) - Y + sum_of_parts(parts, row) / W_i;
  change = is_free(row) & (W_i > 0) ? change : 0;
  V energy = extra_of(species, 0) * load(T + row.i) * change;
  global real *partial = U + (NC + species) * (size_t)n + row.i, *total = U + ENERGY * (size_t)n + row.i;
  store(partial, load(partial) + rho * change);
  store(total, load(total) + rho * energy);
  store(released + row.i, load(released + row.i) - W_i * energy);
}

// The parts are those of carried_temperature.
kernel void add_enthalpy(GATHER, int species, Out released) {
  ROW;
  store(released + row.i, load(released + row.i) + extra_of(species, 1) * sum_of_parts(parts, row));
}
