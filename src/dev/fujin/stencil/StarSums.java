package dev.fujin.stencil;

import dev.fujin.stencil.element.Simplex;
import java.util.Arrays;

/** The sums of m_ij, c_ij and c_ji over the cells of a {@link Star}. For one thread. */
final class StarSums {
  private static final int REVERSE = 3;
  private static final int MASS = 6;
  private static final int WIDTH = 7;

  /** The diagonal comes first, since adding to it costs less than asking whether to. */
  private double[] sums = new double[0];

  private double[] massOfSpoke = new double[0];

  /** Starts anew with a star of so many entries, and returns its m_i. */
  double add(Star star, int d, int entries) {
    if (massOfSpoke.length < star.spokes()) {
      massOfSpoke = new double[2 * star.spokes()];
      sums = new double[WIDTH * massOfSpoke.length];
    }
    double[] all = sums;
    Arrays.fill(all, 0, WIDTH * (1 + entries), 0);
    Arrays.fill(massOfSpoke, 0, star.spokes(), 0);
    double m_i = 0;
    for (int k = 0; k < star.cells(); k++) {
      Simplex cell = star.cell(k);
      int own = star.corner(k);
      double x = cell.c(own, 0);
      double y = cell.c(own, 1);
      double z = cell.c(own, 2);
      double m = cell.m_ab();
      m_i += cell.m_a();
      for (int b = 0; b <= d; b++) {
        int spoke = star.spoke(k, b);
        int at = WIDTH * (1 + star.entry(spoke));
        all[at] += cell.c(b, 0);
        all[at + 1] += cell.c(b, 1);
        all[at + 2] += cell.c(b, 2);
        all[at + REVERSE] += x;
        all[at + REVERSE + 1] += y;
        all[at + REVERSE + 2] += z;
        all[at + MASS] += m;
        massOfSpoke[spoke] += m;
      }
    }
    return m_i;
  }

  double m_ij(int entry) {
    return sums[WIDTH * (1 + entry) + MASS];
  }

  double c_ij(int entry, int x) {
    return sums[WIDTH * (1 + entry) + x];
  }

  double c_ji(int entry, int x) {
    return sums[WIDTH * (1 + entry) + REVERSE + x];
  }

  /** A spoke's part of its entry's m_ij. */
  double massOf(int spoke) {
    return massOfSpoke[spoke];
  }
}
