package dev.fujin.stencil.space;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.table.Tiles;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Orders the owned nodes for speed; no result depends on the order.
 *
 * <p>Nodes joined by the local x edges of quadrilaterals or hexahedra form lines. Along a line the
 * neighbours of consecutive rows are consecutive too, so a vector of them takes one load. Other
 * nodes stay on the space-filling curve, sorted by row length within short windows so that slices
 * need little padding (SELL-C-sigma). A mesh with few lines has only those, and gets {@link Tiles}.
 * For a GPU the windows of simplices are sorted along the {@link Wavefront} instead: the scattered
 * loads that this saves cost more than the padding that it adds.
 */
public final class RowOrder {
  private static final int SHORTEST_LINE = 8;
  public static final int SIGMA = 256;

  /** Below this, tiles gain less than their program takes to build. */
  public static final int FEWEST_FOR_TILES = 1000;

  private final Mesh mesh;
  private final boolean alongFront;
  private final Incidence incidence;
  private final int first;
  private final int[] next;
  private final int[] previous;
  private final BitSet placed = new BitSet();
  private final int[] order;
  private final long[] window;
  private int count;
  private int waiting;

  /** The owned nodes in order, and whether they follow lines. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Order(int[] nodes, boolean hasLines) {}

  /** Those in {@code leading} come first. */
  static Order of(Mesh mesh, Incidence incidence, BitSet leading, boolean forWarps) {
    RowOrder rows = new RowOrder(mesh, incidence, forWarps && Wavefront.orders(mesh));
    rows.link(mesh, leading);
    boolean hasLines =
        rows.order.length < FEWEST_FOR_TILES || 2L * rows.inLines() > rows.order.length;
    if (!hasLines) {
      // The few that there are would only spread the tiles out.
      rows.unlink();
    }
    leading.stream().forEach(rows::placeLineOf);
    rows.flush();
    for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
      rows.placeLineOf(node);
    }
    rows.flush();
    return new Order(rows.order, hasLines);
  }

  private RowOrder(Mesh mesh, Incidence incidence, boolean alongFront) {
    this.mesh = mesh;
    this.alongFront = alongFront;
    window = new long[alongFront ? 2 * SIGMA : SIGMA];
    this.incidence = incidence;
    first = mesh.ownedNodes().first();
    order = new int[mesh.ownedNodes().size()];
    next = new int[order.length];
    previous = new int[order.length];
    unlink();
  }

  private void unlink() {
    Arrays.fill(next, -1);
    Arrays.fill(previous, -1);
  }

  /** The nodes that are not in short open lines. */
  private int inLines() {
    int nodes = order.length;
    for (int head = 0; head < order.length; head++) {
      int length = 0;
      for (int at = head; previous[head] < 0 && at >= 0 && length < SHORTEST_LINE; at = next[at]) {
        length++;
      }
      nodes -= length < SHORTEST_LINE ? length : 0;
    }
    return nodes;
  }

  private void link(Mesh mesh, BitSet leading) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      CellType type = mesh.cellType(cell);
      for (int corner = 0; type.simplexAxes() == 0 && corner < type.cornerCount(); corner++) {
        if (type.referenceCoordinate(corner, 0) == 0) {
          // Corners 2k and 2k + 1 differ in x alone.
          int from = mesh.nodeOf(mesh.vertex(cell, corner));
          int vertex = mesh.vertex(cell, corner ^ 1);
          int to = mesh.nodeOf(vertex);
          // Leaving out periodic images starts all lines at the same side.
          if (mesh.ownedNodes().contains(from)
              && mesh.ownedNodes().contains(to)
              && mesh.coordinate(vertex, 0) == mesh.coordinate(mesh.vertexOf(to), 0)
              && leading.get(from) == leading.get(to)
              && next[from - first] < 0
              && previous[to - first] < 0) {
            next[from - first] = to - first;
            previous[to - first] = from - first;
          }
        }
      }
    }
  }

  private void placeLineOf(int node) {
    int own = node - first;
    if (placed.get(own)) {
      return;
    }
    int head = own;
    // A closed line starts at this node.
    while (previous[head] >= 0) {
      head = previous[head];
      if (head == own) {
        break;
      }
    }
    int length = 0;
    for (int at = head; at >= 0 && !placed.get(at); at = next[at]) {
      placed.set(at);
      length++;
    }
    for (int k = 0, at = head; k < length; k++, at = next[at]) {
      if (length >= SHORTEST_LINE) {
        order[count++] = first + at;
      } else {
        long cells = (long) incidence.end(first + at) - incidence.first(first + at);
        window[waiting++] = (cells << Integer.SIZE) | (first + at);
        if (waiting == window.length) {
          flush();
        }
      }
    }
  }

  private void flush() {
    Arrays.sort(window, 0, waiting);
    for (int k = 0; k < waiting; k++) {
      order[count++] = (int) window[k];
    }
    if (alongFront) {
      Wavefront.sort(mesh, order, count - waiting, count);
    }
    waiting = 0;
  }
}
