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
  private final Simplex simplex;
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
    simplex = new Simplex(d);
    corners = type.cornerCount();
    m_a = new double[corners];
    m_ab = new double[corners * corners];
    c_ab = new double[corners * corners * d];
    gradients = new double[corners * d];
    mu_ab = new double[corners * corners];
  }

  public void moveTo(Mesh mesh, int cell) {
    if (Simplex.suits(mesh, rule.type())) {
      map.moveEdgesTo(mesh, cell, simplex);
      copySimplex();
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

  private void copySimplex() {
    Arrays.fill(m_a, simplex.m_a());
    Arrays.fill(m_ab, simplex.m_ab());
    for (int a = 0, at = 0; a < corners; a++) {
      m_ab[a * corners + a] *= 2;
      for (int b = 0; b < corners; b++) {
        for (int x = 0; x < d; x++) {
          c_ab[at++] = simplex.c(b, x);
        }
      }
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
