package dev.fujin.stencil;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Wavefront;
import dev.fujin.stencil.table.Csr;
import java.util.Arrays;

/**
 * Finds the columns of rows, and where each corner of the cells round them adds its parts. The
 * corners are then listed by ascending cell, so that a cell is integrated once for a run of rows.
 */
final class RunCorners {
  private static final int RECENT = 256;

  private final Rows rows;
  private final Mesh mesh;
  private final Incidence incidence;
  private final Csr csr;
  private final RepeatedRows repeats;
  private final boolean hasLeads;

  /**
   * For each corner: its row and its number in the cell, and then the entry within that row of each
   * of the cell's corners.
   */
  private int[] records = new int[0];

  private final int width;

  /** The cell, above the place of the record. */
  private long[] order = new long[0];

  /** The entry that a column last had, by its low bits, which spares most searches. */
  private final int[] recent = Ints.none(RECENT);

  private int count;

  RunCorners(Rows rows, Csr csr) {
    this.rows = rows;
    this.csr = csr;
    mesh = rows.mesh();
    incidence = rows.incidence();
    repeats = new RepeatedRows(rows);
    hasLeads = Wavefront.orders(mesh);
    width = 1 + CellList.stride(mesh.cellTypes());
  }

  /** Closes the open row. One that repeats another is left out of the list. */
  void add(int row) {
    int node = rows.node(csr.firstRow + row);
    int before = count;
    int end = incidence.end(node);
    if (count + end - incidence.first(node) > order.length) {
      order = Arrays.copyOf(order, 4 * (count + end - incidence.first(node)));
      records = Arrays.copyOf(records, order.length * width);
    }
    for (int use = incidence.first(node); use < end; use++) {
      add(row, incidence.cell(use), incidence.corner(use));
    }
    if (hasLeads) {
      csr.placeBy(leads(before));
    }
    int original = repeats.original(row, node, csr.openLength());
    count = original == row ? count : before;
    csr.closeRowLike(original);
  }

  private void add(int row, int cell, int own) {
    int at = count * width;
    int first = csr.start[row];
    order[count++] = RadixSort.pack(cell, at);
    records[at] = row * CellType.MAX_CORNERS + own;
    for (int corner = 0, corners = mesh.cellType(cell).cornerCount(); corner < corners; corner++) {
      int j = rows.cornerRow(cell, corner);
      int entry = recent[j & (RECENT - 1)];
      if (j == csr.firstRow + row) {
        entry = first - 1;
      } else if (entry < first || csr.columns[entry] != j) {
        entry = csr.addOnce(j, mesh.cellType(cell), own, corner);
        recent[j & (RECENT - 1)] = entry;
      }
      records[at + 1 + corner] = entry - first;
    }
  }

  /** How far along the {@link Wavefront} each entry of the open row leads. */
  private double[] leads(int firstCorner) {
    double[] leads = new double[csr.openLength()];
    double[] edge = new double[3];
    for (int k = firstCorner; k < count; k++) {
      for (int other = 0; other < mesh.cellType(cell(k)).cornerCount(); other++) {
        for (int x = 0; x < mesh.dimension(); x++) {
          edge[x] = mesh.edge(cell(k), other, x) - mesh.edge(cell(k), corner(k), x);
        }
        if (entry(k, other) >= 0) {
          leads[entry(k, other)] = Wavefront.lead(edge[0], edge[1], edge[2]);
        }
      }
    }
    return leads;
  }

  /** Lists the corners by ascending cell, and returns their number. */
  int sort() {
    RadixSort.sort(order, 0, count);
    return count;
  }

  int cell(int k) {
    return RadixSort.key(order[k]);
  }

  /** Within the run. */
  int row(int k) {
    return records[(int) order[k]] / CellType.MAX_CORNERS;
  }

  int corner(int k) {
    return records[(int) order[k]] % CellType.MAX_CORNERS;
  }

  /** That of another corner of the same cell within the row, or -1 if it is the row itself. */
  int entry(int k, int other) {
    return records[(int) order[k] + 1 + other];
  }
}
