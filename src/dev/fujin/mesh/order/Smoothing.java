package dev.fujin.mesh.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.mesh.grid.VertexHomes;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Straightens the first cuts of a bisection, which run round whole clusters. A vertex on a cut goes
 * over if it is tied to the other half more than to its own. Only some vertices may move in a
 * sweep, chosen by their positions, so the result depends neither on the ranks nor on the file's
 * order.
 */
final class Smoothing {
  static final int SWEEPS = 12;

  /** Later halvings are left: 64 ranks do not see them, and together they cross most cells. */
  private static final int CUTS = 6;

  private static final int FINE_BITS = Bisection.MOST_HALVINGS - CUTS;

  private static final long NONE = Long.MAX_VALUE;

  private final CellList cells;
  private final VertexHomes homes;
  private final int[] parts;

  /** The other corners of all cells round each vertex. */
  private final long[] ties;

  private final long[] offers;
  private final long[] losses;

  /** Of the cuts that a vertex lies on, it minds the first from this one on, in a circle. */
  private int favoured;

  private Smoothing(Grid grid, VertexHomes homes, int[] parts) {
    cells = grid.cells();
    this.homes = homes;
    this.parts = parts;
    ties = new long[parts.length];
    offers = new long[parts.length];
    losses = new long[parts.length];
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int corner = 0, corners = cells.type(cell).cornerCount(); corner < corners; corner++) {
        ties[cells.vertex(cell, corner)] += corners - 1;
      }
    }
    homes.sum(ties);
  }

  /**
   * Collective: changes the vertices' parts.
   *
   * @param lots random bits for each vertex, the same on all ranks
   */
  static void apply(Grid grid, VertexHomes homes, int[] parts, int sweeps, IntToLongFunction lots) {
    Smoothing smoothing = new Smoothing(grid, homes, parts);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      int turn = sweep;
      smoothing.favoured = sweep / 2 % CUTS;
      smoothing.sweep(vertex -> ((lots.applyAsLong(vertex) >> (turn / 2)) & 1) == turn % 2);
    }
  }

  private void sweep(IntPredicate mayMove) {
    int[] cut =
        new Mesh.Range(0, cells.count())
            .runs()
            .map(this::cutCells)
            .flatMapToInt(IntStream::of)
            .toArray();
    Arrays.fill(offers, NONE);
    Arrays.fill(losses, 0);
    visit(cut, this::offer);
    homes.min(offers);
    visit(cut, this::count);
    homes.sum(losses);
    for (int vertex = 0; vertex < parts.length; vertex++) {
      if (offers[vertex] != NONE && losses[vertex] > ties[vertex] && mayMove.test(vertex)) {
        parts[vertex] = (int) offers[vertex];
      }
    }
  }

  private int[] cutCells(Mesh.Range run) {
    IntArrayList cut = new IntArrayList();
    for (int cell = run.first(); cell < run.end(); cell++) {
      int first = parts[cells.vertex(cell, 0)];
      int differing = 0;
      for (int corner = cells.type(cell).cornerCount() - 1; corner > 0; corner--) {
        differing |= parts[cells.vertex(cell, corner)] ^ first;
      }
      if (differing >> FINE_BITS != 0) {
        cut.add(cell);
      }
    }
    return cut.toArray();
  }

  @FunctionalInterface
  private interface Tie {
    /** A vertex, a neighbour's part, and how many halvings came before the one that parted them. */
    void accept(int vertex, int part, int depth);
  }

  private void visit(int[] cut, Tie tie) {
    for (int cell : cut) {
      for (int a = 0, corners = cells.type(cell).cornerCount(); a < corners; a++) {
        int vertex = cells.vertex(cell, a);
        for (int b = 0; b < corners; b++) {
          int part = parts[cells.vertex(cell, b)];
          if ((part ^ parts[vertex]) >> FINE_BITS != 0) {
            tie.accept(
                vertex,
                part,
                Integer.numberOfLeadingZeros(part ^ parts[vertex])
                    - (Integer.SIZE - Bisection.MOST_HALVINGS));
          }
        }
      }
    }
  }

  private void offer(int vertex, int part, int depth) {
    offers[vertex] =
        Math.min(offers[vertex], RadixSort.pack((depth + CUTS - favoured) % CUTS, part));
  }

  /**
   * A tie across the minded cut is one less to the own half and one more to the other. One across
   * an earlier cut is to neither.
   */
  private void count(int vertex, int part, int depth) {
    int minded = (RadixSort.key(offers[vertex]) + favoured) % CUTS;
    losses[vertex] += depth == minded ? 2 : depth < minded ? 1 : 0;
  }
}
