package dev.fujin.monitor.surface;

import dev.fujin.mesh.grid.Search;
import dev.fujin.monitor.field.Routes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sorts rows by their positions over all ranks, each of which ends with a run of them. Ties keep
 * the order of the ranks.
 */
final class SortedRows {
  private static final int SAMPLES_PER_RANK = 64;

  private final Communicator ranks;

  private final Routes routes;

  private final int[] order;

  /** Collective. */
  SortedRows(Communicator ranks, List<double[]> positions) {
    this.ranks = ranks;
    List<double[]> samples = samples(positions);
    routes =
        new Routes(
            ranks,
            IntStream.range(0, positions.size())
                .map(
                    row ->
                        Search.first(
                            ranks.size() - 1,
                            rank ->
                                Arrays.compare(
                                        samples.get(
                                            (int) ((rank + 1L) * samples.size() / ranks.size())),
                                        positions.get(row))
                                    > 0))
                .toArray());
    List<double[]> arrived = routes.send(positions, 3);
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
    return Routes.split(Collective.joined(ranks, own), 3).sorted(Arrays::compare).toList();
  }

  /** Collective: this rank's run, from the rows at its own positions. */
  List<double[]> of(List<double[]> rows, int width) {
    return IntStream.of(order).mapToObj(routes.send(rows, width)::get).toList();
  }
}
