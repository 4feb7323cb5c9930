package dev.fujin.mesh.grid;

import dev.fujin.mesh.CellType;

/**
 * Weighs a node by the entries of its row of the stencil, in halves, from the cells round it.
 * Inside a mesh that is exact: the far sides of those cells form a sphere, whose corners follow
 * from Euler's formula.
 */
public final class RowWork {
  private RowWork() {}

  /** What a cell adds at each of its corners. */
  public static int ofCorner(CellType type) {
    return switch (type) {
      case TETRAHEDRON -> 1;
      case LINE, TRIANGLE, PYRAMID -> 2;
      case PRISM -> 3;
      case QUADRILATERAL -> 4;
      case HEXAHEDRON -> 6;
    };
  }

  /** What a node has besides, with its diagonal. */
  public static int ofNode(int dimension) {
    return dimension == 3 ? 6 : 2;
  }

  /** What the cells of a grid add at each vertex. */
  public static long[] ofCorners(Grid grid) {
    CellList cells = grid.cells();
    return Scatter.sums(
        cells.count(),
        grid.vertexCount(),
        (run, work) -> {
          for (int cell = run.first(); cell < run.end(); cell++) {
            CellType type = cells.type(cell);
            for (int corner = 0, each = ofCorner(type); corner < type.cornerCount(); corner++) {
              work[cells.vertex(cell, corner)] += each;
            }
          }
        });
  }
}
