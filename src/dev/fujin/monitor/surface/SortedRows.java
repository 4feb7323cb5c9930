package dev.fujin.monitor.surface;

import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Search;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Sorts rows by their positions over all ranks, each of which ends with a run of them. Ties keep
 * the order of the ranks.
 */
final class SortedRows {
  private static final int SAMPLES_PER_RANK = 64;

  private final Communicator ranks;

  /** The own rows that go to each rank. */
  private final int[][] sent;

  private final int[] order;

  /** Collective. */
  SortedRows(Communicator ranks, List<double[]> positions) {
    this.ranks = ranks;
    List<double[]> samples = samples(positions);
    sent =
        Ints.grouped(
            positions.size(),
            ranks.size(),
            row ->
                Search.first(
                    ranks.size() - 1,
                    rank ->
                        Arrays.compare(
                                samples.get((int) ((rank + 1L) * samples.size() / ranks.size())),
                                positions.get(row))
                            > 0));
    List<double[]> arrived = send(positions, 3);
    order =
        IntStream.range(0, arrived.size())
            .boxed()
            .sorted(Comparator.comparing(arrived::get, Arrays::compare))
            .mapToInt(row -> row)
            .toArray();
  }

  /** Every n-th of all ranks' positions, sorted. */
  private List<double[]> samples(List<double[]> positions) {
    int step = (int) Math.max(1, ranks.sum(positions.size()) / SAMPLES_PER_RANK / ranks.size());
    List<double[]> sorted = positions.stream().sorted(Arrays::compare).toList();
    double[] own =
        IntStream.iterate(0, k -> k < sorted.size(), k -> k + step)
            .mapToObj(sorted::get)
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    return split(Collective.joined(ranks, own), 3).sorted(Arrays::compare).toList();
  }

  /** Collective: this rank's run, from the rows at its own positions. */
  List<double[]> of(List<double[]> rows, int width) {
    return IntStream.of(order).mapToObj(send(rows, width)::get).toList();
  }

  private List<double[]> send(List<double[]> rows, int width) {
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

  private static Stream<double[]> split(double[] values, int width) {
    return IntStream.range(0, values.length / width)
        .mapToObj(k -> Arrays.copyOfRange(values, k * width, (k + 1) * width));
  }
}
