package dev.fujin.mesh;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on points and directions, which have three coordinates in any dimension. */
public final class Vectors {
  private Vectors() {}

  public static double[] of(List<Double> given) {
    return Arrays.copyOf(given.stream().mapToDouble(Double::doubleValue).toArray(), 3);
  }

  public static double[] vertex(Mesh mesh, int vertex) {
    double[] x = new double[3];
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      x[axis] = mesh.coordinate(vertex, axis);
    }
    return x;
  }

  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  public static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** The direction of a vector, or zero if it is no longer than {@code least}. */
  public static double[] unit(double[] a, double least) {
    double length = length(a);
    return length > least ? plus(new double[3], 1 / length, a) : new double[3];
  }
}
