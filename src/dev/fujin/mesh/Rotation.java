package dev.fujin.mesh;

import java.util.List;

/**
 * A rotation about a line, counter-clockwise seen from the axis's tip. In 2D the axis is along z.
 *
 * @param axis a unit vector
 * @param centre a point of the line
 * @param angle in radians, above 0 and at most π
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written.
public record Rotation(double[] axis, double[] centre, double angle) {
  /** A vector, turned so many times. */
  public double[] vector(double[] v, int turns) {
    if (turns == 0) {
      return v.clone();
    }
    double[] along = axialPart(v);
    double[] turned = Vectors.plus(along, StrictMath.cos(turns * angle), Vectors.minus(v, along));
    return Vectors.plus(turned, StrictMath.sin(turns * angle), Vectors.cross(axis, v));
  }

  /** A point, turned so many times. */
  public double[] point(double[] x, int turns) {
    return Vectors.plus(centre, 1, vector(Vectors.minus(x, centre), turns));
  }

  /** The matrix of so many turns in the leading dimensions, row after row. */
  public double[] matrix(int turns, int d) {
    double[] matrix = new double[d * d];
    for (int column = 0; column < d; column++) {
      double[] unit = new double[3];
      unit[column] = 1;
      double[] turned = vector(unit, turns);
      for (int row = 0; row < d; row++) {
        matrix[row * d + column] = turned[row];
      }
    }
    return matrix;
  }

  public double[] axialPart(double[] v) {
    return Vectors.plus(new double[3], Vectors.dot(v, axis), axis);
  }

  /** The point of the line that is nearest to another. */
  public double[] foot(double[] x) {
    return Vectors.plus(centre, 1, axialPart(Vectors.minus(x, centre)));
  }

  /** Two unit vectors at right angles to the axis and to each other. */
  public List<double[]> across() {
    double[] seed = new double[3];
    seed[Math.abs(axis[0]) < 0.5 ? 0 : 1] = 1;
    double[] first = Vectors.unit(Vectors.minus(seed, axialPart(seed)), 0);
    return List.of(first, Vectors.cross(axis, first));
  }

  public Rotation scaled(double scale) {
    return new Rotation(axis, Vectors.plus(new double[3], scale, centre), angle);
  }
}
