package dev.fujin.parallel;

import dev.fujin.failure.BadInput;
import dev.fujin.failure.Failure;
import dev.fujin.failure.MachineLimit;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.parallel.Communicator.Message;
import dev.fujin.parallel.Communicator.Reduction;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collective operations for set-up and output: every rank must make the same call. They allocate,
 * so they do not belong in the time loop. One rank's part for another is limited to 2 GiB.
 */
public final class Collective {
  private Collective() {}

  /** The root's bytes, on every rank. What the other ranks pass is ignored. */
  public static byte[] broadcast(Communicator communicator, int root, byte[] bytes) {
    int size = communicator.size();
    int place = Math.floorMod(communicator.rank() - root, size);
    long length = communicator.sum(place == 0 ? bytes.length : 0);
    // A binary tree: place p hears from (p - 1) / 2 and tells 2 p + 1 and 2 p + 2.
    byte[] result =
        place == 0 ? bytes : receive(communicator, ((place - 1) / 2 + root) % size, length);
    for (int child = 2 * place + 1; child <= 2 * place + 2 && child < size; child++) {
      communicator.exchange(List.of(new Message((child + root) % size, direct(result))), List.of());
    }
    return result;
  }

  /**
   * Sends {@code outgoing[r]} to each rank r, and returns what each rank sent to this one. Arrays
   * may have any length, and this rank's own is passed through.
   */
  public static long[][] allToAll(Communicator communicator, long[][] outgoing) {
    int size = communicator.size();
    int rank = communicator.rank();
    if (outgoing.length != size) {
      throw new IllegalArgumentException(outgoing.length + " arrays for " + size + " ranks");
    }
    long[][] incoming = new long[size][];
    incoming[rank] = outgoing[rank];
    // One partner at a time, so that the copies in flight stay small beside the arrays.
    for (int shift = 1; shift < size; shift++) {
      int to = (rank + shift) % size;
      int from = Math.floorMod(rank - shift, size);
      long length = shift(communicator, to, new long[] {outgoing[to].length}, from, 1)[0];
      incoming[from] = shift(communicator, to, outgoing[to], from, (int) length);
    }
    return incoming;
  }

  /** Every rank's array, by rank. */
  public static long[][] allGather(Communicator communicator, long[] own) {
    long[] lengths = communicator.allGather(own.length);
    long[] joined = new long[Math.toIntExact(Arrays.stream(lengths).sum())];
    int before = (int) Arrays.stream(lengths, 0, communicator.rank()).sum();
    System.arraycopy(own, 0, joined, before, own.length);
    if (joined.length > 0) {
      communicator.allReduce(joined, Reduction.SUM);
    }
    long[][] all = new long[lengths.length][];
    for (int rank = 0, at = 0; rank < all.length; at += all[rank++].length) {
      all[rank] = Arrays.copyOfRange(joined, at, at + (int) lengths[rank]);
    }
    return all;
  }

  /** Every rank's array, one after the other. */
  public static long[] joined(Communicator communicator, long[] own) {
    return Arrays.stream(allGather(communicator, own)).flatMapToLong(Arrays::stream).toArray();
  }

  /** The same for doubles, bit for bit. */
  public static double[] joined(Communicator communicator, double[] own) {
    long[] bits = Arrays.stream(own).mapToLong(Double::doubleToRawLongBits).toArray();
    return Arrays.stream(joined(communicator, bits))
        .mapToDouble(Double::longBitsToDouble)
        .toArray();
  }

  /** The text of the lowest rank that has one, on every rank. */
  public static Optional<String> first(Communicator communicator, Optional<String> own) {
    int rank =
        lowestRank(communicator, own.isPresent() ? communicator.rank() : communicator.size());
    return rank == communicator.size()
        ? Optional.empty()
        : Optional.of(broadcast(communicator, rank, own.orElse("")));
  }

  /** Writes what this rank knows about a key. */
  @FunctionalInterface
  public interface Lookup {
    void answer(long key, long[] answer);
  }

  /** Asks each key's owner about it. Returns {@code width} numbers for each, in their order. */
  public static long[] ask(
      Communicator communicator, int[] owners, long[] keys, int width, Lookup lookup) {
    int[] counts = new int[communicator.size()];
    Arrays.stream(owners).forEach(owner -> counts[owner]++);
    long[][] questions = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
    Arrays.fill(counts, 0);
    for (int k = 0; k < keys.length; k++) {
      questions[owners[k]][counts[owners[k]]++] = keys[k];
    }
    long[][] asked = allToAll(communicator, questions);
    long[] answer = new long[width];
    for (int rank = 0; rank < asked.length; rank++) {
      long[] answers = new long[Math.multiplyExact(width, asked[rank].length)];
      for (int k = 0; k < asked[rank].length; k++) {
        lookup.answer(asked[rank][k], answer);
        System.arraycopy(answer, 0, answers, width * k, width);
      }
      asked[rank] = answers;
    }
    long[][] answered = allToAll(communicator, asked);
    long[] inOrder = new long[Math.multiplyExact(width, keys.length)];
    Arrays.fill(counts, 0);
    for (int k = 0; k < keys.length; k++) {
      System.arraycopy(answered[owners[k]], width * counts[owners[k]]++, inOrder, width * k, width);
    }
    return inOrder;
  }

