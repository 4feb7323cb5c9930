package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a periodic side keeps under any rotation, from which to guess the one that joins two sides.
 */
final class SideShape {
  private final int dimension;

  /** Of each face, so a vertex comes as often as its image does. */
  private final SpreadPoints corners;

  private final double[] centroid;
  private final double[] normal;

  /** Collective: from each rank's own faces. */
  SideShape(SideFaces faces, Communicator ranks) {
    Grid grid = faces.grid();
    dimension = grid.dimension();
    List<double[]> points = new ArrayList<>();
    List<double[]> normals = new ArrayList<>();
    for (int face = 0; face < faces.count(); face++) {
      List<double[]> own = IntStream.of(faces.vertices(face)).mapToObj(grid::point).toList();
      points.addAll(own);
      normals.add(normalOf(own));
    }
    corners = new SpreadPoints(points, ranks);
    centroid = corners.mean(3);
    normal = new SpreadPoints(normals, ranks).sum(3);
  }

  private static double[] normalOf(List<double[]> corners) {
    double[] first = corners.get(0);
    double[] second = corners.get(1);
    return corners.size() == 2
        ? Vectors.cross(Vectors.minus(second, first), SideFrame.Z)
        : Vectors.cross(
            Vectors.minus(corners.get(2), first),
            Vectors.minus(corners.get(corners.size() - 1), second));
  }

  /** The angle between this side's normal and the opposite of another's. */
  double tiltFrom(SideShape other) {
    return StrictMath.atan2(
        Vectors.length(Vectors.cross(normal, other.normal)), -Vectors.dot(normal, other.normal));
  }

  /**
   * Collective: the rotations that may take this side to another, the least first. They reverse the
   * mean normal, and in 3D take the vertex that is farthest from it to one that is as far.
   */
  List<Rotation> rotationsTo(SideShape other) {
    double[] inward = Vectors.minus(new double[3], other.normal);
    if (dimension == 2) {
      return SideFrame.of(centroid, SideFrame.Z, normal)
          .flatMap(
              from -> SideFrame.of(other.centroid, SideFrame.Z, inward).flatMap(from::rotationTo))
          .stream()
          .toList();
    }
    double[] farthest = corners.farthest(this::radius);
    double radius = radius(farthest);
    List<double[]> asFar =
        other.corners.where(
            x -> Math.abs(other.radius(x) - radius) <= PeriodicMatcher.TOLERANCE * radius);
    return SideFrame.of(centroid, normal, arm(farthest)).stream()
        .flatMap(
            from ->
                asFar.stream()
                    .flatMap(
                        x ->
                            SideFrame.of(other.centroid, inward, other.arm(x))
                                .flatMap(from::rotationTo)
                                .stream()))
        .sorted(Comparator.comparingDouble(Rotation::angle))
        .toList();
  }

  private double[] arm(double[] x) {
    return Vectors.minus(x, centroid);
  }

  private double radius(double[] x) {
    return Vectors.length(Vectors.cross(Vectors.unit(normal, 0), arm(x)));
  }
}
