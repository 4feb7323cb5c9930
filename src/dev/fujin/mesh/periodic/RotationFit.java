package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Measures the rotation between two sides whose vertices are paired already. */
final class RotationFit {
  private RotationFit() {}

  /**
   * Collective. Where that moves no vertex by more than the noise, the angle becomes a whole part
   * of a turn, the axis that of a coordinate, and a coordinate of the centre zero.
   *
   * @param pairs each a vertex and then its image
   */
  static Optional<Rotation> of(SpreadPoints pairs, int dimension, double noise) {
    double[] origins = pairs.mean(6);
    double[] first = pairs.farthest(x -> Vectors.length(Vectors.minus(x, origins)));
    double[] leading = Vectors.minus(first, origins);
    double[] second =
        pairs.farthest(x -> Vectors.length(Vectors.cross(leading, Vectors.minus(x, origins))));
    Optional<SideFrame> start = frame(List.of(origins, first, second), 0, dimension);
    Optional<SideFrame> end = frame(List.of(origins, first, second), 3, dimension);
    if (start.isEmpty() || end.isEmpty()) {
      return Optional.empty();
    }
    return start
        .get()
        .rotationTo(end.get())
        .map(
            rough -> tidied(rough, start.get(), end.get(), noise / Vectors.length(leading), noise));
  }

  /** From the three points that begin at one place of their pairs. */
  private static Optional<SideFrame> frame(List<double[]> pairs, int at, int dimension) {
    List<double[]> points =
        pairs.stream().map(pair -> Arrays.copyOfRange(pair, at, at + 3)).toList();
    double[] origin = points.get(0);
    return SideFrame.of(
        origin,
        Vectors.minus(points.get(1), origin),
        dimension == 2 ? SideFrame.Z : Vectors.minus(points.get(2), origin));
  }

  private static Rotation tidied(
      Rotation rough, SideFrame start, SideFrame end, double angleNoise, double noise) {
    double part = 2 * Math.PI / Math.rint(2 * Math.PI / rough.angle());
    double angle = Math.abs(part - rough.angle()) <= angleNoise ? part : rough.angle();
    double[] axis = Vectors.unit(withoutNoise(rough.axis(), Math.min(0.1, angleNoise / angle)), 0);
    return new Rotation(
        axis, withoutNoise(start.rotationTo(end, axis, angle).centre(), noise), angle);
  }

  private static double[] withoutNoise(double[] vector, double noise) {
    return DoubleStream.of(vector).map(x -> Math.abs(x) <= noise ? 0 : x).toArray();
  }
}
