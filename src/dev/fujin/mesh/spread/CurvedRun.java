package dev.fujin.mesh.spread;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.curved.CopiedCells;
import dev.fujin.mesh.curved.Holding;
import dev.fujin.mesh.curved.QuadraticCells;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The quadratic maps of a rank's run of cells, which others may ask for. All calls are collective.
 */
final class CurvedRun {
  private final CellRuns runs;
  private final List<CellType> kinds;
  private final Mesh.Range own;
  private final QuadraticCells maps;

  /** The same cells as they were read, and with their vertices' ids and final places. */
  CurvedRun(CellBatch read, CellBatch run, MeshShare share) {
    Communicator ranks = share.ranks();
    runs = CellRuns.of(run, ranks);
    kinds = run.grid().cells().kinds();
    CellBatch wider =
        Layers.send(run, Layers.allFor(ranks.rank(), run.count()), run.vertexKeys(), 1, ranks);
    long[] ids = wider.ids();
    own = runs.within(ids);
    // Only the run's own vertices need their points; all others stand for one that has none.
    int[] source = new int[wider.vertexKeys().length];
    Arrays.fill(source, read.vertexKeys().length);
    CellList cells = read.grid().cells();
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int corner = 0; corner < cells.type(cell).cornerCount(); corner++) {
        source[wider.grid().cells().vertex(own.first() + cell, corner)] =
            cells.vertex(cell, corner);
      }
    }
    maps =
        QuadraticCells.of(
            wider.grid(),
            source,
            points(share, read.vertexKeys()),
            new Holding(own, cell -> ids[cell], ranks));
  }

  /** In the file's order, since the first of several for one place counts. */
  private static List<CoarseMesh.CurvedPoint> points(MeshShare share, long[] held) {
    List<Attachment> given = new ArrayList<>();
    for (CoarseMesh.CurvedPoint point : share.part().curvedPoints()) {
      LongStream place = LongStream.of(share.curvedPlaces()[given.size()]);
      given.add(
          new Attachment(
              point.vertices(),
              LongStream.concat(
                      place, DoubleStream.of(point.position()).mapToLong(Double::doubleToLongBits))
                  .toArray()));
    }
    return Attachment.deliver(given, share, held).stream()
        .sorted(Comparator.comparingLong(point -> point.data()[0]))
        .map(
            point ->
                new CoarseMesh.CurvedPoint(
                    point.vertices(),
                    LongStream.of(point.data())
                        .skip(1)
                        .mapToDouble(Double::longBitsToDouble)
                        .toArray()))
        .toList();
  }

  /** The shapes of the cells with some ids, which may repeat. */
  Curvature of(long[] ids) {
    long[] distinct = LongStream.of(ids).sorted().distinct().toArray();
    long[] records =
        runs.ask(
            distinct,
            1,
            CopiedCells.width(kinds),
            (id, record) ->
                CopiedCells.write(maps, own.first() + (int) (id - runs.first()), record));
    return new CopiedCells(kinds, records)
        .extruded(LongStream.of(ids).mapToInt(id -> Arrays.binarySearch(distinct, id)).toArray());
  }
}
