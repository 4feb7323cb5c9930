package dev.fujin.selftest;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A strip from x = 0 to 1 for each of some types of cell. They lie one above the other, and do not
 * touch.
 */
final class Blocks {
  private final int d;
  private final int along;
  private final DoubleStream.Builder coordinates = DoubleStream.builder();
  private final IntStream.Builder corners = IntStream.builder();
  private final List<CellType> types = new ArrayList<>();
  private int vertices;

  private Blocks(int d, int along) {
    this.d = d;
    this.along = along;
  }

  /**
   * Cuts each strip from cubes, of which so many lie along it and across it. The first starts at a
   * height.
   */
  static CoarseMesh of(
      List<CellType> types, int along, ToIntFunction<CellType> across, double bottom) {
    Blocks blocks = new Blocks(types.get(0).dimension(), along);
    double height = bottom;
    for (CellType type : types) {
      blocks.addStrip(type, across.applyAsInt(type), height);
      height += (across.applyAsInt(type) + 1.0) / along;
    }
    return new CoarseMesh(
        blocks.d,
        blocks.coordinates.build().toArray(),
        blocks.types.toArray(CellType[]::new),
        blocks.corners.build().toArray(),
        List.of(),
        List.of(),
        () -> "the device test's mesh");
  }

  private void addStrip(CellType type, int across, double bottom) {
    int first = vertices;
    int y = along + 1;
    int z = y * (across + 1);
    int count = d == 3 ? z * (across + 1) : z;
    for (int v = 0; v < count; v++) {
      addVertex(v, y, z, 0, bottom);
    }
    for (int v = 0; v < count; v++) {
      if (v % y < along && v % z / y < across && v / z < across) {
        int apex = type == CellType.PYRAMID ? addVertex(v, y, z, 0.5, bottom) : -1;
        for (int[] cell : cut(type)) {
          types.add(type);
          for (int corner : cell) {
            corners.add(
                corner < 0 ? apex : first + v + corner % 2 + corner / 2 % 2 * y + corner / 4 * z);
          }
        }
      }
    }
  }

  private int addVertex(int v, int y, int z, double shift, double bottom) {
    int[] at = {v % y, v % z / y, v / z};
    for (int axis = 0; axis < d; axis++) {
      coordinates.add((at[axis] + shift) / along + (axis == 1 ? bottom : 0));
    }
    return vertices++;
  }

  /** The cells of a cube whose corner x + 2y + 4z is at (x, y, z), and whose centre is −1. */
  private static int[][] cut(CellType type) {
    return switch (type) {
      case LINE -> new int[][] {{0, 1}};
      case TRIANGLE -> new int[][] {{0, 1, 3}, {0, 3, 2}};
      case QUADRILATERAL -> new int[][] {{0, 1, 3, 2}};
      case TETRAHEDRON ->
          new int[][] {
            {0, 1, 3, 7}, {0, 5, 1, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 6, 4, 7}
          };
      case PYRAMID ->
          new int[][] {
            {0, 1, 3, 2, -1},
            {4, 6, 7, 5, -1},
            {0, 4, 5, 1, -1},
            {2, 3, 7, 6, -1},
            {0, 2, 6, 4, -1},
            {1, 5, 7, 3, -1}
          };
      case PRISM -> new int[][] {{0, 1, 3, 4, 5, 7}, {0, 3, 2, 4, 7, 6}};
      case HEXAHEDRON -> new int[][] {{0, 1, 3, 2, 4, 5, 7, 6}};
    };
  }
}
