package dev.fujin.mesh.spread;

import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.periodic.PeriodicMatcher;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The cells on the periodic sides of a whole mesh, which every rank gathers and joins alike. */
final class PeriodicSides {
  private final long[] cellIds;

  /** Ascending, so that a node's first vertex is the one that it has in the whole mesh. */
  private final long[] vertexIds;

  private final Grid apart;
  private final Grid joined;
  private final JoinedNodes nodes;

  /** Collective. A run's vertices are moved as {@link Motions#snap} moves them. */
  PeriodicSides(CellBatch run, BoundaryNames boundaries, Placement placement, Communicator ranks) {
    Faces faces = run.grid().faces();
    int[] onSides =
        IntStream.range(0, faces.count())
            .filter(face -> boundaries.isPeriodic(faces.boundary(face)))
            .map(faces::cell)
            .distinct()
            .toArray();
    CellBatch all = run.send(rank -> onSides, ranks);
    cellIds = all.ids();
    vertexIds = LongStream.of(all.vertexKeys()).sorted().toArray();
    apart = renumbered(all);
    joined = PeriodicMatcher.joinAndSnap(apart, placement, boundaries);
    nodes = new JoinedNodes(joined);
    int d = joined.dimension();
    for (int vertex = 0; vertex < run.vertexKeys().length; vertex++) {
      int here = Arrays.binarySearch(vertexIds, run.vertexKeys()[vertex]);
      if (here >= 0) {
        System.arraycopy(joined.points(), d * here, run.grid().points(), d * vertex, d);
      }
    }
  }

  private Grid renumbered(CellBatch batch) {
    Grid grid = batch.grid();
    CellList cells = grid.cells();
    int d = grid.dimension();
    double[] points = new double[grid.points().length];
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int corner = 0; corner < cells.type(cell).cornerCount(); corner++) {
        int old = cells.vertex(cell, corner);
        int vertex = Arrays.binarySearch(vertexIds, batch.vertexKeys()[old]);
        System.arraycopy(grid.points(), d * old, points, d * vertex, d);
        cells.setVertex(cell, corner, vertex);
      }
    }
    return grid.withPoints(points);
  }

  Grid joined() {
    return joined;
  }

  /** The counts of a mesh once these sides of it are joined. */
  Census join(Census before) {
    return before.plus(1, Census.of(joined)).plus(-1, Census.of(apart));
  }

  long nodeId(long vertexId) {
    int vertex = Arrays.binarySearch(vertexIds, vertexId);
    return vertex < 0 ? vertexId : vertexIds[nodes.vertexOf(nodes.nodeOf(vertex))];
  }

  /** The seams among some cells, given by their ascending ids. */
  Seams among(long[] ids) {
    return joined
        .seams()
        .renumbered(LongStream.of(cellIds).mapToInt(id -> Arrays.binarySearch(ids, id)).toArray());
  }
}
