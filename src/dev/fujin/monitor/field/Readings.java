package dev.fujin.monitor.field;

import java.util.List;

/**
 * Rows of numbers under named columns, the same on all ranks; but of a surface's rows each rank has
 * a run.
 *
 * @param name of the probe, the line or the surface
 */
public record Readings(String name, List<String> columns, List<double[]> rows) {
  /** One column's values, from the first row to the last. */
  public double[] column(String column) {
    int index = columns.indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException(column + " is not among " + columns);
    }
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
