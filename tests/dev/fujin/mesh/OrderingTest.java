package dev.fujin.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Metis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderingTest {
  @BeforeEach
  void requireMetis() {
    assumeTrue(Metis.installed().isPresent(), "METIS is not installed");
  }

  private static MeshPlan plan(CoarseMesh mesh, Ordering ordering) {
    return TestMeshes.plan(new Shape.Imported(mesh, Optional.empty(), List.of(), ordering), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 64})
  void partsOfAMixedMeshAreEvenAndAsCompactAsThoseOfMetis(int ranks) {
    MeshPlan plan = plan(TestMeshes.distortedCoarse(Kind.MIXED_3D, 22, 1), Ordering.GRAPH);
    Metis.Graph graph = graph(TestMeshes.finest(plan));
    int[] owners = owners(plan, ranks);
    for (int[] part : Ints.grouped(owners.length, ranks, node -> owners[node])) {
      double entries =
          IntStream.of(part).map(node -> 1 + graph.start()[node + 1] - graph.start()[node]).sum();
      assertThat(entries).isLessThan(1.05 * (owners.length + graph.neighbours().length) / ranks);
    }
    assertThat(ghosts(graph, owners))
        .isLessThan(1.2 * ghosts(graph, Metis.installed().orElseThrow().split(graph, ranks)));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 24})
  void anOrderThatSuitsTheRanksIsAsCompactAsMetis(int ranks) {
    CoarseMesh coarse = TestMeshes.distortedCoarse(Kind.TRIANGLES, 80, 1);
    MeshPlan plan = plan(coarse, Ordering.suiting(ranks));
    Metis.Graph graph = graph(TestMeshes.finest(plan));
    assertThat(ghosts(graph, owners(plan, ranks)))
        .isLessThan(1.2 * ghosts(graph, Metis.installed().orElseThrow().split(graph, ranks)));
    MeshPlan halved = plan(coarse, Ordering.GRAPH);
    assertThat(ghosts(graph, owners(plan, ranks)))
        .isLessThan(0.9 * ghosts(graph(TestMeshes.finest(halved)), owners(halved, ranks)));
  }

  @Test
  void aMeshTooLargeForItsOwnGraphStillBeatsTheCurve() {
    CoarseMesh graded = ImportTest.shuffledAndGraded(300);
    MeshPlan byGraph = plan(graded, Ordering.GRAPH);
    Mesh mesh = TestMeshes.finest(byGraph);
    assertThat(mesh.ordering().parts().length).isLessThan(mesh.nodeCount());
    MeshPlan byCurve = plan(graded, Ordering.CURVE);
    assertThat(ghosts(graph(mesh), owners(byGraph, 8)))
        .isLessThan(ghosts(graph(TestMeshes.finest(byCurve)), owners(byCurve, 8)));
  }

  @Test
  void savedPartsGiveTheirOrderWhateverMetisWouldDo() {
    CoarseMesh coarse = TestMeshes.distortedCoarse(Kind.MIXED_2D, 20, 2);
    Mesh first = TestMeshes.finest(plan(coarse, Ordering.GRAPH));
    assertThat(positions(TestMeshes.finest(plan(coarse, first.ordering()))))
        .isEqualTo(positions(first));
    // With one part for all there is only the curve within it.
    Ordering onePart = Ordering.of(new int[first.ordering().parts().length], 0);
    assertThat(positions(TestMeshes.finest(plan(coarse, onePart))))
        .isEqualTo(positions(TestMeshes.finest(plan(coarse, Ordering.CURVE))))
        .isNotEqualTo(positions(first));
  }

  private static double[] positions(Mesh mesh) {
    return IntStream.range(0, mesh.vertexCount()).mapToDouble(v -> mesh.coordinate(v, 0)).toArray();
  }

  private static int[] owners(MeshPlan plan, int ranks) {
    return IntStream.range(0, ranks)
        .flatMap(
            rank ->
                IntStream.generate(() -> rank)
                    .limit(plan.build(rank, ranks).get(0).mesh().ownedNodes().size()))
        .toArray();
  }

  private static double ghosts(Metis.Graph graph, int[] owners) {
    return IntStream.range(0, owners.length)
        .mapToDouble(
            node ->
                (double)
                    Arrays.stream(graph.neighbours(), graph.start()[node], graph.start()[node + 1])
                        .map(other -> owners[other])
                        .filter(owner -> owner != owners[node])
                        .distinct()
                        .count())
        .sum();
  }

  private static Metis.Graph graph(Mesh mesh) {
    List<Set<Integer>> neighbours =
        Stream.<Set<Integer>>generate(TreeSet::new).limit(mesh.nodeCount()).toList();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int[] corners = MeshFacts.corners(mesh, cell);
      for (int node : corners) {
        IntStream.of(corners).filter(other -> other != node).forEach(neighbours.get(node)::add);
      }
    }
    int[] start = new int[mesh.nodeCount() + 1];
    Arrays.setAll(start, node -> node == 0 ? 0 : start[node - 1] + neighbours.get(node - 1).size());
    int[] all = neighbours.stream().flatMap(Set::stream).mapToInt(node -> node).toArray();
    return new Metis.Graph(start, all, ones(all.length), ones(mesh.nodeCount()));
  }

  private static int[] ones(int count) {
    return IntStream.generate(() -> 1).limit(count).toArray();
  }
}
