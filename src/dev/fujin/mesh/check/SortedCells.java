package dev.fujin.mesh.check;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.HilbertOrder;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.order.GraphOrder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A whole mesh's cells in the order that gives them their ids. Its vertices are only roughly in
 * order, and some may be unused.
 *
 * @param sourceCell the source's index for each cell
 * @param newVertex the grid's index for each of the source's vertices
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record SortedCells(Grid grid, int[] sourceCell, int[] newVertex, Ordering ordering) {
  static SortedCells of(CoarseMesh mesh, Ordering wanted) {
    SortedCells near = gathered(mesh);
    Grid grid = near.grid;
    int[] source = near.sourceCell;
    requireFinite(grid, source, mesh);
    Optional<GraphOrder> graph =
        GraphOrder.of(grid, cell -> source[cell], VertexHomes.alone(), wanted);
    int[] order =
        graph
            .map(parts -> HilbertOrder.within(parts.partOfCell(), grid, cell -> source[cell]))
            .orElseGet(
                () -> HilbertOrder.of(grid.centres(), grid.dimension(), cell -> source[cell]));
    Grid sorted = new Grid(grid.cells().select(order), grid.points(), Faces.NONE, Seams.NONE);
    Ints.follow(order, source);
    return new SortedCells(
        sorted, order, near.newVertex, graph.map(GraphOrder::ordering).orElse(Ordering.CURVE));
  }

  /**
   * A file's order may be random. This rough one is only for speed, and leaves no trace in the
   * final one.
   */
  private static SortedCells gathered(CoarseMesh mesh) {
    List<CellType> types = mesh.cellTypes();
    if (types.isEmpty()) {
      throw new BadInput(
          mesh.origin().describe() + ": the mesh has no cells. Mesh the domain and save it again.");
    }
    Grid given = Grid.of(mesh, CellList.kindsOf(types));
    int d = given.dimension();
    int[] along = HilbertOrder.of(given.points(), d);
    int[] newVertex = new int[along.length];
    double[] points = new double[along.length * d];
    for (int k = 0; k < along.length; k++) {
      newVertex[along[k]] = k;
      for (int a = 0; a < d; a++) {
        points[k * d + a] = given.coordinate(along[k], a);
      }
    }
    int[] source = new int[types.size()];
    Grid near = new Grid(given.cells().gathered(newVertex, source), points, Faces.NONE, Seams.NONE);
    return new SortedCells(near, source, newVertex, Ordering.CURVE);
  }

  private static void requireFinite(Grid grid, int[] source, CoarseMesh mesh) {
    if (DoubleStream.of(grid.points()).allMatch(Double::isFinite)) {
      return;
    }
    double[] centres = grid.centres();
    OptionalInt first =
        IntStream.range(0, centres.length)
            .filter(i -> !Double.isFinite(centres[i]))
            .map(i -> source[i / mesh.dimension()])
            .min();
    if (first.isPresent()) {
      throw new BadInput(
          mesh.origin().describeCell(first.getAsInt())
              + ": a corner has a coordinate that is not finite. Save the mesh again.");
    }
  }
}
