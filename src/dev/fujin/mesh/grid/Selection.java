package dev.fujin.mesh.grid;

import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Finds values by their place in the ascending order of all ranks' values, which stay put. */
public final class Selection {
  private Selection() {}

  /** Collective: the values at some places, which count from 0 and are the same on all ranks. */
  public static double[] at(Communicator ranks, DoubleStream own, long... places) {
    long[] keys =
        own.mapToLong(value -> Communicator.ordered(Double.doubleToLongBits(value)))
            .sorted()
            .toArray();
    long[] found =
        ranks.size() == 1
            ? LongStream.of(places).map(place -> keys[(int) place]).toArray()
            : bisect(ranks, keys, places);
    return LongStream.of(found)
        .mapToDouble(key -> Double.longBitsToDouble(Communicator.ordered(key)))
        .toArray();
  }

  /** Bit by bit, the greatest key that has no more keys below it than its place. */
  private static long[] bisect(Communicator ranks, long[] keys, long[] places) {
    long[] found = new long[places.length];
    Arrays.fill(found, Long.MIN_VALUE);
    for (int bit = Long.SIZE - 1; bit >= 0; bit--) {
      long step = 1L << bit;
      long[] below =
          LongStream.of(found)
              .map(key -> Search.first(keys.length, k -> keys[k] >= key + step))
              .toArray();
      ranks.allReduce(below, Communicator.Reduction.SUM);
      Arrays.setAll(found, k -> below[k] <= places[k] ? found[k] + step : found[k]);
    }
    return found;
  }
}
