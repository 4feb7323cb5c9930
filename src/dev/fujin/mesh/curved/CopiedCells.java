package dev.fujin.mesh.curved;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Split;
import java.util.Arrays;
import java.util.List;

/** The quadratic maps of some cells, which have come as numbers from the ranks that fitted them. */
public final class CopiedCells implements Curvature {
  private final CellType[] types;

  /** By point and axis; empty for a straight cell. */
  private final double[][] coefficients;

  /** From one record for each cell, in a mesh of these kinds. */
  public CopiedCells(List<CellType> kinds, long[] records) {
    int width = width(kinds);
    types = new CellType[records.length / width];
    coefficients = new double[types.length][];
    double[] none = {};
    for (int cell = 0; cell < types.length; cell++) {
      int at = cell * width;
      types[cell] = kinds.get((int) records[at]);
      coefficients[cell] =
          records[at + 1] == 0
              ? none
              : Arrays.stream(records, at + 2, at + 2 + length(types[cell]))
                  .mapToDouble(Double::longBitsToDouble)
                  .toArray();
    }
  }

  /** A record has a cell's kind, whether it is curved, and its coefficients. */
  public static int width(List<CellType> kinds) {
    return 2 + length(kinds.get(kinds.size() - 1));
  }

  private static int length(CellType type) {
    return Split.of(type).pointCount() * type.dimension();
  }

  public static void write(QuadraticCells maps, int cell, long[] record) {
    CellList cells = maps.grid().cells();
    int d = maps.grid().dimension();
    record[0] = cells.kinds().indexOf(cells.type(cell));
    record[1] = maps.isCurved(cell) ? 1 : 0;
    for (int k = 0; k < length(cells.type(cell)); k++) {
      record[2 + k] = Double.doubleToLongBits(maps.get(maps.part(cell, k / d), k % d));
    }
  }

  @Override
  public boolean isCurved(int cell) {
    return coefficients[cell].length > 0;
  }

  @Override
  public void place(int cell, double[] xi, double[] position) {
    int d = types[cell].dimension();
    QuadraticCells.evaluate(types[cell], coefficients[cell], point -> point * d, xi, position);
  }
}
