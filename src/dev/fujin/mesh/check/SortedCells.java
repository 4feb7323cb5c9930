package dev.fujin.mesh.check;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.HilbertOrder;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.order.GraphOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A whole mesh's cells in the order that gives them their ids.
 *
 * @param sourceCell the source's index for each cell
 * @param newVertex the grid's index, or -1, for each of the source's vertices
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record SortedCells(Grid grid, int[] sourceCell, int[] newVertex, Ordering ordering) {
  /** The cells are first gathered round so many runs of vertices, which then fit a cache. */
  private static final int NEIGHBOURHOODS = 2048;

  static SortedCells of(CoarseMesh mesh, Ordering wanted) {
    SortedCells near = gathered(mesh);
    Grid grid = near.grid;
    int[] source = near.sourceCell;
    Optional<GraphOrder> graph =
        GraphOrder.of(grid, cell -> source[cell], VertexHomes.alone(), wanted);
    double[] centres = grid.centres();
    requireFinite(centres, source, mesh);
    int[] order =
        graph
            .map(
                parts ->
                    HilbertOrder.within(
                        parts.partOfCell(), centres, grid.dimension(), cell -> source[cell]))
            .orElseGet(() -> HilbertOrder.of(centres, grid.dimension(), cell -> source[cell]));
    int[] newVertex = new int[grid.vertexCount()];
    Grid sorted = grid.select(order, newVertex);
    Arrays.parallelSetAll(order, cell -> source[order[cell]]);
    Ints.follow(near.newVertex, newVertex);
    return new SortedCells(
        sorted, order, near.newVertex, graph.map(GraphOrder::ordering).orElse(Ordering.CURVE));
  }

  /**
   * A file's order may be random. This rough one is only for speed, and leaves no trace in the
   * final one.
   */
  private static SortedCells gathered(CoarseMesh mesh) {
    CellType[] types = mesh.cellTypes();
    if (types.length == 0) {
      throw new BadInput(
          mesh.origin().describe() + ": the mesh has no cells. Mesh the domain and save it again.");
    }
    List<CellType> kinds = CellList.kindsOf(types);
    Grid given = Grid.of(mesh, kinds);
    int[] along = HilbertOrder.of(given.points(), given.dimension());
    short[] neighbourhood = new short[along.length];
    for (int k = 0; k < along.length; k++) {
      neighbourhood[along[k]] = (short) ((long) k * NEIGHBOURHOODS / along.length);
    }
    CellList cells = given.cells();
    int[] order =
        Ints.byGroup(cells.count(), NEIGHBOURHOODS, cell -> neighbourhood[cells.vertex(cell, 0)]);
    int[] newVertex = new int[given.vertexCount()];
    return new SortedCells(given.select(order, newVertex), order, newVertex, Ordering.CURVE);
  }

  private static void requireFinite(double[] centres, int[] source, CoarseMesh mesh) {
    int first = Integer.MAX_VALUE;
    for (int i = 0; i < centres.length; i++) {
      if (!Double.isFinite(centres[i])) {
        first = Math.min(first, source[i / mesh.dimension()]);
      }
    }
    if (first < Integer.MAX_VALUE) {
      throw new BadInput(
          mesh.origin().describeCell(first)
              + ": a corner has a coordinate that is not finite. Save the mesh again.");
    }
  }
}
