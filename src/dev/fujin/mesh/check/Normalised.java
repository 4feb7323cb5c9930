package dev.fujin.mesh.check;

import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A coarse mesh made fit for use: right-handed cells in their final order, no unused vertices, and
 * a name on every outer face.
 *
 * @param names what the faces' boundary indices refer to
 * @param innerGroups the names that have faces between two cells, which were left uncut
 * @param sourceVertex the source's index for each vertex of the grid
 * @param describe names a cell of the grid as its source does
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Normalised(
    Grid grid,
    List<String> names,
    List<String> innerGroups,
    int[] sourceVertex,
    IntFunction<String> describe,
    Ordering ordering) {
  /**
   * Normalises a whole mesh.
   *
   * @param isPlate tells which of the groups that lie wholly inside are walls of no thickness
   */
  public static Normalised of(
      CoarseMesh mesh,
      Placement placement,
      int refinements,
      Predicate<String> isPlate,
      Ordering wanted) {
    CoarseMesh.Origin origin = mesh.origin();
    // Sorting comes first, as all that follows then reads memory in order.
    SortedCells first = SortedCells.of(mesh, wanted);
    int[] order = first.sourceCell();
    IntFunction<String> describe = cell -> origin.describeCell(order[cell]);
    int[] sortedVertex = first.newVertex();
    Grid sorted = first.grid();
    Orientation.turn(sorted, placement, refinements, describe);
    sorted = sorted.renumberInPlace(sortedVertex);

    FaceMatcher.Result outer =
        new FaceMatcher(placement.placed(sorted), describe).name(mesh.faces(), sortedVertex);
    Grid grid = new Grid(sorted.cells(), sorted.points(), outer.faces(), Seams.NONE);
    return new Normalised(
            grid,
            outer.names(),
            List.copyOf(outer.inner().keySet()),
            inverse(sortedVertex, grid),
            describe,
            first.ordering())
        .cut(outer.inner(), isPlate);
  }

  private static int[] inverse(int[] newVertex, Grid grid) {
    int[] old = new int[grid.vertexCount()];
    for (int vertex = 0; vertex < newVertex.length; vertex++) {
      if (newVertex[vertex] >= 0) {
        old[newVertex[vertex]] = vertex;
      }
    }
    return old;
  }

  private Normalised cut(Map<String, List<int[]>> inner, Predicate<String> isPlate) {
    List<String> all = new ArrayList<>(names);
    Map<List<Integer>, Integer> plates = new HashMap<>();
    inner.forEach(
        (name, faces) -> {
          if (isPlate.test(name) && !names.contains(name)) {
            faces.forEach(vertices -> plates.putIfAbsent(Plates.key(vertices), all.size()));
            all.add(name);
          }
        });
    if (plates.isEmpty()) {
      return this;
    }
    Plates.Cut cut = Plates.cut(grid, plates);
    int[] newVertex = new int[cut.grid().vertexCount()];
    Grid opened = cut.grid().select(IntStream.range(0, grid.cells().count()).toArray(), newVertex);
    int[] source = inverse(newVertex, opened);
    Arrays.setAll(source, vertex -> sourceVertex[cut.originals()[source[vertex]]]);
    List<String> uncut = new ArrayList<>(innerGroups);
    uncut.removeAll(all.subList(names.size(), all.size()));
    return new Normalised(opened, List.copyOf(all), uncut, source, describe, ordering);
  }
}
