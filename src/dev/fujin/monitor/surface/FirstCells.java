package dev.fujin.monitor.surface;

import dev.fujin.gas.Model;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import java.util.List;

/** How far the first nodes lie from the no-slip walls, and what that is in wall units. */
public final class FirstCells {
  private final Model model;
  private final Rows rows;
  private final double[] distance;

  /** The distance's ghosts must be fresh. */
  public FirstCells(Model model, Field wallDistance) {
    this.model = model;
    rows = wallDistance.space().rows();
    distance = wallDistance.download(0);
  }

  /**
   * Of an owned node: the least wall distance among its neighbours that are not on a wall. Zero off
   * the walls.
   */
  public double height(int node) {
    Mesh mesh = rows.mesh();
    Incidence incidence = rows.incidence();
    double least = Double.POSITIVE_INFINITY;
    for (int use = incidence.first(node); use < incidence.end(node); use++) {
      int cell = incidence.cell(use);
      for (int corner = 0; corner < mesh.cellType(cell).cornerCount(); corner++) {
        double d = distance[mesh.nodeOf(mesh.vertex(cell, corner))];
        least = d > 0 ? Math.min(least, d) : least;
      }
    }
    return distance[node] > 0 || Double.isInfinite(least) ? 0 : least;
  }

  /** y⁺ = y √(ρ|τ|) / μ at each place of some surfaces, from their values. */
  public double[] yPlus(WallNodes walls, List<double[]> values) {
    double[] yPlus = new double[walls.stride()];
    for (int place = 0; place < walls.count(); place++) {
      double shear = 0;
      for (int a = 0; a < model.dimension(); a++) {
        shear = Math.hypot(shear, values.get(2 + a)[place]);
      }
      double rho = values.get(0)[place];
      double T =
          model.species() > 0
              ? values.get(model.dimension() + 3)[place]
              : model.gas().law().atPressure(rho, values.get(1)[place]).T();
      yPlus[place] =
          height(walls.node(place)) * Math.sqrt(rho * shear) / model.gas().viscosity().at(T);
    }
    return yPlus;
  }
}
