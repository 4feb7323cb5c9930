package dev.fujin.mesh.refine;

import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.RowWork;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.periodic.Motions;
import dev.fujin.parallel.SingleRank;

/** How a coarse mesh's cells are ordered, and which of them go to which rank. */
public sealed interface Distribution {
  /** Ids are right at a cell's corners only if all of its neighbours are there, hence two. */
  int GHOST_LAYERS = 2;

  Ordering ordering();

  Cuts cuts(Grid grid, int refinements, int ranks);

  /** Of a whole mesh whose cells are all alike. */
  record ByCells() implements Distribution {
    @Override
    public Ordering ordering() {
      return Ordering.CURVE;
    }

    @Override
    public Cuts cuts(Grid grid, int refinements, int ranks) {
      CellList cells = grid.cells();
      return new Cuts.Even(
          (long) cells.count() << (refinements * Split.childBits(cells.kinds())), ranks);
    }
  }

  /**
   * Of a grid that is already one rank's part, with its layers.
   *
   * @param ids of the grid's cells
   * @param motions as measured on the whole mesh
   * @param isTangled whether a map tangles a cell of any part
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
  record OnePart(Ordering ordering, Cuts cuts, long[] ids, Motions motions, boolean isTangled)
      implements Distribution {
    @Override
    public Cuts cuts(Grid grid, int refinements, int ranks) {
      if (ranks != cuts.ranks()) {
        throw new IllegalArgumentException("the mesh was read by " + cuts.ranks() + " ranks");
      }
      return cuts;
    }
  }

  /** Of any whole mesh. */
  record ByNodes(Ordering ordering) implements Distribution {
    @Override
    public Cuts cuts(Grid grid, int refinements, int ranks) {
      if (ranks == 1) {
        return new ByCells().cuts(grid, refinements, ranks);
      }
      JoinedNodes nodes = new JoinedNodes(grid);
      int[] firstCells = grid.cells().firstCells(grid.vertexCount());
      Weight weight = Weight.of(ordering);
      long[] ofVertex = RowWork.ofCorners(grid);
      long[] work = new long[nodes.count()];
      for (int vertex = 0; vertex < ofVertex.length; vertex++) {
        work[nodes.nodeOf(vertex)] += ofVertex[vertex];
      }
      int[] newNodes = new int[grid.cells().count()];
      for (int node = 0; node < nodes.count(); node++) {
        newNodes[firstCells[nodes.vertexOf(node)]] += weight.ofNode(work[node], grid.dimension());
      }
      return Cuts.byNodes(grid.cells(), newNodes, weight, refinements, ranks, new SingleRank());
    }
  }
}
