package dev.fujin.stencil;

import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.element.CellMatrices;
import dev.fujin.stencil.space.FaceShares;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Integrates runs of the stencil's rows. The numbers are in the order of {@code stencil.cl}. The
 * diagonal is left out: it follows from the row sums. Cells are added by ascending id, so a row's
 * bits do not depend on the partition.
 */
final class Assembly implements SliceTable.Filler {
  private static final Declarations DECLARED = Declarations.of("stencil/stencil.cl");
  private static final int LUMPED_MASS = DECLARED.constant("LUMPED_MASS");
  private static final int INVERSE_MASS = DECLARED.constant("INVERSE_MASS");

  private static final int RELAXATION = DECLARED.constant("RELAXATION");
  private static final int ALIGNMENT = DECLARED.constant("ALIGNMENT");
  private static final int INVERSE_SIZE = DECLARED.constant("INVERSE_SIZE");
  static final int BOUNDARY_NORMAL = DECLARED.constant("BOUNDARY_NORMAL");

  /** A c_ij + c_ji below this, relative to the two, is round-off and no boundary integral. */
  private static final double ROUND_OFF = 1e-11;

  private final Rows rows;
  private final IntFunction<List<double[]>> evenAbout;
  private final Mesh mesh;
  private final int d;
  private final int perRow;
  private final int norm;
  private final int bend;
  private final int consistentMass;
  private final int reverse;
  private final int reverseNorm;
  private final int hoop;
  private final int lumpedHoop;
  private final int width;

  /** The nodes on the axis, which no integral tells from inner ones. */
  private final BitSet onAxis = new BitSet();

