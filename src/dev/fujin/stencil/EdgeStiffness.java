package dev.fujin.stencil;

import dev.fujin.device.Declarations;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.element.Simplex;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;

/**
 * The integrals of ∇φ_i ∇φ_jᵀ on the edges of simplices, with the rows' constraints; see {@code
 * stencil/edge_stiffness.cl}. Both ends of an edge add the same products by ascending cell, so they
 * get the same bits on any partition.
 */
public final class EdgeStiffness {
  /** A skew part below this, relative to the terms that were added, is round-off. */
  private static final double ROUND_OFF = 1e-11;

  private final Rows rows;
  private final Constraints constraints;
  private final int d;
  private final int diagonal;
  private final int symmetric;
  private final int skew;
  private final int width;
  private final SliceTable table;

  public EdgeStiffness(Space space, Constraints constraints) {
    this.constraints = constraints;
    rows = space.rows();
    d = rows.mesh().dimension();
    Declarations layout = Declarations.of("stencil/edge_stiffness.cl", d);
    diagonal = layout.constant("DIAGONAL_OF_G");
    symmetric = layout.constant("SYMMETRIC_PART");
    skew = layout.constant("SKEW_PART");
    width = layout.constant("EDGE_NUMBERS");
    table =
        new SliceTable(
            space.context(),
            new Csr.Shape(ConstraintValues.count(d), skew, width, -1),
            rows.padded(),
            0,
            rows.stride(),
            this::fill);
  }

  /** Whether a mesh can have one; the same on all ranks. */
  public static boolean suits(Mesh mesh) {
    return mesh.cellTypes().stream().allMatch(type -> Simplex.suits(mesh, type))
        && mesh.sector().isEmpty();
  }

  public SliceTable table() {
    return table;
  }

  private void fill(Csr csr) {
    ConstraintValues.fill(csr, rows, constraints);
    Star star = new Star(rows, csr);
    for (int row = 0; row < csr.rows(); row++) {
      if (csr.firstRow + row < rows.owned() && star.moveTo(row)) {
        addStar(csr, row, star);
      } else {
        csr.closeRow();
      }
    }
  }

  private void addStar(Csr csr, int row, Star star) {
    double[] sizes = new double[csr.length(row)];
    for (int k = 0; k < star.cells(); k++) {
      Simplex cell = star.cell(k);
      for (int other = 0; other <= d; other++) {
        int entry = star.entry(star.spoke(k, other));
        if (entry >= 0) {
          sizes[entry] +=
              add(
                  csr.entryValues,
                  csr.firstNumber(row) + entry * width,
                  cell,
                  star.corner(k),
                  other);
        }
      }
    }
    keepSkewParts(csr, row, sizes);
  }

  /** Adds a cell's share of an edge, and returns the size of its terms off the diagonal. */
  private double add(double[] values, int at, Simplex cell, int own, int other) {
    // The volume is (d + 1) m_a, and a gradient is c / m_a.
    double weight = (d + 1) / cell.m_a();
    double size = 0;
    for (int a = 0, below = 0; a < d; a++) {
      double product = weight * (cell.c(own, a) * cell.c(other, a));
      values[at] += product;
      if (a < d - 1) {
        values[at + diagonal + a] += product;
      }
      for (int b = 0; b < a; b++, below++) {
        double lower = cell.c(own, a) * cell.c(other, b);
        double upper = cell.c(own, b) * cell.c(other, a);
        values[at + symmetric + below] += weight * (lower + upper) / 2;
        values[at + skew + below] += weight * (lower - upper) / 2;
        size += weight * (Math.abs(lower) + Math.abs(upper));
      }
    }
    return size;
  }

  /** Marks the row if it has any. All others get zeros, as an unmarked slice gives them. */
  private void keepSkewParts(Csr csr, int row, double[] sizes) {
    for (int entry = 0; entry < sizes.length; entry++) {
      int first = csr.firstNumber(row) + entry * width;
      for (int at = first + skew; at < first + width; at++) {
        if (Math.abs(csr.entryValues[at]) > ROUND_OFF * sizes[entry]) {
          csr.marked.set(row);
        } else {
          csr.entryValues[at] = 0;
        }
      }
    }
  }
}
