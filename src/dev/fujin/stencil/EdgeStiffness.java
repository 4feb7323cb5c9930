package dev.fujin.stencil;

import dev.fujin.device.Declarations;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.element.GradientProducts;
import dev.fujin.stencil.element.Simplex;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The integrals of ∇φ_i ∇φ_jᵀ on the edges of simplices and quadrilaterals, with the rows'
 * constraints; see {@code stencil/edge_stiffness.cl}. A row adds its cells in an order that the
 * mesh fixes, so it gets the same bits on any partition.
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

  /**
   * Whether a mesh is to have one; the same on all ranks. The 26 edges of a node among hexahedra
   * would take twice the bytes of its cell.
   */
  public static boolean suits(List<CellType> types, boolean axisymmetric) {
    return !axisymmetric
        && types.stream().allMatch(type -> type.dimension() == 2 || type == CellType.TETRAHEDRON);
  }

  public SliceTable table() {
    return table;
  }

  private void fill(Csr csr) {
    ConstraintValues.fill(csr, rows, constraints);
    Mesh mesh = rows.mesh();
    boolean simplices = mesh.cellTypes().stream().allMatch(type -> Simplex.suits(mesh, type));
    Star star = new Star(rows, csr);
    Map<CellType, GradientProducts> products = new EnumMap<>(CellType.class);
    for (int row = 0; row < csr.rows(); row++) {
      if (csr.firstRow + row >= rows.owned()) {
        csr.closeRow();
      } else if (simplices && star.moveTo(row)) {
        addStar(csr, row, star);
      } else {
        addCells(csr, row, products);
      }
    }
  }

  /** A row of a plane mesh, whose cells come in an order that no partition changes. */
  private void addCells(Csr csr, int row, Map<CellType, GradientProducts> products) {
    Mesh mesh = rows.mesh();
    Incidence incidence = rows.incidence();
    int node = rows.node(csr.firstRow + row);
    int[] entries = new int[4 * (incidence.end(node) - incidence.first(node))];
    for (int k = 0, use = incidence.first(node); use < incidence.end(node); use++) {
      CellType type = mesh.cellType(incidence.cell(use));
      for (int other = 0; other < type.cornerCount(); other++) {
        int column = rows.cornerRow(incidence.cell(use), other);
        entries[k++] =
            column == csr.firstRow + row
                ? -1
                : csr.addOnce(column, type, incidence.corner(use), other) - csr.start[row];
      }
    }
    csr.closeRowWithRoom();
    double[] sizes = new double[csr.length(row)];
    double[] values = csr.entryValues;
    for (int k = 0, use = incidence.first(node); use < incidence.end(node); use++) {
      CellType type = mesh.cellType(incidence.cell(use));
      GradientProducts cell = products.computeIfAbsent(type, GradientProducts::new);
      cell.moveTo(mesh, incidence.cell(use));
      int own = incidence.corner(use);
      for (int other = 0; other < type.cornerCount(); other++, k++) {
        if (entries[k] >= 0) {
          int at = csr.firstNumber(row) + entries[k] * width;
          double lower = cell.of(own, 1, other, 0);
          double upper = cell.of(own, 0, other, 1);
          values[at] += cell.of(own, 0, other, 0) + cell.of(own, 1, other, 1);
          values[at + diagonal] += cell.of(own, 0, other, 0);
          values[at + symmetric] += (lower + upper) / 2;
          values[at + skew] += (lower - upper) / 2;
          sizes[entries[k]] += cell.size(own, other);
        }
      }
    }
    keepSkewParts(csr, row, sizes);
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
