package dev.fujin.mesh.check;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Puts the corners of cells in the order that the solver needs. */
public final class Orientation {
  private Orientation() {}

  /**
   * Turns a grid's cells in place. With a map, they are turned by the handedness of their images,
   * and whether they are valid is left to be judged on each level.
   *
   * @throws BadInput if a cell is flat or tangled
   */
  public static void turn(
      Grid grid, Placement placement, int refinements, IntFunction<String> describe) {
    Stream<Mesh.Range> runs = new Mesh.Range(0, grid.cells().count()).runs();
    // A map may fail, and the first failure is the one to tell.
    (placement.isIdentity() ? runs : runs.sequential())
        .forEach(
            run -> {
              for (int cell = run.first(); cell < run.end(); cell++) {
                orient(grid, cell, Jacobians.isInsideOut(grid, cell, placement, refinements));
              }
            });
    int invalid = placement.isIdentity() ? Jacobians.firstInvalid(grid) : -1;
    if (invalid >= 0) {
      throw new BadInput(
          describe.apply(invalid)
              + ": the cell at "
              + grid.describeCentre(invalid)
              + " is "
              + Jacobians.fault(grid, invalid)
              + ". Every cell must be convex at every corner: mesh this region again.");
    }
  }

  /** Makes a cell right-handed. A quadrilateral or hexahedron keeps the sense of its x edges. */
  private static void orient(Grid grid, int cell, boolean insideOut) {
    CellList cells = grid.cells();
    CellType type = cells.type(cell);
    if (insideOut) {
      int half = type.cornerCount() / 2;
      switch (type) {
        case LINE, TRIANGLE, TETRAHEDRON -> swap(cells, cell, 0, 1);
        case QUADRILATERAL, PYRAMID -> {
          swap(cells, cell, 0, 3);
          swap(cells, cell, 1, 2);
        }
        case PRISM, HEXAHEDRON -> {
          for (int corner = 0; corner < half; corner++) {
            swap(cells, cell, corner, corner + half);
          }
        }
      }
    }
    if (type == CellType.TETRAHEDRON) {
      aimAtShortestDiagonal(grid, cell);
    }
  }

  /**
   * Refinement cuts a tetrahedron from the middle of edge 02 to that of edge 13. Turning corners 1
   * to 3 makes this the shortest of the three such diagonals, which gives the best children.
   */
  private static void aimAtShortestDiagonal(Grid grid, int cell) {
    CellList cells = grid.cells();
    int best = 2;
    double shortest = diagonalSquared(grid, cell, best);
    for (int corner = 1; corner <= 3; corner += 2) {
      double squared = diagonalSquared(grid, cell, corner);
      // Ties must not be settled by round-off, or the same mesh in other units would differ.
      if (squared < shortest * (1 - 1e-6)) {
        best = corner;
        shortest = squared;
      }
    }
    if (best != 2) {
      swap(cells, cell, best, 2);
      swap(cells, cell, 1, 3);
    }
  }

  /** Four times the square of the diagonal that starts in the middle of the edge from corner 0. */
  private static double diagonalSquared(Grid grid, int cell, int edgeEnd) {
    double[] x = grid.points();
    CellList cells = grid.cells();
    int o = 3 * cells.vertex(cell, 0);
    int u = 3 * cells.vertex(cell, 1);
    int v = 3 * cells.vertex(cell, 2);
    int w = 3 * cells.vertex(cell, 3);
    double first = edgeEnd == 1 ? 1 : -1;
    double second = edgeEnd == 2 ? 1 : -1;
    double third = edgeEnd == 3 ? 1 : -1;
    double sum = 0;
    for (int a = 0; a < 3; a++) {
      double delta = x[o + a] + first * x[u + a] + second * x[v + a] + third * x[w + a];
      sum += delta * delta;
    }
    return sum;
  }

  private static void swap(CellList cells, int cell, int corner, int other) {
    int vertex = cells.vertex(cell, corner);
    cells.setVertex(cell, corner, cells.vertex(cell, other));
    cells.setVertex(cell, other, vertex);
  }
}
