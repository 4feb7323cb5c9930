package dev.fujin.mesh.grid;

import dev.fujin.mesh.Mesh;

/** Counts the distinct edges of cells, by listing the far ends at each edge's lower vertex. */
final class EdgeCount {
  /** The list is made for so many ends at a time. */
  private static final int MOST_ENDS = 1 << 26;

  private EdgeCount() {}

  /** Of the cells before one. */
  static long of(Grid grid, int endCell) {
    CellList cells = grid.cells();
    int[] ends = new int[grid.vertexCount()];
    for (int cell = 0; cell < endCell; cell++) {
      for (int[] edge : Split.of(cells.type(cell)).edges()) {
        ends[Math.min(cells.vertex(cell, edge[0]), cells.vertex(cell, edge[1]))]++;
      }
    }
    long count = 0;
    for (int first = 0, end = 0; first < ends.length; first = end) {
      int listed = 0;
      for (; end < ends.length && listed < MOST_ENDS; end++) {
        listed += ends[end];
        ends[end] = listed - ends[end];
      }
      count += distinct(cells, endCell, new Mesh.Range(first, end), ends, new int[listed]);
    }
    return count;
  }

  /** Each of the vertices has the start of its part of the list in {@code next}. */
  private static int distinct(
      CellList cells, int endCell, Mesh.Range vertices, int[] next, int[] far) {
    for (int cell = 0; cell < endCell; cell++) {
      for (int[] edge : Split.of(cells.type(cell)).edges()) {
        int a = cells.vertex(cell, edge[0]);
        int b = cells.vertex(cell, edge[1]);
        if (vertices.contains(Math.min(a, b))) {
          far[next[Math.min(a, b)]++] = Math.max(a, b);
        }
      }
    }
    int[] lastSeenAt = Ints.none(next.length);
    int count = 0;
    for (int vertex = vertices.first(), k = 0; vertex < vertices.end(); vertex++) {
      for (; k < next[vertex]; k++) {
        // It was last seen at a lower vertex, or at this one; a branch would often be mispredicted.
        count += (lastSeenAt[far[k]] - vertex) >>> (Integer.SIZE - 1);
        lastSeenAt[far[k]] = vertex;
      }
    }
    return count;
  }
}
