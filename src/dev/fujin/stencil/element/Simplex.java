package dev.fujin.stencil.element;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;

/**
 * The integrals over a triangle or tetrahedron of measure V, in closed form: m_a = V / (d + 1),
 * m_ab = (1 + δ_ab) m_a / (d + 2), and c_ab = m_a ∇φ_b for every a. Only the differences of its
 * corners enter. For one thread.
 */
public final class Simplex {
  private final int d;
  private final double offDiagonal;

  /** Three numbers for each corner. */
  private final double[] c_b = new double[12];

  private double m_a;

  public Simplex(int d) {
    this.d = d;
    offDiagonal = 1.0 / (d + 2);
  }

  /** Whether a mesh's cells of some type are such. */
  public static boolean suits(Mesh mesh, CellType type) {
    return type.simplexAxes() == mesh.dimension()
        && type != CellType.PYRAMID
        && !mesh.isAxisymmetric();
  }

  /** The corners' coordinates start at these places. A triangle ignores the last. */
  public void moveTo(double[] x, int first, int second, int third, int fourth) {
    if (d == 2) {
      triangle(x, first, second, third);
    } else {
      tetrahedron(x, first, second, third, fourth);
    }
  }

  /** 2 V ∇φ_b is the opposite edge, turned. */
  private void triangle(double[] x, int o, int u, int v) {
    double ux = x[u] - x[o];
    double uy = x[u + 1] - x[o + 1];
    set(1, (x[v + 1] - x[o + 1]) * (1.0 / 6), (x[o] - x[v]) * (1.0 / 6), 0);
    set(2, uy * (-1.0 / 6), ux * (1.0 / 6), 0);
    set(0, -(c_b[3] + c_b[6]), -(c_b[4] + c_b[7]), 0);
    m_a = ux * c_b[3] + uy * c_b[4];
  }

  /** 6 V ∇φ_b is the cross product of the other two edges from corner 0. */
  private void tetrahedron(double[] x, int o, int u, int v, int w) {
    double ux = x[u] - x[o];
    double uy = x[u + 1] - x[o + 1];
    double uz = x[u + 2] - x[o + 2];
    double vx = x[v] - x[o];
    double vy = x[v + 1] - x[o + 1];
    double vz = x[v + 2] - x[o + 2];
    double wx = x[w] - x[o];
    double wy = x[w + 1] - x[o + 1];
    double wz = x[w + 2] - x[o + 2];
    double share = 1.0 / 24;
    double[] c = c_b;
    c[3] = (vy * wz - vz * wy) * share;
    c[4] = (vz * wx - vx * wz) * share;
    c[5] = (vx * wy - vy * wx) * share;
    c[6] = (wy * uz - wz * uy) * share;
    c[7] = (wz * ux - wx * uz) * share;
    c[8] = (wx * uy - wy * ux) * share;
    c[9] = (uy * vz - uz * vy) * share;
    c[10] = (uz * vx - ux * vz) * share;
    c[11] = (ux * vy - uy * vx) * share;
    set(0, -(c[3] + c[6] + c[9]), -(c[4] + c[7] + c[10]), -(c[5] + c[8] + c[11]));
    m_a = ux * c[3] + uy * c[4] + uz * c[5];
  }

  private void set(int corner, double x, double y, double z) {
    c_b[3 * corner] = x;
    c_b[3 * corner + 1] = y;
    c_b[3 * corner + 2] = z;
  }

  public double m_a() {
    return m_a;
  }

  /** For two different corners. */
  public double m_ab() {
    return offDiagonal * m_a;
  }

  /** A coordinate of c_ab; zero beyond the dimension. */
  public double c(int b, int x) {
    return c_b[3 * b + x];
  }
}
