package dev.fujin.mesh.reader;

import dev.fujin.parallel.Communicator;

/**
 * Lets each of several ranks read only its slice of a long list of records that all have one
 * length. All read the start of the list, by which they can tell whether they see the same file.
 */
final class Slicing {
  private static final long READ_BY_ALL = 4096;

  private final Communicator ranks;
  private boolean isOwn;

  /** Reads or passes over so many records. */
  @FunctionalInterface
  interface Step<E extends Exception> {
    void take(long count) throws E;
  }

  Slicing(Communicator ranks) {
    this.ranks = ranks;
  }

  /** Whether no other rank reads the present record. */
  boolean isOwn() {
    return isOwn;
  }

  <E extends Exception> void through(long count, Step<E> read, Step<E> skip) throws E {
    if (ranks.size() == 1 || count <= READ_BY_ALL) {
      read.take(count);
      return;
    }
    read.take(READ_BY_ALL);
    long rest = count - READ_BY_ALL;
    long before = rest / ranks.size() * ranks.rank() + Math.min(ranks.rank(), rest % ranks.size());
    long own = rest / ranks.size() + (ranks.rank() < rest % ranks.size() ? 1 : 0);
    skip.take(before);
    isOwn = true;
    read.take(own);
    isOwn = false;
    skip.take(rest - before - own);
  }
}
