package dev.fujin.stencil.table;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of one slice, with their k-th entries side by side and padded to one length. */
final class Slice {
  private final int height;
  final int width;
  final boolean marked;
  final int[] columns;
  final double[] numbers;

  /** Of the numbers. */
  final long hash;

  /** All of a run. Those whose rows repeat the same ones have one array of numbers. */
  static List<Slice> of(Csr csr, int height) {
    List<Slice> slices = new ArrayList<>();
    Map<IntBuffer, Slice> byOriginals = new HashMap<>();
    for (int first = 0; first < csr.rows(); first += height) {
      int[] originals = new int[height];
      for (int lane = 0; lane < height; lane++) {
        originals[lane] = csr.original(first + lane);
      }
      IntBuffer key = IntBuffer.wrap(originals);
      Slice slice = new Slice(csr, first, height, byOriginals.get(key));
      byOriginals.put(key, slice);
      slices.add(slice);
    }
    return slices;
  }

  private Slice(Csr csr, int first, int height, @Nullable Slice twin) {
    Csr.Shape shape = csr.shape;
    int longest = 0;
    boolean anyMarked = false;
    for (int row = first; row < first + height; row++) {
      longest = Math.max(longest, csr.length(row));
      anyMarked |= csr.marked.get(row);
    }
    width = longest;
    this.height = height;
    marked = anyMarked;
    int perEntry = marked ? shape.perMarkedEntry() : shape.perEntry();
    columns = new int[width * height];
    numbers =
        twin == null ? new double[(shape.perRow() + perEntry * width) * height] : twin.numbers;
    int[] directions = new int[height];
    int all = 0;
    for (int lane = 0; lane < height; lane++) {
      directions[lane] = csr.directions(first + lane);
      all |= directions[lane];
    }
    int[] places = new int[width];
    for (int lane = 0; lane < height; lane++) {
      boolean joins = directions[lane] != 0 && Integer.bitCount(all) <= width;
      place(csr, first + lane, joins ? all : directions[lane], places);
      copyColumns(csr, first + lane, lane, places);
      if (twin == null) {
        copyNumbers(csr, first + lane, lane, perEntry, places);
      }
    }
    hash = twin == null ? hash(numbers) : twin.hash;
  }

  private void copyColumns(Csr csr, int row, int lane, int[] places) {
    int padding = csr.shape.paddingColumn() < 0 ? csr.firstRow + row : csr.shape.paddingColumn();
    int length = csr.length(row);
    for (int k = 0; k < width && length < width; k++) {
      columns[k * height + lane] = padding;
    }
    for (int k = 0, first = csr.start[row]; k < length; k++) {
      columns[places[k] * height + lane] = csr.columns[first + k];
    }
  }

  private void copyNumbers(Csr csr, int row, int lane, int perEntry, int[] places) {
    int perRow = csr.shape.perRow();
    for (int v = 0; v < perRow; v++) {
      numbers[v * height + lane] = csr.rowValue(row, v);
    }
    double[] values = csr.entryValues;
    int length = csr.length(row);
    int step = csr.shape.perMarkedEntry();
    for (int k = 0, from = csr.firstNumber(row); k < length; k++, from += step) {
      int to = (perRow + places[k]) * height + lane;
      for (int v = 0; v < perEntry; v++, to += columns.length) {
        numbers[to] = values[from + v];
      }
    }
  }

  /**
   * Finds the places of a row's entries: among these directions, if any. The later half of the
   * entries that come with places goes after the padding.
   */
  private void place(Csr csr, int row, int directions, int[] places) {
    int length = csr.length(row);
    for (int k = 0, first = csr.start[row]; k < length; k++) {
      if (directions != 0) {
        places[k] = Integer.bitCount(directions & ((1 << csr.direction(first + k)) - 1));
      } else if (csr.places.length == 0) {
        places[k] = k;
      } else {
        int place = csr.places[first + k];
        places[k] = place + (width - length) * ((length - 1 - 2 * place) >>> 31);
      }
    }
  }

  /** A sample is enough to tell slices apart; an odd step reaches every lane. */
  private static long hash(double[] numbers) {
    long mixed = numbers.length;
    for (int k = 0; k < numbers.length; k += 3) {
      mixed = Long.rotateLeft(mixed, 7) * 31 + Double.doubleToRawLongBits(numbers[k]);
    }
    return mixed;
  }

  /** The lanes at which the k-th entries start a run of consecutive columns, as bits. */
  int runStarts(int k) {

    int starts = 1;
    for (int lane = 1, at = k * height + 1; lane < height; lane++, at++) {
      starts |= columns[at] == columns[at - 1] + 1 ? 0 : 1 << lane;
    }
    return starts;
  }

  /**
   * Where the k-th entries would start if those that are padding, and point to their own rows, went
   * on with the run of the others. Negative unless there is one such run within the first rows.
   */
  int looseStart(int k, int firstRow, int rows) {
    int start = -1;
    for (int lane = 0; lane < height; lane++) {
      int column = columns[k * height + lane];
      if (column != firstRow + lane) {
        if (column < lane || (start >= 0 && column != start + lane)) {
          return -1;
        }
        start = column - lane;
      }
    }
    return start + height <= rows ? start : -1;
  }
}
