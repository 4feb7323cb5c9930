package dev.fujin.stencil.table;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of one slice, with their k-th entries side by side and padded to one length. */
final class Slice {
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
    marked = anyMarked;
    int perEntry = marked ? shape.perMarkedEntry() : shape.perEntry();
    columns = new int[width * height];
    numbers =
        twin == null ? new double[(shape.perRow() + perEntry * width) * height] : twin.numbers;
    for (int lane = 0; lane < height; lane++) {
      copyColumns(csr, first + lane, lane, height);
      if (twin == null) {
        copyNumbers(csr, first + lane, lane, height, perEntry);
      }
    }
    hash = twin == null ? hash(numbers) : twin.hash;
  }

  private void copyColumns(Csr csr, int row, int lane, int height) {
    int padding = csr.shape.paddingColumn() < 0 ? csr.firstRow + row : csr.shape.paddingColumn();
    int length = csr.length(row);
    for (int k = 0; k < width && length < width; k++) {
      columns[k * height + lane] = padding;
    }
    for (int k = 0, first = csr.start[row]; k < length; k++) {
      columns[place(csr, first, k, length) * height + lane] = csr.columns[first + k];
    }
  }

  private void copyNumbers(Csr csr, int row, int lane, int height, int perEntry) {
    int perRow = csr.shape.perRow();
    for (int v = 0; v < perRow; v++) {
      numbers[v * height + lane] = csr.rowValue(row, v);
    }
    double[] values = csr.entryValues;
    int length = csr.length(row);
    int first = csr.start[row];
    int step = csr.shape.perMarkedEntry();
    for (int k = 0, from = csr.firstNumber(row); k < length; k++, from += step) {
      int to = (perRow + place(csr, first, k, length)) * height + lane;
      for (int v = 0; v < perEntry; v++, to += columns.length) {
        numbers[to] = values[from + v];
      }
    }
  }

  /** Of the k-th entry of a row. The later half of the placed ones comes after the padding. */
  private int place(Csr csr, int first, int k, int length) {
    if (csr.places.length == 0) {
      return k;
    }
    int place = csr.places[first + k];
    return place + (width - length) * ((length - 1 - 2 * place) >>> 31);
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
    int height = columns.length / width;
    int starts = 1;
    for (int lane = 1, at = k * height + 1; lane < height; lane++, at++) {
      starts |= columns[at] == columns[at - 1] + 1 ? 0 : 1 << lane;
    }
    return starts;
  }
}
