package dev.fujin.mesh.spread;

import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.grid.Extruded;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.refine.Cuts;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Extrudes a 2D mesh that the ranks hold in runs, each making a run of the 3D cells. */
final class Sweeping {
  private Sweeping() {}

  /**
   * Collective.
   *
   * @param firstEnd as in {@link Extruded#grid}
   */
  static CellBatch of(CellBatch base, Extrusion extrusion, int firstEnd, Communicator ranks) {
    CellRuns runs = CellRuns.of(base, ranks);
    Cuts even = new Cuts.Even(runs.total() * extrusion.cells(), ranks.size());
    long first = even.start(ranks.rank());
    long end = even.start(ranks.rank() + 1);
    Extruded solid = Extruded.of(runs.total(), extrusion, first, end);
    CellBatch feet = runs.fetch(base, LongStream.of(solid.columns()).sorted().distinct().toArray());
    int[] baseCells =
        LongStream.of(solid.columns())
            .mapToInt(id -> Arrays.binarySearch(feet.ids(), id))
            .toArray();
    Grid grid = solid.grid(feet.grid(), baseCells, firstEnd);
    long[] keys = new long[grid.vertexCount()];
    for (int cell = 0; cell < baseCells.length; cell++) {
      int n = feet.grid().cells().type(baseCells[cell]).cornerCount();
      for (int corner = 0; corner < 2 * n; corner++) {
        long foot = feet.vertexKeys()[feet.grid().cells().vertex(baseCells[cell], corner % n)];
        keys[grid.cells().vertex(cell, corner)] =
            foot * (extrusion.cells() + 1L) + solid.layers()[cell] + corner / n;
      }
    }
    long[] vertexIds = grid.firstUses(cell -> first + cell);
    new VertexHomes(keys, ranks).min(vertexIds);
    return new CellBatch(grid, vertexIds, feet.tagsOf(baseCells), base.citation())
        .with(CellBatch.Tag.COLUMN, solid.columns())
        .with(CellBatch.Tag.ID, LongStream.range(first, end).toArray());
  }
}
