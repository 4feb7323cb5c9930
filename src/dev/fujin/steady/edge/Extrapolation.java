package dev.fujin.steady.edge;

import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How a node's gradient is found, and how far it may be followed along an edge.
 *
 * <p>The gradient is G_i = M_i⁻¹ Σ c_ij ΔW with M_i = Σ c_ij ⊗ Δx, which is exact for linear
 * fields. Following it over a vector e magnifies the differences by a gain of √(eᵀ Q_i e). Along a
 * thin curved cell the edge leaves the layer by many times its thickness, and the gain is huge.
 * There e turns from the edge to the layer's tangent, the direction of least gain.
 */
final class Extrapolation {
  /** The greatest squared gain that is left alone. A regular mesh has 1/2 inside. */
  private static final double TOLERATED = 4;

  /** The sine below which an edge lies in a mirror. */
  private static final double IN_PLANE = 1e-4;

  private final EdgeSums edges;
  private final int d;
  private final double[] inverses;

  /**
   * For every row, ghosts too: Q, its longest edge, and Σ w ⊗ Δx ⊗ Δx with w the gradient's
   * weights.
   */
  private final double[] forms;

  private final int perRow;

  /** Collective. */
  Extrapolation(Space space, EdgeSums edges, IntFunction<List<double[]>> evenAbout) {
    this.edges = edges;
    d = edges.d;
    perRow = d * d + 1 + d * d * d;
    Rows rows = space.rows();
    inverses = new double[rows.owned() * d * d];
    forms = new double[rows.total() * perRow];
    for (int row = 0; row < rows.owned(); row++) {
      List<double[]> mirrors = evenAbout.apply(row);
      invertMoments(row, mirrors);
      sumForm(row, mirrors);
      mirror(forms, row * perRow, mirrors);
    }
    space.halo().exchange(forms, perRow, Tensors.SCALARS.andTensor(0, 2).andTensor(d * d + 1, 3));
  }

  /** Takes the mean of a matrix and its images, as the mirrored half of the stencil would. */
  private void mirror(double[] matrices, int at, List<double[]> mirrors) {
    for (double[] n : mirrors) {
      double[] image = new double[d * d];
      for (int k = 0; k < d * d; k++) {
        for (int l = 0; l < d * d; l++) {
          image[k] += reflection(n, k / d, l / d) * matrices[at + l] * reflection(n, l % d, k % d);
        }
      }
      for (int k = 0; k < d * d; k++) {
        matrices[at + k] = (matrices[at + k] + image[k]) / 2;
      }
    }
  }

  private static double reflection(double[] n, int a, int b) {
    return (a == b ? 1 : 0) - 2 * n[a] * n[b];
  }

