package dev.fujin.steady.algebra;

import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Search;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs of a level's nodes, which are counted over all ranks. Lines, zones and aggregates stay
 * within one, and the runs do not depend on the ranks. So each is planned alike by the few ranks
 * that hold it, and none needs the whole graph.
 *
 * @param start each district's first node, and then the number of nodes
 * @param firstHolder with {@code lastHolder}, the run of ranks that hold each
 * @param most the nodes that one may have
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written.
record Districts(int[] start, int[] firstHolder, int[] lastHolder, int most) {
  /** Equal ones, of nodes that the ranks have so many of in turn. */
  static Districts of(long[] nodesByRank, int most) {
    long[] ends = nodesByRank.clone();
    Arrays.parallelPrefix(ends, Long::sum);
    long nodes = ends[ends.length - 1];
    if (nodes > Integer.MAX_VALUE) {
      throw new MachineLimit("Agglomeration multigrid takes up to 2^31 nodes. Use a coarser mesh.");
    }
    int count = (int) ((nodes + most - 1) / most);
    int[] start = IntStream.rangeClosed(0, count).map(k -> (int) (nodes * k / count)).toArray();
    IntUnaryOperator rankOf = node -> Search.first(ends.length, rank -> ends[rank] > node);
    return new Districts(
        start,
        IntStream.range(0, count).map(k -> rankOf.applyAsInt(start[k])).toArray(),
        IntStream.range(0, count).map(k -> rankOf.applyAsInt(start[k + 1] - 1)).toArray(),
        most);
  }

  /**
   * Those of the next level, on which each of these has so many nodes. Neighbours in the order join
   * while they fit.
   */
  Districts coarser(long[] sizes) {
    int[] starts = new int[count() + 1];
    int[] first = new int[count()];
    int[] last = new int[count()];
    int joined = 0;
    for (int k = 0; k < count(); k++) {
      if (k == 0 || starts[joined] - starts[joined - 1] + sizes[k] > most) {
        first[joined++] = firstHolder[k];
        starts[joined] = starts[joined - 1];
      }
      starts[joined] += (int) sizes[k];
      last[joined - 1] = lastHolder[k];
    }
    return new Districts(
        Arrays.copyOf(starts, joined + 1),
        Arrays.copyOf(first, joined),
        Arrays.copyOf(last, joined),
        most);
  }

  int count() {
    return firstHolder.length;
  }

  int nodes() {
    return start[count()];
  }

  int ofNode(int node) {
    int found = Arrays.binarySearch(start, node);
    return found < 0 ? -found - 2 : found;
  }

  Mesh.Range heldBy(int rank) {
    return new Mesh.Range(
        Search.first(count(), k -> lastHolder[k] >= rank),
        Search.first(count(), k -> firstHolder[k] > rank));
  }
}
