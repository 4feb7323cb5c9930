package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import java.util.List;
import java.util.Optional;

/** A point with three unit vectors at right angles, which moves with a periodic side. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written.
record SideFrame(double[] origin, List<double[]> axes) {
  /** Directions closer than this sine span no plane. */
  private static final double PARALLEL = 1e-9;

  /** Below this angle the axis of a rotation is lost in round-off. */
  private static final double LEAST_ANGLE = 1e-7;

  static final double[] Z = {0, 0, 1};

  /** The first axis follows one direction, and the second lies in its plane with another. */
  static Optional<SideFrame> of(double[] origin, double[] leading, double[] other) {
    double[] first = Vectors.unit(leading, 0);
    double[] third = Vectors.unit(Vectors.cross(first, Vectors.unit(other, 0)), PARALLEL);
    return Vectors.length(third) == 0
        ? Optional.empty()
        : Optional.of(new SideFrame(origin, List.of(first, Vectors.cross(third, first), third)));
  }

  /** The rotation that takes this frame to another, but for any shift along its axis. */
  Optional<Rotation> rotationTo(SideFrame target) {
    double[] sine = new double[3];
    double cosine = -0.5;
    for (int k = 0; k < 3; k++) {
      sine = Vectors.plus(sine, 0.5, Vectors.cross(axes.get(k), target.axes.get(k)));
      cosine += 0.5 * Vectors.dot(axes.get(k), target.axes.get(k));
    }
    double angle = StrictMath.atan2(Vectors.length(sine), cosine);
    if (angle < LEAST_ANGLE) {
      return Optional.empty();
    }
    double[] axis = cosine > 0 ? sine : symmetricAxis(target, cosine);
    double sign = Vectors.dot(axis, sine) < 0 ? -1 : 1;
    return Optional.of(
        rotationTo(target, Vectors.unit(Vectors.plus(new double[3], sign, axis), 0), angle));
  }

  /** The rotation with this direction and angle that takes the origin to the other's. */
  Rotation rotationTo(SideFrame target, double[] axis, double angle) {
    double[] chord = Vectors.minus(target.origin, origin);
    double[] centre =
        Vectors.plus(
            Vectors.plus(origin, 0.5, chord),
            0.5 / StrictMath.tan(angle / 2),
            Vectors.cross(axis, chord));
    return new Rotation(axis, Vectors.plus(centre, -Vectors.dot(centre, axis), axis), angle);
  }

  /** Near half a turn the sine says little; but R + Rᵀ − 2 cos θ I is a multiple of a aᵀ. */
  private double[] symmetricAxis(SideFrame target, double cosine) {
    double[] longest = new double[3];
    for (int k = 0; k < 3; k++) {
      double[] image = Vectors.plus(target.axes.get(k), -2 * cosine, axes.get(k));
      for (int j = 0; j < 3; j++) {
        image = Vectors.plus(image, Vectors.dot(target.axes.get(j), axes.get(k)), axes.get(j));
      }
      longest = Vectors.length(image) > Vectors.length(longest) ? image : longest;
    }
    return longest;
  }
}
