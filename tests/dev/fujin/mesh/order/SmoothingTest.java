package dev.fujin.mesh.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.VertexHomes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmoothingTest {
  @Test
  void raggedCutBecomesNearlyStraight() {
    int n = 40;
    Grid grid =
        Grid.of(
            TestMeshes.distortedCoarse(TestMeshes.Kind.QUADRILATERALS, n, 1),
            List.of(CellType.QUADRILATERAL));
    Random random = new Random(5);
    int[] reach = random.ints(n + 1, n / 2 - 2, n / 2 + 3).toArray();
    int[] parts =
        IntStream.range(0, grid.vertexCount())
            .map(v -> v % (n + 1) < reach[v / (n + 1)] ? 0 : 512)
            .toArray();
    long[] lots = random.longs(parts.length).toArray();
    assertThat(cutCells(grid, parts)).isGreaterThan(2 * n);
    Smoothing.apply(grid, VertexHomes.alone(), parts, Smoothing.SWEEPS, vertex -> lots[vertex]);
    assertThat((double) cutCells(grid, parts)).isBetween(1.0 * n, 1.4 * n);
  }

  private static long cutCells(Grid grid, int[] parts) {
    return IntStream.range(0, grid.cells().count())
        .filter(
            cell ->
                IntStream.range(0, 4)
                        .map(k -> parts[grid.cells().vertex(cell, k)])
                        .distinct()
                        .count()
                    > 1)
        .count();
  }
}
