package dev.fujin.stencil.table;

import dev.fujin.mesh.CellType;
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

  /** The direction of an entry that has none: no step along any of the three axes. */
  private static final int NOWHERE = 13;

  public final Shape shape;
  public final int firstRow;
  public final int[] start;
  public final BitSet marked = new BitSet();
  public final double[] rowValues;
  public int[] columns = new int[0];
  public double[] entryValues = new double[0];

  /**
   * If not empty, the place of each entry in its row. A slice then pads a row in its middle, so
   * that the last entries of its rows are side by side as the first are.
   */
  public int[] places = new int[0];

  /** Of each entry, as a number with a ternary digit for each axis. */
  private byte[] directions = new byte[0];

  private boolean aimed;

  /** For each row, the one whose numbers it has: itself, unless it repeats an earlier one. */
  private final int[] originals;

  /** How many entries before each row's have numbers of their own. */
  private final int[] stored;

  private int closedRows;
  private int entries;

  /** The next run, in the arrays of one that is no longer used and still in the cache. */
  Csr(Csr spent, int firstRow, int rows) {
    this(spent.shape, firstRow, rows);
    columns = spent.columns;
    entryValues = spent.entryValues;
    places = spent.places;
    directions = spent.directions;
    Arrays.fill(entryValues, 0, spent.stored[spent.closedRows] * shape.perMarkedEntry(), 0);
  }

  public Csr(Shape shape, int firstRow, int rows) {
    this.shape = shape;
    this.firstRow = firstRow;
    start = new int[rows + 1];
    stored = new int[rows + 1];
    originals = new int[rows];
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
      columns = Arrays.copyOf(columns, 2 * entries + rows());
      directions = Arrays.copyOf(directions, columns.length);
    }
    directions[entries] = NOWHERE;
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
    closeRowLike(closedRows);
  }

  /**
   * Closes the open row, which has the numbers of an unmarked row of its length, or its own. From a
   * row that repeats another on, numbers lie where {@link #firstNumber} says, and not by entry.
   */
  public void closeRowLike(int original) {
    int row = closedRows++;
    originals[row] = original;
    start[row + 1] = entries;
    stored[row + 1] = stored[row] + (original == row ? length(row) : 0);
    if (closedRows == rows()) {
      makeRoom();
    }
  }

  /** Closes the open row, whose numbers may then be written at once. */
  public void closeRowWithRoom() {
    closeRow();
    makeRoom();
  }

  private void makeRoom() {
    int needed = Math.multiplyExact(stored[closedRows], shape.perMarkedEntry());
    if (entryValues.length < needed) {
      entryValues = Arrays.copyOf(entryValues, closedRows == rows() ? needed : 2 * needed);
    }
  }

  /** The entries of the open row. */
  public int openLength() {
    return entries - start[closedRows];
  }

  /** The row that holds a row's numbers. */
  public int original(int row) {
    return originals[row];
  }

  /** Where the numbers of a row's entries begin. */
  public int firstNumber(int row) {
    return stored[originals[row]] * shape.perMarkedEntry();
  }

  /** Where they end. */
  public int endOfNumbers(int row) {
    return stored[originals[row] + 1] * shape.perMarkedEntry();
  }

  /** One of a row's own numbers. */
  public double rowValue(int row, int which) {
    return rowValues[originals[row] * shape.perRow() + which];
  }

  /**
   * Sets the open row's {@link #places} by a key of each of its entries. Equal ones keep their
   * order.
   */
  public void placeBy(double[] keys) {
    if (places.length < entries) {
      places = Arrays.copyOf(places, columns.length);
    }
    for (int k = 0, first = start[closedRows], length = openLength(); k < length; k++) {
      int place = k;
      for (int earlier = 0; earlier < k; earlier++) {
        // The sign of the difference, since a branch would be mispredicted half of the time.
        int isBefore =
            (int) (Double.doubleToRawLongBits(keys[k] - keys[earlier]) >>> (Long.SIZE - 1));
        places[first + earlier] += isBefore;
        place -= isBefore;
      }
      places[first + k] = place;
    }
  }

  /**
   * As {@link #addOnce(int)}, for an entry that leads from one corner of a cell to another. On
   * quadrilaterals and hexahedra a slice then puts entries of one direction side by side, even
   * where a row on the boundary lacks some.
   */
  public int addOnce(int column, CellType type, int near, int far) {
    int fresh = entries;
    int entry = addOnce(column);
    if (entry == fresh && type.simplexAxes() == 0) {
      int direction = NOWHERE;
      for (int axis = 0, weight = 1; axis < type.dimension(); axis++, weight *= 3) {
        direction +=
            weight * (type.referenceCoordinate(far, axis) - type.referenceCoordinate(near, axis));
      }
      directions[entry] = (byte) direction;
      aimed = true;
    }
    return entry;
  }

  int direction(int entry) {
    return directions[entry];
  }

  /** The directions of a row as bits, or none unless each entry has one of its own. */
  int directions(int row) {
    int bits = 0;
    for (int entry = start[row]; aimed && entry < start[row + 1]; entry++) {
      bits |= 1 << directions[entry];
    }
    return Integer.bitCount(bits & ~(1 << NOWHERE)) == length(row) ? bits : 0;
  }
}
