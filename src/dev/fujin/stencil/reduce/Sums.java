package dev.fujin.stencil.reduce;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.parallel.Communicator.Reduction;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.List;

/**
 * Sums over the owned rows of all ranks, whose bits depend on neither the order nor the partition:
 * see {@code stencil/exact_sum.cl}. Kernels {@link #add} several at a time; then either the host or
 * one more kernel takes the totals.
 */
public final class Sums {
  private static final Declarations DECLARED = Declarations.of("stencil/exact_sum.cl");
  private static final int BINS = DECLARED.constant("BINS");
  private static final int LONGS = BINS + 1;
  private static final int BIN_BITS = DECLARED.constant("BIN_BITS");
  private static final int NOT_FINITE = DECLARED.constant("NOT_FINITE");

  private final Space space;
  private final Context context;
  private final int capacity;
  private Buffer parts;
  private int teams;

  /** Makes room for this many sums at a time. */
  public Sums(Space space, int capacity) {
    this.space = space;
    this.capacity = capacity;
    context = space.context();
    parts = context.device().allocate(bytes(Teams.sharing(context, space.items()).count()));
  }

  /** The kernels of all reductions. */
  public static Program program(Context context) {
    return context.device().program(context.laneSource("stencil/reductions.cl"));
  }

  /** Queues a kernel that takes SUMS. The kernels up to the next total must leave the same sums. */
  public void add(Kernel kernel, int items, Argument... arguments) {
    Teams sharing = Teams.sharing(context, items);
    makeRoom(bytes(teams + sharing.count()));
    sharing.launch(
        kernel, items, parts.as("sums"), integer("first_team", teams), Argument.all(arguments));
    teams += sharing.count();
  }

  /** Queues adding up a field's first components, whose padding must be zero. */
  public void add(Field terms, int width) {
    add(
        program(context).kernel("sum_terms"),
        space.items(),
        terms.as("terms"),
        space.stride(),
        integer("width", width));
  }

  /**
   * Collective: queues a kernel of one team, which finds the totals of so many sums. One rank does
   * not wait for it.
   *
   * @param along fields whose ghosts are brought up to date in the same transfers
   */
  public void handTo(Kernel kernel, int width, List<Field> along, Argument... arguments) {
    int count = teams;
    if (context.communicator().size() > 1) {
      Field[] fields = along.toArray(Field[]::new);
      int head = Math.max(1, teams) * width * LONGS * Long.BYTES;
      if (along.isEmpty()) {
        parts.write(overAllRanks(parts.readLongs(teams * width * LONGS), width));
      } else {
        makeRoom(head + space.halo().bytes(fields));
        space
            .halo()
            .exchangeBehind(
                parts,
                head,
                (own, all) -> {
                  long[] read = new long[teams * width * LONGS];
                  own.asLongBuffer().get(read);
                  all.asLongBuffer().put(overAllRanks(read, width));
                },
                fields);
      }
      count = 1;
    }
    teams = 0;
    Teams.one(context).launch(kernel, count, parts.as("sums"), Argument.all(arguments));
  }

  private void makeRoom(long bytes) {
    if (bytes > parts.bytes()) {
      Buffer larger = context.device().allocate(bytes);
      parts.copyTo(larger);
      parts.close();
      parts = larger;
    }
  }

  /** Drops what was added since the last total. */
  public void forget() {
    teams = 0;
  }

  /** Collective: the sum of each component, whose padding must be zero. */
  public double[] of(Field terms) {
    add(terms, terms.components());
    return totals(terms.components());
  }

  /** Collective: waits for the totals of so many sums. */
  public double[] totals(int width) {
    long[] sums = overAllRanks(parts.readLongs(teams * width * LONGS), width);
    teams = 0;
    double[] totals = new double[width];
    for (int k = 0; k < totals.length; k++) {
      double x = 0;
      for (int bin = BINS; bin > 0; bin--) {
        x = Math.scalb(x, -BIN_BITS) + (double) sums[k * LONGS + bin];
      }
      int top = (int) sums[k * LONGS];
      totals[k] = top == NOT_FINITE ? Double.NaN : Math.scalb(x, top * BIN_BITS);
    }
    return totals;
  }

  private long bytes(int teamCount) {
    return (long) teamCount * capacity * LONGS * Long.BYTES;
  }

  private long[] overAllRanks(long[] own, int width) {
    long[] tops = new long[width];
    Arrays.fill(tops, -NOT_FINITE);
    for (int part = 0; part < teams * width; part++) {
      tops[part % width] = Math.max(tops[part % width], own[part * LONGS]);
    }
    context.communicator().allReduce(tops, Reduction.MAX);
    long[] all = new long[width * LONGS];
    for (int part = 0; part < teams * width; part++) {
      long shift = tops[part % width] - own[part * LONGS];
      for (int bin = 1; bin + shift <= BINS; bin++) {
        all[part % width * LONGS + bin + (int) shift] += own[part * LONGS + bin];
      }
    }
    context.communicator().allReduce(all, Reduction.SUM);
    for (int k = 0; k < width; k++) {
      all[k * LONGS] = tops[k];
    }
    return all;
  }
}
