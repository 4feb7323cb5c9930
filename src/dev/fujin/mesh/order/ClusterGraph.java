package dev.fujin.mesh.order;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import com.carrotsearch.hppc.procedures.LongIntProcedure;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.mesh.grid.RowWork;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Metis;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The graph of a mesh's clusters: an edge weighs the cells that join two, a vertex the work of its
 * nodes.
 */
final class ClusterGraph {
  /** METIS may add weights up in 32 bits. */
  private static final long MOST_WEIGHT = 1 << 28;

  private static final int RECENT = 2048;
  private static final int SPREAD = 0x9e3779b9;

  private ClusterGraph() {}

  /** Collective. Only rank 0 gets the edges. */
  static Metis.Graph of(Grid grid, Clusters clusters, Communicator ranks) {
    CellList cells = grid.cells();
    long[] nodes = new long[clusters.count()];
    clusters
        .countedVertices()
        .forEach(vertex -> nodes[clusters.of(vertex)] += RowWork.ofNode(grid.dimension()));
    long[] work = RowWork.ofCorners(grid);
    for (int vertex = 0; vertex < work.length; vertex++) {
      nodes[clusters.of(vertex)] += work[vertex];
    }
    LongIntHashMap edges =
        new Mesh.Range(0, cells.count())
            .runs()
            .collect(
                LongIntHashMap::new,
                (some, run) -> addEdges(cells, run, clusters, some),
                (some, others) -> others.forEach((LongIntProcedure) some::addTo));
    ranks.allReduce(nodes, Communicator.Reduction.SUM);
    // Any rank may have any edge, so they are added up on all ranks before they go to the first.
    LongIntHashMap spread = merged(edges, edge -> (int) (edge % ranks.size()), ranks);
    return graph(merged(spread, edge -> 0, ranks), nodes);
  }

  /** A run has few edges, so they are first counted in a small table. */
  private static void addEdges(
      CellList cells, Mesh.Range run, Clusters clusters, LongIntHashMap edges) {
    long[] recent = new long[RECENT];
    int[] counts = new int[RECENT];
    int[] distinct = new int[CellType.MAX_CORNERS];
    for (int cell = run.first(); cell < run.end(); cell++) {
      for (int last = distinct(cells, cell, clusters, distinct) - 1; last > 0; last--) {
        for (int k = 0; k < last; k++) {
          int low = Math.min(distinct[k], distinct[last]);
          int high = Math.max(distinct[k], distinct[last]);
          int slot = (low * SPREAD + high) & (RECENT - 1);
          if (recent[slot] != edge(low, high)) {
            flush(recent, counts, slot, edges);
            recent[slot] = edge(low, high);
          }
          counts[slot]++;
        }
      }
    }
    for (int slot = 0; slot < RECENT; slot++) {
      flush(recent, counts, slot, edges);
    }
  }

  private static void flush(long[] recent, int[] counts, int slot, LongIntHashMap edges) {
    if (counts[slot] > 0) {
      edges.addTo(recent[slot], counts[slot]);
      counts[slot] = 0;
    }
  }

  /** Lists the clusters of a cell's corners, and returns their number. */
  private static int distinct(CellList cells, int cell, Clusters clusters, int[] distinct) {
    int count = 0;
    for (int corner = 0, corners = cells.cornerCount(cell); corner < corners; corner++) {
      int cluster = clusters.of(cells.vertex(cell, corner));
      int isNew = 1;
      for (int k = 0; k < count; k++) {
        isNew = Math.min(isNew, distinct[k] ^ cluster);
      }
      distinct[count] = cluster;
      count += isNew;
    }
    return count;
  }

  private static long edge(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  private static LongIntHashMap merged(
      LongIntHashMap edges, LongToIntFunction target, Communicator ranks) {
    if (ranks.size() == 1) {
      return edges;
    }
    List<LongArrayList> outgoing = Stream.generate(LongArrayList::new).limit(ranks.size()).toList();
    for (LongIntCursor edge : edges) {
      outgoing.get(target.applyAsInt(edge.key)).add(edge.key, edge.value);
    }
    LongIntHashMap sums = new LongIntHashMap();
    for (long[] pairs :
        Collective.allToAll(
            ranks, outgoing.stream().map(LongArrayList::toArray).toArray(long[][]::new))) {
      for (int at = 0; at < pairs.length; at += 2) {
        sums.addTo(pairs[at], (int) pairs[at + 1]);
      }
    }
    return sums;
  }

  private static Metis.Graph graph(LongIntHashMap edges, long[] nodes) {
    int[] start = new int[nodes.length + 2];
    for (LongIntCursor edge : edges) {
      start[RadixSort.key(edge.key) + 2]++;
      start[(int) edge.key + 2]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    // A neighbour above its weight, sorted so that the map's order leaves no trace.
    long[] links = new long[2 * edges.size()];
    for (LongIntCursor edge : edges) {
      links[start[RadixSort.key(edge.key) + 1]++] = RadixSort.pack((int) edge.key, edge.value);
      links[start[(int) edge.key + 1]++] = RadixSort.pack(RadixSort.key(edge.key), edge.value);
    }
    for (int cluster = 0; cluster < nodes.length; cluster++) {
      Arrays.sort(links, start[cluster], start[cluster + 1]);
    }
    return new Metis.Graph(
        Arrays.copyOf(start, nodes.length + 1),
        LongStream.of(links).mapToInt(RadixSort::key).toArray(),
        scaled(LongStream.of(links).map(link -> (int) link).toArray()),
        scaled(nodes));
  }

  private static int[] scaled(long[] weights) {
    long divisor = LongStream.of(weights).sum() / MOST_WEIGHT + 1;
    return LongStream.of(weights)
        .mapToInt(weight -> (int) ((weight + divisor - 1) / divisor))
        .toArray();
  }
}