  Assembly(Rows rows, IntFunction<List<double[]>> evenAbout) {
    this.evenAbout = evenAbout;
    this.rows = rows;
    mesh = rows.mesh();
    d = mesh.dimension();
    Declarations layout =
        Declarations.of(
            new ProgramSource("stencil/stencil.cl", Precision.DOUBLE)
                .define("D", d)
                .define("AXISYMMETRIC", mesh.isAxisymmetric() ? 1 : 0));
    perRow = layout.constant("ROW_VALUES");
    norm = layout.constant("C_NORM");
    bend = layout.constant("BEND");
    consistentMass = layout.constant("CONSISTENT_MASS");
    reverse = layout.constant("C_REVERSE");
    reverseNorm = layout.constant("C_REVERSE_NORM");
    hoop = layout.constant("HOOP");
    lumpedHoop = layout.constant("LUMPED_HOOP");
    width = layout.constant("ENTRY_VALUES");
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (Ring.isOnAxis(mesh, face)) {
        FaceShares ends = new FaceShares(mesh, face);
        onAxis.set(ends.node(0));
        onAxis.set(ends.node(1));
      }
    }
  }

  Csr.Shape shape() {
    return new Csr.Shape(perRow, mesh.isAxisymmetric() ? width : reverse, width, -1);
  }

  @Override
  public void fill(Csr csr) {
    int owned = Math.min(csr.rows(), rows.owned() - csr.firstRow);
    Map<CellType, CellMatrices> matrices = new EnumMap<>(CellType.class);
    int[] cornerRows = new int[CellType.MAX_CORNERS];
    int last = -1;
    RepeatedRows twins = new RepeatedRows(rows, owned);
    findColumns(csr, owned, twins);
    SecondDifference bends = new SecondDifference(csr, d, bend);
    for (int cell : cellsToIntegrate(csr, owned, twins)) {
      if (cell != last) {
        CellMatrices integrals = matrices.computeIfAbsent(mesh.cellType(cell), CellMatrices::new);
        integrals.moveTo(mesh, cell);
        addCell(csr, owned, cell, integrals, cornerRows, bends);
      }
      last = cell;
    }
    Alignment alignment = new Alignment(d);
    double lastSize = 0;
    double relaxation = 0;
    for (int row = 0; row < owned; row++) {
      if (twins.of(row) >= 0) {
        csr.copyNumbers(twins.of(row), row);
        continue;
      }
      double mass = csr.rowValues[row * perRow + LUMPED_MASS];
      double size =
          mesh.isAxisymmetric() ? csr.rowValues[row * perRow + lumpedHoop] / Ring.TURN : mass;
      if (size != lastSize) {
        lastSize = size;
        relaxation = StrictMath.pow(size, 1.5 / d);
      }
      csr.rowValues[row * perRow + INVERSE_MASS] = 1 / mass;
      csr.rowValues[row * perRow + RELAXATION] = relaxation;
      for (int entry = csr.start[row]; entry < csr.start[row + 1]; entry++) {
        if (!mesh.isAxisymmetric() && makeAntisymmetric(csr.entryValues, entry * width)) {
          csr.marked.set(row);
        }
      }
      csr.rowValues[row * perRow + INVERSE_SIZE] =
          bends.finish(row, mass, evenAbout.apply(csr.firstRow + row));
      if (mesh.isAxisymmetric()) {
        addHoops(csr, row);
      }
      addBoundaryNormal(csr, row);
      csr.rowValues[row * perRow + ALIGNMENT] = alignment.of(csr, row);
    }
  }

  /** Turns a row's gradient weights into c_ij and c_ji. */
  private void addHoops(Csr csr, int row) {
    double[] values = csr.entryValues;
    for (int at = csr.start[row] * width; at < csr.start[row + 1] * width; at += width) {
      values[at + Ring.RADIAL] += values[at + hoop];
      values[at + reverse + Ring.RADIAL] += values[at + hoop];
      setNorms(values, at, true);
    }
    csr.rowValues[row * perRow + BOUNDARY_NORMAL + Ring.RADIAL] =
        csr.rowValues[row * perRow + lumpedHoop];
    csr.marked.set(row, onAxis.get(rows.node(csr.firstRow + row)));
  }

  /**
   * The boundary integral of phi_i n is mu_i e_r and the sum of c_ji - c_ij, and exactly zero
   * inside.
   */
  private void addBoundaryNormal(Csr csr, int row) {
    int normal = row * perRow + BOUNDARY_NORMAL;
    double size = 0;
    double length = 0;
    for (int x = 0; x < d; x++) {
      for (int entry = csr.start[row]; entry < csr.start[row + 1]; entry++) {
        int at = entry * width + x;
        csr.rowValues[normal + x] += csr.entryValues[at + reverse] - csr.entryValues[at];
        size += Math.abs(csr.entryValues[at]);
      }
      length += Math.abs(csr.rowValues[normal + x]);
    }
    if (length > ROUND_OFF * size) {
      csr.marked.set(row);
    } else {
      Arrays.fill(csr.rowValues, normal, normal + d, 0);
    }
  }

  private void findColumns(Csr csr, int owned, RepeatedRows twins) {
    for (int row = 0; row < owned; row++) {
      int node = rows.node(csr.firstRow + row);
      addNeighbours(csr, node, csr.firstRow + row);
      csr.closeRow();
      twins.add(row, node, csr.length(row));
    }
    for (int row = owned; row < csr.rows(); row++) {
      csr.closeRow();
    }
  }

  private void addNeighbours(Csr csr, int node, int i) {
    Incidence incidence = rows.incidence();
    for (int use = incidence.first(node); use < incidence.end(node); use++) {
      int cell = incidence.cell(use);
      int corners = mesh.cellType(cell).cornerCount();
      for (int corner = 0; corner < corners; corner++) {
        int j = corner == incidence.corner(use) ? i : rows.cornerRow(cell, corner);
        if (j != i) {
          csr.addOnce(j);
        }
      }
    }
  }

  /** The cells around the rows that have no twin, sorted, with repeats. */
  private int[] cellsToIntegrate(Csr csr, int owned, RepeatedRows twins) {
    Incidence incidence = rows.incidence();
    IntStream.Builder cells = IntStream.builder();
    for (int row = 0; row < owned; row++) {
      int node = rows.node(csr.firstRow + row);
      for (int use = incidence.first(node); twins.of(row) < 0 && use < incidence.end(node); use++) {
        cells.add(incidence.cell(use));
      }
    }
    int[] sorted = cells.build().toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private void addCell(
      Csr csr,
      int owned,
      int cell,
      CellMatrices integrals,
      int[] cornerRows,
      SecondDifference bends) {
    int corners = mesh.cellType(cell).cornerCount();
    for (int a = 0; a < corners; a++) {
      cornerRows[a] = rows.cornerRow(cell, a);
    }
    for (int a = 0; a < corners; a++) {
      int row = cornerRows[a] - csr.firstRow;
      if (row < 0 || row >= owned) {
        continue;
      }
      csr.rowValues[row * perRow + LUMPED_MASS] += integrals.m(a);
      if (mesh.isAxisymmetric()) {
        csr.rowValues[row * perRow + lumpedHoop] += integrals.mu(a);
      }
      for (int b = 0; b < corners; b++) {
        if (cornerRows[b] != cornerRows[a]) {
          int at = csr.find(row, cornerRows[b]) * width;
          csr.entryValues[at + consistentMass] += integrals.m(a, b);
          bends.add(row, at, integrals, a, b);
          if (mesh.isAxisymmetric()) {
            csr.entryValues[at + hoop] += integrals.mu(a, b);
          }
          for (int x = 0; x < d; x++) {
            csr.entryValues[at + x] += integrals.c(a, b, x);
            csr.entryValues[at + reverse + x] += integrals.c(b, a, x);
          }
        }
      }
    }
  }

  /**
   * Makes c_ji = -c_ij exact where it holds, and adds the norms. The norm of c_ji stays zero there,
   * which tells the kernels that one wave speed is enough.
   *
   * @return whether c_ji is not -c_ij
   */
  private boolean makeAntisymmetric(double[] values, int at) {
    double sum = 0;
    double size = 0;
    for (int x = 0; x < d; x++) {
      sum += Math.abs(values[at + x] + values[at + reverse + x]);
      size += Math.abs(values[at + x]) + Math.abs(values[at + reverse + x]);
    }
    boolean differs = sum > ROUND_OFF * size;
    for (int x = 0; x < d && !differs; x++) {
      values[at + x] = 0.5 * (values[at + x] - values[at + reverse + x]);
      values[at + reverse + x] = -values[at + x];
    }
    setNorms(values, at, differs);
    return differs;
  }

  private void setNorms(double[] values, int at, boolean differs) {
    double squared = 0;
    double reverseSquared = 0;
    for (int x = 0; x < d; x++) {
      squared += values[at + x] * values[at + x];
      reverseSquared += values[at + reverse + x] * values[at + reverse + x];
    }
    values[at + norm] = Math.sqrt(squared);
    values[at + reverseNorm] = differs ? Math.sqrt(reverseSquared) : 0;
  }
}
