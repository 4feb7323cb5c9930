package dev.fujin.steady.algebra;

import java.util.Arrays;

/**
 * Divides a level for its smoother. A zone is what one work item factorises and solves: one line on
 * a GPU, and on a CPU as many as fit its cache.
 */
final class Blocking {
  /** A CPU sweeps so few nodes in less time than it takes to launch a kernel for each colour. */
  private static final int ONE_ZONE_UP_TO = 2000;

  private static final int ZONE_NODES = 800;

  private Blocking() {}

  /**
   * The nodes of each zone, line after line in the direction of the sweep. The graph has no links
   * between districts.
   */
  static Groups zones(Districts districts, Graph graph, Groups lines, boolean onCpu) {
    Graph ofLines = graph.merged(lines);
    Groups joined =
        onCpu && districts.count() == 1 && districts.nodes() <= ONE_ZONE_UP_TO
            ? new Groups(new int[lines.count()], Math.min(1, lines.count()))
            : Pairing.upTo(onCpu ? ZONE_NODES : 1, lines, ofLines);
    return lines.within(new Groups(joined.byItem(), joined.count(), byPlace(ofLines)));
  }

  private static int[] byPlace(Graph graph) {
    long[] keys = new long[graph.nodes()];
    for (int node = 0; node < keys.length; node++) {
      int bits = Float.floatToIntBits(graph.place()[node]);
      keys[node] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | node;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, k -> (int) keys[k]);
    return order;
  }
}
