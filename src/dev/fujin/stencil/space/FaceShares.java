package dev.fujin.stencil.space;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.mesh.Vectors;
import dev.fujin.stencil.element.Quadrature;

/**
 * A boundary face's integrals of φ n and of φ, with n outward, for each of its corners. On an
 * axisymmetric mesh they carry the weight 2πr, and are zero on the axis.
 */
public final class FaceShares {
  private static final Quadrature TRIANGLE = Quadrature.forMass(CellType.TRIANGLE);
  private static final Quadrature QUADRILATERAL = Quadrature.forMass(CellType.QUADRILATERAL);

  private final Mesh mesh;
  private final int[] vertices;
  private final double[][] points;
  private final double[][] normals;
  private final double[] areas;

  public FaceShares(Mesh mesh, int face) {
    this.mesh = mesh;
    int cell = mesh.faceCell(face);
    int side = mesh.faceSide(face);
    CellType type = mesh.cellType(cell);
    vertices = new int[type.sideCornerCount(side)];
    points = new double[vertices.length][];
    normals = new double[vertices.length][];
    for (int k = 0; k < vertices.length; k++) {
      vertices[k] = mesh.vertex(cell, type.sideCorner(side, k));
      points[k] = Vectors.vertex(mesh, vertices[k]);
      normals[k] = new double[3];
    }
    areas = new double[vertices.length];
    if (vertices.length == 1) {
      add(0, 1, new double[] {2 * side - 1, 0, 0});
    } else if (vertices.length == 2) {
      double[] along = edge(0, 1);
      double[] normal = {along[1], -along[0], 0};
      for (int corner = 0; corner < 2 && !Ring.isOnAxis(mesh, face); corner++) {
        add(corner, mesh.isAxisymmetric() ? ringWeight(corner) : 0.5, normal);
      }
    } else {
      integrate(vertices.length == 3 ? TRIANGLE : QUADRILATERAL);
    }
  }

  /** The node at a corner of a face. */
  public static int node(Mesh mesh, int face, int corner) {
    int cell = mesh.faceCell(face);
    return mesh.nodeOf(
        mesh.vertex(cell, mesh.cellType(cell).sideCorner(mesh.faceSide(face), corner)));
  }

  public static int corners(Mesh mesh, int face) {
    return mesh.cellType(mesh.faceCell(face)).sideCornerCount(mesh.faceSide(face));
  }

  public int corners() {
    return vertices.length;
  }

  public int node(int corner) {
    return mesh.nodeOf(vertices[corner]);
  }

  public int vertex(int corner) {
    return vertices[corner];
  }

  public double[] integratedNormal(int corner) {
    return normals[corner].clone();
  }

  public double area(int corner) {
    return areas[corner];
  }

  /** The vector between two corners. */
  public double[] edge(int from, int to) {
    return Vectors.minus(points[to], points[from]);
  }

  /** The integral of 2πr φ over an edge, per length. */
  private double ringWeight(int corner) {
    double own = mesh.coordinate(vertices[corner], Ring.RADIAL);
    return Ring.TURN * (2 * own + mesh.coordinate(vertices[1 - corner], Ring.RADIAL)) / 6;
  }

  private void integrate(Quadrature rule) {
    double[] normal = normalAt(rule, 0);
    for (int point = 0; point < rule.points(); point++) {
      // A triangle has one normal.
      normal = point == 0 || vertices.length == 3 ? normal : normalAt(rule, point);
      for (int k = 0; k < vertices.length; k++) {
        add(k, rule.weight(point) * rule.shape(point, k), normal);
      }
    }
  }

  private double[] normalAt(Quadrature rule, int point) {
    double[] s = new double[3];
    double[] t = new double[3];
    for (int k = 1; k < vertices.length; k++) {
      for (int x = 0; x < 3; x++) {
        s[x] += rule.derivative(point, k, 0) * (points[k][x] - points[0][x]);
        t[x] += rule.derivative(point, k, 1) * (points[k][x] - points[0][x]);
      }
    }
    return Vectors.cross(s, t);
  }

  private void add(int corner, double weight, double[] normal) {
    areas[corner] += weight * Vectors.length(normal);
    for (int x = 0; x < 3; x++) {
      normals[corner][x] += weight * normal[x];
    }
  }

  /** The integral of φ x, exact on simplices and parallelograms. */
  public double[] moment(int corner) {
    int count = vertices.length;
    double[] centre = points[corner];
    for (int k = 1; k < count; k++) {
      double weight = count < 4 ? 1.0 / (count + 1) : k == 2 ? 1.0 / 9 : 2.0 / 9;
      centre = Vectors.plus(centre, weight, edge(corner, (corner + k) % count));
    }
    return Vectors.plus(new double[3], areas[corner], centre);
  }
}
