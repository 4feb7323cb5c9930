package dev.fujin.stencil;

import dev.fujin.stencil.table.Csr;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weights of a second difference that is zero for every linear function, on any mesh. With w_ij
 * = m_ij / |Δx| they are (w_ij − t_i·c_ij / m_i) / Σ w_ij, where t_i = Σ w_ij Δx. For one run of
 * rows.
 */
final class SecondDifference {
  /** Makes 1/h about the inverse of a cell's least width: 3.5 Σ w_ij / m_i is 1.2/h in 1D. */
  private static final double INVERSE_SIZE = 3.5;

  /**
   * On a lopsided stencil the weights are scaled down to this sum of sizes, or they would amplify.
   */
  private static final double LARGEST_SUM = 2;

  private final Csr csr;
  private final int d;
  private final int place;
  private final double[] t;

  /** The weight is at this place among an entry's numbers, which start with c_ij. */
  SecondDifference(Csr csr, int d, int place) {
    this.csr = csr;
    this.d = d;
    this.place = place;
    t = new double[3 * csr.rows()];
  }

  /** Adds a part m of m_ij, with its Δx, to the entry whose numbers start at {@code at}. */
  void add(int row, int at, double m, double x, double y, double z) {
    double w = m / Math.sqrt(x * x + y * y + z * z);
    csr.entryValues[at + place] += w;
    t[3 * row] += w * x;
    t[3 * row + 1] += w * y;
    t[3 * row + 2] += w * z;
  }

  /**
   * Completes a row's weights, and returns its 1/h. A mirror image cancels t_i along its normal.
   */
  double finish(int row, double m_i, List<double[]> mirrors) {
    for (double[] normal : mirrors) {
      double part = IntStream.range(0, d).mapToDouble(x -> t[3 * row + x] * normal[x]).sum();
      for (int x = 0; x < d; x++) {
        t[3 * row + x] -= part * normal[x];
      }
    }
    int width = csr.shape.perMarkedEntry();
    double[] values = csr.entryValues;
    int first = csr.firstNumber(row);
    int end = csr.endOfNumbers(row);
    double sum = 0;
    double size = 0;
    for (int at = first; at < end; at += width) {
      sum += values[at + place];
      for (int x = 0; x < d; x++) {
        values[at + place] -= t[3 * row + x] * values[at + x] / m_i;
      }
      size += Math.abs(values[at + place]);
    }
    for (int at = first; at < end; at += width) {
      values[at + place] /= Math.max(sum, size / LARGEST_SUM);
    }
    return INVERSE_SIZE * sum / m_i;
  }
}
