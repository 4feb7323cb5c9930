// The steps of flexible GMRES on differences of the residual. `basis` holds the orthonormal vectors
// and `directions` what the multigrid cycle made of them; `fresh` is the vector being built.
#include "steady/vectors.cl"

// Makes the fresh vector the next of the basis, and hands it to the cycle with its units.
kernel void begin_cycle(int items, int n, In fresh, In coefficients, real scale, int number, In inverse_girth, In W, In freedom,
                        In scales, global float *basis, Index slots, global float *b, global float *x) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V q[B], earlier[B], weight = load(inverse_girth + i);
  load_all(q, B, fresh + i, n);
  for (int k = 0; k < number; k++) {
    load_vector(earlier, basis, k, n, i);
    EACH(c, B) q[c] -= coefficients[k] * earlier[c];
  }
  EACH(c, B) q[c] *= scale;
  store_vector(basis, number, n, i, q);
  EACH(c, B) q[c] = weight > 0 ? q[c] / (weight * scales[EQUATION_WEIGHT + c]) : 0;
  load_all(earlier, B, W + i, n);
  q[ENERGY] +=  node_of(earlier).H * q[0] * load(freedom + FREE_TEMPERATURE * (size_t)n + i);
  EACH(lane, LANES) {
    size_t at = (size_t)slots[i + lane] * WIDTH;
    EACH(c, B) b[at + c] = ((real *)&q[c])[lane], x[at + c] = 0;
  }
}

// Keeps the cycle's result, and finds its greatest relative size. In slow flow far smaller changes
// of pressure and velocity already count as large.
kernel void end_cycle(TALLY, Index slots, global const float *x, In W, In freedom, In scales, int number,
                      global float *directions) {
  ITEM;
  V most = 0;
  MY_ROWS(i) {
    V z[B], w[B], size[B];
    EACH(lane, LANES) EACH(c, B) ((real *)&z[c])[lane] = x[(size_t)slots[i + lane] * WIDTH + c];
    load_all(w, B, W + i, n);
    units_of(size, w);
    EACH(c, B) z[c] *= size[c];
    keep_free_unknowns(z, freedom + i, n);
    store_vector(directions, number, n, i, z);
    sizes_of(size, w, scales);
    V mach = sqrt(smaller(1, (inner(w + V_AT, w + V_AT, D) + scales[TYPICAL_SPEED_2]) / (size[V_AT] * size[V_AT])));
    EACH(c, T_AT) size[c] *= mach;
    EACH(c, B) most = greater(most, fabs(z[c]) / size[c]);
  }
  partials[item] = greatest_lane(most);
}

kernel void probe(int items, int n, In W, global const float *directions, int number, real step, Out probed_W,
                  Out probed_U) {
  ITEM;
  size_t i = (size_t)item * LANES;
  V w[B], z[B], u[B];
  load_all(w, B, W + i, n);
  load_vector(z, directions, number, n, i);
  EACH(c, B) w[c] += step * z[c];
  state_of(u, w);
  store_all(probed_W + i, n, B, w), store_all(probed_U + i, n, B, u);
}

#define PRODUCT In W, In R, In probed_R, real step, In inertia, In freedom, In inverse_girth, In scales, global const float *directions
#define PRODUCT_ARGUMENTS W, R, probed_R, step, inertia, freedom, inverse_girth, scales, directions

// Sets r and the fresh vector to (inertia dU/dW + dR/dW) z, and gives their square.
INLINE Units multiply(V *r, PRODUCT, int number, Out fresh, size_t n, size_t i) {
  V w[B], z[B], shift = load(inertia + i);
  load_all(w, B, W + i, n);
  load_vector(z, directions, number, n, i);
  Node s = node_of(w);
  cargo_change(r, s, z);
  r[ENERGY] -= z[P_AT];
  EACH(c, CARRIED) r[NC + c] = s.rho * z[NC + c];
  EACH(c, B) r[c] = shift * r[c] + (load(probed_R + c * n + i) - load(R + c * n + i)) * (1 / step);
  weigh(r, w, freedom, inverse_girth, scales, n, i);
  store_all(fresh + i, n, B, r);
  return on_grid(inner(r, r, B));
}

// A CPU does all in one pass over its rows. A GPU keeps sums in registers only in unrolled loops, and
// has room for those of a few vectors in each pass.
#if LANES == 1
#define AT_ONCE 4
#define EACH_VECTOR(k) EACH(k, AT_ONCE) if (first + k <= number)
#else
#define AT_ONCE MOST_VECTORS
#define EACH_VECTOR(k) for (int k = 0; k <= number; k++)
#endif

// The square of the fresh vector comes first among the results. Then come, for each vector of the
// basis, the products with the fresh one and with the newest of the basis.
kernel void apply_jacobian(TALLY, PRODUCT, global const float *basis, int number, Out fresh) {
  ITEM;
  Units square = 0;
  V r[B];
  if (LANES == 1) MY_ROWS(i) square += multiply(r, PRODUCT_ARGUMENTS, number, fresh, n, i);
  _Pragma("unroll 1") for (int first = 0; first <= number; first += AT_ONCE) {
    Units sums[2 * AT_ONCE];
    EACH_VECTOR(k) sums[2 * k] = sums[2 * k + 1] = 0;
    MY_ROWS(i) {
      V newest[B], z[B];
      if (LANES == 1) load_all(r, B, fresh + i, n);
      else square += multiply(r, PRODUCT_ARGUMENTS, number, fresh, n, i);
      load_vector(newest, basis, number, n, i);
      EACH_VECTOR(k) {
        load_vector(z, basis, first + k, n, i);
        sums[2 * k] += on_grid(inner(r, z, B)), sums[2 * k + 1] += on_grid(inner(newest, z, B));
      }
    }
    EACH_VECTOR(k) EACH(which, 2) leave_units(partials, (2 * (first + k) + which + 1) * items + item, sums[2 * k + which]);
  }
  leave_units(partials, item, square);
}
