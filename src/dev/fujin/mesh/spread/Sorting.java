package dev.fujin.mesh.spread;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.HilbertOrder;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Search;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.mesh.order.GraphOrder;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The cells of all shares in their final order, each rank holding a run of them.
 *
 * @param run whose ids are consecutive
 */
record Sorting(CellBatch run, Ordering ordering) {
  private static final int SAMPLES_PER_RANK = 256;

  /** A place on the curve has fewer bits. */
  private static final int PLACE_BITS = 31;

  /** Collective. */
  static Sorting of(MeshShare share, Ordering wanted) {
    Communicator ranks = share.ranks();
    Grid grid = Grid.of(share.part(), kinds(share));
    Optional<GraphOrder> graph =
        GraphOrder.of(
            grid, cell -> share.places()[cell], new VertexHomes(share.vertexKeys(), ranks), wanted);
    long[] groups =
        graph
            .map(parts -> IntStream.of(parts.partOfCell()).asLongStream().toArray())
            .orElseGet(() -> placesOnCurve(grid, ranks));
    Map<CellBatch.Tag, long[]> tags =
        new EnumMap<>(
            Map.of(
                CellBatch.Tag.ID,
                share.places(),
                CellBatch.Tag.POSITION,
                share.positions(),
                CellBatch.Tag.NUMBER,
                share.numbers(),
                CellBatch.Tag.GROUP,
                groups));
    long[] samples = samples(groups, ranks);
    int[][] cellsOfRank =
        Ints.grouped(
            groups.length,
            ranks.size(),
            cell ->
                Search.first(
                    ranks.size() - 1,
                    rank ->
                        samples[(int) ((rank + 1L) * samples.length / ranks.size())]
                            > groups[cell]));
    CellBatch arrived =
        new CellBatch(grid, share.vertexKeys(), tags, share.citation())
            .send(rank -> cellsOfRank[rank], ranks);
    return new Sorting(
        numbered(sorted(arrived), ranks), graph.map(GraphOrder::ordering).orElse(Ordering.CURVE));
  }

  private static List<CellType> kinds(MeshShare share) {
    List<CellType> own = CellList.kindsOf(share.part().cellTypes());
    return Stream.of(CellType.values())
        .filter(type -> share.ranks().any(own.contains(type)))
        .toList();
  }

  /**
   * The first pass of {@link HilbertOrder#of}, and the second too where one place holds a good part
   * of a rank's share, as round a small body in a vast domain.
   */
  private static long[] placesOnCurve(Grid grid, Communicator ranks) {
    double[] centres = grid.centres();
    int[] all = IntStream.range(0, grid.cells().count()).toArray();
    long[] places =
        IntStream.of(HilbertOrder.places(all, centres, grid.dimension(), ranks::min))
            .mapToLong(place -> (long) place << PLACE_BITS)
            .toArray();
    long[] samples = samples(places, ranks);
    int many = SAMPLES_PER_RANK / 8;
    for (long crowded :
        IntStream.range(many, samples.length)
            .filter(k -> samples[k] == samples[k - many])
            .mapToLong(k -> samples[k])
            .distinct()
            .toArray()) {
      int[] cells = IntStream.of(all).filter(cell -> places[cell] == crowded).toArray();
      int[] finer = HilbertOrder.places(cells, centres, grid.dimension(), ranks::min);
      for (int k = 0; k < cells.length; k++) {
        places[cells[k]] += finer[k];
      }
    }
    return places;
  }

  /** Every n-th of the values of all ranks, sorted. */
  private static long[] samples(long[] values, Communicator ranks) {
    long step = Math.max(1, ranks.sum(values.length) / SAMPLES_PER_RANK / ranks.size());
    long[] sorted = LongStream.of(values).sorted().toArray();
    long[] own =
        LongStream.iterate(0, k -> k < sorted.length, k -> k + step)
            .map(k -> sorted[(int) k])
            .toArray();
    return LongStream.of(Collective.joined(ranks, own)).sorted().toArray();
  }

  private static CellBatch sorted(CellBatch batch) {
    long[] groups = batch.tag(CellBatch.Tag.GROUP);
    long[] ascending = LongStream.of(groups).sorted().toArray();
    // The search ends at the same one of equal values each time.
    int[] numbers =
        LongStream.of(groups).mapToInt(group -> Arrays.binarySearch(ascending, group)).toArray();
    return batch
        .without(CellBatch.Tag.GROUP)
        .select(HilbertOrder.within(numbers, batch.grid(), cell -> cell));
  }

  private static CellBatch numbered(CellBatch batch, Communicator ranks) {
    long first = Arrays.stream(ranks.allGather(batch.count()), 0, ranks.rank()).sum();
    return batch.with(CellBatch.Tag.ID, LongStream.range(first, first + batch.count()).toArray());
  }
}
