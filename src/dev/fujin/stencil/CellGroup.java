package dev.fujin.stencil;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Parameters;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.element.CellMap;
import dev.fujin.stencil.element.Quadrature;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The cells of one type around the owned nodes, as {@code stencil/cell.cl} reads them. Those with a
 * ghost corner lead. Within each kind they follow the rows of their first corners, so that a vector
 * of cells reads consecutive rows. As an argument it says where its parts go.
 */
final class CellGroup implements Argument {
  private final Quadrature rule;
  private final SliceTable table;
  private final int firstSlot;
  private final int slotsPerCorner;

  /** Enters each cell's slot for its first corner into {@code slotOfCell}. */
  CellGroup(Space space, CellType type, IntPredicate constrained, int firstSlot, int[] slotOfCell) {
    this.firstSlot = firstSlot;
    rule = Quadrature.forStiffness(type);
    Rows rows = space.rows();
    int[] cells = ordered(rows, type);
    int leading = (int) Arrays.stream(cells).filter(cell -> hasGhost(rows, cell)).count();
    int padded = Rows.wholeSlices(cells.length);
    slotsPerCorner = Rows.strideFor(padded);
    for (int k = 0; k < cells.length; k++) {
      slotOfCell[cells[k]] = firstSlot + k;
    }
    int d = type.dimension();
    table =
        new SliceTable(
            space.context(),
            new Csr.Shape(
                rule.points() * d * d + (rows.mesh().isAxisymmetric() ? rule.points() + 1 : 0),
                0,
                0,
                0),
            padded,
            Rows.wholeSlices(leading),
            rows.stride(),
            csr -> fill(csr, rows, cells, constrained));
  }

  private static int[] ordered(Rows rows, CellType type) {
    Mesh mesh = rows.mesh();
    long[] keys =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> mesh.cellType(cell) == type && Rows.touchesOwnedNode(mesh, cell))
            .mapToLong(
                cell ->
                    (hasGhost(rows, cell) ? Long.MIN_VALUE : 0)
                        | ((long) rows.cornerRow(cell, 0) << Integer.SIZE)
                        | cell)
            .toArray();
    Arrays.parallelSort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private static boolean hasGhost(Rows rows, int cell) {
    for (int corner = 0; corner < rows.mesh().cellType(cell).cornerCount(); corner++) {
      if (rows.cornerRow(cell, corner) >= rows.owned()) {
        return true;
      }
    }
    return false;
  }

  private void fill(Csr csr, Rows rows, int[] cells, IntPredicate constrained) {
    CellMap map = new CellMap(rule);
    for (int row = 0; row < csr.rows(); row++) {
      boolean present = csr.firstRow + row < cells.length;
      int cell = present ? cells[csr.firstRow + row] : -1;
      for (int corner = 0; corner < rule.type().cornerCount(); corner++) {
        csr.add(present ? rows.cornerRow(cell, corner) : 0);
        if (present && constrained.test(rows.cornerRow(cell, corner))) {
          csr.marked.set(row);
        }
      }
      csr.closeRow();
      if (present) {
        setNumbers(csr.rowValues, row * csr.shape.perRow(), map, rows.mesh(), cell);
      }
    }
  }

  private void setNumbers(double[] numbers, int first, CellMap map, Mesh mesh, int cell) {
    map.moveTo(mesh, cell);
    int d = mesh.dimension();
    int at = first;
    double stretch = mesh.isAxisymmetric() ? radialStretch(mesh, cell) : 1;
    for (int point = 0; point < rule.points(); point++) {
      double root = Math.sqrt(map.volume(point));
      for (int k = 0; k < d * d; k++) {
        numbers[at++] =
            root * map.inverse(point, k / d, k % d) * (k % d == Ring.RADIAL ? stretch : 1);
      }
    }
    if (mesh.isAxisymmetric()) {
      for (int point = 0; point < rule.points(); point++) {
        numbers[at++] = map.hoop(point) / Math.sqrt(map.volume(point));
      }
      numbers[at] = 1 / stretch;
    }
  }

  /**
   * The factor on radial derivatives that makes the Laplacian of r² exact. The lumped masses within
   * a cell of extent h about r fill a circle of area π(r² + h²/12). Without the factor a node on
   * the axis would diffuse a quarter too slowly on every mesh, and the error fall only as h² log h.
   */
  private static double radialStretch(Mesh mesh, int cell) {
    DoubleSummaryStatistics radii =
        IntStream.range(0, mesh.cellType(cell).cornerCount())
            .mapToDouble(corner -> mesh.coordinate(mesh.vertex(cell, corner), Ring.RADIAL))
            .summaryStatistics();
    double ratio = (radii.getMax() - radii.getMin()) / (radii.getMax() + radii.getMin());
    return Math.sqrt(1 + ratio * ratio / 3);
  }

  @Override
  public void bind(Parameters parameters) {
    integer("first_slot", firstSlot).bind(parameters);
    integer("slots_per_corner", slotsPerCorner).bind(parameters);
  }

  /** Adds the cell type's tables to a program. */
  ProgramSource define(ProgramSource source) {
    return source
        .define("CORNERS", rule.type().cornerCount())
        .define("POINTS", rule.points())
        .define("SHAPES", rule.shapeTable())
        .define("DERIVATIVES", rule.derivativeTable());
  }

  SliceTable table() {
    return table;
  }

  int slotsPerCorner() {
    return slotsPerCorner;
  }

  int endSlot() {
    return Math.addExact(firstSlot, Math.multiplyExact(rule.type().cornerCount(), slotsPerCorner));
  }
}
