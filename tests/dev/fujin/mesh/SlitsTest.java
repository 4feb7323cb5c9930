package dev.fujin.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.TestMeshes.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two unit boxes side by side along x, which share no vertex. */
class SlitsTest {
  private static CoarseMesh pair(CoarseMesh left, CoarseMesh right, double gap, boolean named) {
    int d = left.dimension();
    int first = left.coordinates().length / d;
    double[] shifted = right.coordinates().clone();
    Arrays.setAll(shifted, k -> shifted[k] + (k % d == 0 ? 1 + gap : 0));
    UnaryOperator<int[]> renumbered = all -> IntStream.of(all).map(v -> first + v).toArray();
    Stream<CoarseMesh.Face> faces =
        right.faces().stream()
            .map(f -> new CoarseMesh.Face(f.boundary(), renumbered.apply(f.vertices())));
    return new CoarseMesh(
        d,
        DoubleStream.concat(DoubleStream.of(left.coordinates()), DoubleStream.of(shifted))
            .toArray(),
        Stream.of(left.cellTypes(), right.cellTypes()).flatMap(List::stream).toList(),
        IntStream.concat(
                IntStream.of(left.cellVertices()),
                IntStream.of(renumbered.apply(right.cellVertices())))
            .toArray(),
        named ? Stream.concat(left.faces().stream(), faces).toList() : List.of(),
        List.of(),
        TestMeshes.ORIGIN);
  }

  /** Sheared and far from the origin, so that the seam is straight only to round-off. */
  private static MeshPlan skewed(CoarseMesh mesh) {
    UnaryOperator<double[]> shear =
        x ->
            IntStream.range(0, x.length)
                .mapToDouble(a -> 1e6 + x[a] + x[(a + 1) % x.length] / 3)
                .toArray();
    return TestMeshes.plan(ImportTest.moved(mesh, shear, List.of()), 0);
  }

  @ParameterizedTest
  @EnumSource(value = Kind.class, mode = EnumSource.Mode.EXCLUDE, names = "LINES")
  void aSeamIsJudgedByItsNamesAndItsCorners(Kind kind) {
    CoarseMesh two = TestMeshes.distortedCoarse(kind, 2, 1);
    CoarseMesh three = TestMeshes.distortedCoarse(kind, 3, 1);
    assertThatThrownBy(() -> skewed(pair(two, three, 0, false)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("hanging nodes");
    assertThat(skewed(pair(two, three, 0, true)).warning())
        .get()
        .asString()
        .contains("hanging nodes");
    assertThat(skewed(pair(two, three, 1e-4, false)).warning()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"TRIANGLES", "QUADRILATERALS", "TETRAHEDRA", "HEXAHEDRA"})
  void coincidentFacesAreAWallIfTheyHaveNames(Kind kind) {
    CoarseMesh box = TestMeshes.distortedCoarse(kind, 3, 1);
    assertThat(skewed(pair(box, box, 0, false)).warning())
        .get()
        .asString()
        .contains("separate nodes");
    assertThat(skewed(pair(box, box, 0, true)).warning()).isEmpty();
  }

  @Test
  void twoTrianglesOnAQuadrilateralAreRefusedWithTheirPlace() {
    CoarseMesh cube = TestMeshes.distortedCoarse(Kind.HEXAHEDRA, 1, 1);
    CoarseMesh cut = TestMeshes.distortedCoarse(Kind.TETRAHEDRA, 1, 1);
    assertThatThrownBy(() -> TestMeshes.plan(pair(cube, cut, 0, false), 0))
        .hasMessageContainingAll("test mesh: element", "meet at (1, 0.");
  }
}
