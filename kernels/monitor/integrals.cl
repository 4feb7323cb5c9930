// The sums of m_i U_i and of m_i |m|^2 / (2 rho), which are integrals over the domain. The tracers'
// come last. If it `inspects`, the pass for the kinetic energy also does the step's check.
#include "hyperbolic/extremes.cl"
#include "stencil/exact_sum.cl"

kernel void integrals(int items, SUMS, int n, int width, In mass, In U, int inspects, Out control) {
  TEAM_ROOM(Sum);
  Extremes least = NO_EXTREMES;
  for (int c = 0; c < width; c++) {
    Tally tally = no_terms();
    SHARE(item, items) {
      size_t i = (size_t)item * LANES;
      V m_i = load(mass + i), u[NC], amount;
      if (c == NC) {
        load_all(u, NC, U + i, n);
        amount = REAL(0.5) * inner(u + 1, u + 1, D) / u[0];
        if (inspects) note_extremes(&least, u, m_i);
      } else {
        amount = load(U + (c < NC ? c : c - 1) * (size_t)n + i);
      }
      add_term(&tally, m_i > 0 ? m_i * amount : (V)0);
    }
    LEAVE_SUM(tally, c, width);
  }
  LEAVE_EXTREMES(least, inspects);
}
