package dev.fujin.parabolic;

import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Device;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.linear.Multigrid;
import dev.fujin.linear.Sweep;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Transfer;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.table.Block;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The coarse levels of a V-cycle in one launch; see {@code parabolic/coarse_cycle.cl}. A kernel
 * takes only so many buffers, so their tables and fields are copied end to end into three.
 */
final class CoarseCycle implements Multigrid.Tail, AutoCloseable {
  private static final Declarations DECLARED = Declarations.of("linear/sweeps.cl");
  private static final int LEVEL = DECLARED.constant("LEVEL");

  /** As many as every GPU allows. */
  private static final int MOST_MEMBERS = 256;

  /**
   * Gives places in a buffer of four-byte words that is yet to be made, each aligned for vectors.
   */
  private static final class Shelf {
    private final Map<Integer, Buffer> contents = new HashMap<>();
    private int end;

    int room(long bytes) {
      int place = end;
      end += Rows.wholeSlices(Math.toIntExact(bytes / Float.BYTES));
      return place;
    }

    int copyOf(Buffer buffer) {
      contents.put(end, buffer);
      return room(buffer.bytes());
    }

    Buffer allocate(Device device) {
      Buffer all = device.allocate((long) end * Float.BYTES);
      copyInto(all);
      return all;
    }

    void copyInto(Buffer all) {
      contents.forEach((place, buffer) -> buffer.copyTo(all, (long) place * Float.BYTES));
    }
  }

  private final int depth;
  private final List<Diffusion> operators;
  private final Context context;
  private final Kernel kernel;
  private final Shelf fields = new Shelf();
  private final Map<String, Buffer> buffers = new HashMap<>();
  private List<Sweep> planned = List.of();

  /**
   * Takes levels in single precision that this rank holds whole, and that all {@link #fit}.
   *
   * @param transfers one fewer than the operators
   */
  CoarseCycle(int depth, List<Diffusion> operators, List<Transfer> transfers) {
    this.depth = depth;
    this.operators = List.copyOf(operators);
    Diffusion first = operators.get(0);
    context = first.cells().space().context();
    kernel = program(first).kernel("coarse_cycle");
    Shelf indices = new Shelf();
    Shelf numbers = new Shelf();
    int[] levels = new int[LEVEL * operators.size()];
    for (int k = 0; k < operators.size(); k++) {
      CellIntegrals.Layout cells = operators.get(k).cells().layout().orElseThrow();
      Map<String, Block> tables =
          new HashMap<>(Map.of("CELL_TABLE", cells.cells(), "NODE_TABLE", cells.nodes()));
      if (k < transfers.size()) {
        tables.put("DOWN_TABLE", transfers.get(k).down().blocks().get(0));
        tables.put("UP_TABLE", transfers.get(k).up().blocks().get(0));
      }
      int start = k * LEVEL;
      tables.forEach(
          (name, block) -> {
            int at = start + DECLARED.constant(name);
            levels[at + DECLARED.constant("TABLE_ITEMS")] = block.items();
            levels[at + DECLARED.constant("TABLE_INDEX")] = indices.copyOf(block.index());
            levels[at + DECLARED.constant("TABLE_NUMBERS")] = numbers.copyOf(block.values());
          });
      place(operators.get(k), cells)
          .forEach((name, value) -> levels[start + DECLARED.constant(name)] = value);
    }
    Device device = context.device();
    buffers.put("levels", device.upload(levels));
    buffers.put("indices", indices.allocate(device));
    buffers.put("numbers", numbers.allocate(device));
    buffers.put("work", fields.allocate(device));
  }

  /** Whether levels have one type of cell, and tables in one piece. */
  static boolean fit(List<Diffusion> operators, List<Transfer> transfers) {
    return operators.stream().allMatch(operator -> operator.cells().layout().isPresent())
        && transfers.stream()
            .allMatch(
                transfer ->
                    transfer.down().blocks().size() == 1 && transfer.up().blocks().size() == 1);
  }

  private static Program program(Diffusion operator) {
    Context context = operator.cells().space().context();
    ProgramSource source =
        context
            .source("parabolic/coarse_cycle.cl")
            .define("VARIABLE", operator.form().isVariable() ? 1 : 0);
    return operator
        .unknown()
        .program(context, operator.cells().layout().orElseThrow().define().apply(source));
  }

  private Map<String, Integer> place(Diffusion operator, CellIntegrals.Layout cells) {
    int stride = cells.nodes().stride();
    long components = operator.unknown().components(context.dimension());
    long vector = components * stride * Float.BYTES;
    return Map.of(
        "STRIDE", stride,
        "SLOTS", cells.slots(),
        "SLOTS_PER_CORNER", cells.slotsPerCorner(),
        "AT_MASS", fields.copyOf(operator.mass().buffer()),
        "AT_INVERSE_DIAGONAL", fields.copyOf(operator.inverseDiagonal().buffer()),
        "AT_FACTOR", operator.form().isVariable() ? fields.copyOf(operator.factor().buffer()) : 0,
        "AT_PARTS", fields.room(components * cells.slots() * Float.BYTES),
        "AT_B", fields.room(vector),
        "AT_D", fields.room(vector),
        "AT_X", fields.room(vector));
  }

  /** The depth beyond its last level. */
  int end() {
    return depth + operators.size();
  }

  /** Queues taking the operators as they are now. */
  void refresh() {
    fields.copyInto(Objects.requireNonNull(buffers.get("work")));
  }

  @Override
  public int depth() {
    return depth;
  }

  @Override
  public void run(List<Sweep> sweeps, Field b, Field x) {
    if (!sweeps.equals(planned)) {
      plan(sweeps);
    }
    kernel.launchTeams(
        1,
        context.lanes() == 1 ? MOST_MEMBERS : 1,
        sweeps.size(),
        parameters -> buffers.forEach((name, buffer) -> buffer.as(name).bind(parameters)),
        operators.get(0).coefficient(),
        b.as("first_b"),
        x.as("first_x"));
  }

  private void plan(List<Sweep> sweeps) {
    int[] tasks =
        sweeps.stream()
            .flatMapToInt(
                sweep ->
                    IntStream.of(DECLARED.constant(sweep.task().name()), sweep.depth() - depth))
            .toArray();
    double[] weights =
        sweeps.stream()
            .flatMapToDouble(sweep -> DoubleStream.of(sweep.momentum(), sweep.weight()))
            .toArray();
    Optional.ofNullable(buffers.put("sweeps", context.device().upload(tasks)))
        .ifPresent(Buffer::close);
    Optional.ofNullable(
            buffers.put("weights", context.device().upload(context.precision(), weights)))
        .ifPresent(Buffer::close);
    planned = List.copyOf(sweeps);
  }

  @Override
  public void close() {
    buffers.values().forEach(Buffer::close);
  }
}
