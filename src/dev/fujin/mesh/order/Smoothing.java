package dev.fujin.mesh.order;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Scatter;
import dev.fujin.mesh.grid.VertexHomes;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Straightens the first cuts of a bisection, which run round whole clusters. A vertex on a cut goes
 * over if it is tied to the other half more than to its own; a tie is another corner of a cell
 * round it. Only some vertices may move in a sweep, chosen by their positions, so the result
 * depends neither on the ranks nor on the file's order.
 */
final class Smoothing {
  static final int SWEEPS = 8;

  /** Later halvings are left: 64 ranks do not see them, and together they cross most cells. */
  private static final int CUTS = 6;

  private static final int FINE_BITS = Bisection.MOST_HALVINGS - CUTS;

  /** The ties across each cut are counted in so many bits of one number. */
  private static final int COUNT_BITS = 10;

  /** What a tie adds to that number, by the coarse bits in which the two parts differ. */
  private static final long[] TIE =
      IntStream.range(0, 1 << CUTS)
          .mapToLong(bits -> bits == 0 ? 0 : 1L << (COUNT_BITS * depth(bits)))
          .toArray();

  private final CellList cells;
  private final VertexHomes homes;
  private final int[] parts;
  private final long[] ties;

  /** The cut that each vertex is to cross, plus one; or zero. */
  private final byte[] crossing;

  private Smoothing(Grid grid, VertexHomes homes, int[] parts) {
    cells = grid.cells();
    this.homes = homes;
    this.parts = parts;

    crossing = new byte[parts.length];
    ties = Scatter.sums(cells.count(), parts.length, this::countAllTies);
    homes.sum(ties);
  }

  /**
   * Collective: changes the vertices' parts.
   *
   * @param lots random bits for each vertex, the same on all ranks
   */
  static void apply(Grid grid, VertexHomes homes, int[] parts, int sweeps, IntToLongFunction lots) {
    Smoothing smoothing = new Smoothing(grid, homes, parts);
    for (int round = 0; round < sweeps / 2; round++) {
      int[] cut =
          Ints.joined(
              new Mesh.Range(0, grid.cells().count()).runs().map(smoothing::cutCells).toList());
      long bit = 1L << round;
      smoothing.sweep(cut, vertex -> (lots.applyAsLong(vertex) & bit) == 0);
      smoothing.sweep(cut, vertex -> (lots.applyAsLong(vertex) & bit) != 0);
    }
  }

  /**
   * How many halvings came before the one that parted two parts, from their coarse bits that
   * differ.
   */
  private static int depth(int differing) {
    return Integer.numberOfLeadingZeros(differing) - (Integer.SIZE - CUTS);
  }

  private int[] cutCells(Mesh.Range run) {
    int[] cut = new int[run.size()];
    int count = 0;
    for (int cell = run.first(); cell < run.end(); cell++) {
      int first = parts[cells.vertex(cell, 0)];
      int differing = 0;
      for (int corner = cells.cornerCount(cell) - 1; corner > 0; corner--) {
        differing |= parts[cells.vertex(cell, corner)] ^ first;
      }
      cut[count] = cell;
      count += Integer.signum(differing >> FINE_BITS);
    }
    return Arrays.copyOf(cut, count);
  }

  private void countAllTies(Mesh.Range run, long[] counts) {
    for (int cell = run.first(); cell < run.end(); cell++) {
      for (int corner = 0, corners = cells.cornerCount(cell); corner < corners; corner++) {
        counts[cells.vertex(cell, corner)] += corners - 1;
      }
    }
  }

  private void sweep(int[] cut, IntPredicate mayMove) {
    long[] across =
        Scatter.sums(cut.length, parts.length, (run, sums) -> countTies(cut, run, sums));
    homes.sum(across);
    for (int vertex = 0; vertex < parts.length; vertex++) {
      int depth = across[vertex] == 0 ? -1 : firstToCross(across[vertex], ties[vertex]);
      crossing[vertex] = (byte) (depth >= 0 && mayMove.test(vertex) ? depth + 1 : 0);
    }
    long[] offered =
        Scatter.minima(cut.length, parts.length, (run, least) -> offerParts(cut, run, least));
    homes.min(offered);
    for (int vertex = 0; vertex < parts.length; vertex++) {
      if (crossing[vertex] != 0) {
        parts[vertex] = (int) offered[vertex];
      }
    }
  }

  private void countTies(int[] cut, Mesh.Range run, long[] across) {
    int[] halves = new int[CellType.MAX_CORNERS];
    for (int k = run.first(); k < run.end(); k++) {
      int cell = cut[k];
      int corners = cells.cornerCount(cell);
      for (int a = 0; a < corners; a++) {
        halves[a] = parts[cells.vertex(cell, a)] >> FINE_BITS;
      }
      for (int a = 0; a < corners; a++) {
        long counts = 0;
        for (int b = 0; b < corners; b++) {
          counts += TIE[halves[a] ^ halves[b]];
        }
        across[cells.vertex(cell, a)] += counts;
      }
    }
  }

  /**
   * Or -1. Ties across earlier cuts are to neither half of a later one. A vertex with too many to
   * count stays.
   */
  private static int firstToCross(long counts, long all) {
    long own = all;
    for (int depth = 0; depth < CUTS && all < 1 << COUNT_BITS; depth++) {
      long across = (counts >> (COUNT_BITS * depth)) & ((1 << COUNT_BITS) - 1);
      own -= across;
      if (across > own) {
        return depth;
      }
    }
    return -1;
  }

  /** A vertex that crosses takes the first of its neighbours' parts there. */
  private void offerParts(int[] cut, Mesh.Range run, long[] offered) {
    for (int k = run.first(); k < run.end(); k++) {
      int cell = cut[k];
      for (int a = 0, corners = cells.cornerCount(cell); a < corners; a++) {
        int vertex = cells.vertex(cell, a);
        if (crossing[vertex] == 0) {
          continue;
        }
        for (int b = 0; b < corners; b++) {
          int part = parts[cells.vertex(cell, b)];
          if (depth((part ^ parts[vertex]) >> FINE_BITS) == crossing[vertex] - 1) {
            offered[vertex] = Math.min(offered[vertex], part);
          }
        }
      }
    }
  }
}
