package dev.fujin.simulation.flow;

import dev.fujin.boundary.condition.Axis;
import dev.fujin.boundary.condition.Condition;
import dev.fujin.config.Case;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.mesh.Vectors;
import dev.fujin.stencil.space.FaceShares;
import dev.fujin.text.Wording;
import java.util.Arrays;

/** Refuses a mesh or a condition that does not suit an axis, and says where. */
final class AxisCheck {
  /** Periodic images whose radii differ by less than this share are rounded copies. */
  private static final double SAME_RADIUS = 1e-6;

  private static final String ONLY_ALONG =
      "An axisymmetric mesh can repeat only along x: remove the pair.";

  private final Case given;
  private final Mesh mesh;

  private AxisCheck(Case given, Mesh mesh) {
    this.given = given;
    this.mesh = mesh;
  }

  /** Checks the owned cells in the order of their ids. Not collective. */
  static void require(Case given, Mesh mesh) {
    if (!given.meshSpec().axisymmetric()) {
      return;
    }
    if (mesh.sector().isPresent()) {
      throw given
          .locations()
          .mesh()
          .badInput("mesh.periodic joins sides that are rotations of each other. " + ONLY_ALONG);
    }
    AxisCheck check = new AxisCheck(given, mesh);
    int face = 0;
    for (int cell = mesh.ownedCells().first(); cell < mesh.ownedCells().end(); cell++) {
      for (int corner = 0; corner < mesh.cellType(cell).cornerCount(); corner++) {
        check.corner(cell, corner);
      }
      for (; face < mesh.faceCount() && mesh.faceCell(face) <= cell; face++) {
        if (mesh.faceCell(face) == cell) {
          check.face(face);
        }
      }
    }
  }

  private void corner(int cell, int corner) {
    int vertex = mesh.vertex(cell, corner);
    if (Ring.radius(mesh, cell, corner) < 0) {
      throw given
          .locations()
          .mesh()
          .badInput(
              "the mesh has a node below the axis, at "
                  + place(vertex)
                  + ". With mesh.axisymmetric, y is the radius: give only the half above y = 0.");
    }
    int image = mesh.vertexOf(mesh.nodeOf(vertex));
    double[] apart = Vectors.minus(Vectors.vertex(mesh, vertex), Vectors.vertex(mesh, image));
    if (Math.abs(apart[Ring.RADIAL]) > SAME_RADIUS * Vectors.length(apart)) {
      throw given
          .locations()
          .mesh()
          .badInput(
              "mesh.periodic joins "
                  + place(image)
                  + " to "
                  + place(vertex)
                  + ", which is another radius. "
                  + ONLY_ALONG);
    }
  }

  private void face(int face) {
    int boundary = mesh.faceBoundary(face);
    Condition condition = given.conditions().get(boundary);
    boolean onAxis = Ring.isOnAxis(mesh, face);
    if (onAxis ? condition.hold().slides() : !(condition instanceof Axis)) {
      return;
    }
    FaceShares ends = new FaceShares(mesh, face);
    String name = '"' + mesh.boundaryNames().get(boundary) + '"';
    throw given
        .locations()
        .boundaries()
        .get(boundary)
        .badInput(
            ("the boundary " + name + (onAxis ? " lies on the axis" : " is off the axis"))
                + (" from " + place(ends.vertex(0)) + " to " + place(ends.vertex(1)))
                + (onAxis
                    ? ", where it has no area. Make it \"axis\"; if only a part of it lies there,"
                        + " give that part a name of its own in the mesh."
                    : ". Move it to y = 0, or make it \"slip\", which is the axis wherever it lies"
                        + " on y = 0."));
  }

  private String place(int vertex) {
    return Wording.point(Arrays.copyOf(Vectors.vertex(mesh, vertex), 2));
  }
}
