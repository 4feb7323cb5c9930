package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.Grid;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a periodic side keeps under any rotation, from which to guess the one that joins two sides.
 */
final class SideShape {
  private final Grid grid;
  private final int[] vertices;
  private final double[] centroid;
  private final double[] normal;

  SideShape(Grid grid, int[] faces) {
    this.grid = grid;
    IntStream.Builder corners = IntStream.builder();
    double[] outward = new double[3];
    for (int face : faces) {
      int cell = grid.faces().cell(face);
      int side = grid.faces().side(face);
      int[] own =
          IntStream.range(0, grid.cells().type(cell).sideCornerCount(side))
              .map(k -> grid.cells().sideVertex(cell, side, k))
              .toArray();
      IntStream.of(own).forEach(corners);
      outward = Vectors.plus(outward, 1, normalOf(own));
    }
    normal = outward;
    vertices = corners.build().sorted().distinct().toArray();
    double[] sum = new double[3];
    for (int vertex : vertices) {
      sum = Vectors.plus(sum, 1.0 / vertices.length, grid.point(vertex));
    }
    centroid = sum;
  }

  private double[] normalOf(int[] corners) {
    double[] first = grid.point(corners[0]);
    double[] second = grid.point(corners[1]);
    return corners.length == 2
        ? Vectors.cross(Vectors.minus(second, first), SideFrame.Z)
        : Vectors.cross(
            Vectors.minus(grid.point(corners[2]), first),
            Vectors.minus(grid.point(corners[corners.length - 1]), second));
  }

  /** The angle between this side's normal and the opposite of another's. */
  double tiltFrom(SideShape other) {
    return StrictMath.atan2(
        Vectors.length(Vectors.cross(normal, other.normal)), -Vectors.dot(normal, other.normal));
  }

  /**
   * The rotations that may take this side to another, the least first. They reverse the mean
   * normal, and in 3D take the vertex that is farthest from it to one that is as far.
   */
  List<Rotation> rotationsTo(SideShape other) {
    double[] inward = Vectors.minus(new double[3], other.normal);
    if (grid.dimension() == 2) {
      return SideFrame.of(centroid, SideFrame.Z, normal)
          .flatMap(
              from -> SideFrame.of(other.centroid, SideFrame.Z, inward).flatMap(from::rotationTo))
          .stream()
          .toList();
    }
    int farthest =
        IntStream.of(vertices).boxed().max(Comparator.comparingDouble(this::radius)).orElseThrow();
    double radius = radius(farthest);
    return SideFrame.of(centroid, normal, arm(farthest)).stream()
        .flatMap(
            from ->
                IntStream.of(other.vertices)
                    .filter(
                        vertex ->
                            Math.abs(other.radius(vertex) - radius)
                                <= PeriodicMatcher.TOLERANCE * radius)
                    .mapToObj(
                        vertex ->
                            SideFrame.of(other.centroid, inward, other.arm(vertex))
                                .flatMap(from::rotationTo))
                    .flatMap(Optional::stream))
        .sorted(Comparator.comparingDouble(Rotation::angle))
        .toList();
  }

  private double[] arm(int vertex) {
    return Vectors.minus(grid.point(vertex), centroid);
  }

  private double radius(int vertex) {
    return Vectors.length(Vectors.cross(Vectors.unit(normal, 0), arm(vertex)));
  }
}
