package dev.fujin.stencil;

import dev.fujin.device.Declarations;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.element.CellMap;
import dev.fujin.stencil.element.Quadrature;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Wavefront;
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
    return Wavefront.orders(mesh) && !mesh.isAxisymmetric() && mesh.sector().isEmpty();
  }

  public SliceTable table() {
    return table;
  }

  private void fill(Csr csr) {
    Mesh mesh = rows.mesh();
    int owned = Math.min(csr.rows(), rows.owned() - csr.firstRow);
    RunCorners corners = new RunCorners(rows, csr, owned, new RepeatedRows(rows, owned));
    Quadrature rule = Quadrature.forStiffness(mesh.cellTypes().get(0));
    CellMap map = new CellMap(rule);
    double[][] gradients = new double[d + 1][d];
    double[] sizes = new double[csr.start[csr.rows()]];
    for (int k = 0; k < corners.count(); ) {
      int cell = corners.cell(k);
      map.moveTo(mesh, cell);
      double volume = 0;
      for (int point = 0; point < rule.points(); point++) {
        volume += map.volume(point);
      }
      for (int at = 0; at < (d + 1) * d; at++) {
        gradients[at / d][at % d] = map.gradient(0, at / d, at % d);
      }
      for (; k < corners.count() && corners.cell(k) == cell; k++) {
        for (int other = 0; other <= d; other++) {
          int entry = corners.entry(k, other);
          if (entry >= 0) {
            sizes[entry] +=
                add(
                    csr.entryValues,
                    entry * width,
                    volume,
                    gradients[corners.corner(k)],
                    gradients[other]);
          }
        }
      }
    }
    ConstraintValues.fill(csr, rows, constraints);
    keepSkewParts(csr, sizes);
    csr.placeBy(corners.leads());
  }

  /** Adds a cell's share of an edge, and returns the size of its terms off the diagonal. */
  private double add(double[] values, int at, double volume, double[] own, double[] other) {
    double size = 0;
    for (int a = 0, below = 0; a < d; a++) {
      double product = volume * (own[a] * other[a]);
      values[at] += product;
      if (a < d - 1) {
        values[at + diagonal + a] += product;
      }
      for (int b = 0; b < a; b++, below++) {
        double lower = own[a] * other[b];
        double upper = own[b] * other[a];
        values[at + symmetric + below] += volume * (lower + upper) / 2;
        values[at + skew + below] += volume * (lower - upper) / 2;
        size += volume * (Math.abs(lower) + Math.abs(upper));
      }
    }
    return size;
  }

  /** Marks the rows that have any. All others get zeros, as an unmarked slice gives them. */
  private void keepSkewParts(Csr csr, double[] sizes) {
    for (int row = 0; row < csr.rows(); row++) {
      for (int entry = csr.start[row]; entry < csr.start[row + 1]; entry++) {
        for (int at = entry * width + skew; at < (entry + 1) * width; at++) {
          if (Math.abs(csr.entryValues[at]) > ROUND_OFF * sizes[entry]) {
            csr.marked.set(row);
          } else {
            csr.entryValues[at] = 0;
          }
        }
      }
    }
  }
}
