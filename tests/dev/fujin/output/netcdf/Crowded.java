package dev.fujin.output.netcdf;

import dev.fujin.parallel.Communicator;
import java.util.List;
import java.util.stream.LongStream;

/** Ranks that are followed by an absent one, which has so many of whatever they share out. */
record Crowded(Communicator ranks, long absent) implements Communicator {
  @Override
  public int rank() {
    return ranks.rank();
  }

  @Override
  public int size() {
    return ranks.size();
  }

  @Override
  public void allReduce(long[] values, Reduction reduction) {
    ranks.allReduce(values, reduction);
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {
    ranks.exchange(sends, receives);
  }

  @Override
  public long[] allGather(long value) {
    return LongStream.concat(LongStream.of(ranks.allGather(value)), LongStream.of(absent))
        .toArray();
  }
}
