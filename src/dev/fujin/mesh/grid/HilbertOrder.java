package dev.fujin.mesh.grid;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Sorts cells by their centres along a Hilbert curve. Cells that the curve's resolution cannot tell
 * apart are sorted again within their own bounding cube, so any grading is resolved.
 */
public final class HilbertOrder {
  private final double[] centres;
  private final int dimension;
  private final IntUnaryOperator precedence;

  /** The place on the curve in the high half, and the cell in the low half. */
  private final long[] keys;

  private HilbertOrder(double[] centres, int dimension, int count, IntUnaryOperator precedence) {
    this.centres = centres;
    this.dimension = dimension;
    this.precedence = precedence;
    keys = new long[count];
    Arrays.setAll(keys, cell -> cell);
  }

  /** The cells in the order of the curve. Their centres must be finite. */
  public static int[] of(double[] centres, int dimension) {
    return of(centres, dimension, cell -> cell);
  }

  /** The same, where cells that tie go by a number of their own that is not negative. */
  public static int[] of(double[] centres, int dimension, IntUnaryOperator precedence) {
    HilbertOrder order =
        new HilbertOrder(centres, dimension, centres.length / dimension, precedence);
    order.sort(0, order.keys.length);
    return order.cells();
  }

  /**
   * A grid's cells by their groups, which are not negative, and along a curve within each group.
   */
  public static int[] within(int[] groups, Grid grid, IntUnaryOperator precedence) {
    Scatter.Lists lists =
        Scatter.lists(
            groups.length,
            IntStream.of(groups).parallel().max().orElse(0) + 1,
            (run, lister) -> {
              for (int cell = run.first(); cell < run.end(); cell++) {
                lister.add(groups[cell], cell);
              }
            });
    int[] start = lists.start();
    int[] cells = lists.items();
    IntStream.range(0, start.length - 1)
        .parallel()
        .forEach(
            group -> {
              int first = start[group];
              if (start[group + 1] - first > 1) {
                int[] members = Arrays.copyOfRange(cells, first, start[group + 1]);
                HilbertOrder order =
                    new HilbertOrder(
                        grid.centres(members),
                        grid.dimension(),
                        members.length,
                        k -> precedence.applyAsInt(members[k]));
                order.sortTie(0, members.length, Integer.MAX_VALUE);
                for (int k = 0; k < members.length; k++) {
                  cells[first + k] = members[(int) order.keys[k]];
                }
              }
            });
    return cells;
  }

  private int[] cells() {
    int[] cells = new int[keys.length];
    Arrays.setAll(cells, i -> (int) keys[i]);
    return cells;
  }

  /**
   * The places of some cells on the curve through their bounding cube, as the first pass of the
   * sort finds them.
   *
   * @param least gives the least of each number over all who hold such cells
   */
  public static int[] places(
      int[] cells, double[] centres, int dimension, UnaryOperator<double[]> least) {
    HilbertOrder order = new HilbertOrder(centres, dimension, cells.length, cell -> cell);
    Arrays.setAll(order.keys, k -> cells[k]);
    order.enter(0, cells.length, least.apply(order.bounds(0, cells.length)));
    return LongStream.of(order.keys).mapToInt(RadixSort::key).toArray();
  }

  private void sort(int first, int end) {
    enter(first, end, bounds(first, end));
    RadixSort.sort(keys, first, end);
    for (int start = first, stop; start < end; start = stop) {
      stop = endOfTie(start, end);
      // If all tie, their centres coincide.
      sortTie(start, stop, end - first - 1);
    }
  }

  /** The least of each coordinate, and then the least of its negative. */
  private double[] bounds(int first, int end) {
    double[] bounds = new double[2 * dimension];
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    for (int i = first; i < end; i++) {
      for (int a = 0; a < dimension; a++) {
        double centre = centres[(int) keys[i] * dimension + a];
        if (centre < bounds[a]) {
          bounds[a] = centre;
        }
        if (-centre < bounds[dimension + a]) {
          bounds[dimension + a] = -centre;
        }
      }
    }
    return bounds;
  }

  /** Enters the places into the keys. */
  private void enter(int first, int end, double[] bounds) {
    HilbertCurve curve = HilbertCurve.of(dimension);
    double extent = 0;
    for (int a = 0; a < dimension; a++) {
      extent = Math.max(extent, -bounds[dimension + a] - bounds[a]);
    }
    int[] at = new int[3];
    for (int i = first; i < end; i++) {
      int cell = (int) keys[i];
      for (int a = 0; a < dimension; a++) {
        at[a] = (int) ((centres[cell * dimension + a] - bounds[a]) / extent * curve.side());
      }
      keys[i] = RadixSort.pack(curve.place(at[0], at[1], at[2]), cell);
    }
  }

  private int endOfTie(int start, int end) {
    int stop = start + 1;
    while (stop < end && RadixSort.key(keys[stop]) == RadixSort.key(keys[start])) {
      stop++;
    }
    return stop;
  }

  private void sortTie(int start, int stop, int most) {
    if (stop - start > 2 && stop - start <= most) {
      sort(start, stop);
    } else if (stop - start > 1) {
      for (int i = start; i < stop; i++) {
        keys[i] = RadixSort.pack(precedence.applyAsInt((int) keys[i]), (int) keys[i]);
      }
      Arrays.sort(keys, start, stop);
    }
  }
}
