package dev.fujin.stencil.element;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;

/**
 * The integrals of ∇φ_a ∇φ_bᵀ over a plane cell, by the rule of the cell kernels. For one thread.
 */
public final class GradientProducts {
  private final int points;
  private final CellMap map;

  /** By corner, axis and point, times the root of the point's measure. */
  private final double[][][] gradients;

  public GradientProducts(CellType type) {
    Quadrature rule = Quadrature.forStiffness(type);
    points = rule.points();
    map = new CellMap(rule);
    gradients = new double[type.cornerCount()][2][points];
  }

  public void moveTo(Mesh mesh, int cell) {
    if (!map.moveTo(mesh, cell)) {
      return;
    }
    for (int point = 0; point < points; point++) {
      double root = Math.sqrt(map.volume(point));
      for (int corner = 0; corner < gradients.length; corner++) {
        gradients[corner][0][point] = root * map.gradient(point, corner, 0);
        gradients[corner][1][point] = root * map.gradient(point, corner, 1);
      }
    }
  }

  /** The integral of ∂φ_a/∂x_x ∂φ_b/∂x_y. */
  public double of(int a, int x, int b, int y) {
    double sum = 0;
    for (int point = 0; point < points; point++) {
      sum += gradients[a][x][point] * gradients[b][y][point];
    }
    return sum;
  }

  /** The size of the terms in the two integrals that mix the axes. */
  public double size(int a, int b) {
    double sum = 0;
    for (int point = 0; point < points; point++) {
      sum +=
          Math.abs(gradients[a][0][point] * gradients[b][1][point])
              + Math.abs(gradients[a][1][point] * gradients[b][0][point]);
    }
    return sum;
  }
}
