package dev.fujin.stencil.space;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders the rows within each tile of a CPU. A sweep copies a tile's outside neighbours a cache
 * line at a time, so the rows that one other tile reads are put together. Rows on the boundary form
 * a group of their own, since one of them slows its whole slice. Each group is sorted by row
 * length.
 */
final class TileOrder {
  /** Larger tiles have fewer neighbours outside for each row, but must fit the second cache. */
  private static final int MOST_ROWS = 1024;

  private static final int TILES_PER_CORE = 4;
  private static final int INSIDE = Integer.MAX_VALUE;
  private static final int ON_BOUNDARY = 0;

  private TileOrder() {}

  static int tileRows(int owned) {
    int share = owned / (TILES_PER_CORE * Runtime.getRuntime().availableProcessors());
    return Math.max(RowOrder.SIGMA, Math.min(MOST_ROWS, Integer.highestOneBit(share)));
  }

  /** Moves no node to another tile, nor into or out of the first {@code leading}. */
  static void sort(Mesh mesh, Incidence incidence, int[] order, int leading) {
    int size = tileRows(order.length);
    int[] groups = groups(mesh, order, size);
    IntStream.range(0, (order.length + size - 1) / size)
        .parallel()
        .forEach(
            tile -> {
              int from = tile * size;
              int to = Math.min(order.length, from + size);
              int cut = Math.max(from, Math.min(to, leading));
              sort(incidence, groups, order, from, cut);
              sort(incidence, groups, order, cut, to);
            });
  }

  /** By node: mostly another tile that reads it, counted from one, with the ghosts as the last. */
  private static int[] groups(Mesh mesh, int[] order, int size) {
    int[] tiles = new int[mesh.nodeCount()];
    Arrays.fill(tiles, INSIDE - 1);
    for (int row = 0; row < order.length; row++) {
      tiles[order[row]] = 1 + row / size;
    }
    int[] groups = new int[tiles.length];
    Arrays.fill(groups, INSIDE);
    int[] nodes = new int[CellType.MAX_CORNERS];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      int corners = mesh.cellType(cell).cornerCount();
      int least = INSIDE;
      int most = 0;
      for (int corner = 0; corner < corners; corner++) {
        nodes[corner] = mesh.nodeOf(mesh.vertex(cell, corner));
        least = Math.min(least, tiles[nodes[corner]]);
        most = Math.max(most, tiles[nodes[corner]]);
      }
      for (int corner = 0; least < most && corner < corners; corner++) {
        int node = nodes[corner];
        groups[node] = Math.min(groups[node], tiles[node] == least ? most : least);
      }
    }
    for (int face = 0; face < mesh.faceCount(); face++) {
      int cell = mesh.faceCell(face);
      CellType type = mesh.cellType(cell);
      for (int k = 0; k < type.sideCornerCount(mesh.faceSide(face)); k++) {
        groups[mesh.nodeOf(mesh.vertex(cell, type.sideCorner(mesh.faceSide(face), k)))] =
            ON_BOUNDARY;
      }
    }
    return groups;
  }

  private static void sort(Incidence incidence, int[] groups, int[] order, int from, int to) {
    int[] nodes = Arrays.copyOfRange(order, from, to);
    long[] keys = new long[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      int cells = Math.min(MOST_ROWS - 1, incidence.end(nodes[k]) - incidence.first(nodes[k]));
      keys[k] = ((long) groups[nodes[k]] * MOST_ROWS + cells) * MOST_ROWS + k;
    }
    Arrays.sort(keys);
    // Lengths rise and fall by turns, so a slice across two groups needs little padding too.
    boolean rises = true;
    for (int first = 0, end = 0; first < keys.length; first = end, rises = !rises) {
      int group = groups[nodes[(int) (keys[first] % MOST_ROWS)]];
      while (end < keys.length && groups[nodes[(int) (keys[end] % MOST_ROWS)]] == group) {
        end++;
      }
      for (int k = first; k < end; k++) {
        order[from + k] = nodes[(int) (keys[rises ? k : first + end - 1 - k] % MOST_ROWS)];
      }
    }
  }
}
