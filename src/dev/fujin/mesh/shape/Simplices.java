package dev.fujin.mesh.shape;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A square of triangles or a cube of tetrahedra with none of a grid's advantages: the inner
 * vertices are moved at random, so no two rows have the same numbers, the rows differ in length,
 * and vertices and cells are numbered at random. The same arguments give the same mesh.
 */
public final class Simplices {
  /** In cells, along each axis. Much more could turn a tetrahedron inside out. */
  private static final double JITTER = 0.12;

  private static final int[][] AXIS_ORDERS_2D = {{0, 1}, {1, 0}};
  private static final int[][] AXIS_ORDERS_3D = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private Simplices() {}

  /** Cuts each of cells^d boxes into d! simplices. The least coordinates are {@code lower}. */
  public static CoarseMesh of(int d, int cells, List<Double> lower, double side) {
    SplittableRandom random = new SplittableRandom(1);
    int[] stride = {1, cells + 1, (cells + 1) * (cells + 1)};
    int[] vertexNumbers = shuffled(Math.multiplyExact(stride[d - 1], cells + 1), random);
    double[] coordinates = new double[d * vertexNumbers.length];
    for (int v = 0; v < vertexNumbers.length; v++) {
      for (int axis = 0; axis < d; axis++) {
        int at = v / stride[axis] % (cells + 1);
        double shift = at == 0 || at == cells ? 0 : random.nextDouble(-JITTER, JITTER);
        coordinates[d * vertexNumbers[v] + axis] = lower.get(axis) + side * ((at + shift) / cells);
      }
    }

    // A simplex is a path along the axes between opposite corners of its box. Mirroring a whole
    // layer of boxes keeps the faces matched.
    boolean[][] mirrored = new boolean[d][cells];
    for (boolean[] layers : mirrored) {
      for (int layer = 0; layer < cells; layer++) {
        layers[layer] = random.nextBoolean();
      }
    }
    int[][] orders = d == 2 ? AXIS_ORDERS_2D : AXIS_ORDERS_3D;
    int[] cellNumbers =
        shuffled(Math.toIntExact((long) Math.pow(cells, d) * orders.length), random);
    int[] corners = new int[Math.multiplyExact(d + 1, cellNumbers.length)];
    int[] step = new int[d];
    for (int cell = 0; cell < cellNumbers.length; cell++) {
      int vertex = 0;
      for (int axis = 0, box = cell / orders.length; axis < d; axis++, box /= cells) {
        boolean backwards = mirrored[axis][box % cells];
        vertex += (box % cells + (backwards ? 1 : 0)) * stride[axis];
        step[axis] = backwards ? -stride[axis] : stride[axis];
      }
      int at = (d + 1) * cellNumbers[cell];
      corners[at] = vertexNumbers[vertex];
      for (int axis : orders[cell % orders.length]) {
        vertex += step[axis];
        corners[++at] = vertexNumbers[vertex];
      }
    }
    CellType[] types = new CellType[cellNumbers.length];
    Arrays.fill(types, d == 2 ? CellType.TRIANGLE : CellType.TETRAHEDRON);
    return new CoarseMesh(
        d, coordinates, types, corners, List.of(), List.of(), () -> "the generated mesh");
  }

  private static int[] shuffled(int count, SplittableRandom random) {
    int[] numbers = IntStream.range(0, count).toArray();
    for (int k = count - 1; k > 0; k--) {
      int other = random.nextInt(k + 1);
      int kept = numbers[k];
      numbers[k] = numbers[other];
      numbers[other] = kept;
    }
    return numbers;
  }
}
