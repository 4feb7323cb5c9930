package dev.fujin.steady.algebra;

import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The graph of all ranks' rows, whose nodes are numbered by ascending id.
 *
 * @param home the rank whose row each node is
 * @param nodeOfRow for this rank's own rows
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record WholeGraph(Graph graph, int[] home, int[] nodeOfRow) {
  /** Collective: from the graph of each rank's owned rows, whose columns are rows too. */
  static WholeGraph of(Rows rows, Graph local, Communicator ranks) {
    Mesh mesh = rows.mesh();
    long[] ownIds = new long[rows.owned()];
    Arrays.setAll(ownIds, row -> mesh.nodeId(rows.node(row)));
    long[][] idsByRank = fromAll(ranks, ownIds);
    long[] ids = Arrays.stream(idsByRank).flatMapToLong(Arrays::stream).toArray();
    Arrays.sort(ids);
    int[] nodeOfRow = new int[rows.total()];
    Arrays.setAll(
        nodeOfRow,
        row -> rows.node(row) < 0 ? -1 : Arrays.binarySearch(ids, mesh.nodeId(rows.node(row))));

    long[] heads = new long[2 * rows.owned()];
    for (int row = 0; row < rows.owned(); row++) {
      heads[2 * row] = packed(nodeOfRow[row], local.place()[row]);
      heads[2 * row + 1] = (long) local.start()[row + 1] - local.start()[row];
    }
    long[] links = new long[local.links()];
    Arrays.setAll(links, k -> packed(nodeOfRow[local.column()[k]], local.strength()[k]));
    int[] home = new int[ids.length];
    Graph graph = joined(fromAll(ranks, heads), fromAll(ranks, links), home);
    return new WholeGraph(graph, home, Arrays.copyOf(nodeOfRow, rows.owned()));
  }

  /** The blocks of this rank's rows: for each, the diagonal one and then its links. */
  int[] blocksOfRows() {
    return IntStream.of(nodeOfRow)
        .flatMap(
            node ->
                IntStream.concat(
                    IntStream.of(graph.diagonal(node)),
                    IntStream.range(graph.start()[node], graph.start()[node + 1])))
        .toArray();
  }

  private static Graph joined(long[][] heads, long[][] links, int[] home) {
    int[] start = new int[home.length + 1];
    float[] place = new float[home.length];
    for (int rank = 0; rank < heads.length; rank++) {
      for (int k = 0; k < heads[rank].length; k += 2) {
        int node = index(heads[rank][k]);
        home[node] = rank;
        place[node] = number(heads[rank][k]);
        start[node + 1] = (int) heads[rank][k + 1];
      }
    }
    for (int node = 0; node < home.length; node++) {
      start[node + 1] = Math.addExact(start[node + 1], start[node]);
    }
    int[] column = new int[start[home.length]];
    float[] strength = new float[column.length];
    for (int rank = 0; rank < heads.length; rank++) {
      for (int k = 0, from = 0; k < heads[rank].length; k += 2) {
        int node = index(heads[rank][k]);
        for (int link = start[node]; link < start[node + 1]; link++, from++) {
          column[link] = index(links[rank][from]);
          strength[link] = number(links[rank][from]);
        }
      }
    }
    return new Graph(start, column, strength, place);
  }

  private static long[][] fromAll(Communicator ranks, long[] own) {
    long[][] outgoing = new long[ranks.size()][];
    Arrays.fill(outgoing, own);
    return Collective.allToAll(ranks, outgoing);
  }

  private static long packed(int index, float number) {
    return (long) index << Integer.SIZE | Integer.toUnsignedLong(Float.floatToIntBits(number));
  }

  private static int index(long packed) {
    return (int) (packed >> Integer.SIZE);
  }

  private static float number(long packed) {
    return Float.intBitsToFloat((int) packed);
  }
}
