package dev.fujin.stencil;

import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.element.CellMatrices;
import dev.fujin.stencil.element.Simplex;
import dev.fujin.stencil.space.FaceShares;
import dev.fujin.stencil.space.RowOrder;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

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

  /** Stars gain nothing by long runs, and a short one stays in the cache until it is sliced. */
  @Override
  public int runLength() {
    return mesh.cellTypes().stream().allMatch(type -> Simplex.suits(mesh, type))
        ? RowOrder.SIGMA
        : SliceTable.Filler.super.runLength();
  }

  @Override
  public void fill(Csr csr) {
    int owned = Math.min(csr.rows(), rows.owned() - csr.firstRow);
    Star star = new Star(rows, csr);
    StarSums sums = new StarSums();
    RunCorners corners = new RunCorners(rows, csr);
    SecondDifference bends = new SecondDifference(csr, d, bend);
    for (int row = 0; row < csr.rows(); row++) {
      if (row >= owned) {
        csr.closeRow();
      } else if (star.moveTo(row)) {
        addStar(csr, row, star, sums, bends);
      } else {
        corners.add(row);
      }
    }
    addCorners(csr, corners, bends);
    for (int row = 0; row < owned; row++) {
      if (csr.original(row) == row) {
        finish(csr, row, bends);
      }
    }
  }

  private void finish(Csr csr, int row, SecondDifference bends) {
    double mass = csr.rowValues[row * perRow + LUMPED_MASS];
    double size =
        mesh.isAxisymmetric() ? csr.rowValues[row * perRow + lumpedHoop] / Ring.TURN : mass;
    csr.rowValues[row * perRow + INVERSE_MASS] = 1 / mass;
    csr.rowValues[row * perRow + RELAXATION] = StrictMath.pow(size, 1.5 / d);
    for (int at = csr.firstNumber(row), end = csr.endOfNumbers(row); at < end; at += width) {
      if (!mesh.isAxisymmetric() && makeAntisymmetric(csr.entryValues, at)) {
        csr.marked.set(row);
      }
    }
    csr.rowValues[row * perRow + INVERSE_SIZE] =
        bends.finish(row, mass, evenAbout.apply(csr.firstRow + row));
    if (mesh.isAxisymmetric()) {
      addHoops(csr, row);
    }
    addBoundaryNormal(csr, row);
    csr.rowValues[row * perRow + ALIGNMENT] = Alignment.of(csr, row, d);
  }

  private void addStar(Csr csr, int row, Star star, StarSums sums, SecondDifference bends) {
    csr.rowValues[row * perRow + LUMPED_MASS] = sums.add(star, d, csr.length(row));
    double[] values = csr.entryValues;
    int first = csr.firstNumber(row);
    for (int entry = 0, at = first; entry < csr.length(row); entry++, at += width) {
      values[at + consistentMass] = sums.m_ij(entry);
      for (int x = 0; x < d; x++) {
        values[at + x] = sums.c_ij(entry, x);
        values[at + reverse + x] = sums.c_ji(entry, x);
      }
    }
    for (int spoke = 0; spoke < star.spokes(); spoke++) {
      if (star.entry(spoke) >= 0) {
        bends.add(
            row,
            first + star.entry(spoke) * width,
            sums.massOf(spoke),
            star.vector(spoke, 0),
            star.vector(spoke, 1),
            star.vector(spoke, 2));
      }
    }
  }

  private void addCorners(Csr csr, RunCorners corners, SecondDifference bends) {
    Map<CellType, CellMatrices> matrices = new EnumMap<>(CellType.class);
    for (int k = 0, count = corners.sort(); k < count; ) {
      int cell = corners.cell(k);
      CellMatrices integrals = matrices.computeIfAbsent(mesh.cellType(cell), CellMatrices::new);
      integrals.moveTo(mesh, cell);
      for (; k < count && corners.cell(k) == cell; k++) {
        addCorner(csr, corners, k, integrals, bends);
      }
    }
  }

  /** Turns a row's gradient weights into c_ij and c_ji. */
  private void addHoops(Csr csr, int row) {
    double[] values = csr.entryValues;
    for (int at = csr.firstNumber(row); at < csr.endOfNumbers(row); at += width) {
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
      for (int at = csr.firstNumber(row) + x, end = csr.endOfNumbers(row); at < end; at += width) {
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

  private void addCorner(
      Csr csr, RunCorners corners, int k, CellMatrices integrals, SecondDifference bends) {
    int row = corners.row(k);
    int a = corners.corner(k);
    double[] values = csr.entryValues;
    boolean revolved = mesh.isAxisymmetric();
    csr.rowValues[row * perRow + LUMPED_MASS] += integrals.m(a);
    if (revolved) {
      csr.rowValues[row * perRow + lumpedHoop] += integrals.mu(a);
    }
    for (int b = 0; b < integrals.corners(); b++) {
      if (corners.entry(k, b) >= 0) {
        int at = csr.firstNumber(row) + corners.entry(k, b) * width;
        values[at + consistentMass] += integrals.m(a, b);
        bends.add(
            row,
            at,
            integrals.m(a, b),
            integrals.edge(a, b, 0),
            d > 1 ? integrals.edge(a, b, 1) : 0,
            d > 2 ? integrals.edge(a, b, 2) : 0);
        if (revolved) {
          values[at + hoop] += integrals.mu(a, b);
        }
        integrals.addC(a, b, values, at);
        integrals.addC(b, a, values, at + reverse);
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
