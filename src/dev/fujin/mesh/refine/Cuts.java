package dev.fujin.mesh.refine;

import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Search;
import dev.fujin.mesh.grid.Split;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Where the ranks' runs of the finest cells begin. */
public sealed interface Cuts {
  int ranks();

  /** The id of a rank's first finest cell; for the rank after the last, the end of the ids. */
  long start(int rank);

  int owner(long finest);

  /** Equal numbers of cells. */
  record Even(long cells, int ranks) implements Cuts {
    @Override
    public long start(int rank) {
      return cells / ranks * rank + Math.min(rank, cells % ranks);
    }

    @Override
    public int owner(long finest) {
      long share = cells / ranks;
      long longer = cells % ranks;
      return (int)
          (finest < longer * (share + 1) ? finest / (share + 1) : (finest - longer) / share);
    }
  }

  /** Any ascending starts, and then the end. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Listed(long[] starts) implements Cuts {
    @Override
    public int ranks() {
      return starts.length - 1;
    }

    @Override
    public long start(int rank) {
      return starts[rank];
    }

    @Override
    public int owner(long finest) {
      return Search.first(ranks(), rank -> starts[rank + 1] > finest);
    }
  }

  /**
   * Collective: equal weights of nodes. That is exact to a cell if the mesh is not refined. Under
   * refinement, the nodes that a cell would have in a large block of its type grow as its volume,
   * and those that it has more or fewer as its sides.
   *
   * @param cells a run of the coarse cells; the holders' runs joined are the whole mesh
   * @param newNodes the weight of the nodes that each of them is the first to touch
   */
  static Cuts byNodes(
      CellList cells,
      int[] newNodes,
      Weight measure,
      int refinements,
      int ranks,
      Communicator holders) {
    long children = 1L << (refinements * cells.kinds().get(0).dimension());
    long onASide = children >> refinements;
    IntToLongFunction weight =
        cell -> onASide * newNodes[cell] + (children - onASide) * measure.ofCell(cells.type(cell));
    long[] weights = holders.allGather(IntStream.range(0, cells.count()).mapToLong(weight).sum());
    long[] counts = holders.allGather(cells.count());
    double share = (double) LongStream.of(weights).sum() / ranks;
    long before = Arrays.stream(weights, 0, holders.rank()).sum();
    long firstId = Arrays.stream(counts, 0, holders.rank()).sum();
    int shift = refinements * Split.childBits(cells.kinds());
    long[] starts = new long[ranks + 1];
    long reached = before;
    int rank = Search.first(ranks, r -> (long) (r * share) >= before);
    for (int cell = 0; cell < cells.count(); cell++) {
      long own = weight.applyAsLong(cell);
      for (; rank < ranks && (long) (rank * share) < reached + own; rank++) {
        double within = (double) ((long) (rank * share) - reached) / (double) own;
        starts[rank] = ((firstId + cell) << shift) + Math.round(Math.scalb(within, shift));
      }
      reached += own;
    }
    holders.allReduce(starts, Communicator.Reduction.SUM);
    starts[ranks] = LongStream.of(counts).sum() << shift;
    return new Listed(starts);
  }
}
