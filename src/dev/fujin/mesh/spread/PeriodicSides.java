package dev.fujin.mesh.spread;

import com.carrotsearch.hppc.LongLongHashMap;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.periodic.Motions;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Joins the periodic sides of a mesh that the ranks hold in runs. Each works on its own cells
 * there, and those that share a node with them. All calls but {@link #nodeIds} are collective.
 */
final class PeriodicSides {
  private static final long NONE = Long.MAX_VALUE;

  private final CellBatch run;
  private final BoundaryNames boundaries;
  private final Placement placement;
  private final Communicator ranks;
  private final Partners partners;

  /** For the vertices of the run that are not the first of their node. */
  private final LongLongHashMap nodeOfVertex = new LongLongHashMap();

  /** Ascending, so that a node's first vertex is the one that it has in the whole mesh. */
  private final long[] vertexIds;

  private final Grid joined;

  /** The cells of that grid that are of the run. */
  private final Mesh.Range own;

  PeriodicSides(CellBatch run, BoundaryNames boundaries, Placement placement, Communicator ranks) {
    this.run = run;
    this.boundaries = boundaries;
    this.placement = placement;
    this.ranks = ranks;
    Faces faces = run.grid().faces();
    CellBatch sides =
        run.select(
            IntStream.range(0, faces.count())
                .filter(face -> boundaries.isPeriodic(faces.boundary(face)))
                .map(faces::cell)
                .distinct()
                .toArray());
    CellRuns runs = CellRuns.of(run, ranks);
    partners = new Partners(sides, boundaries, placement, runs);
    if (!boundaries.pairs().isEmpty()) {
      findNodes(partners.links());
    }
    CellBatch wider =
        Layers.send(sides, Layers.allFor(ranks.rank(), sides.count()), nodeIds(sides), 1, ranks);
    own = runs.within(wider.ids());
    vertexIds = LongStream.of(wider.vertexKeys()).sorted().toArray();
    joined = renumbered(wider, partners.among(wider));
  }

  /** Hands the least id along the links, until all images of a vertex have it. */
  private void findNodes(long[] links) {
    long[] keys =
        LongStream.concat(LongStream.of(links), LongStream.of(run.vertexKeys())).toArray();
    VertexHomes homes = new VertexHomes(keys, ranks);
    long[] least = keys.clone();
    boolean changed;
    do {
      homes.min(least);
      changed = false;
      for (int end = 0; end < links.length; end += 2) {
        changed |= least[end] != least[end + 1];
        Arrays.fill(least, end, end + 2, Math.min(least[end], least[end + 1]));
      }
    } while (ranks.any(changed));
    IntStream.range(links.length, keys.length)
        .filter(k -> least[k] != keys[k])
        .forEach(k -> nodeOfVertex.put(keys[k], least[k]));
  }

  private Grid renumbered(CellBatch batch, Seams seams) {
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
    return new Grid(cells, points, Faces.NONE, seams);
  }

  /** Moves the run's vertices as {@link PeriodicMatcher#joinAndSnap} does. */
  void snap() {
    if (boundaries.pairs().isEmpty() || !placement.isIdentity()) {
      return;
    }
    motions(0).snap(joined, new JoinedNodes(joined));
    // A run may touch a side with no face there, so those who have the faces tell it.
    int[] told = Layers.corners(joined.cells(), Layers.cells(own)).stream().toArray();
    long[] keys =
        LongStream.concat(
                LongStream.of(run.vertexKeys()),
                IntStream.of(told).mapToLong(vertex -> vertexIds[vertex]))
            .toArray();
    VertexHomes homes = new VertexHomes(keys, ranks);
    int count = run.vertexKeys().length;
    int d = joined.dimension();
    long[] bits = new long[keys.length];
    for (int axis = 0; axis < d; axis++) {
      Arrays.fill(bits, NONE);
      for (int k = 0; k < told.length; k++) {
        bits[count + k] = Double.doubleToLongBits(joined.coordinate(told[k], axis));
      }
      homes.min(bits);
      for (int vertex = 0; vertex < count; vertex++) {
        if (bits[vertex] != NONE) {
          run.grid().points()[d * vertex + axis] = Double.longBitsToDouble(bits[vertex]);
        }
      }
    }
  }

  Motions motions(int refinements) {
    return new Motions(placement.placed(joined.withSeamsOf(own)), boundaries, refinements, ranks);
  }

  /** The counts of a mesh once these sides of it are joined. */
  Census join(Census before) {
    // What a seam takes away depends on those before it, and only on those at its own nodes.
    Census lost =
        Census.lostToSeams(joined.withSeamsOf(new Mesh.Range(0, own.end())))
            .plus(-1, Census.lostToSeams(joined.withSeamsOf(new Mesh.Range(0, own.first()))));
    return before.plus(-1, lost.sum(ranks));
  }

  /** Of each vertex of some of the run's cells. */
  long[] nodeIds(CellBatch some) {
    return LongStream.of(some.vertexKeys()).map(id -> nodeOfVertex.getOrDefault(id, id)).toArray();
  }

  Seams among(CellBatch batch) {
    return partners.among(batch);
  }
}
