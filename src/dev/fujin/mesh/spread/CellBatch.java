package dev.fujin.mesh.spread;

import com.carrotsearch.hppc.sorting.IndirectSort;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Some cells of a mesh with all that they need to go to another rank, but for seams.
 *
 * @param vertexKeys the same for a vertex on all ranks
 * @param tags a number for each cell, in an {@code EnumMap}
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record CellBatch(Grid grid, long[] vertexKeys, Map<Tag, long[]> tags, MeshShare.Citation citation) {
  /** What goes with a cell. */
  enum Tag {
    /** At first its place in the file, and later its id. Cells arrive in this order. */
    ID,
    POSITION,
    NUMBER,
    /** While the cells are sorted: the group within which the curve decides. */
    GROUP,
    /** Of an extruded cell: the id of the 2D cell on which it stands. */
    COLUMN
  }

  int count() {
    return grid.cells().count();
  }

  long[] tag(Tag tag) {
    return Objects.requireNonNull(tags.get(tag));
  }

  long[] ids() {
    return tag(Tag.ID);
  }

  CellBatch with(Tag tag, long[] values) {
    Map<Tag, long[]> changed = new EnumMap<>(tags);
    changed.put(tag, values);
    return new CellBatch(grid, vertexKeys, changed, citation);
  }

  CellBatch without(Tag tag) {
    Map<Tag, long[]> fewer = new EnumMap<>(tags);
    fewer.remove(tag);
    return new CellBatch(grid, vertexKeys, fewer, citation);
  }

  /** The same cells with other faces or vertices. */
  CellBatch with(Grid changed, long[] keys) {
    return new CellBatch(changed, keys, tags, citation);
  }

  /** Names a cell as its file does, and keeps nothing else in memory. */
  IntFunction<String> describe() {
    long[] positions = tag(Tag.POSITION);
    long[] numbers = tag(Tag.NUMBER);
    MeshShare.Citation cite = citation;
    return cell -> cite.of(positions[cell], numbers[cell]);
  }

  /** As {@link Grid#select}. */
  CellBatch select(int[] chosen) {
    int[] newVertex = new int[grid.vertexCount()];
    Grid kept = grid.select(chosen, newVertex);
    long[] keys = new long[kept.vertexCount()];
    for (int vertex = 0; vertex < newVertex.length; vertex++) {
      if (newVertex[vertex] >= 0) {
        keys[newVertex[vertex]] = vertexKeys[vertex];
      }
    }
    return new CellBatch(kept, keys, tagsOf(chosen), citation);
  }

  Map<Tag, long[]> tagsOf(int[] chosen) {
    Map<Tag, long[]> picked = new EnumMap<>(Tag.class);
    tags.forEach(
        (tag, values) ->
            picked.put(tag, IntStream.of(chosen).mapToLong(cell -> values[cell]).toArray()));
    return picked;
  }

  /** Collective: sends each rank the cells listed for it, and returns those that were sent here. */
  CellBatch send(IntFunction<int[]> cellsOfRank, Communicator ranks) {
    Parcels parcels = new Parcels(this);
    long[][] outgoing = new long[ranks.size()][];
    Arrays.setAll(outgoing, rank -> parcels.pack(cellsOfRank.apply(rank)));
    long[][] incoming = Collective.allToAll(ranks, outgoing);
    Arrays.fill(outgoing, null);
    CellBatch arrived = parcels.unpack(incoming);
    long[] ids = arrived.ids();
    return IntStream.range(1, ids.length).allMatch(cell -> ids[cell - 1] < ids[cell])
        ? arrived
        : arrived.select(
            IndirectSort.mergesort(0, ids.length, (a, b) -> Long.compare(ids[a], ids[b])));
  }
}
