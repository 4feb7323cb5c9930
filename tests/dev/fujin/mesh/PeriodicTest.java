package dev.fujin.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.mesh.search.WallDistance;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.element.CellMatrices;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodicTest {
  /** A box whose opposite sides match only to 1e-9. */
  static CoarseMesh noisy(Kind kind) {
    Random random = new Random(7);
    return ImportTest.moved(
        TestMeshes.distortedCoarse(kind, 3, 7),
        x -> Arrays.stream(x).map(value -> value + 1e-9 * random.nextDouble()).toArray(),
        List.of());
  }

  private static MeshPlan plan(Shape shape, int refine, String... names) {
    List<PeriodicPair> pairs =
        IntStream.range(0, names.length / 2)
            .mapToObj(i -> new PeriodicPair(names[2 * i], names[2 * i + 1]))
            .toList();
    return new MeshSpec(shape, refine, pairs, 1, Optional.empty()).plan();
  }

  /** The outward normals of a closed mesh cancel at every node only if its sides are congruent. */
  private static void assertSealed(Mesh plane) {
    double[] sums = new double[2 * plane.nodeCount()];
    for (int cell = 0; cell < plane.cellCount(); cell++) {
      for (int side = 0; side < plane.cellType(cell).sideCount(); side++) {
        int[] ends = MeshFacts.side(plane, cell, side);
        for (int i = 0; i < 4; i++) {
          sums[2 * plane.nodeOf(ends[i / 2]) + i % 2] +=
              plane.coordinate(ends[1], i % 2) - plane.coordinate(ends[0], i % 2);
        }
      }
    }
    assertThat(Arrays.stream(sums).map(Math::abs).max().orElseThrow()).isLessThan(5e-15);
  }

  @Test
  void aSingleCellIsPeriodicInEveryDirection() {
    for (int d = 1; d <= 3; d++) {
      int[] cells = new int[d];
      Arrays.fill(cells, 1);
      List<Level> levels = TestMeshes.box(cells, 3, IntStream.range(0, d).toArray()).build(0, 1);
      for (int l = 0; l <= 3; l++) {
        Mesh mesh = levels.get(l).mesh();
        assertThat(mesh.nodeCount()).isEqualTo(1 << (l * d));
        assertThat(mesh.faceCount()).isZero();
        assertThat(mesh.boundaryNames()).isEmpty();
        for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
          for (int a = 0; a < d; a++) {
            assertThat(mesh.coordinate(mesh.vertexOf(mesh.nodeOf(vertex)), a))
                .isEqualTo(mesh.coordinate(vertex, a) % 1);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void noisySidesBecomeATorusWhoseImagesDifferByWholePeriods(Kind kind) {
    int d = kind.dimension();
    Mesh mesh = TestMeshes.finest(TestMeshes.plan(noisy(kind), 1, IntStream.range(0, d).toArray()));
    assertThat(MeshFacts.eulerCharacteristic(mesh)).isZero();
    assertThat(MeshFacts.faceUses(mesh).values()).containsOnly(2);
    double[] periods = new double[d];
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      for (int a = 0; a < d; a++) {
        double shift =
            Math.abs(
                mesh.coordinate(vertex, a)
                    - mesh.coordinate(mesh.vertexOf(mesh.nodeOf(vertex)), a));
        periods[a] = shift > 0.5 && periods[a] == 0 ? shift : periods[a];
        assertThat(shift).isCloseTo(shift > 0.5 ? periods[a] : 0, within(2e-15));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void imagesAndBoundaryNodesAreCountedBeforehand(Kind kind) {
    for (MeshPlan plan :
        List.of(TestMeshes.plan(noisy(kind), 1, 0), TestMeshes.box(new int[] {3, 2, 5}, 1, 1))) {
      Mesh mesh = TestMeshes.finest(plan);
      assertThat(plan.periodicImages()).isEqualTo(mesh.vertexCount() - mesh.nodeCount());
      // Six triangles meet at a node, or four quadrilaterals.
      assertThat(plan.boundaryNodes())
          .isEqualTo(
              IntStream.range(0, mesh.faceCount())
                  .mapToDouble(
                      face ->
                          MeshFacts.side(mesh, mesh.faceCell(face), mesh.faceSide(face)).length == 3
                              ? 0.5
                              : 1)
                  .sum());
    }
  }

  @Test
  void curvedAndMappedSidesAreSnappedOnEveryLevel() {
    PointMap wave =
        (from, to) -> {
          to[0] = from[0] + 0.1 * Math.sin(2 * Math.PI * from[1]) * (1 + 1e-8 * from[0]);
          to[1] = from[1] + 0.3 * from[0];
        };
    Shape imported =
        new Shape.Imported(TestMeshes.distortedCoarse(Kind.MIXED_2D, 4, 1), Optional.of(wave));
    for (Shape shape : List.of(BoxTest.mapped(1, 1, wave), imported)) {
      TestMeshes.plan(shape, 4, 0, 1).build(0, 1).forEach(level -> assertSealed(level.mesh()));
    }
  }

  @Test
  void aHexagonClosesInThreeDirections() {
    Random random = new Random(8);
    double[] points = new double[14];
    for (int i = 0; i < 12; i++) {
      int corner = i / 2;
      points[i] = Math.cos(corner * Math.PI / 3 - i % 2 * Math.PI / 2) + 1e-7 * random.nextDouble();
    }
    CellType[] types = new CellType[6];
    Arrays.fill(types, CellType.TRIANGLE);
    CoarseMesh hexagon =
        new CoarseMesh(
            2,
            points,
            types,
            IntStream.range(0, 6).flatMap(k -> IntStream.of(6, k, (k + 1) % 6)).toArray(),
            IntStream.range(0, 6)
                .mapToObj(k -> new CoarseMesh.Face("s" + k, new int[] {k, (k + 1) % 6}))
                .toList(),
            List.of(),
            TestMeshes.ORIGIN);
    Shape shape = new Shape.Imported(hexagon, Optional.empty());
    Mesh mesh = TestMeshes.finest(plan(shape, 2, "s0", "s3", "s4", "s1", "s2", "s5"));
    assertThat(mesh.nodeCount()).isEqualTo(48);
    assertSealed(mesh);
  }

  @Test
  void sidesThatDifferAreRefusedWithThePosition() {
    PointMap bulge =
        (from, to) -> {
          to[0] = from[0] * (1 + 0.4 * from[1] * (1 - from[1]));
          to[1] = from[1];
        };
    assertThatThrownBy(() -> TestMeshes.plan(BoxTest.mapped(1, 1, bulge), 3, 0).build(0, 1))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("the vertices at (0, 0.5) and (1.1, 0.5)");
    CoarseMesh dented =
        ImportTest.moved(
            TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 8, 1),
            x -> x[0] == 1 && x[1] == 1 ? new double[] {1, 1.01} : x,
            List.of());
    assertThatThrownBy(() -> TestMeshes.plan(dented, 0, 0))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("\"xmin\" and \"xmax\" do not match: the face at (0, 0.9");
    assertThatThrownBy(() -> plan(Shape.Step.DEFAULT, 0, "inlet", "outlet"))
        .hasMessageContaining("they have 5 and 4 faces");
    assertThatThrownBy(() -> plan(BoxTest.mapped(1, 1, bulge), 0, "xmin", "ymax"))
        .hasMessageContaining("not opposite");
  }

  @Test
  void namesMatchInAnyCaseAndUnknownOnesListTheChoices() {
    Shape shape = Shape.Cylinder.DEFAULT;
    assertThat(plan(shape, 0, "TOP", "Bottom", "bottom", "top").boundaryNames())
        .containsExactly("inlet", "outlet", "cylinder");
    assertThatThrownBy(() -> plan(shape, 0, "top", "floor"))
        .hasMessageContaining("\"floor\"")
        .hasMessageContaining("inlet, outlet, top, bottom, cylinder");
    assertThatThrownBy(() -> plan(shape, 0, "top", "top")).hasMessageContaining("\"top\" twice");
  }

  /** A distorted cube, bent round z through an angle, then tilted and moved. */
  static CoarseMesh bent(Kind kind, double angle, Rotation tilt, double pitch) {
    return ImportTest.moved(
        TestMeshes.distortedCoarse(kind, angle > 1 ? 12 : 6, 3),
        x -> {
          double phi = angle * x[1] + 0.3 * x[0] * x[0];
          double[] y = {
            (1 + 2 * x[0]) * Math.cos(phi), (1 + 2 * x[0]) * Math.sin(phi), 4 * x[2] + pitch * x[1]
          };
          return tilt.point(y, 1);
        },
        List.of());
  }

  @ParameterizedTest
  @CsvSource({"TETRAHEDRA, 17", "MIXED_3D, 40", "PYRAMIDS, 30", "HEXAHEDRA, 180", "HEXAHEDRA, 200"})
  void rotationsAreFoundAboutAnyAxis(Kind kind, double degrees) {
    Random random = new Random(kind.name().hashCode());
    Rotation tilt =
        new Rotation(
            Vectors.unit(random.doubles(3, -1, 1).toArray(), 0),
            random.doubles(3, -5, 5).toArray(),
            1);
    Mesh mesh =
        TestMeshes.finest(
            TestMeshes.plan(
                bent(kind, Math.toRadians(degrees), tilt, 0), degrees > 90 ? 0 : 1, 1, 2));
    Sector sector = mesh.sector().orElseThrow();
    Rotation found = sector.rotation();
    assertThat(Math.toDegrees(found.angle()))
        .isCloseTo(Math.min(degrees, 360 - degrees), within(1e-10));
    for (double z : new double[] {0, 4}) {
      double[] onAxis = tilt.point(new double[] {0, 0, z}, 1);
      assertThat(found.foot(onAxis)).containsExactly(onAxis, within(1e-11));
    }
    // The integral of a shape function's gradient is that over the walls only if the copies leave
    // no gap.
    Rows rows = new Rows(mesh, new SingleRank());
    Patch walls = new Patch(rows, boundary -> true);
    for (int row = 0; row < rows.owned(); row++) {
      double[] sum = walls.integratedNormal(row);
      int node = rows.node(row);
      for (int use = rows.incidence().first(node); use < rows.incidence().end(node); use++) {
        int cell = rows.incidence().cell(use);
        CellMatrices integrals = new CellMatrices(mesh.cellType(cell));
        integrals.moveTo(mesh, cell);
        for (int k = 0; k < 3 * mesh.cellType(cell).cornerCount(); k++) {
          sum[k % 3] -= integrals.c(k / 3, rows.incidence().corner(use), k % 3);
        }
      }
      assertThat(Vectors.length(sum)).isLessThan(1e-12);
    }
  }

  @Test
  void aScrewIsRefused() {
    Rotation none = new Rotation(new double[] {0, 0, 1}, new double[3], 0);
    assertThatThrownBy(() -> TestMeshes.plan(bent(Kind.HEXAHEDRA, 1, none, 0.2), 0, 1))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("nor does a rotation fit");
  }

  /** The sides wind so far that the nearest point of the inner circle lies two sectors back. */
  @Test
  void wallDistanceSeesTheNextSector() {
    PointMap polar =
        (from, to) -> {
          to[0] = (1 + from[0]) * Math.cos(from[1] + 2 * from[0]);
          to[1] = (1 + from[0]) * Math.sin(from[1] + 2 * from[0]);
        };
    Mesh mesh = TestMeshes.finest(TestMeshes.plan(BoxTest.mapped(1, 1, polar), 5, 1));
    double[] distance = WallDistance.of(mesh, boundary -> boundary == 0, new SingleRank());
    for (int node = 0; node < mesh.ownedNodes().end(); node++) {
      assertThat(distance[node])
          .isCloseTo(Vectors.length(Vectors.vertex(mesh, mesh.vertexOf(node))) - 1, within(2e-4));
    }
  }
}
