package dev.fujin.stencil.element;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import java.util.Arrays;

/**
 * One cell's parts of m_i, m_ij and the integral of φ_i ∇φ_j, and on an axisymmetric mesh of the
 * hoop integrals μ_i and μ_ij, which have 1/r as a further weight. For one thread.
 */
public final class CellMatrices {
  private final Quadrature rule;
  private final CellMap map;
  private final int d;
  private final int corners;
  private final double[] m_a;
  private final double[] m_ab;
  private final double[] c_ab;
  private final double[] mu_ab;
  private final double[] gradients;

  public CellMatrices(CellType type) {
    rule = Quadrature.forMass(type);
    map = new CellMap(rule);
    d = type.dimension();
    corners = type.cornerCount();
    m_a = new double[corners];
    m_ab = new double[corners * corners];
    c_ab = new double[corners * corners * d];
    gradients = new double[corners * d];
    mu_ab = new double[corners * corners];
  }

  public void moveTo(Mesh mesh, int cell) {
    if (rule.type() == CellType.TETRAHEDRON) {
      map.takeEdges(mesh, cell);
      integrateTetrahedron();
      return;
    }
    if (!map.moveTo(mesh, cell)) {
      return;
    }
    Arrays.fill(m_a, 0);
    Arrays.fill(m_ab, 0);
    Arrays.fill(c_ab, 0);
    Arrays.fill(mu_ab, 0);
    for (int point = 0; point < rule.points(); point++) {
      for (int a = 0; a < corners && (point == 0 || !map.isAffine()); a++) {
        for (int x = 0; x < d; x++) {
          gradients[a * d + x] = map.gradient(point, a, x);
        }
      }
      for (int a = 0; a < corners; a++) {
        double weighted = map.volume(point) * rule.shape(point, a);
        m_a[a] += weighted;
        for (int b = 0; b < corners; b++) {
          // This order of the factors makes m_ab and m_ba the same bits.
          m_ab[a * corners + b] +=
              map.volume(point) * (rule.shape(point, a) * rule.shape(point, b));
        }
        for (int b = 0; mesh.isAxisymmetric() && b < corners; b++) {
          mu_ab[a * corners + b] += map.hoop(point) * (rule.shape(point, a) * rule.shape(point, b));
        }
        for (int k = 0; k < gradients.length; k++) {
          c_ab[a * gradients.length + k] += weighted * gradients[k];
        }
      }
    }
  }

  /**
   * With the volume V: m_a = V / 4, m_ab = (1 + δ_ab) V / 20, and c_ab = V ∇φ_b / 4, where 6 V ∇φ_b
   * is the cross product of the other two edges from corner 0.
   */
  private void integrateTetrahedron() {
    for (int x = 0; x < 3; x++) {
      int y = x == 2 ? 0 : x + 1;
      int z = x == 0 ? 2 : x - 1;
      double first =
          (map.edge(2, y) * map.edge(3, z) - map.edge(2, z) * map.edge(3, y)) * (1.0 / 24);
      double second =
          (map.edge(3, y) * map.edge(1, z) - map.edge(3, z) * map.edge(1, y)) * (1.0 / 24);
      double third =
          (map.edge(1, y) * map.edge(2, z) - map.edge(1, z) * map.edge(2, y)) * (1.0 / 24);
      for (int at = x; at < c_ab.length; at += 12) {
        c_ab[at] = -(first + second + third);
        c_ab[at + 3] = first;
        c_ab[at + 6] = second;
        c_ab[at + 9] = third;
      }
    }
    double quarter = map.edge(1, 0) * c_ab[3] + map.edge(1, 1) * c_ab[4] + map.edge(1, 2) * c_ab[5];
    Arrays.fill(m_ab, 0.2 * quarter);
    for (int a = 0; a < 4; a++) {
      m_a[a] = quarter;
      m_ab[5 * a] = 0.4 * quarter;
    }
  }

  public int corners() {
    return corners;
  }

  /** Adds c_ab to a vector among some numbers. */
  public void addC(int a, int b, double[] values, int at) {
    int from = (a * corners + b) * d;
    values[at] += c_ab[from];
    if (d > 1) {
      values[at + 1] += c_ab[from + 1];
    }
    if (d > 2) {
      values[at + 2] += c_ab[from + 2];
    }
  }

  public double m(int a) {
    return m_a[a];
  }

  public double m(int a, int b) {
    return m_ab[a * corners + b];
  }

  public double mu(int a) {
    double sum = 0;
    for (int b = 0; b < corners; b++) {
      sum += mu(a, b);
    }
    return sum;
  }

  public double mu(int a, int b) {
    return mu_ab[a * corners + b];
  }

  public double c(int a, int b, int x) {
    return c_ab[(a * corners + b) * d + x];
  }

  /** A coordinate of the vector between two corners. */
  public double edge(int a, int b, int x) {
    return map.edge(a, b, x);
  }
}
