package dev.fujin.stencil;

import dev.fujin.stencil.table.Csr;

/**
 * How nearly a row's c_ij point one way: a bound of sum |c_ij . n| / sum |c_ij| over all unit
 * vectors n. It is one in 1D and on thin cells, and 1 / sqrt(d) on cubes. By Cauchy and Schwarz its
 * square is the largest eigenvalue of the mean of n_ij n_ij^T, weighted by |c_ij|.
 */
final class Alignment {
  /** The trace of the 32nd power overestimates the eigenvalue by 3.5 % at most. */
  private static final int SQUARINGS = 5;

  private Alignment() {}

  /** Each entry's numbers must start with c_ij and its norm. */
  static double of(Csr csr, int row, int d) {
    double[] values = csr.entryValues;
    int width = csr.shape.perMarkedEntry();
    int end = csr.endOfNumbers(row);
    double total = 0;
    for (int at = csr.firstNumber(row); at < end; at += width) {
      total += values[at + d];
    }
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yy = 0;
    double yz = 0;
    double zz = 0;
    for (int at = csr.firstNumber(row); at < end; at += width) {
      double weight = values[at + d] > 0 ? 1 / (values[at + d] * total) : 0;
      double x = values[at];
      double y = d > 1 ? values[at + 1] : 0;
      double z = d > 2 ? values[at + 2] : 0;
      xx += weight * x * x;
      xy += weight * x * y;
      xz += weight * x * z;
      yy += weight * y * y;
      yz += weight * y * z;
      zz += weight * z * z;
    }
    for (int k = 0; k < SQUARINGS; k++) {
      double nextXy = xx * xy + xy * yy + xz * yz;
      double nextXz = xx * xz + xy * yz + xz * zz;
      double nextYz = xy * xz + yy * yz + yz * zz;
      xx = xx * xx + xy * xy + xz * xz;
      yy = xy * xy + yy * yy + yz * yz;
      zz = xz * xz + yz * yz + zz * zz;
      xy = nextXy;
      xz = nextXz;
      yz = nextYz;
    }
    double bound = xx + yy + zz;
    for (int k = 0; k <= SQUARINGS; k++) {
      bound = Math.sqrt(bound);
    }
    return bound;
  }
}
