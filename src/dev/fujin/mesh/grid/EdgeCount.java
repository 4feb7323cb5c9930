package dev.fujin.mesh.grid;

import dev.fujin.mesh.Mesh;

/** Counts the distinct edges of cells, by listing the far ends at each edge's lower vertex. */
final class EdgeCount {
  /** The list is made for about so many cells at a time. */
  private static final int MOST_CELLS = 1 << 23;

  private EdgeCount() {}

  /** Of the cells before one. */
  static long of(Grid grid, int endCell) {
    int share = grid.vertexCount() / (endCell / MOST_CELLS + 1) + 1;
    long count = 0;
    for (int first = 0; first < grid.vertexCount(); first += share) {
      Mesh.Range vertices = new Mesh.Range(first, Math.min(grid.vertexCount(), first + share));
      Scatter.Lists far =
          Scatter.lists(
              endCell, vertices.size(), (run, lister) -> list(grid.cells(), run, vertices, lister));
      count +=
          Scatter.parts(vertices.size()).parallelStream()
              .mapToLong(part -> distinct(far, part, grid.vertexCount()))
              .sum();
    }
    return count;
  }

  private static void list(
      CellList cells, Mesh.Range run, Mesh.Range vertices, Scatter.Lister lister) {
    for (int cell = run.first(); cell < run.end(); cell++) {
      for (int[] edge : Split.of(cells.type(cell)).edges()) {
        int a = cells.vertex(cell, edge[0]);
        int b = cells.vertex(cell, edge[1]);
        if (vertices.contains(Math.min(a, b))) {
          lister.add(Math.min(a, b) - vertices.first(), Math.max(a, b));
        }
      }
    }
  }

  private static long distinct(Scatter.Lists far, Mesh.Range keys, int vertexCount) {
    int[] lastSeenAt = Ints.none(vertexCount);
    int[] ends = far.items();
    long count = 0;
    for (int key = keys.first(); key < keys.end(); key++) {
      for (int k = far.start()[key], end = far.start()[key + 1]; k < end; k++) {
        // It was last seen at a lower key, or at this one; a branch would often be mispredicted.
        count += (lastSeenAt[ends[k]] - key) >>> (Integer.SIZE - 1);
        lastSeenAt[ends[k]] = key;
      }
    }
    return count;
  }
}
