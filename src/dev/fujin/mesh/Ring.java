package dev.fujin.mesh;

/**
 * The geometry of an axisymmetric mesh. It turns about the x axis, so each point stands for a ring
 * whose radius is y.
 */
public final class Ring {
  /** The coordinate that is the radius. */
  public static final int RADIAL = 1;

  /** The angle of a whole turn. */
  public static final double TURN = 2 * Math.PI;

  /** A radius below this share of the greatest in its cell is a rounded zero. */
  private static final double ROUNDED = 1e-6;

  private Ring() {}

  /** The radius of a cell's corner: exactly zero on the axis, and negative below it. */
  public static double radius(Mesh mesh, int cell, int corner) {
    double greatest = 0;
    for (int other = 0; other < mesh.cellType(cell).cornerCount(); other++) {
      greatest = Math.max(greatest, mesh.coordinate(mesh.vertex(cell, other), RADIAL));
    }
    double r = mesh.coordinate(mesh.vertex(cell, corner), RADIAL);
    return Math.abs(r) <= ROUNDED * greatest ? 0 : r;
  }

  /** Whether a boundary face lies on the axis, where it sweeps no area. */
  public static boolean isOnAxis(Mesh mesh, int face) {
    int cell = mesh.faceCell(face);
    CellType type = mesh.cellType(cell);
    return mesh.isAxisymmetric()
        && radius(mesh, cell, type.sideCorner(mesh.faceSide(face), 0)) == 0
        && radius(mesh, cell, type.sideCorner(mesh.faceSide(face), 1)) == 0;
  }
}
