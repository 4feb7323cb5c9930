package dev.fujin.mesh.check;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import java.util.List;

/** Judges cells by the Jacobians at their corners. */
public final class Jacobians {
  /** A corner is flat if its edges span less than this share of the product of their lengths. */
  private static final double FLAT = 1e-12;

  /** Past any 2D mesh that can be built. An absurd request must not shrink a cell to a point. */
  private static final int MOST_HALVINGS = 20;

  // For each corner, the far ends of its edges in right-handed order. A line has one Jacobian,
  // and a pyramid's is least at a corner of its base.
  private static final int[][] LINE = {{1}};
  private static final int[][] TRIANGLE = {{1, 2}, {2, 0}, {0, 1}};
  private static final int[][] QUADRILATERAL = {{1, 3}, {2, 0}, {3, 1}, {0, 2}};
  private static final int[][] TETRAHEDRON = {{1, 2, 3}};
  private static final int[][] PYRAMID = {{1, 3, 4}, {2, 0, 4}, {3, 1, 4}, {0, 2, 4}};
  private static final int[][] PRISM = {
    {1, 2, 3}, {2, 0, 4}, {0, 1, 5}, {5, 4, 0}, {3, 5, 1}, {4, 3, 2}
  };
  private static final int[][] HEXAHEDRON = {
    {1, 3, 4}, {2, 0, 5}, {3, 1, 6}, {0, 2, 7}, {7, 5, 0}, {4, 6, 1}, {5, 7, 2}, {6, 4, 3}
  };

  private Jacobians() {}

  /** The first cell that is flat, tangled or inside out, or -1. */
  public static int firstInvalid(Grid grid) {
    return new Mesh.Range(0, grid.cells().count())
        .runs()
        .mapToInt(run -> firstInvalid(grid, run))
        .filter(cell -> cell >= 0)
        .min()
        .orElse(-1);
  }

  private static int firstInvalid(Grid grid, Mesh.Range run) {
    for (int cell = run.first(); cell < run.end(); cell++) {
      if (!isValid(grid, cell)) {
        return cell;
      }
    }
    return -1;
  }

  /** What is wrong with an invalid cell. */
  public static String fault(Grid grid, int cell) {
    int[][] neighbours = neighbours(grid.cells().type(cell));
    for (int corner = 0; corner < neighbours.length; corner++) {
      if (excess(grid, cell, corner, neighbours[corner], -FLAT) < 0) {
        return "tangled";
      }
    }
    return "flat";
  }

  public static boolean isInsideOut(Grid grid, int cell) {
    int[][] neighbours = neighbours(grid.cells().type(cell));
    double sum = 0;
    for (int corner = 0; corner < neighbours.length; corner++) {
      sum += excess(grid, cell, corner, neighbours[corner], 0);
    }
    return sum < 0;
  }

  /**
   * Judges the image of a cell that is first shrunk about its centre as by some refinements. This
   * shows the handedness of its descendants even if the map bends the whole cell out of shape. It
   * is no smaller than they are, so it loses no more digits far from the origin.
   */
  public static boolean isInsideOut(Grid grid, int cell, Placement placement, int refinements) {
    if (placement.isIdentity()) {
      return isInsideOut(grid, cell);
    }
    int d = grid.dimension();
    CellType type = grid.cells().type(cell);
    CellList single = new CellList(List.of(type), 1, unused -> type);
    double[] points = new double[type.cornerCount() * d];
    double factor = Math.scalb(1.0, -Math.min(refinements, MOST_HALVINGS));
    for (int a = 0; a < d; a++) {
      double centre = grid.centre(cell, a);
      for (int corner = 0; corner < type.cornerCount(); corner++) {
        double x = grid.coordinate(grid.cells().vertex(cell, corner), a);
        points[corner * d + a] = refinements == 0 ? x : centre + factor * (x - centre);
        single.setVertex(0, corner, corner);
      }
    }
    placement.apply(points, d);
    return isInsideOut(new Grid(single, points, Faces.NONE, Seams.NONE), 0);
  }

  private static int[][] neighbours(CellType type) {
    return switch (type) {
      case LINE -> LINE;
      case TRIANGLE -> TRIANGLE;
      case QUADRILATERAL -> QUADRILATERAL;
      case TETRAHEDRON -> TETRAHEDRON;
      case PYRAMID -> PYRAMID;
      case PRISM -> PRISM;
      case HEXAHEDRON -> HEXAHEDRON;
    };
  }

  private static boolean isValid(Grid grid, int cell) {
    int[][] neighbours = neighbours(grid.cells().type(cell));
    for (int corner = 0; corner < neighbours.length; corner++) {
      if (!(excess(grid, cell, corner, neighbours[corner], FLAT) > 0)) {
        return false;
      }
    }
    return true;
  }

  /** The Jacobian at a corner, less a share of the product of its edges' 1-norms. */
  private static double excess(Grid grid, int cell, int corner, int[] far, double share) {
    CellList cells = grid.cells();
    double[] x = grid.points();
    int d = far.length;
    int o = cells.vertex(cell, corner) * d;
    int u = cells.vertex(cell, far[0]) * d;
    double ux = x[u] - x[o];
    if (d == 1) {
      return ux;
    }
    int v = cells.vertex(cell, far[1]) * d;
    double uy = x[u + 1] - x[o + 1];
    double vx = x[v] - x[o];
    double vy = x[v + 1] - x[o + 1];
    if (d == 2) {
      return ux * vy - uy * vx - share * norm(ux, uy, 0) * norm(vx, vy, 0);
    }
    int w = cells.vertex(cell, far[2]) * d;
    double uz = x[u + 2] - x[o + 2];
    double vz = x[v + 2] - x[o + 2];
    double wx = x[w] - x[o];
    double wy = x[w + 1] - x[o + 1];
    double wz = x[w + 2] - x[o + 2];
    double jacobian =
        wx * (uy * vz - uz * vy) + wy * (uz * vx - ux * vz) + wz * (ux * vy - uy * vx);
    return jacobian - share * norm(ux, uy, uz) * norm(vx, vy, vz) * norm(wx, wy, wz);
  }

  private static double norm(double x, double y, double z) {
    return Math.abs(x) + Math.abs(y) + Math.abs(z);
  }
}
