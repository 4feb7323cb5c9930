package dev.fujin.stencil.space;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.table.Tiles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Orders the owned nodes for speed; no result depends on the order.
 *
 * <p>Nodes joined by the local x edges of quadrilaterals or hexahedra form lines. Along a line the
 * neighbours of consecutive rows are consecutive too, so a vector of them takes one load. That goes
 * on across the ends of lines if they follow each other along y, as they do in a strip. Other nodes
 * stay on the space-filling curve, sorted by row length within short windows so that slices need
 * little padding (SELL-C-sigma). A mesh with few lines has only those, and gets {@link Tiles}. For
 * a GPU the windows of simplices are sorted along the {@link Wavefront} instead: the scattered
 * loads that this saves cost more than the padding that it adds.
 */
public final class RowOrder {
  private static final int SHORTEST_LINE = 8;

  /** In 3D; three strips of a sweep's fields then fit a CPU's second cache. */
  private static final int STRIP_ROWS = 1100;

  public static final int SIGMA = 256;

  /** Below this, tiles gain less than their program takes to build. */
  public static final int FEWEST_FOR_TILES = 1000;

  private final Mesh mesh;
  private final boolean alongFront;
  private final Incidence incidence;
  private final BitSet leading;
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
    RowOrder rows = new RowOrder(mesh, incidence, leading, forWarps && Wavefront.orders(mesh));
    rows.link();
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
    if (!hasLines && !forWarps) {
      TileOrder.sort(mesh, incidence, rows.order, leading.cardinality());
    }
    return new Order(rows.order, hasLines);
  }

  private RowOrder(Mesh mesh, Incidence incidence, BitSet leading, boolean alongFront) {
    this.mesh = mesh;
    this.leading = leading;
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

  private void link() {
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
    int length = length(head);
    int lines =
        length < SHORTEST_LINE ? 1 : mesh.dimension() < 3 ? order.length : 1 + STRIP_ROWS / length;
    int line = lines == 1 ? head : startOfStrip(head, lines);
    for (int k = 0; k < lines && line >= 0; k++) {
      placeLine(line);
      line = k + 1 < lines ? beside(line, 0) : -1;
    }
    if (!placed.get(head)) {
      placeLine(head);
    }
  }

  /**
   * Strips are counted from the side of a block, so that those of its layers lie above each other.
   */
  private int startOfStrip(int head, int lines) {
    Set<Integer> seen = new HashSet<>();
    for (int line = head; line >= 0 && seen.add(line); ) {
      line = beside(line, 1);
    }
    int start = head;
    for (int k = 0; k < (seen.size() - 1) % lines; k++) {
      start = beside(start, 1);
    }
    return start;
  }

  /**
   * The head of the line across a cell in which this one has the given y, if not yet placed; or -1.
   */
  private int beside(int head, int y) {
    for (int use = incidence.first(first + head); use < incidence.end(first + head); use++) {
      CellType type = mesh.cellType(incidence.cell(use));
      int corner = incidence.corner(use);
      if (type.simplexAxes() == 0
          && mesh.dimension() > 1
          && type.referenceCoordinate(corner, 0) == 0
          && type.referenceCoordinate(corner, 1) == y) {
        // Corners 4k and 4k + 3 differ in y alone.
        int node = mesh.nodeOf(mesh.vertex(incidence.cell(use), corner ^ 3));
        boolean follows =
            mesh.ownedNodes().contains(node)
                && previous[node - first] < 0
                && !placed.get(node - first)
                && leading.get(node) == leading.get(first + head);
        return follows ? node - first : -1;
      }
    }
    return -1;
  }

  private int length(int head) {
    int length = 1;
    for (int at = next[head]; at >= 0 && at != head; at = next[at]) {
      length++;
    }
    return length;
  }

  private void placeLine(int head) {
    int length = length(head);
    for (int k = 0, at = head; k < length; k++, at = next[at]) {
      placed.set(at);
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
