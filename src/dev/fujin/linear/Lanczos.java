package dev.fujin.linear;

import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;

/**
 * Estimates the largest eigenvalue of an operator under point Jacobi. Conjugate gradients are the
 * Lanczos process, so their coefficients give its tridiagonal matrix.
 */
final class Lanczos {
  /** Beyond this reduction the coefficients are single-precision noise. */
  private static final Accuracy TWELVE_STEPS =
      new Accuracy(1e-5, 1e-5, ConjugateGradient.HISTORY_LENGTH);

  private final Operator operator;
  private final ConjugateGradient solver;
  private final Field noise;

  Lanczos(Operator operator) {
    this.operator = operator;
    Space space = operator.cells().space();
    solver = new ConjugateGradient(operator);
    noise = operator.newField();
    Mesh mesh = space.rows().mesh();
    for (int c = 0; c < noise.components(); c++) {
      int component = c;
      noise.upload(c, node -> scatter(4 * mesh.nodeId(node) + component), 0);
    }
  }

  /** Collective; overwrites the scratch field. */
  double largestEigenvalue(Field scratch) {
    scratch.buffer().clear();
    solver.solve(operator, noise, scratch, TWELVE_STEPS, null);
    return largestRitzValue(solver.coefficients());
  }

  /** A number in [-1, 1) that looks random but depends on the node alone. */
  private static double scatter(long key) {
    long mixed = (key + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 31)) * 0xD6E8FEB86659FD93L;
    return Math.scalb((double) (mixed ^ (mixed >>> 29)), -63);
  }

  /** By bisection: x is above all eigenvalues if x I - T has only positive pivots. */
  static double largestRitzValue(double[] alphaAndBeta) {
    // With no free row the operator is the identity, for all that matters.
    double low = 1;
    double high = 2;
    while (high < Float.MAX_VALUE && !isAbove(high, alphaAndBeta)) {
      high *= 2;
    }
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      if (isAbove(middle, alphaAndBeta)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static boolean isAbove(double x, double[] c) {
    double pivot = 1;
    for (int k = 0; k < c.length; k += 2) {
      double coupling = k == 0 ? 0 : c[k + 1] / c[k - 2];
      double squared = k == 0 ? 0 : coupling / c[k - 2];
      pivot = x - (1 / c[k] + coupling) - squared / pivot;
      if (!(pivot > 0)) {
        return false;
      }
    }
    return true;
  }
}
