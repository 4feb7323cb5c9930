package dev.fujin.mesh.spread;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Search;
import dev.fujin.mesh.refine.Cuts;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Who holds which cells, while each rank has a run of the ids. All calls are collective. */
record CellRuns(Cuts cuts, Communicator ranks) {

  static CellRuns of(CellBatch run, Communicator ranks) {
    long[] starts =
        LongStream.concat(LongStream.of(0), LongStream.of(ranks.allGather(run.count()))).toArray();
    Arrays.parallelPrefix(starts, Long::sum);
    return new CellRuns(new Cuts.Listed(starts), ranks);
  }

  /** The id of this rank's first cell. */
  long first() {
    return cuts.start(ranks.rank());
  }

  long total() {
    return cuts.start(ranks.size());
  }

  /** This rank's cells among some, given their ascending ids. */
  Mesh.Range within(long[] ids) {
    long end = cuts.start(ranks.rank() + 1);
    return new Mesh.Range(
        Search.first(ids.length, cell -> ids[cell] >= first()),
        Search.first(ids.length, cell -> ids[cell] >= end));
  }

  /** As {@link Collective#ask}, for keys of which each cell has so many in a row. */
  long[] ask(long[] keys, int keysPerCell, int width, Collective.Lookup lookup) {
    int[] holders = LongStream.of(keys).mapToInt(key -> cuts.owner(key / keysPerCell)).toArray();
    return Collective.ask(ranks, holders, keys, width, lookup);
  }

  /** The cells with some ascending ids, from the runs. */
  CellBatch fetch(CellBatch run, long[] ids) {
    long[][] wanted =
        Stream.of(Ints.grouped(ids.length, ranks.size(), k -> cuts.owner(ids[k])))
            .map(some -> IntStream.of(some).mapToLong(k -> ids[k]).toArray())
            .toArray(long[][]::new);
    long[][] asked = Collective.allToAll(ranks, wanted);
    return run.send(
        rank -> LongStream.of(asked[rank]).mapToInt(id -> (int) (id - first())).toArray(), ranks);
  }
}
