package dev.fujin.stencil.table;

import java.util.Arrays;

/** The rows of one slice, with their k-th entries side by side and padded to one length. */
final class Slice {
  /** A slice's numbers, equal when all their bits are. */
  static final class Values {
    final double[] numbers;
    private final int hash;

    private Values(double[] numbers) {
      this.numbers = numbers;
      // A sample is enough to tell slices apart; an odd step reaches every lane.
      long mixed = 0;
      for (int k = 0; k < numbers.length; k += 3) {
        mixed = Long.rotateLeft(mixed, 7) * 31 + Double.doubleToRawLongBits(numbers[k]);
      }
      hash = Long.hashCode(mixed);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Values values && Arrays.equals(numbers, values.numbers);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  final int width;
  final boolean marked;
  final int[] columns;
  final Values values;

  Slice(Csr csr, int first, int height) {
    Csr.Shape shape = csr.shape;
    int longest = 0;
    for (int row = first; row < first + height; row++) {
      longest = Math.max(longest, csr.length(row));
    }
    width = longest;
    int nextMarked = csr.marked.nextSetBit(first);
    marked = nextMarked >= 0 && nextMarked < first + height;
    int perEntry = marked ? shape.perMarkedEntry() : shape.perEntry();
    columns = new int[width * height];
    double[] numbers = new double[(shape.perRow() + perEntry * width) * height];
    for (int lane = 0; lane < height; lane++) {
      copyRow(csr, first + lane, lane, height, perEntry, numbers);
    }
    values = new Values(numbers);
  }

  private void copyRow(Csr csr, int row, int lane, int height, int perEntry, double[] numbers) {
    Csr.Shape shape = csr.shape;
    int perRow = shape.perRow();
    for (int v = 0; v < perRow; v++) {
      numbers[v * height + lane] = csr.rowValues[row * perRow + v];
    }
    int padding = shape.paddingColumn() < 0 ? csr.firstRow + row : shape.paddingColumn();
    int length = csr.length(row);
    for (int k = 0; k < width; k++) {
      columns[k * height + lane] = padding;
    }
    int step = shape.perMarkedEntry();
    for (int k = 0, entry = csr.start[row]; k < length; k++, entry++) {
      int place = csr.places.length == 0 ? k : csr.places[entry];
      place += csr.places.length > 0 && 2 * place >= length ? width - length : 0;
      columns[place * height + lane] = csr.columns[entry];
      for (int v = 0; v < perEntry; v++) {
        numbers[(perRow + v * width + place) * height + lane] = csr.entryValues[entry * step + v];
      }
    }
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
