package dev.fujin.mesh.check;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.grid.CellList;
import java.util.stream.IntStream;

/**
 * All cells' sides, each listed at its lowest vertex, where the sides of one face meet. A side is
 * known by its slot.
 */
final class SidesByVertex {
  private final CellList cells;

  /** A slot is cell * stride + side; no cell has more sides than corners. */
  private final int stride;

  private final int[] start;
  private final int[] slots;

  SidesByVertex(CellList cells, int vertexCount) {
    this.cells = cells;
    stride = CellList.stride(cells.kinds());
    start = new int[vertexCount + 2];
    int[] lowest = new int[CellType.MAX_CORNERS];
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int side = findLowest(cell, lowest) - 1; side >= 0; side--) {
        start[lowest[side] + 2]++;
      }
    }
    for (int k = 2; k < start.length; k++) {
      start[k] += start[k - 1];
    }
    slots = new int[start[start.length - 1]];
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int side = 0, count = findLowest(cell, lowest); side < count; side++) {
        slots[start[lowest[side] + 1]++] = cell * stride + side;
      }
    }
  }

  /** Notes the lowest vertex of each side, and returns their number. */
  private int findLowest(int cell, int[] lowest) {
    CellType type = cells.type(cell);
    for (int side = 0; side < type.sideCount(); side++) {
      int low = Integer.MAX_VALUE;
      for (int k = type.sideCornerCount(side) - 1; k >= 0; k--) {
        low = Math.min(low, cells.vertex(cell, type.sideCorner(side, k)));
      }
      lowest[side] = low;
    }
    return type.sideCount();
  }

  int first(int vertex) {
    return start[vertex];
  }

  int end(int vertex) {
    return start[vertex + 1];
  }

  /** They ascend at each vertex. */
  int slot(int k) {
    return slots[k];
  }

  int cell(int slot) {
    return slot / stride;
  }

  int side(int slot) {
    return slot % stride;
  }

  /** Notes a side's vertices, and returns their number. */
  int load(int slot, int[] vertices) {
    int cell = cell(slot);
    int side = slot - cell * stride;
    CellType type = cells.type(cell);
    int n = type.sideCornerCount(side);
    for (int k = 0; k < n; k++) {
      vertices[k] = cells.vertex(cell, type.sideCorner(side, k));
    }
    return n;
  }

  /**
   * The same for the sides of one face. Among those at one vertex it tells all but quadrilaterals
   * apart.
   */
  static long key(int[] vertices, int n) {
    int sum = 0;
    int highest = 0;
    for (int k = 0; k < n; k++) {
      sum += vertices[k];
      highest = Math.max(highest, vertices[k]);
    }
    return (long) (n == 4 ? ~highest : highest) << Integer.SIZE | Integer.toUnsignedLong(sum);
  }

  /** The first side that has these vertices in any order, or -1. */
  int find(int[] vertices) {
    int lowest = IntStream.of(vertices).min().orElse(-1);
    for (int k = lowest < 0 ? 0 : first(lowest); lowest >= 0 && k < end(lowest); k++) {
      if (consistsOf(slots[k], vertices, vertices.length)) {
        return slots[k];
      }
    }
    return -1;
  }

  boolean consistsOf(int slot, int[] vertices, int n) {
    int cell = cell(slot);
    int side = side(slot);
    if (cells.type(cell).sideCornerCount(side) != n) {
      return false;
    }
    for (int k = 0; k < n; k++) {
      int vertex = cells.sideVertex(cell, side, k);
      int at = 0;
      while (at < n && vertices[at] != vertex) {
        at++;
      }
      if (at == n) {
        return false;
      }
    }
    return true;
  }
}
