package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.MeshText;

/** What takes the first side of a periodic pair to the second. Points have three coordinates. */
public sealed interface Motion {
  /** A point moved forwards, or with the sign -1 backwards. */
  double[] apply(double[] x, int sign);

  /** By how much rounding alone can part a coordinate of a point's image from the exact one. */
  double roundOff(double[] from, double[] to, int axis);

  String describe(int dimension);

  /** The same vector for all points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Shift(double[] vector) implements Motion {
    @Override
    public double[] apply(double[] x, int sign) {
      return Vectors.plus(x, sign, vector);
    }

    @Override
    public double roundOff(double[] from, double[] to, int axis) {
      return 2 * Math.ulp(Math.abs(from[axis]) + Math.abs(to[axis]));
    }

    @Override
    public String describe(int dimension) {
      return "the translation " + MeshText.position(dimension, a -> vector[a]);
    }
  }

  /** A rotation, or with the sense -1 its inverse. */
  record Turn(Rotation rotation, int sense) implements Motion {
    @Override
    public double[] apply(double[] x, int sign) {
      return rotation.point(x, sign * sense);
    }

    @Override
    public double roundOff(double[] from, double[] to, int axis) {
      return 2 * Math.ulp(Vectors.length(from) + Vectors.length(to));
    }

    @Override
    public String describe(int dimension) {
      return "the " + MeshText.rotation(rotation, dimension);
    }
  }
}
