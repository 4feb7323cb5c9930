package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures the rotation between two sides whose vertices are paired already. */
final class RotationFit {
  private RotationFit() {}

  /**
   * Where that moves no vertex by more than the noise, the angle becomes a whole part of a turn,
   * the axis that of a coordinate, and a coordinate of the centre zero.
   */
  static Optional<Rotation> of(
      List<double[]> from, List<double[]> to, int dimension, double noise) {
    double[] origin = mean(from);
    int first = farthest(from, x -> Vectors.minus(x, origin));
    double[] leading = Vectors.minus(from.get(first), origin);
    int second = farthest(from, x -> Vectors.cross(leading, Vectors.minus(x, origin)));
    Optional<SideFrame> start = frame(from, first, second, dimension);
    Optional<SideFrame> end = frame(to, first, second, dimension);
    if (start.isEmpty() || end.isEmpty()) {
      return Optional.empty();
    }
    return start
        .get()
        .rotationTo(end.get())
        .map(
            rough -> tidied(rough, start.get(), end.get(), noise / Vectors.length(leading), noise));
  }

  private static Optional<SideFrame> frame(
      List<double[]> points, int first, int second, int dimension) {
    double[] origin = mean(points);
    return SideFrame.of(
        origin,
        Vectors.minus(points.get(first), origin),
        dimension == 2 ? SideFrame.Z : Vectors.minus(points.get(second), origin));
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

  private static double[] mean(List<double[]> points) {
    double[] mean = new double[3];
    Arrays.setAll(mean, a -> points.stream().mapToDouble(x -> x[a]).average().orElseThrow());
    return mean;
  }

  private static int farthest(List<double[]> points, UnaryOperator<double[]> offset) {
    return IntStream.range(0, points.size())
        .boxed()
        .max(Comparator.comparingDouble(k -> Vectors.length(offset.apply(points.get(k)))))
        .orElseThrow();
  }
}
