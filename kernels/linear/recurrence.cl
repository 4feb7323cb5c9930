// The scalar steps of conjugate gradients. In each, one team adds up what `items` teams have left.
#include "linear/scalars.cl"
#include "stencil/exact_sum.cl"

#define TOTALS int items, global const Sum *restrict sums

#define FIND_TOTALS(count)                                                     \
  TEAM_ROOM(Sum);                                                              \
  real totals[count];                                                          \
  EACH(which, count) FIND_TOTAL(totals[which], which, count);                  \
  if (!LEADER) return

INLINE void judge(Out s, real rr) {
  s[RR] = rr;
  s[STATE] = rr <= s[TARGET] ? CONVERGED : rr <= LARGEST ? RUNNING : BROKEN;
}

INLINE void turn(Out s, real rz) {
  s[BETA] = s[ITERATIONS] == 0 ? 0 : rz / s[RZ];
  s[RZ] = rz;
  if (s[ITERATIONS] < HISTORY_LENGTH) s[HISTORY + 2 * (int)s[ITERATIONS] + 1] = s[BETA];
}

kernel void cg_set_target(TOTALS, Out s, real tolerance, real reduction) {
  FIND_TOTALS(FIRST_SUMS);
  real rr = totals[SUM_RR];
  s[ITERATIONS] = 0;
  s[TARGET] = fmin(tolerance * tolerance * fmax(rr, totals[SUM_BB]), reduction * reduction * rr);
  judge(s, rr);
  turn(s, rr);
}

// The sum is r . z for a preconditioner other than the diagonal.
kernel void cg_set_beta(TOTALS, Out s) {
  FIND_TOTALS(1);
  if (s[STATE] == RUNNING) turn(s, totals[0]);
}

// An alpha of zero means that there is no step to take. The present residual's norm is summed afresh,
// so the error of predicting the next one does not add up.
kernel void cg_set_alpha(TOTALS, Out s, int diagonal) {
  FIND_TOTALS(ITERATION_SUMS);
  real rr = totals[SUM_RR], pq = totals[SUM_PQ];
  s[ALPHA] = 0;
  if (s[STATE] == RUNNING) judge(s, rr);
  if (s[STATE] != RUNNING) return;
  if (diagonal) s[RZ] = rr;
  real alpha = s[RZ] / pq;
  if (!(alpha > 0 && alpha <= LARGEST)) {
    // Zero is underflow: the direction is below what the precision can hold.
    s[STATE] = pq == 0 ? CONVERGED : BROKEN;
    return;
  }
  s[ALPHA] = alpha;
  if (s[ITERATIONS] < HISTORY_LENGTH) s[HISTORY + 2 * (int)s[ITERATIONS]] = alpha;
  s[ITERATIONS] += 1;
  real step = alpha * (alpha * totals[SUM_QQ]), next = rr - 2 * alpha * totals[SUM_RQ] + step;
  // Below this the prediction is round-off, and must not end the solve.
  real noise = 8 * EPSILON * (rr + step);
  judge(s, next < noise ? noise : next);
  if (diagonal) turn(s, s[RR]);
}
