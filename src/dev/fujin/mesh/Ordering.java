package dev.fujin.mesh;

import java.util.Arrays;

/**
 * How the cells of a mesh are put in the order that gives them their ids.
 *
 * @param suited the number of ranks for which a new partition of the graph is made, whatever number
 *     runs
 * @param parts the outcome of an earlier partition of the graph, to be repeated; otherwise empty
 * @param sweeps how often its cuts were then smoothed
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared.
public record Ordering(boolean byGraph, int suited, int[] parts, int sweeps) {
  /** Along a Hilbert curve. */
  public static final Ordering CURVE = new Ordering(false, 1, new int[0], 0);

  /** By halving the graph of the nodes again and again, if a library for that is installed. */
  public static final Ordering GRAPH = suiting(1);

  /** The same, such that this number of ranks gets whole parts, as do its doublings. */
  public static Ordering suiting(int ranks) {
    return new Ordering(true, ranks, new int[0], 0);
  }

  /** The order that had these parts, which for the curve are none. */
  public static Ordering of(int[] parts, int sweeps) {
    return new Ordering(parts.length > 0, 1, parts, sweeps);
  }

  /** Words that differ between orders. */
  public String describe() {
    return byGraph
        ? "the order " + Integer.toHexString(Arrays.hashCode(parts) + sweeps) + " of METIS"
        : "the order of the curve";
  }
}
