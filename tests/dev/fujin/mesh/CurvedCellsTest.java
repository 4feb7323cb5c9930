package dev.fujin.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.shape.MeshSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurvedCellsTest {
  /** A quadratic map, which every kind of second-order cell can follow exactly. */
  private static double[] bend(double[] x) {
    double last = x[x.length - 1];
    return IntStream.range(0, x.length)
        .mapToDouble(a -> x[a] + 0.05 * (a + 1) * (last * last - 0.5 * x[0] * x[x.length / 2]))
        .toArray();
  }

  /** A box of undistorted cells. */
  private static CoarseMesh regular(Kind kind, int n) {
    return ImportTest.moved(
        TestMeshes.distortedCoarse(kind, n, 1),
        x -> Arrays.stream(x).map(value -> Math.rint(value * 2 * n) / (2 * n)).toArray(),
        List.of());
  }

  /** A bent box, with curved points on the parts that have at most so many corners. */
  static CoarseMesh bent(Kind kind, int mostCorners) {
    CoarseMesh box = regular(kind, 2);
    return ImportTest.moved(
        box, CurvedCellsTest::bend, curvedPoints(box, CurvedCellsTest::bend, mostCorners));
  }

  static List<CoarseMesh.CurvedPoint> curvedPoints(
      CoarseMesh mesh, UnaryOperator<double[]> map, int mostCorners) {
    List<CoarseMesh.CurvedPoint> points = new ArrayList<>();
    int first = 0;
    for (CellType type : mesh.cellTypes()) {
      Split split = Split.of(type);
      int start = first;
      for (int point = 0; point < split.pointCount(); point++) {
        int[] vertices =
            Arrays.stream(split.corners(point)).map(c -> mesh.cellVertices()[start + c]).toArray();
        if (vertices.length > 1 && vertices.length <= mostCorners) {
          points.add(new CoarseMesh.CurvedPoint(vertices, map.apply(mean(mesh, vertices))));
        }
      }
      first += type.cornerCount();
    }
    return points;
  }

  static double[] mean(CoarseMesh mesh, int[] vertices) {
    int d = mesh.dimension();
    return IntStream.range(0, d)
        .mapToDouble(
            a ->
                Arrays.stream(vertices).mapToDouble(v -> mesh.coordinates()[v * d + a]).sum()
                    / vertices.length)
        .toArray();
  }

  /** Undoes the bend by fixed-point iteration. */
  private static double[] unbend(double[] y) {
    double[] x = y.clone();
    for (int step = 0; step < 60; step++) {
      double[] image = bend(x);
      Arrays.setAll(x, a -> x[a] + y[a] - image[a]);
    }
    return x;
  }

  private static void assertOnBentLattice(Mesh mesh, int dimension, int steps) {
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      for (double x : unbend(Arrays.copyOf(MeshFacts.position(mesh, vertex), dimension))) {
        assertThat(x * steps).isCloseTo(Math.rint(x * steps), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void fullAndSerendipityCellsFollowAQuadraticMapOnEveryLevel(Kind kind) {
    int refine = kind.dimension() == 3 ? 3 : 4;
    for (int mostCorners : new int[] {2, 8}) {
      Mesh mesh = TestMeshes.finest(TestMeshes.plan(bent(kind, mostCorners), refine));
      assertOnBentLattice(mesh, kind.dimension(), (kind == Kind.PYRAMIDS ? 4 : 2) << refine);
    }
  }

  @Test
  void aGivenCentreIsHonoured() {
    CoarseMesh box = regular(Kind.HEXAHEDRA, 1);
    double[] centre = {0.55, 0.5, 0.45};
    CoarseMesh.CurvedPoint point =
        new CoarseMesh.CurvedPoint(IntStream.range(0, 8).toArray(), centre);
    Mesh mesh =
        TestMeshes.finest(TestMeshes.plan(ImportTest.moved(box, x -> x, List.of(point)), 1));
    assertThat(MeshFacts.position(mesh, mesh.vertex(0, 6))).containsExactly(centre, within(1e-15));
  }

  @Test
  void curvesSurviveExtrusion() {
    Shape shape = new Shape.Imported(bent(Kind.MIXED_2D, 4), Optional.empty());
    MeshSpec spec = new MeshSpec(shape, 2, List.of(), 1, Optional.of(new Extrusion(1, 3)));
    assertOnBentLattice(TestMeshes.finest(spec.plan()), 2, 8);
  }

  static CoarseMesh bulgingWall(Kind kind) {
    int up = kind.dimension() - 1;
    CoarseMesh box = regular(kind, 5);
    // Layers from 1e-5 thick on the parabola -x^2 / 2, which bulges by 0.005 over each cell.
    UnaryOperator<double[]> layers =
        x -> {
          double[] y = x.clone();
          y[up] = (x[up] == 0 ? 0 : Math.pow(10, 6.25 * (x[up] - 1))) - x[0] * x[0] / 2;
          return y;
        };
    List<CoarseMesh.CurvedPoint> wall =
        curvedPoints(box, layers, 2).stream()
            .filter(point -> mean(box, point.vertices())[up] == 0)
            .toList();
    return ImportTest.moved(box, layers, wall);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLES", "QUADRILATERALS", "TETRAHEDRA", "PRISMS", "HEXAHEDRA"})
  void aWallThatBulgesThroughThinLayersIsKeptAndTanglesNothing(Kind kind) {
    int up = kind.dimension() - 1;
    Mesh mesh = TestMeshes.finest(TestMeshes.plan(bulgingWall(kind), 2));
    assertThat(MeshFacts.smallestCornerJacobian(mesh)).isPositive();
    assertThat(MeshFacts.boundaryPoints(mesh, up == 1 ? "ymin" : "zmin"))
        .isNotEmpty()
        .allMatch(x -> Math.abs(x[up] + x[0] * x[0] / 2) < 1e-14);
  }

  @Test
  void aHopelessCellIsRefinedStraight() {
    CoarseMesh.CurvedPoint wild = new CoarseMesh.CurvedPoint(new int[] {0, 1}, new double[] {7, 0});
    CoarseMesh square = ImportTest.moved(regular(Kind.QUADRILATERALS, 1), x -> x, List.of(wild));
    assertThat(MeshFacts.edgeLengths(TestMeshes.finest(TestMeshes.plan(square, 2))))
        .containsOnly(0.25);
  }
}
