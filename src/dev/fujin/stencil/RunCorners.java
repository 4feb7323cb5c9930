package dev.fujin.stencil;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Wavefront;
import dev.fujin.stencil.table.Csr;
import java.util.Arrays;

/**
 * Finds the columns of a run of rows, and where each corner of the cells round them adds its parts.
 * The corners are then listed by ascending cell, so that a cell is integrated once for the run.
 */
final class RunCorners {
  private static final int RECENT = 256;

  private final Rows rows;
  private final Mesh mesh;
  private final Incidence incidence;
  private final Csr csr;

  /**
   * For each corner: its row and its number in the cell, and then the entry of each of the cell's
   * corners.
   */
  private final int[] records;

  private final int width;

  /** The cell, above the place of the record. */
  private final long[] order;

  /** The entry that a column last had, by its low bits, which spares most searches. */
  private final int[] recent = new int[RECENT];

  private int count;

  /** Closes all rows. Those that have twins are left out of the list. */
  RunCorners(Rows rows, Csr csr, int owned, RepeatedRows twins) {
    this.rows = rows;
    this.csr = csr;
    mesh = rows.mesh();
    incidence = rows.incidence();
    int most = 0;
    for (int row = 0; row < owned; row++) {
      most +=
          incidence.end(rows.node(csr.firstRow + row))
              - incidence.first(rows.node(csr.firstRow + row));
    }
    width = 1 + CellList.stride(mesh.cellTypes());
    records = new int[most * width];
    order = new long[most];
    Arrays.fill(recent, -1);
    for (int row = 0; row < owned; row++) {
      int node = rows.node(csr.firstRow + row);
      int before = count;
      for (int use = incidence.first(node); use < incidence.end(node); use++) {
        add(row, incidence.cell(use), incidence.corner(use));
      }
      csr.closeRow();
      twins.add(row, node, csr.length(row));
      count = twins.of(row) < 0 ? count : before;
    }
    for (int row = Math.max(0, owned); row < csr.rows(); row++) {
      csr.closeRow();
    }
    RadixSort.sort(order, 0, count);
  }

  private void add(int row, int cell, int own) {
    int at = count * width;
    order[count++] = RadixSort.pack(cell, at);
    records[at] = row * CellType.MAX_CORNERS + own;
    for (int corner = 0, corners = mesh.cellType(cell).cornerCount(); corner < corners; corner++) {
      int j = rows.cornerRow(cell, corner);
      int entry = recent[j & (RECENT - 1)];
      if (j == csr.firstRow + row) {
        entry = -1;
      } else if (entry < csr.start[row] || csr.columns[entry] != j) {
        entry = csr.addOnce(j);
        recent[j & (RECENT - 1)] = entry;
      }
      records[at + 1 + corner] = entry;
    }
  }

  int count() {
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

  /** That of another corner of the same cell, or -1 if it is the row itself. */
  int entry(int k, int other) {
    return records[(int) order[k] + 1 + other];
  }

  /** How far along the {@link Wavefront} each entry leads, by the last of its cells. */
  double[] leads() {
    double[] leads = new double[csr.start[csr.rows()]];
    Arrays.fill(leads, Double.NaN);
    for (int k = count - 1; k >= 0; k--) {
      for (int other = 0; other < mesh.cellType(cell(k)).cornerCount(); other++) {
        if (entry(k, other) >= 0 && Double.isNaN(leads[entry(k, other)])) {
          leads[entry(k, other)] =
              Wavefront.lead(mesh, cell(k), /* far= */ other, /* near= */ corner(k));
        }
      }
    }
    return leads;
  }
}
