package dev.fujin.stencil.table;

import dev.fujin.device.Argument;
import dev.fujin.device.Kernel;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Halo;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A sparse table on the device, in slices (SELL-C-sigma). It comes in blocks, so that no buffer
 * passes the device's limit, offsets fit an int, and the leading rows can run apart from the rest.
 */
public final class SliceTable {
  /** Rows are made in runs of this many, so the host never holds the whole table. */
  private static final int RUN = 4096;

  private final List<Block> blocks = new ArrayList<>();
  private final Context context;
  private final int tileRows;
  private final int fullRows;

  /** Fills the rows of a table, in any order and from several threads. */
  public interface Filler {
    void fill(Csr run);

    /** The rows of a run: whole slices, and a power of two. */
    default int runLength() {
      return RUN;
    }
  }

  /**
   * Builds and uploads a table; both counts are whole slices.
   *
   * @param stride the n that the blocks give their kernels
   */
  public SliceTable(
      Context context, Csr.Shape shape, int rows, int leading, int stride, Filler filler) {
    this(context, shape, rows, leading, stride, filler, 0);
  }

  /**
   * With {@link Tiles} of so many rows, unless none, for a table whose columns are its own rows and
   * their ghosts.
   */
  public SliceTable(
      Context context,
      Csr.Shape shape,
      int rows,
      int leading,
      int stride,
      Filler filler,
      int tileRows) {
    this.context = context;
    this.tileRows = tileRows;
    fullRows = rows - Context.TALLEST_SLICE;
    addBlocks(shape, 0, leading, stride, filler, true);
    addBlocks(shape, leading, rows, stride, filler, false);
  }

  private void addBlocks(
      Csr.Shape shape, int from, int to, int stride, Filler filler, boolean leading) {
    // Short, so that few slices are alive when garbage is collected.
    int batch =
        Math.max(RUN, 4 * filler.runLength())
            * Math.min(8, Runtime.getRuntime().availableProcessors());
    SharedNumbers numbers = new SharedNumbers();
    Queue<Csr> spent = new ConcurrentLinkedQueue<>();
    int firstRow = from;
    BlockBuilder builder = new BlockBuilder(context, firstRow, fullRows, tileRows, numbers);
    for (int start = from; start < to; start += batch) {
      for (List<Slice> run : runs(shape, start, Math.min(to, start + batch), filler, spent)) {
        for (Slice slice : run) {
          if (!builder.hasRoomFor(slice)) {
            blocks.add(builder.upload(blocks.size(), stride, leading));
            firstRow += builder.rows();
            builder = new BlockBuilder(context, firstRow, fullRows, tileRows, numbers);
          }
          builder.add(slice);
        }
      }
    }
    if (builder.rows() > 0) {
      blocks.add(builder.upload(blocks.size(), stride, leading));
    }
  }

  private List<List<Slice>> runs(
      Csr.Shape shape, int from, int to, Filler filler, Queue<Csr> spent) {
    int height = context.slice();
    int length = filler.runLength();
    return IntStream.range(0, (to - from + length - 1) / length)
        .parallel()
        .mapToObj(
            run -> {
              int first = from + run * length;
              int rows = Math.min(length, to - first);
              Csr earlier = spent.poll();
              Csr csr =
                  earlier == null ? new Csr(shape, first, rows) : new Csr(earlier, first, rows);
              filler.fill(csr);
              List<Slice> slices = Slice.of(csr, height);
              spent.add(csr);
              return slices;
            })
        .toList();
  }

  public List<Block> blocks() {
    return blocks;
  }

  /** Queues a kernel on all rows; the arguments follow the BLOCK parameters. */
  public void launch(Kernel kernel, Argument... arguments) {
    blocks.forEach(block -> block.launch(kernel, arguments));
  }

  /**
   * Runs the leading blocks, then exchanges the fields that they wrote while the others run. For
   * tables whose leading rows are the frontier.
   */
  public void produce(Consumer<Block> launch, Field... written) {
    each(true, launch);
    Halo halo = written[0].space().halo();
    halo.keepAxial(written);
    halo.exchangeDuring(() -> each(false, launch), written);
  }

  /** The leading blocks, or the others. */
  public void each(boolean leading, Consumer<Block> launch) {
    for (Block block : blocks) {
      if (block.leading() == leading) {
        launch.accept(block);
      }
    }
  }

  /** A new array with one real for each entry, not yet set. */
  public EntryField entryField() {
    int bytes = context.precision().bytes();
    return new EntryField(
        blocks.stream().map(block -> context.device().reserve(block.entries() * bytes)).toList());
  }
}
