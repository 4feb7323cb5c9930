package dev.fujin.mesh.spread;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Communicator;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the cells that each rank needs: those that it is given, and layers round them. */
final class Layers {
  private Layers() {}

  /**
   * Collective: gives each rank its cells with layers.
   *
   * @param cellsByRank the cells held here that are given to each rank
   * @param nodeKeys the same for those vertices across which cells touch
   */
  static CellBatch send(
      CellBatch batch,
      SortedMap<Integer, BitSet> cellsByRank,
      long[] nodeKeys,
      int layers,
      Communicator ranks) {
    VertexHomes homes = new VertexHomes(nodeKeys, ranks);
    CellList cells = batch.grid().cells();
    SortedMap<Integer, BitSet> needed = new TreeMap<>(cellsByRank);
    for (int layer = 0; layer < layers; layer++) {
      SortedMap<Integer, BitSet> touched = new TreeMap<>();
      needed.forEach((rank, some) -> touched.put(rank, corners(cells, some)));
      homes.unite(touched).forEach((rank, vertices) -> needed.put(rank, around(cells, vertices)));
    }
    return batch.send(rank -> needed.getOrDefault(rank, new BitSet()).stream().toArray(), ranks);
  }

  static BitSet corners(CellList cells, BitSet some) {
    BitSet vertices = new BitSet();
    for (int cell = some.nextSetBit(0); cell >= 0; cell = some.nextSetBit(cell + 1)) {
      for (int corner = 0; corner < cells.type(cell).cornerCount(); corner++) {
        vertices.set(cells.vertex(cell, corner));
      }
    }
    return vertices;
  }

  private static BitSet around(CellList cells, BitSet vertices) {
    BitSet touching = new BitSet();
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int corner = 0; corner < cells.type(cell).cornerCount(); corner++) {
        if (vertices.get(cells.vertex(cell, corner))) {
          touching.set(cell);
        }
      }
    }
    return touching;
  }

  static BitSet cells(Mesh.Range range) {
    BitSet cells = new BitSet();
    cells.set(range.first(), range.end());
    return cells;
  }

  /** The numbers below a count, all for one rank. */
  static SortedMap<Integer, BitSet> allFor(int rank, int count) {
    return new TreeMap<>(Map.of(rank, cells(new Mesh.Range(0, count))));
  }
}
