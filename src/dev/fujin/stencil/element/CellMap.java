package dev.fujin.stencil.element;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;

/** The map from a reference cell to one cell of a mesh, at the points of a rule. For one thread. */
public final class CellMap {
  private final Quadrature rule;
  private final int d;
  private final double[] edges;
  private final double[] jacobian = new double[9];
  private final double[] inverses;
  private final double[] volumes;
  private final double[] radii;
  private double determinant;
  private boolean revolved;

  public CellMap(Quadrature rule) {
    this.rule = rule;
    d = rule.type().dimension();
    edges = new double[rule.type().cornerCount() * d];
    inverses = new double[rule.points() * d * d];
    volumes = new double[rule.points()];
    radii = new double[rule.points()];
  }

  /**
   * Moves to a cell of the rule's type. Only the differences of its corners enter, so translated
   * cells give the same bits, unless they differ in their distance from an axis.
   *
   * @return whether its integrals differ from the last one's
   */
  public boolean moveTo(Mesh mesh, int cell) {
    CellType type = rule.type();
    boolean changed = takeEdges(mesh, cell);
    for (int point = 0; changed && point < rule.points(); point++) {
      if (point > 0 && isAffine()) {
        volumes[point] = rule.weight(point) * determinant;
        System.arraycopy(inverses, 0, inverses, point * d * d, d * d);
      } else {
        invertJacobian(point);
      }
    }
    revolved = mesh.isAxisymmetric();
    for (int point = 0; revolved && point < rule.points(); point++) {
      double r = mesh.coordinate(mesh.vertex(cell, 0), Ring.RADIAL);
      for (int corner = 1; corner < type.cornerCount(); corner++) {
        r += rule.shape(point, corner) * edges[corner * d + Ring.RADIAL];
      }
      changed |= r != radii[point];
      radii[point] = r;
    }
    return changed;
  }

  /** Moves only the edges to a cell, and a simplex with them. */
  void moveEdgesTo(Mesh mesh, int cell, Simplex simplex) {
    takeEdges(mesh, cell);
    simplex.moveTo(edges, 0, d, 2 * d, 3 * d);
  }

  /** Tells whether they differ from the last cell's. */
  private boolean takeEdges(Mesh mesh, int cell) {
    boolean changed = false;
    for (int corner = 1; corner < rule.type().cornerCount(); corner++) {
      for (int x = 0; x < d; x++) {
        double edge = mesh.edge(cell, corner, x);
        changed |= edge != edges[corner * d + x];
        edges[corner * d + x] = edge;
      }
    }
    return changed;
  }

  /** Whether the Jacobian, and so every gradient, is the same at all points. */
  public boolean isAffine() {
    return rule.type().cornerCount() == d + 1;
  }

  /** The measure that a point stands for; on an axisymmetric mesh, that of its ring. */
  public double volume(int point) {
    return revolved ? Ring.TURN * radii[point] * volumes[point] : volumes[point];
  }

  /** The weight of a point times the Jacobian's determinant. */
  public double planeVolume(int point) {
    return volumes[point];
  }

  /** The volume over the radius on an axisymmetric mesh, and zero on any other. */
  public double hoop(int point) {
    return revolved ? Ring.TURN * volumes[point] : 0;
  }

  /** The derivative of a reference coordinate by a physical one. */
  public double inverse(int point, int axis, int x) {
    return inverses[(point * d + axis) * d + x];
  }

  /** The derivative of a corner's shape function by a physical coordinate. */
  public double gradient(int point, int corner, int x) {
    double sum = 0;
    for (int axis = 0; axis < d; axis++) {
      sum += rule.derivative(point, corner, axis) * inverse(point, axis, x);
    }
    return sum;
  }

  /** Works on a 3 by 3 matrix that is the identity beyond the dimension. */
  private void invertJacobian(int point) {
    int corners = rule.type().cornerCount();
    for (int x = 0; x < 3; x++) {
      for (int axis = 0; axis < 3; axis++) {
        double sum = x == axis && x >= d ? 1 : 0;
        for (int corner = 1; x < d && axis < d && corner < corners; corner++) {
          sum += edges[corner * d + x] * rule.derivative(point, corner, axis);
        }
        jacobian[3 * x + axis] = sum;
      }
    }
    determinant =
        jacobian[0] * cofactor(0, 0) + jacobian[1] * cofactor(0, 1) + jacobian[2] * cofactor(0, 2);
    volumes[point] = rule.weight(point) * determinant;
    for (int axis = 0; axis < d; axis++) {
      for (int x = 0; x < d; x++) {
        inverses[(point * d + axis) * d + x] = cofactor(x, axis) / determinant;
      }
    }
  }

  private double cofactor(int row, int column) {
    int r1 = 3 * ((row + 1) % 3);
    int r2 = 3 * ((row + 2) % 3);
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return jacobian[r1 + c1] * jacobian[r2 + c2] - jacobian[r1 + c2] * jacobian[r2 + c1];
  }

  /** A coordinate of the vector between two corners. */
  public double edge(int from, int to, int x) {
    return edges[to * d + x] - edges[from * d + x];
  }
}
