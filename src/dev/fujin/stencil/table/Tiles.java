package dev.fujin.stencil.table;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Parameters;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.stencil.space.Context;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block's slices in groups that a CPU copies into its cache, as {@code stencil/tile.cl} reads
 * them.
 *
 * @param records for each tile, its first slice and where its record lies; then the records. A
 *     record has the number of rows, the number of columns outside them, and those columns in
 *     ascending order. An empty one ends the list.
 * @param places for each entry, in 16 bits, its column's place in the tile: first the rows, then
 *     the columns outside
 */
public record Tiles(int count, Buffer records, Buffer places) implements Argument {

  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  private record Tile(int firstSlice, int rows, int[] outside, short[] places) {
    boolean fits() {
      return rows + outside.length <= Context.TILE_NODES;
    }
  }

  /** The columns of each slice, from a block's first row. */
  private record Cutter(List<int[]> slices, int height, int firstRow) {
    /** One tile, or as many as halving it takes. */
    Stream<Tile> cut(int from, int to) {
      Tile tile = tile(from, to);
      int middle = (from + to) / 2;
      return tile.fits() || middle == from
          ? Stream.of(tile)
          : Stream.concat(cut(from, middle), cut(middle, to));
    }

    private Tile tile(int from, int to) {
      int first = firstRow + from * height;
      int rows = (to - from) * height;
      int[] columns =
          new int[slices.subList(from, to).stream().mapToInt(slice -> slice.length).sum()];
      for (int slice = from, at = 0; slice < to; at += slices.get(slice++).length) {
        System.arraycopy(slices.get(slice), 0, columns, at, slices.get(slice).length);
      }
      long[] foreign = new long[columns.length];
      int count = 0;
      short[] places = new short[columns.length];
      for (int k = 0; k < columns.length; k++) {
        places[k] = (short) (columns[k] - first);
        if (columns[k] < first || columns[k] >= first + rows) {
          foreign[count++] = RadixSort.pack(columns[k], k);
        }
      }
      RadixSort.sort(foreign, 0, count);
      int[] outside = new int[count];
      int distinct = 0;
      for (int k = 0; k < count; k++) {
        if (k == 0 || RadixSort.key(foreign[k]) != outside[distinct - 1]) {
          outside[distinct++] = RadixSort.key(foreign[k]);
        }
        places[(int) foreign[k]] = (short) (rows + distinct - 1);
      }
      return new Tile(from, rows, Arrays.copyOf(outside, distinct), places);
    }
  }

  /**
   * Tiles end at the multiples of {@code tileRows}, as the rows were ordered for. Empty if a single
   * slice has too many neighbours for a tile.
   */
  static Optional<Tiles> of(Context context, List<int[]> slices, int firstRow, int tileRows) {
    Cutter cutter = new Cutter(slices, context.slice(), firstRow);
    int step = tileRows / context.slice();
    int before = firstRow / context.slice() % step;
    List<Tile> tiles =
        IntStream.range(0, (before + slices.size() + step - 1) / step)
            .parallel()
            .boxed()
            .flatMap(
                k ->
                    cutter.cut(
                        Math.max(0, k * step - before),
                        Math.min(slices.size(), (k + 1) * step - before)))
            .toList();
    return tiles.stream().allMatch(Tile::fits)
        ? Optional.of(upload(context.device(), tiles))
        : Optional.empty();
  }

  private static Tiles upload(Device device, List<Tile> tiles) {
    int[] records = new int[2 + tiles.stream().mapToInt(t -> 4 + t.outside.length).sum()];
    short[] places = new short[tiles.stream().mapToInt(t -> t.places.length).sum()];
    int at = 2 * tiles.size();
    int entry = 0;
    for (int k = 0; k < tiles.size(); k++) {
      Tile tile = tiles.get(k);
      records[2 * k] = tile.firstSlice;
      records[2 * k + 1] = at;
      records[at++] = tile.rows;
      records[at++] = tile.outside.length;
      System.arraycopy(tile.outside, 0, records, at, tile.outside.length);
      at += tile.outside.length;
      System.arraycopy(tile.places, 0, places, entry, tile.places.length);
      entry += tile.places.length;
    }
    return new Tiles(tiles.size(), device.upload(records), device.upload(places));
  }

  @Override
  public void bind(Parameters parameters) {
    records.as("tiles").bind(parameters);
    places.as("places").bind(parameters);
  }
}