  /**
   * Runs work that may fail on some ranks only, and makes the outcome common: if it throws a {@link
   * Failure} anywhere, every rank throws that of the lowest such rank. The work itself must make no
   * collective call that a failing rank would leave out.
   */
  public static <T extends @Nullable Object> T agree(Communicator communicator, Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } catch (Failure failure) {
      int first = lowestRank(communicator, communicator.rank());
      Failure common = share(communicator, first, encode(failure));
      throw first == communicator.rank() ? failure : common;
    }
    int first = lowestRank(communicator, communicator.size());
    if (first < communicator.size()) {
      throw share(communicator, first, new byte[0]);
    }
    return result;
  }

  /** As {@link #agree(Communicator, Supplier)}, for work with no result. */
  public static void agreeOn(Communicator communicator, Runnable work) {
    agree(
        communicator,
        () -> {
          work.run();
          return true;
        });
  }

  /** Says, on every rank, where the lines of any rank first differ from those of rank 0. */
  public static Optional<String> firstDifference(Communicator communicator, List<String> lines) {
    String own = String.join("\n", lines) + "\nnothing more";
    String[] mine = own.split("\n", -1);
    String[] first = broadcast(communicator, 0, own).split("\n", -1);
    int line = Math.min(Arrays.mismatch(first, mine), Math.min(first.length, mine.length) - 1);
    int rank = lowestRank(communicator, line < 0 ? communicator.size() : communicator.rank());
    if (rank == communicator.size()) {
      return Optional.empty();
    }
    String difference =
        line < 0
            ? ""
            : "rank 0 has '" + first[line] + "' where rank " + rank + " has '" + mine[line] + "'";
    return Optional.of(broadcast(communicator, rank, difference));
  }

  /** The root's text, on every rank. */
  public static String broadcast(Communicator communicator, int root, String text) {
    byte[] bytes = broadcast(communicator, root, text.getBytes(StandardCharsets.UTF_8));
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static int lowestRank(Communicator communicator, int candidate) {
    long[] lowest = {candidate};
    communicator.allReduce(lowest, Reduction.MIN);
    return (int) lowest[0];
  }

  private static byte[] encode(Failure failure) {
    char kind = failure instanceof BadInput ? 'B' : failure instanceof MachineLimit ? 'M' : 'S';
    return (kind + String.valueOf(failure.getMessage())).getBytes(StandardCharsets.UTF_8);
  }

  private static Failure share(Communicator communicator, int root, byte[] encoded) {
    String text = new String(broadcast(communicator, root, encoded), StandardCharsets.UTF_8);
    String message = text.substring(1);
    return switch (text.charAt(0)) {
      case 'B' -> new BadInput(message);
      case 'M' -> new MachineLimit(message);
      default -> new SolutionFailure(message);
    };
  }

  private static long[] shift(
      Communicator communicator, int to, long[] values, int from, int length) {
    ByteBuffer out = allocate((long) Long.BYTES * values.length);
    out.asLongBuffer().put(values);
    ByteBuffer in = allocate((long) Long.BYTES * length);
    communicator.exchange(
        values.length == 0 ? List.of() : List.of(new Message(to, out)),
        length == 0 ? List.of() : List.of(new Message(from, in)));
    long[] received = new long[length];
    in.asLongBuffer().get(received);
    return received;
  }

  private static byte[] receive(Communicator communicator, int peer, long length) {
    ByteBuffer buffer = allocate(length);
    communicator.exchange(List.of(), List.of(new Message(peer, buffer)));
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  private static ByteBuffer direct(byte[] bytes) {
    return allocate(bytes.length).put(0, bytes);
  }

  private static ByteBuffer allocate(long bytes) {
    if (bytes > Integer.MAX_VALUE) {
      throw new MachineLimit(
          "A message between two ranks would hold "
              + bytes
              + " bytes, over 2 GiB. Use more ranks.");
    }
    return ByteBuffer.allocateDirect((int) bytes).order(ByteOrder.nativeOrder());
  }
}
