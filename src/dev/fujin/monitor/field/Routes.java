package dev.fujin.monitor.field;

import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Takes each of a rank's rows of numbers to a rank of its own. All calls are collective. */
public final class Routes {
  private final Communicator ranks;
  private final int count;

  /** The own rows that go to each rank. */
  private final int[][] sent;

  /** Where the rows from each rank begin among those that arrive, and then their number. */
  private final int[] starts;

  public Routes(Communicator ranks, int[] targets) {
    this.ranks = ranks;
    count = targets.length;
    sent = Ints.grouped(count, ranks.size(), row -> targets[row]);
    long[][] lengths =
        Collective.allToAll(
            ranks, Stream.of(sent).map(some -> new long[] {some.length}).toArray(long[][]::new));
    starts = new int[ranks.size() + 1];
    for (int rank = 0; rank < ranks.size(); rank++) {
      starts[rank + 1] = starts[rank] + (int) lengths[rank][0];
    }
  }

  /** Of so many rows that all go to the first rank. */
  public static Routes toFirst(Communicator ranks, int count) {
    return new Routes(ranks, new int[count]);
  }

  /** A rank for a key, as if by chance; not collective. */
  public static int home(long key, Communicator ranks) {
    return new SplittableRandom(key).nextInt(ranks.size());
  }

  /** The rows that come here, in the order of their ranks and then in that which they had. */
  public List<double[]> send(List<double[]> rows, int width) {
    long[][] outgoing =
        Stream.of(sent)
            .map(
                some ->
                    IntStream.of(some)
                        .mapToObj(rows::get)
                        .flatMapToDouble(DoubleStream::of)
                        .mapToLong(Double::doubleToRawLongBits)
                        .toArray())
            .toArray(long[][]::new);
    return Stream.of(Collective.allToAll(ranks, outgoing))
        .flatMap(
            bits ->
                split(LongStream.of(bits).mapToDouble(Double::longBitsToDouble).toArray(), width))
        .toList();
  }

  /** From an answer to each row that came here, those to the own rows. */
  public long[] reply(long[] answers) {
    long[][] outgoing = new long[ranks.size()][];
    Arrays.setAll(outgoing, rank -> Arrays.copyOfRange(answers, starts[rank], starts[rank + 1]));
    long[][] incoming = Collective.allToAll(ranks, outgoing);
    long[] own = new long[count];
    for (int rank = 0; rank < sent.length; rank++) {
      for (int k = 0; k < sent[rank].length; k++) {
        own[sent[rank][k]] = incoming[rank][k];
      }
    }
    return own;
  }

  /** The rows that some numbers make; not collective. */
  public static Stream<double[]> split(double[] values, int width) {
    return IntStream.range(0, values.length / width)
        .mapToObj(k -> Arrays.copyOfRange(values, k * width, (k + 1) * width));
  }
}
