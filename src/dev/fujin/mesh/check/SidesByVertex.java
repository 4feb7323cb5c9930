package dev.fujin.mesh.check;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Scatter;
import java.util.stream.IntStream;

/**
 * All cells' sides, each listed at its lowest vertex, where the sides of one face meet. A side is
 * known by its slot.
 */
final class SidesByVertex {
  private final CellList cells;

  /** A slot is cell * stride + side; no cell has more sides than corners. */
  private final int stride;

  /** Four corners for each side, the last repeated if need be, by the cell's number of corners. */
  private final int[][] sideCorners = new int[CellType.MAX_CORNERS + 1][];

  private final int[] start;
  private final int[] slots;

  SidesByVertex(CellList cells, int vertexCount) {
    this.cells = cells;
    stride = CellList.stride(cells.kinds());
    for (CellType type : cells.kinds()) {
      sideCorners[type.cornerCount()] =
          IntStream.range(0, 4 * type.sideCount())
              .map(k -> type.sideCorner(k / 4, Math.min(k % 4, type.sideCornerCount(k / 4) - 1)))
              .toArray();
    }
    Scatter.Lists lists = Scatter.lists(cells.count(), vertexCount, this::list);
    start = lists.start();
    slots = lists.items();
  }

  private void list(Mesh.Range run, Scatter.Lister lister) {
    for (int cell = run.first(); cell < run.end(); cell++) {
      int[] corners = sideCorners[cells.cornerCount(cell)];
      for (int at = 0, slot = cell * stride; at < corners.length; at += 4) {
        lister.add(lowest(cell, corners, at), slot++);
      }
    }
  }

  private int lowest(int cell, int[] corners, int at) {
    return Math.min(
        Math.min(cells.vertex(cell, corners[at]), cells.vertex(cell, corners[at + 1])),
        Math.min(cells.vertex(cell, corners[at + 2]), cells.vertex(cell, corners[at + 3])));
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

  /**
   * Twice a number of its face, plus one of the two senses in which a side can run through that.
   * Among the faces at one vertex the number tells all apart but quadrilaterals, for which it is
   * negative, and whose vertices it notes.
   */
  long load(int slot, int[] vertices) {
    int cell = cell(slot);
    int at = 4 * (slot - cell * stride);
    int[] corners = sideCorners[cells.cornerCount(cell)];
    int a = cells.vertex(cell, corners[at]);
    int b = cells.vertex(cell, corners[at + 1]);
    int c = cells.vertex(cell, corners[at + 2]);
    if (corners[at + 3] != corners[at + 2]) {
      return quadrilateral(a, b, c, cells.vertex(cell, corners[at + 3]), vertices);
    }
    int highest = Math.max(a, Math.max(b, c));
    if (corners[at + 2] == corners[at + 1]) {
      return key(highest, 0, corners[at] == corners[at + 1] ? corners[at] : isAbove(a, b));
    }
    return key(highest, a + b + c, isAbove(a, b) ^ isAbove(a, c) ^ isAbove(b, c));
  }

  private static long quadrilateral(int a, int b, int c, int d, int[] vertices) {
    vertices[0] = a;
    vertices[1] = b;
    vertices[2] = c;
    vertices[3] = d;
    int low = isAbove(Math.min(a, c), Math.min(b, d));
    low += 2 * isAbove(vertices[low], vertices[low + 2]);
    return key(
        ~Math.max(Math.max(a, b), Math.max(c, d)),
        a + b + c + d,
        isAbove(vertices[(low + 1) & 3], vertices[(low + 3) & 3]));
  }

  /** As 0 or 1, without a branch that would be mispredicted half of the time. */
  private static int isAbove(int vertex, int other) {
    return (other - vertex) >>> (Integer.SIZE - 1);
  }

  /** Given its lowest and highest vertex, the low 31 bits of a triangle's sum fix the third. */
  private static long key(int highest, int sum, int sense) {
    return (long) highest << Integer.SIZE | Integer.toUnsignedLong(sum << 1 | sense);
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
