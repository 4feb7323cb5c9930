package dev.fujin.parallel;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The ranks of one run. Each rank calls it from one thread only, and all ranks make the same
 * collective calls in the same order. A lost peer raises {@link dev.fujin.failure.MachineLimit}.
 */
public interface Communicator {
  /** How {@link #allReduce} combines values. All are exact, so the order cannot matter. */
  enum Reduction {
    SUM,
    MIN,
    MAX
  }

  /** The bytes from position to limit of a direct buffer, to or from another rank. */
  record Message(int peer, ByteBuffer bytes) {}

  int rank();

  int size();

  /** Collective: replaces each value by its reduction over all ranks. */
  void allReduce(long[] values, Reduction reduction);

  /**
   * Sends and receives all the messages at once, and returns when their buffers may be used again.
   * Only the named peers take part. Each receive has exactly the length of its send; messages
   * between two ranks arrive in order. Positions and limits are left as they were.
   */
  void exchange(List<Message> sends, List<Message> receives);

  /** Collective: the least value over all ranks. NaN is not allowed. */
  default double min(double value) {
    return min(new double[] {value})[0];
  }

  /** Collective: the least of each value over all ranks. NaN is not allowed. */
  default double[] min(double[] values) {
    long[] keys = new long[values.length];
    Arrays.setAll(keys, k -> ordered(Double.doubleToLongBits(values[k])));
    allReduce(keys, Reduction.MIN);
    double[] least = new double[values.length];
    Arrays.setAll(least, k -> Double.longBitsToDouble(ordered(keys[k])));
    return least;
  }

  /** Flipping the other bits of a negative double makes the longs sort like the doubles. */
  static long ordered(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** Collective: the greatest value over all ranks. NaN is not allowed. */
  default double max(double value) {
    return -min(-value);
  }

  /** Collective: the sum over all ranks. */
  default long sum(long value) {
    long[] values = {value};
    allReduce(values, Reduction.SUM);
    return values[0];
  }

  /** Collective: whether any rank says yes. */
  default boolean any(boolean value) {
    return sum(value ? 1 : 0) > 0;
  }

  /** Collective: every rank's value, by rank. */
  default long[] allGather(long value) {
    long[] values = new long[size()];
    values[rank()] = value;
    allReduce(values, Reduction.SUM);
    return values;
  }
}
