package dev.fujin.mesh.order;

import com.carrotsearch.hppc.LongArrayList;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.HilbertOrder;
import dev.fujin.mesh.grid.Scatter;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Collective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Gathers the vertices of a mesh into so few connected clusters that one rank can hold their graph.
 * In a small mesh each vertex is one. They depend neither on the ranks nor on the file's order.
 */
final class Clusters {
  /** About the most there are. METIS orders so many in under a second. */
  private static final int LIMIT = 1 << 16;

  private static final long NONE = Long.MAX_VALUE;

  /** A seed's first use and its coordinates. */
  private static final int SEED = 4;

  private final Grid grid;
  private final VertexHomes homes;
  private final long[] firstUse;

  /** The vertices whose first cell is on this rank, which therefore counts them. */
  private final BitSet counted = new BitSet();

  private final long[] clusterOf;
  private final int count;

  /**
   * Collective.
   *
   * @param places each cell's place in its file
   */
  Clusters(Grid grid, IntToLongFunction places, VertexHomes homes) {
    this.grid = grid;
    this.homes = homes;
    firstUse = grid.firstUses(places);
    long[] own = firstUse.clone();
    homes.min(firstUse);
    for (int vertex = 0; vertex < own.length; vertex++) {
      counted.set(vertex, own[vertex] != NONE && own[vertex] == firstUse[vertex]);
    }
    clusterOf = new long[own.length];
    Arrays.fill(clusterOf, NONE);
    count = sow();
    homes.min(clusterOf);
    grow();
  }

  int count() {
    return count;
  }

  /** A piece of the mesh that is too small to have a seed goes with the first cluster. */
  int of(int vertex) {
    return clusterOf[vertex] == NONE ? 0 : (int) clusterOf[vertex];
  }

  IntStream countedVertices() {
    return counted.stream();
  }

  /** Picks seeds as if at random, and numbers them along the curve. */
  private int sow() {
    double chance = (double) LIMIT / (double) homes.ranks().sum(counted.cardinality());
    int[] own =
        IntStream.range(0, firstUse.length)
            .parallel()
            .filter(vertex -> counted.get(vertex) && draw(vertex) < chance)
            .toArray();
    LongArrayList records = new LongArrayList();
    for (int vertex : own) {
      records.add(firstUse[vertex]);
      for (int axis = 0; axis < SEED - 1; axis++) {
        records.add(
            Double.doubleToLongBits(axis < grid.dimension() ? grid.coordinate(vertex, axis) : 0));
      }
    }
    long[] all = Collective.joined(homes.ranks(), records.toArray());
    long[] uses =
        IntStream.range(0, all.length / SEED).mapToLong(k -> all[SEED * k]).sorted().toArray();
    int d = grid.dimension();
    double[] points = new double[d * uses.length];
    for (int at = 0; at < all.length; at += SEED) {
      int seed = Arrays.binarySearch(uses, all[at]);
      for (int axis = 0; axis < d; axis++) {
        points[d * seed + axis] = Double.longBitsToDouble(all[at + 1 + axis]);
      }
    }
    int[] order = HilbertOrder.of(points, d);
    int[] numbers = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      numbers[order[k]] = k;
    }
    for (int vertex : own) {
      clusterOf[vertex] = numbers[Arrays.binarySearch(uses, firstUse[vertex])];
    }
    return order.length;
  }

  /** A number in [0, 1) that a vertex's position fixes. */
  private double draw(int vertex) {
    return new SplittableRandom(lot(vertex)).nextDouble();
  }

  /** Random bits that a vertex's position fixes. */
  long lot(int vertex) {
    long seed = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      seed =
          new SplittableRandom(seed ^ Double.doubleToLongBits(grid.coordinate(vertex, axis)))
              .nextLong();
    }
    return seed;
  }

  /** Collective: whether any cluster has more than one vertex. */
  boolean areCoarse() {
    return homes.ranks().sum(counted.cardinality()) > count;
  }

  /** Layer by layer, each free vertex joins the first of the clusters that share a cell with it. */
  private void grow() {
    boolean[] reached = new boolean[grid.cells().count()];
    boolean grown = true;
    while (homes.ranks().any(grown)) {
      long[] offered =
          Scatter.minima(
              reached.length, clusterOf.length, (run, least) -> offer(run, reached, least));
      homes.min(offered);
      grown = false;
      for (int vertex = 0; vertex < offered.length; vertex++) {
        if (clusterOf[vertex] == NONE && offered[vertex] != NONE) {
          clusterOf[vertex] = offered[vertex];
          grown = true;
        }
      }
    }
  }

  /** Offers the corners of each cell their first cluster, once they have one. */
  private void offer(Mesh.Range run, boolean[] reached, long[] offered) {
    CellList cells = grid.cells();
    for (int cell = run.first(); cell < run.end(); cell++) {
      if (reached[cell]) {
        continue;
      }
      int corners = cells.cornerCount(cell);
      long first = NONE;
      for (int corner = 0; corner < corners; corner++) {
        first = Math.min(first, clusterOf[cells.vertex(cell, corner)]);
      }
      for (int corner = 0; corner < corners; corner++) {
        int vertex = cells.vertex(cell, corner);
        offered[vertex] = Math.min(offered[vertex], first);
      }
      reached[cell] = first != NONE;
    }
  }
}