  private void invertMoments(int row, List<double[]> mirrors) {
    double[] moments = new double[d * d];
    for (int edge = edges.start[row]; edge < edges.start[row + 1]; edge++) {
      for (int a = 0; a < d; a++) {
        for (int b = 0; b < d; b++) {
          moments[a * d + b] += c(edge, a) * edges.span[edge * d + b];
        }
      }
    }
    mirror(moments, 0, mirrors);
    double determinant = 0;
    for (int b = 0; b < d; b++) {
      determinant += moments[b] * cofactor(moments, 0, 0, b);
    }
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        inverses[(row * d + a) * d + b] = cofactor(moments, 0, b, a) / determinant;
      }
    }
  }

  private void sumForm(int row, List<double[]> mirrors) {
    double[] weight = new double[d];
    int at = row * perRow;
    for (int edge = edges.start[row]; edge < edges.start[row + 1]; edge++) {
      for (int a = 0; a < d; a++) {
        weight[a] = 0;
        for (int b = 0; b < d; b++) {
          weight[a] += inverse(row, a * d + b) * c(edge, b);
        }
      }
      for (double[] normal : mirrors) {
        fold(weight, edge, normal);
      }
      for (int a = 0; a < d; a++) {
        for (int b = 0; b < d; b++) {
          forms[at + a * d + b] += weight[a] * weight[b];
          for (int x = 0; x < d; x++) {
            forms[at + d * d + 1 + (a * d + b) * d + x] +=
                weight[a] * edges.span[edge * d + b] * edges.span[edge * d + x];
          }
        }
      }
      forms[at + d * d] = Math.max(forms[at + d * d], edges.length(edges.span, edge));
    }
  }

  /** An edge in a mirror is its own image, and any other shares its weight with one. */
  private void fold(double[] weight, int edge, double[] normal) {
    double across = 0;
    double part = 0;
    for (int a = 0; a < d; a++) {
      across += edges.span[edge * d + a] * normal[a];
      part += weight[a] * normal[a];
    }
    boolean inPlane = Math.abs(across) < IN_PLANE * edges.length(edges.span, edge);
    for (int a = 0; a < d; a++) {
      weight[a] = inPlane ? weight[a] - part * normal[a] : weight[a] * Math.sqrt(0.5);
    }
  }

  /** An entry of M_i⁻¹, counted row after row. */
  double inverse(int row, int entry) {
    return inverses[row * d * d + entry];
  }

  /** An edge's length, over that of the longest at either end. */
  double thinness(int row, int edge) {
    double longest =
        Math.max(forms[row * perRow + d * d], forms[edges.column[edge] * perRow + d * d]);
    return edges.length(edges.span, edge) / longest;
  }

  /**
   * What the gradients miss of a parabola along an edge: 0 on an even mesh, and 1 − 1/r where cells
   * grow by r. The better end counts, since a boundary's gradient is one-sided.
   */
  double stretching(int row, int edge) {
    return Math.min(missAt(row, edge), missAt(edges.column[edge], edge));
  }

  private double missAt(int row, int edge) {
    double sum = 0;
    int at = row * perRow + d * d + 1;
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        for (int x = 0; x < d; x++) {
          sum +=
              forms[at++]
                  * edges.span[edge * d + a]
                  * edges.span[edge * d + b]
                  * edges.span[edge * d + x];
        }
      }
    }
    double length = edges.length(edges.span, edge);
    return Math.abs(sum) / (length * length * length * length);
  }

  /**
   * Writes the vectors e of an edge's own end and of the other, one after the other.
   *
   * @return the trust that the extrapolation still deserves, at most 1
   */
  double reach(int row, int edge, double[] out, int at) {
    int other = edges.column[edge];
    System.arraycopy(edges.span, edge * d, out, at, d);
    System.arraycopy(edges.span, edge * d, out, at + d, d);
    double gain = Math.max(squaredGain(row, out, at), squaredGain(other, out, at));
    if (gain <= TOLERATED) {
      return 1;
    }
    turn(row, TOLERATED / gain, out, at);
    turn(other, TOLERATED / gain, out, at + d);
    gain = Math.max(squaredGain(row, out, at), squaredGain(other, out, at + d));
    return Math.min(1, 2 * TOLERATED / gain);
  }

  /** Keeps a share of a vector's way from the one of least gain that reaches as far along it. */
  private void turn(int row, double kept, double[] vectors, int at) {
    double[] span = Arrays.copyOfRange(vectors, at, at + d);
    double[] least = new double[d];
    double along = 0;
    double squared = 0;
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        least[a] += cofactor(forms, row * perRow, a, b) * span[b];
      }
      along += least[a] * span[a];
      squared += span[a] * span[a];
    }
    for (int a = 0; a < d && along > 0; a++) {
      vectors[at + a] = kept * span[a] + (1 - kept) * least[a] * (squared / along);
    }
  }

  private double squaredGain(int row, double[] vectors, int at) {
    double sum = 0;
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        sum += vectors[at + a] * forms[row * perRow + a * d + b] * vectors[at + b];
      }
    }
    return sum;
  }

  private double c(int edge, int axis) {
    return edges.face[edge * d + axis] + edges.rim[edge * d + axis];
  }

  private double cofactor(double[] matrices, int at, int row, int column) {
    if (d < 3) {
      return d == 1 ? 1 : (row == column ? 1 : -1) * matrices[at + 2 * (1 - row) + 1 - column];
    }
    int r1 = at + 3 * ((row + 1) % 3);
    int r2 = at + 3 * ((row + 2) % 3);
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return matrices[r1 + c1] * matrices[r2 + c2] - matrices[r1 + c2] * matrices[r2 + c1];
  }
}
