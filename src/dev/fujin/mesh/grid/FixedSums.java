package dev.fujin.mesh.grid;

import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Communicator.Reduction;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sums in fixed point, whose bits depend on neither the order of the terms nor the ranks. Each
 * keeps 90 bits after the point, and the sizes of its terms must add up to less than four.
 */
public final class FixedSums {
  private static final double HIGH = 0x1p60;
  private static final double LOW = 0x1p30;

  /** Leaves room for 2^31 terms. */
  private static final int HEADROOM = 31;

  /** The numbers to add. */
  public interface Terms {
    double at(int term, int sum);
  }

  private final long[] parts;

  public FixedSums(int count) {
    parts = new long[2 * count];
  }

  public void add(int sum, double term) {
    double scaled = term * HIGH;
    long whole = (long) scaled;
    parts[2 * sum] += whole;
    parts[2 * sum + 1] += (long) ((scaled - (double) whole) * LOW);
  }

  /** Adds the other's sums to these, and returns these. */
  public FixedSums plus(FixedSums other) {
    Arrays.setAll(parts, k -> parts[k] + other.parts[k]);
    return this;
  }

  /** Collective. */
  public double[] totals(Communicator ranks) {
    return totals(all -> ranks.allReduce(all, Reduction.SUM));
  }

  /** The same, given a way to add the ranks' parts in place. Each sum has two of them in a row. */
  public double[] totals(Consumer<long[]> addUp) {
    long[] all = parts.clone();
    addUp.accept(all);
    double[] totals = new double[all.length / 2];
    Arrays.setAll(totals, k -> ((double) all[2 * k] + (double) all[2 * k + 1] / LOW) / HIGH);
    return totals;
  }

  /** Collective: the largest size among some values of all ranks; NaN counts as infinity. */
  public static double largest(Communicator ranks, Mesh.Range range, IntToDoubleFunction value) {
    double size =
        IntStream.range(range.first(), range.end())
            .parallel()
            .mapToDouble(k -> Math.abs(value.applyAsDouble(k)))
            .reduce(0, Math::max);
    return ranks.max(Double.isNaN(size) ? Double.POSITIVE_INFINITY : size);
  }

  /** Collective: some sums of terms of any size, each right to 2^-59 of its largest term. */
  public static double[] of(Communicator ranks, int terms, int count, Terms values) {
    double[] minusLargest = new double[count];
    for (int k = 0; k < terms; k++) {
      for (int c = 0; c < count; c++) {
        minusLargest[c] = Math.min(minusLargest[c], -Math.abs(values.at(k, c)));
      }
    }
    int[] shifts =
        Arrays.stream(ranks.min(minusLargest))
            .mapToInt(size -> Math.getExponent(size) + HEADROOM)
            .toArray();
    FixedSums sums = new FixedSums(count);
    for (int k = 0; k < terms; k++) {
      for (int c = 0; c < count; c++) {
        sums.add(c, Math.scalb(values.at(k, c), -shifts[c]));
      }
    }
    double[] totals = sums.totals(ranks);
    Arrays.setAll(
        totals,
        c ->
            shifts[c] > Double.MAX_EXPONENT + HEADROOM
                ? Double.NaN
                : Math.scalb(totals[c], shifts[c]));
    return totals;
  }
}
