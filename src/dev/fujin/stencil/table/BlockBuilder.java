package dev.fujin.stencil.table;

import dev.fujin.stencil.space.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Collects slices and uploads them as a block.
 *
 * <p>The index starts with four ints for each slice: its first entry and its first number, both in
 * units of the slice height; twice its width, plus one if it is marked; and where its links lie.
 * For one row a work item, the links are the columns. For vectors there is one link for each k: the
 * first of consecutive columns, or the complement of where a list lies. A list has all columns; or,
 * where lines of nodes end, the complement of the number of further runs, the first column, and for
 * each further run the column that it would give lane 0 and its first lane. The loose links follow
 * the links of a slice, for the sweeps to which it is all one where padding points. Before them
 * lies the furthest row at which a link starts.
 */
final class BlockBuilder {
  /** Keeps a launch far below the two seconds at which a display driver ends it. */
  private static final int MOST_ROWS = 1 << 21;

  /** Bounds the host memory that building takes. */
  private static final long MOST_NUMBERS = 1 << 24;

  private static final int HEADER = 4;

  /** Empty ones after the last, since a kernel looks at headers ahead to prefetch. */
  private static final int SPARE_HEADERS = 4;

  private final Context context;
  private final int height;
  private final int tileRows;
  private final int firstRow;
  private final int fullRows;
  private final List<int[]> tileColumns = new ArrayList<>();
  private final SharedNumbers numbers;
  private int[] headers = new int[1024];
  private int[] links = new int[1024];
  private int slices;
  private int linkCount;
  private long entries;

  /** The table's first {@code fullRows} have no padding rows among them. */
  BlockBuilder(Context context, int firstRow, int fullRows, int tileRows, SharedNumbers numbers) {
    this.numbers = numbers;
    this.firstRow = firstRow;
    this.fullRows = fullRows;
    this.tileRows = tileRows;
    this.context = context;
    height = context.slice();
  }

  int rows() {
    return slices * height;
  }

  /** Whether the block's buffers, and a per-entry array for it, can take one more slice. */
  boolean hasRoomFor(Slice slice) {
    long mostBytes = context.device().info().largestBufferBytes();
    long mostReals = mostBytes / context.precision().bytes();
    long ints =
        (long) HEADER * (slices + SPARE_HEADERS + 2)
            + linkCount
            + 1
            + 2L * slice.width
            + slice.columns.length;
    return slices == 0
        || (rows() < MOST_ROWS
            && numbers.count() + slice.numbers.length <= Math.min(mostReals, MOST_NUMBERS)
            && entries + slice.columns.length <= mostReals
            && ints <= Math.min(mostBytes / Integer.BYTES, Integer.MAX_VALUE / 4));
  }

  void add(Slice slice) {
    headers = withRoom(headers, HEADER * (slices + 1));
    int at = HEADER * slices++;
    headers[at] = (int) (entries / height);
    headers[at + 1] = 2 * slice.width + (slice.marked ? 1 : 0);
    headers[at + 2] = (int) (numbers.place(slice) / height);

    entries += slice.columns.length;
    if (tileRows > 0) {
      tileColumns.add(slice.columns);
    }

    links = withRoom(links, linkCount + 1 + 2 * slice.width + slice.columns.length);
    linkCount += context.lanes() == 1 ? 0 : 1;
    headers[at + 3] = linkCount;
    if (context.lanes() == 1) {
      appendColumns(slice, 0, slice.columns.length);
      return;
    }
    int first = linkCount;
    linkCount += 2 * slice.width;
    links[first - 1] = firstRow + rows() - height;
    for (int k = 0; k < slice.width; k++) {
      int starts = slice.runStarts(k);
      links[first + k] = starts == 1 ? slice.columns[k * height] : ~linkCount;
      if (starts != 1 && !appendRuns(slice.columns, k * height, starts)) {
        appendColumns(slice, k * height, height);
      }
      int loose = starts == 1 ? -1 : slice.looseStart(k, firstRow + rows() - height, fullRows);
      links[first + slice.width + k] = loose < 0 ? links[first + k] : loose;
      links[first - 1] = Math.max(links[first - 1], links[first + slice.width + k]);
    }
  }

  /** Unless there are too many to gain by it, or a load would start before the field does. */
  private boolean appendRuns(int[] columns, int from, int starts) {
    int runs = Integer.bitCount(starts);
    if (2 * runs > height) {
      return false;
    }
    int at = linkCount;
    links[at++] = ~(runs - 1);
    links[at++] = columns[from];
    for (int rest = starts & ~1; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      if (columns[from + lane] < lane) {
        return false;
      }
      links[at++] = columns[from + lane] - lane;
      links[at++] = lane;
    }
    linkCount = at;
    return true;
  }

  Block upload(int number, int stride, boolean leading) {
    int shift = HEADER * (slices + SPARE_HEADERS);
    int[] index = Arrays.copyOf(headers, shift + linkCount);
    for (int slice = 0; slice < slices; slice++) {
      index[HEADER * slice + 3] += shift;
    }
    System.arraycopy(links, 0, index, shift, linkCount);
    for (int slice = 0; slice < slices && context.lanes() > 1; slice++) {
      int first = index[HEADER * slice + 3];
      for (int k = first; k < first + 2 * (index[HEADER * slice + 1] / 2); k++) {
        index[k] -= index[k] < 0 ? shift : 0;
      }
    }
    return new Block(
        number,
        rows() / context.lanes(),
        context.device().upload(index),
        numbers.upload(context),
        firstRow,
        stride,
        entries,
        leading,
        tileRows > 0 ? Tiles.of(context, tileColumns, firstRow, tileRows) : Optional.empty());
  }

  private void appendColumns(Slice slice, int from, int count) {
    System.arraycopy(slice.columns, from, links, linkCount, count);
    linkCount += count;
  }

  private static int[] withRoom(int[] array, int length) {
    return length <= array.length ? array : Arrays.copyOf(array, length + length / 2);
  }
}
