package dev.fujin.steady.edge;

import dev.fujin.device.Declarations;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;

/** Writes what an axis adds to the numbers of {@code steady/edges.cl}. */
final class RingValues {
  private final Rows rows;
  private final EdgeSums ring;
  private final EdgeSums plane;
  private final int lumpedHoop;
  private final int inverseRadius;
  private final int hoopSpread;
  private final int hoop;
  private final int planeC;

  /** The two sums have the same edges, with the weight of the axis and without. */
  RingValues(Rows rows, EdgeSums ring, EdgeSums plane, Declarations layout) {
    this.rows = rows;
    this.ring = ring;
    this.plane = plane;
    lumpedHoop = layout.constant("LUMPED_HOOP");
    inverseRadius = layout.constant("INVERSE_RADIUS");
    hoopSpread = layout.constant("HOOP_SPREAD");
    hoop = layout.constant("HOOP");
    planeC = layout.constant("PLANE_C");
  }

  void fillRow(int row, double[] values, int at) {
    Incidence incidence = rows.incidence();
    int use = incidence.first(rows.node(row));
    double r = Ring.radius(rows.mesh(), incidence.cell(use), incidence.corner(use));
    values[at + lumpedHoop] = ring.lumpedHoop[row];
    values[at + inverseRadius] = r > 0 ? 1 / r : 0;
    for (int edge = ring.start[row]; edge < ring.start[row + 1]; edge++) {
      double rise = ring.span[edge * ring.d + Ring.RADIAL];
      values[at + hoopSpread] += ring.hoop[edge] * rise * rise;
    }
  }

  void fillEntry(int edge, double[] values, int at) {
    values[at + hoop] = ring.hoop[edge];
    for (int x = 0; x < plane.d; x++) {
      values[at + planeC + x] = plane.face[edge * plane.d + x] + plane.rim[edge * plane.d + x];
    }
  }
}
