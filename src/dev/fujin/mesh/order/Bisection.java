package dev.fujin.mesh.order;

import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Metis;
import java.util.stream.IntStream;

/**
 * Orders a graph by halving it again and again. Equal runs of the order are then the parts of a
 * recursive bisection for 2, 4, 8 and more ranks, and unions of a few such parts for any other
 * number. To suit another number, a run that is to fall into an odd number of parts gets unequal
 * halves.
 */
final class Bisection {
  /** Beyond 2^10 parts, the curve within each serves as well. */
  static final int MOST_HALVINGS = 10;

  /** Fewer vertices than this are not worth halving. */
  static final int SMALLEST = 64;

  private final Metis metis;
  private final Metis.Graph graph;
  private final int[] order;
  private final int[] position;
  private final int[] parts;

  private Bisection(Metis metis, Metis.Graph graph) {
    this.metis = metis;
    this.graph = graph;
    order = IntStream.range(0, graph.size()).toArray();
    position = order.clone();
    parts = new int[order.length];
  }

  /**
   * Each vertex's part, whose bits from the highest down tell the half that it went to each time.
   */
  static int[] of(Metis metis, Metis.Graph graph, int suited) {
    Bisection all = new Bisection(metis, graph);
    all.halve(0, graph.size(), 0, suited);
    return all.parts;
  }

  /** The run is to fall into so many equal parts. */
  private void halve(int from, int to, int depth, int suited) {
    if (depth == MOST_HALVINGS || to - from < SMALLEST) {

      return;
    }
    // METIS halves too, so the lower and the upper of its parts each hang together.
    int pieces = suited > 1 && suited % 2 == 1 ? suited : 2;
    int[] piece = metis.split(within(from, to), pieces);
    int[][] members = Ints.grouped(to - from, 2, k -> piece[k] < pieces / 2 ? 0 : 1);
    int[] shares = {suited / 2, suited - suited / 2};
    int first = pull(members[0], from, to) >= pull(members[1], from, to) ? 0 : 1;
    int[] sorted =
        IntStream.concat(IntStream.of(members[first]), IntStream.of(members[1 - first]))
            .map(k -> order[from + k])
            .toArray();
    for (int k = 0; k < sorted.length; k++) {
      order[from + k] = sorted[k];
      position[sorted[k]] = from + k;
      parts[sorted[k]] |= k < members[first].length ? 0 : 1 << (MOST_HALVINGS - 1 - depth);
    }
    halve(from, from + members[first].length, depth + 1, shares[first]);
    halve(from + members[first].length, to, depth + 1, shares[1 - first]);
  }

  /**
   * How much more some vertices of a run are tied to what comes just before it than to what comes
   * just after. The half with more goes first, which keeps runs across halves in one piece.
   */
  private double pull(int[] members, int from, int to) {
    double pull = 0;
    for (int member : members) {
      int vertex = order[from + member];
      for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
        int at = position[graph.neighbours()[edge]];
        if (at < from || at >= to) {
          double distance = 1 + (at < from ? from - at : at - to) / (double) (to - from);
          pull += (at < from ? 1 : -1) * graph.edgeWeights()[edge] / (distance * distance);
        }
      }
    }
    return pull;
  }

  private Metis.Graph within(int from, int to) {

    int[] start = new int[to - from + 1];
    int[] weights = new int[to - from];
    int most = 0;
    for (int k = from; k < to; k++) {
      most += graph.start()[order[k] + 1] - graph.start()[order[k]];
    }
    // The ends of these may stay unused.
    int[] neighbours = new int[most];
    int[] edgeWeights = new int[most];
    int count = 0;
    for (int k = 0; k < to - from; k++) {
      int vertex = order[from + k];
      weights[k] = graph.weights()[vertex];
      for (int edge = graph.start()[vertex]; edge < graph.start()[vertex + 1]; edge++) {
        int at = position[graph.neighbours()[edge]];
        if (at >= from && at < to) {
          neighbours[count] = at - from;
          edgeWeights[count++] = graph.edgeWeights()[edge];
        }
      }
      start[k + 1] = count;
    }
    return new Metis.Graph(start, neighbours, edgeWeights, weights);
  }
}
