package dev.fujin.mesh;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of one refinement level that a rank holds: its own cells and some layers around them.
 *
 * <p>A <em>vertex</em> is a point in space. A <em>node</em> is an unknown: periodic images are
 * several vertices and one node. Cells, vertices and nodes each have a 64-bit id that does not
 * depend on the number of ranks, and are numbered here by ascending id. Ranks own ascending runs of
 * ids, so what a rank owns is one {@link Range}, and the ranks' ranges joined in rank order give
 * the same order for any number of ranks. A vertex or node belongs to the owner of the first cell
 * that touches it.
 *
 * <p>Every cell around an owned node is present, with its boundary faces. Ids and owners are right
 * for the corners of those cells and of the owned cells, and for the nodes that {@link Level}
 * names. Beyond them they mean nothing. A rank may own nothing on a coarse level.
 */
public interface Mesh {
  /** The local indices from {@code first} up to, but not including, {@code end}. */
  record Range(int first, int end) {
    private static final int RUN = 4096;

    public int size() {
      return end - first;
    }

    /** Consecutive parts as a parallel stream. Their lengths do not depend on the threads. */
    public Stream<Range> runs() {
      return IntStream.range(0, (size() + RUN - 1) / RUN)
          .parallel()
          .map(run -> first + run * RUN)
          .mapToObj(from -> new Range(from, from + Math.min(RUN, end - from)));
    }

    public boolean contains(int index) {
      return index >= first && index < end;
    }
  }

  int dimension();

  /** Whether it is the half-plane of a body of revolution; see {@link Ring}. */
  default boolean isAxisymmetric() {
    return false;
  }

  int vertexCount();

  double coordinate(int vertex, int axis);

  long vertexId(int vertex);

  int vertexOwner(int vertex);

  Range ownedVertices();

  int nodeCount();

  int nodeOf(int vertex);

  /**
   * The node's corner in the first cell that touches it, and in a {@link Sector} on the node's own
   * side: its position for formulas.
   */
  int vertexOf(int node);

  long nodeId(int node);

  int nodeOwner(int node);

  Range ownedNodes();

  /** The owned node with an id. */
  default int ownedNode(long id) {
    int low = ownedNodes().first();
    int high = ownedNodes().end() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long found = nodeId(middle);
      if (found == id) {
        return middle;
      } else if (found < id) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    throw new IllegalStateException("node " + id + " is not owned here");
  }

  /** Present on all ranks if periodic sides are rotations of each other. */
  default Optional<Sector> sector() {
    return Optional.empty();
  }

  /**
   * The shift of each periodic pair that is a translation, with three coordinates; the same on
   * every rank.
   */
  default List<double[]> periods() {
    return List.of();
  }

  /** What puts the cells in this order again, on any machine; the same on every rank. */
  default Ordering ordering() {
    return Ordering.CURVE;
  }

  int cellCount();

  CellType cellType(int cell);

  /** The vertex at a corner. The cell's Jacobian is positive at every corner. */
  int vertex(int cell, int corner);

  /**
   * A corner's coordinate less that of the cell's first corner. In a box of equal cells it has the
   * same bits in all of them, however their coordinates were rounded.
   */
  default double edge(int cell, int corner, int axis) {
    return coordinate(vertex(cell, corner), axis) - coordinate(vertex(cell, 0), axis);
  }

  /** Whether all cells are translations of one, corner for corner. */
  default boolean hasEqualCells() {
    return false;
  }

  long cellId(int cell);

  Range ownedCells();

  /** The cell types of the whole mesh, in enum order, the same on every rank. */
  List<CellType> cellTypes();

  /** The boundaries that take a condition, the same on every rank. Periodic sides are not here. */
  List<String> boundaryNames();

  /** The number of boundary faces, which are ordered by cell and then by side. */
  int faceCount();

  int faceCell(int face);

  int faceSide(int face);

  /** The face's index into {@link #boundaryNames}. */
  int faceBoundary(int face);
}
