package dev.fujin.stencil.space;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Sector;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The place of each node in a device field. In order: the frontier, which other ranks need; the
 * other owned nodes; padding to a whole slice; the ghosts, and among them last the images of a
 * {@link Sector}; more padding.
 */
public final class Rows {
  private static final int PAGE_OF_DOUBLES = 512;

  private final Mesh mesh;
  private final Incidence incidence;
  private final HaloPlan plan;
  private final int[] nodeOfRow;
  private final int[] rowOfNode;
  private final int frontier;
  private final boolean hasLines;

  /** Collective. */
  public Rows(Mesh mesh, Communicator communicator) {
    this(mesh, communicator, false);
  }

  /** Collective: in the order that suits a GPU, or else a CPU. */
  public Rows(Mesh mesh, Communicator communicator, boolean forWarps) {
    this(mesh, communicator, forWarps, new BitSet());
  }

  /**
   * Collective. The ghosts are the corners of the owned cells and of the cells around owned nodes,
   * and the nodes in {@code alsoWanted}.
   */
  Rows(Mesh mesh, Communicator communicator, boolean forWarps, BitSet alsoWanted) {
    this.mesh = mesh;
    incidence = new Incidence(mesh);
    BitSet wanted = (BitSet) alsoWanted.clone();
    boolean hasGhosts = hasGhosts(mesh, communicator);
    for (int cell = 0; hasGhosts && cell < mesh.cellCount(); cell++) {
      if (mesh.ownedCells().contains(cell) || touchesOwnedNode(mesh, cell)) {
        for (int corner = 0; corner < mesh.cellType(cell).cornerCount(); corner++) {
          wanted.set(mesh.nodeOf(mesh.vertex(cell, corner)));
        }
      }
    }
    plan = HaloPlan.of(mesh, wanted, communicator);
    BitSet sent = new BitSet();
    Arrays.stream(plan.sent()).forEach(sent::set);
    // Rows on the axis are finished between the frontier and the rest.
    mesh.sector()
        .ifPresent(
            sector ->
                IntStream.range(mesh.ownedNodes().first(), mesh.ownedNodes().end())
                    .filter(sector::isOnAxis)
                    .forEach(sent::set));
    frontier = wholeSlices(sent.cardinality());

    RowOrder.Order chosen = RowOrder.of(mesh, incidence, sent, forWarps);
    hasLines = chosen.hasLines();
    int[] order = chosen.nodes();
    int firstGhost = wholeSlices(order.length);
    int[] ghosts =
        IntStream.concat(IntStream.of(plan.ghosts()), IntStream.of(plan.images())).toArray();
    nodeOfRow = Arrays.copyOf(order, firstGhost + wholeSlices(ghosts.length));
    Arrays.fill(nodeOfRow, order.length, nodeOfRow.length, -1);
    System.arraycopy(ghosts, 0, nodeOfRow, firstGhost, ghosts.length);
    rowOfNode = new int[mesh.nodeCount()];
    Arrays.fill(rowOfNode, -1);
    for (int row = 0; row < nodeOfRow.length; row++) {
      if (nodeOfRow[row] >= 0) {
        rowOfNode[nodeOfRow[row]] = row;
      }
    }
  }

  /** Whether any rank may have ghosts. */
  public static boolean hasGhosts(Mesh mesh, Communicator communicator) {
    return communicator.size() > 1 || mesh.sector().isPresent();
  }

  public static boolean touchesOwnedNode(Mesh mesh, int cell) {
    for (int corner = 0; corner < mesh.cellType(cell).cornerCount(); corner++) {
      if (mesh.ownedNodes().contains(mesh.nodeOf(mesh.vertex(cell, corner)))) {
        return true;
      }
    }
    return false;
  }

  public static int wholeSlices(int rows) {
    return (rows + Context.TALLEST_SLICE - 1) & -Context.TALLEST_SLICE;
  }

  /**
   * Has a spare slice, since a vector load may reach past the last row. Whole pages and a slice
   * keep components out of each other's cache sets.
   */
  public static int strideFor(int wholeSlices) {
    int toPage = wholeSlices < PAGE_OF_DOUBLES ? 0 : Math.floorMod(-wholeSlices, PAGE_OF_DOUBLES);
    return wholeSlices + toPage + Context.TALLEST_SLICE;
  }

  public Mesh mesh() {
    return mesh;
  }

  /** The number of owned nodes, which are the first rows. */
  public int owned() {
    return mesh.ownedNodes().size();
  }

  /** The owned rows with their padding; also the first ghost row. */
  public int padded() {
    return wholeSlices(owned());
  }

  /** All rows, ghosts and padding included. */
  public int total() {
    return nodeOfRow.length;
  }

  /** The distance between the components of a field. */
  public int stride() {
    return strideFor(total());
  }

  /** A row's node, or -1 for padding. */
  public int node(int row) {
    return nodeOfRow[row];
  }

  /** A node's row, or -1 if it is neither owned nor a ghost. */
  public int row(int node) {
    return rowOfNode[node];
  }

  /** The row of a cell's corner, or -1 as for {@link #row}. */
  public int cornerRow(int cell, int corner) {
    return rowOfNode[mesh.nodeOf(mesh.vertex(cell, corner))];
  }

  /** A node's x, y and z, with zeros beyond the mesh's dimension. */
  public void position(int node, double[] xyz) {
    for (int axis = 0; axis < 3; axis++) {
      xyz[axis] = axis < mesh.dimension() ? mesh.coordinate(mesh.vertexOf(node), axis) : 0;
    }
  }

  /** The leading rows that hold all that other ranks need, in whole slices. */
  public int frontier() {
    return frontier;
  }

  /** Whether most rows follow lines, along which their neighbours are consecutive too. */
  public boolean hasLines() {
    return hasLines;
  }

  /** Whether an owned row lies on the axis of a {@link Sector}. */
  public boolean isOnAxis(int row) {
    Optional<Sector> sector = mesh.sector();
    return sector.isPresent() && sector.get().isOnAxis(nodeOfRow[row]);
  }

  public Incidence incidence() {
    return incidence;
  }

  HaloPlan plan() {
    return plan;
  }
}
