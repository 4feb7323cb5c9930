package dev.fujin.monitor.field;

import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Communicator.Reduction;
import java.util.Arrays;

/** A collective way to give every rank the same small array, bit for bit. */
public final class Gather {
  private Gather() {}

  /** Of arrays in which each place is filled by one rank, and is +0 on the others. */
  public static double[] overlaid(Communicator ranks, double[] own) {
    long[] bits = Arrays.stream(own).mapToLong(Double::doubleToRawLongBits).toArray();
    if (bits.length > 0) {
      ranks.allReduce(bits, Reduction.SUM);
    }
    return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
  }
}
