package dev.fujin.parallel;

import java.util.List;

/** Measures how much of the other ranks' data reaches one. */
public final class Listening implements Communicator {
  private final Communicator ranks;
  private long messages;
  private long longestReduction;

  public Listening(Communicator ranks) {
    this.ranks = ranks;
  }

  /** The bytes of all messages, and of the longest reduction. */
  public long received() {
    return messages + longestReduction;
  }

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
    longestReduction = Math.max(longestReduction, (long) Long.BYTES * values.length);
    ranks.allReduce(values, reduction);
  }

  @Override
  public void exchange(List<Message> sends, List<Message> receives) {
    messages += receives.stream().mapToLong(message -> message.bytes().remaining()).sum();
    ranks.exchange(sends, receives);
  }
}
