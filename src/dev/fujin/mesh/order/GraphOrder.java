package dev.fujin.mesh.order;

import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Metis;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The part of each cell in a recursive bisection of the mesh's nodes. A cell goes with its last
 * corner, so that the first cell at a node, whose owner owns the node, is of the node's own part.
 *
 * @param ordering repeats this order without the library
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record GraphOrder(int[] partOfCell, Ordering ordering) {
  /**
   * Collective. Empty where the curve is to be used: if it is wanted, if rank 0 has no METIS, or if
   * the given parts are of another mesh.
   *
   * @param places each cell's place in its file
   */
  public static Optional<GraphOrder> of(
      Grid grid, IntToLongFunction places, VertexHomes homes, Ordering wanted) {
    Communicator ranks = homes.ranks();
    boolean anew = wanted.parts().length == 0;
    if (!wanted.byGraph()
        || grid.dimension() == 1
        || (anew && !ranks.any(ranks.rank() == 0 && Metis.installed().isPresent()))) {
      return Optional.empty();
    }
    Clusters clusters = new Clusters(grid, places, homes);
    if (anew ? clusters.count() < Bisection.SMALLEST : clusters.count() != wanted.parts().length) {
      return Optional.empty();
    }
    int[] parts =
        anew
            ? bisect(ClusterGraph.of(grid, clusters, ranks), wanted.suited(), ranks)
            : wanted.parts();
    int[] partOfVertex = new int[grid.vertexCount()];
    Arrays.setAll(partOfVertex, vertex -> parts[clusters.of(vertex)]);
    int sweeps = anew && clusters.areCoarse() ? Smoothing.SWEEPS : wanted.sweeps();
    if (sweeps > 0) {
      Smoothing.apply(grid, homes, partOfVertex, sweeps, clusters::lot);
    }
    CellList cells = grid.cells();
    int[] partOfCell = new int[cells.count()];
    for (int cell = 0; cell < partOfCell.length; cell++) {
      int last = 0;
      for (int corner = 0, corners = cells.cornerCount(cell); corner < corners; corner++) {
        last = Math.max(last, partOfVertex[cells.vertex(cell, corner)]);
      }
      partOfCell[cell] = last;
    }
    return Optional.of(new GraphOrder(partOfCell, Ordering.of(parts, sweeps)));
  }

  private static int[] bisect(Metis.Graph graph, int suited, Communicator ranks) {
    int[] onFirst =
        Collective.agree(
            ranks,
            () ->
                ranks.rank() == 0
                    ? Bisection.of(Metis.installed().orElseThrow(), graph, suited)
                    : new int[0]);
    return LongStream.of(Collective.joined(ranks, IntStream.of(onFirst).asLongStream().toArray()))
        .mapToInt(Math::toIntExact)
        .toArray();
  }
}
