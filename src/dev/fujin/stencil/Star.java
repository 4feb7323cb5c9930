package dev.fujin.stencil;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.stencil.element.Simplex;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Wavefront;
import dev.fujin.stencil.table.Csr;

/**
 * The cells round one row's node, in ascending order, if all are a {@link Simplex}. Those cost less
 * to integrate again for each row than their parts cost to add outside the first cache.
 *
 * <p>A <em>spoke</em> leads from the node's vertex in a cell to one of that cell's corners, the
 * vertex itself included. Where sides are periodic, several spokes may have one column. For one
 * thread.
 */
final class Star {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final int USUAL_CELLS = 16;

  private final Rows rows;
  private final Mesh mesh;
  private final Incidence incidence;
  private final Csr csr;
  private final int d;
  private final boolean hasLeads;
  private final Simplex simplex;

  /** As {@link Incidence#byCell} gives them. */
  private int[] uses = new int[0];

  /** Four for each cell. */
  private int[] spokeOfCorner = new int[0];

  /** A hash table of the spokes, counted on from row to row, so that earlier ones are free. */
  private int[] table = new int[0];

  // For each spoke: its two vertices, the far one's coordinates, the vector to it, and its entry.
  private long[] ends = new long[0];
  private double[] points = new double[0];
  private double[] vectors = new double[0];
  private int[] entries = new int[0];

  private double[] leads = new double[0];
  private int cells;
  private int spokes;
  private int earlierSpokes;

  Star(Rows rows, Csr csr) {
    this.rows = rows;
    this.csr = csr;
    mesh = rows.mesh();
    incidence = rows.incidence();
    d = mesh.dimension();
    hasLeads = Wavefront.orders(mesh);
    simplex = new Simplex(d);
  }

  /** Finds the columns of the open row and closes it, unless it has other cells. */
  boolean moveTo(int row) {
    int node = rows.node(csr.firstRow + row);
    int first = incidence.first(node);
    cells = incidence.end(node) - first;
    for (int k = 0; k < (mesh.cellTypes().size() == 1 ? 1 : cells); k++) {
      if (!Simplex.suits(mesh, mesh.cellType(incidence.cell(first + k)))) {
        return false;
      }
    }
    if (cells > uses.length) {
      makeRoom(2 * Integer.highestOneBit(Math.max(cells, USUAL_CELLS)));
    }
    incidence.byCell(node, uses);
    findSpokes();
    addColumns(csr.firstRow + row);
    csr.closeRowWithRoom();
    return true;
  }

  private void makeRoom(int mostCells) {
    uses = new int[mostCells];
    spokeOfCorner = new int[4 * mostCells];
    table = Ints.none(16 * mostCells);
    ends = new long[4 * mostCells];
    points = new double[3 * ends.length];
    vectors = new double[3 * ends.length];
    entries = new int[ends.length];
    leads = new double[ends.length];
  }

  private void findSpokes() {
    int before = earlierSpokes + spokes;
    int count = 0;
    int shift = Long.numberOfLeadingZeros(table.length - 1L);
    for (int k = 0; k < cells; k++) {
      int cell = Incidence.cellOf(uses[k]);
      long near = (long) mesh.vertex(cell, corner(k)) << Integer.SIZE;
      for (int b = 0; b <= d; b++) {
        long pair = near | mesh.vertex(cell, b);
        int slot = (int) ((pair * GOLDEN_RATIO) >>> shift);
        while (table[slot] >= before && ends[table[slot] - before] != pair) {
          slot = (slot + 1) & (table.length - 1);
        }
        if (table[slot] < before) {
          table[slot] = before + count;
          ends[count++] = pair;
        }
        spokeOfCorner[4 * k + b] = table[slot] - before;
      }
    }
    earlierSpokes = before;
    spokes = count;
  }

  private void addColumns(int own) {
    int first = csr.start[own - csr.firstRow];

    for (int spoke = 0; spoke < spokes; spoke++) {
      int near = (int) (ends[spoke] >> Integer.SIZE);
      int far = (int) ends[spoke];
      for (int x = 0; x < d; x++) {
        points[3 * spoke + x] = mesh.coordinate(far, x);
        vectors[3 * spoke + x] = points[3 * spoke + x] - mesh.coordinate(near, x);
      }
      int column = rows.row(mesh.nodeOf(far));
      entries[spoke] = column == own ? -1 : csr.addOnce(column) - first;
      if (hasLeads && column != own) {
        leads[entries[spoke]] =
            Wavefront.lead(vector(spoke, 0), vector(spoke, 1), vector(spoke, 2));
      }
    }
    if (hasLeads) {
      csr.placeBy(leads);
    }
  }

  int cells() {
    return cells;
  }

  /** The k-th cell, until the next is asked for. */
  Simplex cell(int k) {
    int[] at = spokeOfCorner;
    simplex.moveTo(points, 3 * at[4 * k], 3 * at[4 * k + 1], 3 * at[4 * k + 2], 3 * at[4 * k + 3]);
    return simplex;
  }

  /** The node's in the k-th cell. */
  int corner(int k) {
    return Incidence.cornerOf(uses[k]);
  }

  int spokes() {
    return spokes;
  }

  /** That to a corner of the k-th cell. */
  int spoke(int k, int corner) {
    return spokeOfCorner[4 * k + corner];
  }

  /** Within the row, or -1 if the spoke ends in the row's own node. */
  int entry(int spoke) {
    return entries[spoke];
  }

  /** A coordinate of a spoke; zero beyond the dimension. */
  double vector(int spoke, int x) {
    return vectors[3 * spoke + x];
  }
}
