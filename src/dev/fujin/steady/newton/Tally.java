package dev.fujin.steady.newton;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Parameters;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;

/**
 * Finishes the reductions of {@code steady/vectors.cl}, and binds their TALLY. Neither the sums of
 * terms on its grid nor the greatest values depend on the order, and so on the ranks.
 */
final class Tally implements Argument {
  private static final int MOST_ITEMS = 8192;
  private static final int CPU_SHARE = 4;

  private final Space space;
  private final int items;
  private final int gridBits;
  private final Buffer partials;

  Tally(Space space, Declarations declared, int results) {
    this.space = space;
    items = Math.min(MOST_ITEMS, (space.items() + CPU_SHARE - 1) / CPU_SHARE);
    gridBits = declared.constant("GRID_BITS");
    partials = space.context().device().allocate((long) Long.BYTES * items * results);
  }

  void launch(Kernel kernel, Argument... arguments) {
    kernel.launch(items, this, Argument.all(arguments));
  }

  /**
   * Collective. A sum too great to be exact, or not finite, comes out as at least {@link #limit}.
   */
  double[] sums(int count) {
    long[] parts = partials.readLongs(count * items);
    long[] units = new long[count];
    for (int k = 0; k < count; k++) {
      double sum = 0;
      for (int item = 0; item < items; item++) {
        sum += Math.scalb((double) parts[k * items + item], -gridBits);
      }
      units[k] = (long) Math.scalb(Math.abs(sum) < limit() ? sum : limit(), gridBits);
    }
    space.context().communicator().allReduce(units, Communicator.Reduction.SUM);
    double[] sums = new double[count];
    Arrays.setAll(sums, k -> Math.scalb((double) units[k], -gridBits));
    return sums;
  }

  double limit() {
    return Math.scalb(1.0, 50 - gridBits);
  }

  /** Collective. */
  double[] greatest(int count) {
    double[] parts = partials.read(space.context().precision(), 0, count * items);
    double[] values = new double[count];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    for (int k = 0; k < parts.length; k++) {
      values[k / items] = Math.min(values[k / items], -parts[k]);
    }
    double[] least = space.context().communicator().min(values);
    Arrays.setAll(values, k -> -least[k]);
    return values;
  }

  @Override
  public void bind(Parameters parameters) {
    Argument.all(integer("count", space.items()), space.stride(), partials.as("partials"))
        .bind(parameters);
  }
}
