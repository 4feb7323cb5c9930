package dev.fujin.mesh.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.mesh.Level;
import dev.fujin.mesh.Measures;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.PointMap;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.mesh.Vectors;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.ThreadRanks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTest {
  @ParameterizedTest
  @EnumSource(Kind.class)
  void interpolationIsExactForLinearFieldsAndClampsOutside(Kind kind) {
    MeshPlan from = TestMeshes.distorted(kind, 3, 1, 1);
    int d = kind.dimension();
    double[] upper = Arrays.copyOf(new double[] {1.25, 1, 1}, d);
    MeshPlan to = TestMeshes.box(new double[d], upper, Arrays.copyOf(new int[] {5, 7, 3}, d), 1);
    ToDoubleFunction<double[]> linear = x -> 1 + x[0] - 2 * x[1] + 3 * x[2];
    double[] found =
        onAnyRanks(
            to,
            (mesh, ranks) -> {
              Mesh old = part(from, ranks);
              double[][] fields = new double[1][old.nodeCount()];
              for (int node = old.ownedNodes().first(); node < old.ownedNodes().end(); node++) {
                fields[0][node] = linear.applyAsDouble(position(old, node));
              }
              return Interpolation.between(old, fields, List.of(), mesh, ranks).fields()[0];
            });
    Mesh whole = TestMeshes.finest(to);
    for (int node = 0; node < found.length; node++) {
      double[] x = position(whole, node);
      boolean inside = x[0] <= 1;
      x[0] = Math.min(1, x[0]);
      assertThat(found[node]).isCloseTo(linear.applyAsDouble(x), within(inside ? 1e-13 : 0.6));
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void distanceToTwoSidesOfTheBoxIsExact(Kind kind) {
    MeshPlan plan = TestMeshes.distorted(kind, 3, 2, 1);
    List<String> names = plan.boundaryNames();
    double[] found =
        onAnyRanks(
            plan,
            (mesh, ranks) -> WallDistance.of(mesh, b -> names.get(b).matches("xmin|ymax"), ranks));
    Mesh whole = TestMeshes.finest(plan);
    for (int node = 0; node < found.length; node++) {
      double[] x = position(whole, node);
      double exact = kind.dimension() == 1 ? x[0] : Math.min(x[0], 1 - x[1]);
      assertThat(found[node]).isCloseTo(exact, within(exact == 0 ? 0 : 1e-15));
    }
  }

  @Test
  void distanceSeesTheWallAcrossPeriodicSides() {
    // So sheared that the nearest crest is up to three periods away.
    PointMap wavy =
        (from, to) -> {
          to[0] = from[0] + 3 * from[1];
          to[1] = from[1] + 0.03 * Math.sin(2 * Math.PI * from[0]);
        };
    Shape box =
        new Shape.Box(new double[2], new double[] {1, 1}, new int[] {3, 2}, Optional.of(wavy));
    MeshPlan plan = TestMeshes.plan(box, 3, 0);
    int wall = plan.boundaryNames().indexOf("ymin");
    double[] found =
        onAnyRanks(plan, (mesh, ranks) -> WallDistance.of(mesh, b -> b == wall, ranks));
    Mesh mesh = TestMeshes.finest(plan);
    for (int node = 0; node < found.length; node++) {
      double least = Double.POSITIVE_INFINITY;
      for (int face = 0; face < mesh.faceCount(); face++) {
        for (int n = -6; n <= 6 && mesh.faceBoundary(face) == wall; n++) {
          double[] a = Measures.corner(mesh, face, 0);
          double[] edge = Vectors.minus(Measures.corner(mesh, face, 1), a);
          double[] p = Vectors.minus(position(mesh, node), a);
          p[0] += n;
          double s = Math.max(0, Math.min(1, Vectors.dot(p, edge) / Vectors.dot(edge, edge)));
          least = Math.min(least, Vectors.length(Vectors.plus(p, -s, edge)));
        }
      }
      assertThat(found[node]).isCloseTo(least, within(1e-14));
    }
  }

  @Test
  void noSampleOfAWarpedFaceIsNearerThanTheDistance() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double[] square = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
      double[] c = Arrays.stream(square).map(x -> x + 0.4 * (random.nextDouble() - 0.5)).toArray();
      double[] x = random.doubles(3, -0.5, 1.5).toArray();
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i <= 100; i++) {
        for (int j = 0; j <= 100; j++) {
          double s = i / 100.0;
          double t = j / 100.0;
          double[] gap = new double[3];
          Arrays.setAll(
              gap,
              a ->
                  (1 - t) * ((1 - s) * c[a] + s * c[3 + a])
                      + t * (s * c[6 + a] + (1 - s) * c[9 + a])
                      - x[a]);
          least = Math.min(least, Vectors.length(gap));
        }
      }
      assertThat(new FaceDistance().of(c, 0, 4, x)).isBetween(least - 0.01, least + 1e-14);
    }
  }

  /** A result at all nodes, which must have the same bits on 1, 3 and 8 ranks. */
  private static double[] onAnyRanks(MeshPlan plan, BiFunction<Mesh, Communicator, double[]> work) {
    List<double[]> results =
        IntStream.of(1, 3, 8)
            .mapToObj(
                count ->
                    ThreadRanks.run(
                            count,
                            ranks -> {
                              Mesh mesh = part(plan, ranks);
                              Mesh.Range owned = mesh.ownedNodes();
                              return Arrays.copyOfRange(
                                  work.apply(mesh, ranks), owned.first(), owned.end());
                            })
                        .stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toList();
    assertThat(results).allSatisfy(result -> assertThat(result).isEqualTo(results.get(0)));
    return results.get(0);
  }

  private static Mesh part(MeshPlan plan, Communicator ranks) {
    List<Level> levels = plan.build(ranks.rank(), ranks.size());
    return levels.get(levels.size() - 1).mesh();
  }

  private static double[] position(Mesh mesh, int node) {
    return Vectors.vertex(mesh, mesh.vertexOf(node));
  }
}
