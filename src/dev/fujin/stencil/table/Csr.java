package dev.fujin.stencil.table;

import java.util.Arrays;
import java.util.BitSet;

/** A run of consecutive rows of a sparse table, in compressed row storage. */
public final class Csr {
  /**
   * How many numbers a table has for each row and each entry.
   *
   * @param perMarkedEntry as {@code perEntry} or more, in slices with a marked row
   * @param paddingColumn where padding entries point, or -1 for their own row
   */
  public record Shape(int perRow, int perEntry, int perMarkedEntry, int paddingColumn) {}

  public final Shape shape;
  public final int firstRow;
  public final int[] start;
  public final BitSet marked = new BitSet();
  public final double[] rowValues;
  public int[] columns = new int[1024];
  public double[] entryValues = new double[0];

  /**
   * If not empty, the place of each entry in its row. A slice then pads a row in its middle, so
   * that the last entries of its rows are side by side as the first are.
   */
  public int[] places = new int[0];

  private int closedRows;
  private int entries;

  public Csr(Shape shape, int firstRow, int rows) {
    this.shape = shape;
    this.firstRow = firstRow;
    start = new int[rows + 1];
    rowValues = new double[rows * shape.perRow()];
  }

  public int rows() {
    return start.length - 1;
  }

  public int length(int row) {
    return start[row + 1] - start[row];
  }

  /** Appends an entry to the open row. */
  public void add(int column) {
    if (entries == columns.length) {
      columns = Arrays.copyOf(columns, 2 * entries);
    }
    columns[entries++] = column;
  }

  /** The open row's entry for a column, which is appended unless it is there. */
  public int addOnce(int column) {
    for (int entry = start[closedRows]; entry < entries; entry++) {
      if (columns[entry] == column) {
        return entry;
      }
    }
    add(column);
    return entries - 1;
  }

  /** Closes the open row. Closing the last one makes room for the entries' numbers. */
  public void closeRow() {
    start[++closedRows] = entries;
    if (closedRows == rows()) {
      entryValues = new double[entries * shape.perMarkedEntry()];
    }
  }

  /** Sets {@link #places} by a key of each entry. Equal ones keep their order. */
  public void placeBy(double[] keys) {
    places = new int[entries];
    for (int row = 0; row < rows(); row++) {
      for (int entry = start[row]; entry < start[row + 1]; entry++) {
        for (int earlier = start[row]; earlier < entry; earlier++) {
          places[Double.compare(keys[entry], keys[earlier]) < 0 ? earlier : entry]++;
        }
      }
    }
  }

  /** Gives a row the numbers of an unmarked one of the same length. */
  public void copyNumbers(int from, int to) {
    int perRow = shape.perRow();
    int size = shape.perMarkedEntry();
    System.arraycopy(rowValues, from * perRow, rowValues, to * perRow, perRow);
    System.arraycopy(
        entryValues, start[from] * size, entryValues, start[to] * size, length(to) * size);
  }
}
