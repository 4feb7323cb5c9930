package dev.fujin.steady.edge;

import dev.fujin.device.Declarations;
import dev.fujin.mesh.Ring;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;

/** Writes what an axis adds to the numbers of {@code steady/edges.cl}. */
final class RingValues {
  private static final double ROUND_OFF = 1e-5;

  private final Rows rows;
  private final EdgeSums ring;
  private final int lumpedHoop;
  private final int inverseRadius;
  private final int circumference;
  private final int hoop;
  private final int face;
  private final int c;
  private final int area;

  /** The sums carry the weight of the axis. */
  RingValues(Rows rows, EdgeSums ring, Declarations layout) {
    this.rows = rows;
    this.ring = ring;
    lumpedHoop = layout.constant("LUMPED_HOOP");
    inverseRadius = layout.constant("INVERSE_RADIUS");
    circumference = layout.constant("CIRCUMFERENCE");
    hoop = layout.constant("HOOP");
    face = layout.constant("RING_FACE");
    c = layout.constant("RING_C");
    area = layout.constant("RING_AREA");
  }

  void fillRow(int row, double[] values, int at) {
    double r = radius(row);
    values[at + lumpedHoop] = ring.lumpedHoop[row];
    values[at + inverseRadius] = r > 0 ? 1 / r : 0;
    values[at + circumference] = Ring.TURN * ring.mass[row] / ring.lumpedHoop[row];
  }

  /**
   * The area for dissipation is enlarged by as much as makes its Laplacian of r² exact. Otherwise a
   * shock would be damped less on the axis than beside it, and leave a streak of entropy there.
   */
  void fillEntry(int row, int edge, double[] values, int at) {
    values[at + hoop] = ring.hoop[edge];
    for (int x = 0; x < ring.d; x++) {
      values[at + face + x] = ring.face[edge * ring.d + x];
      values[at + c + x] = values[at + face + x] + ring.rim[edge * ring.d + x];
    }
    values[at + c + Ring.RADIAL] += ring.hoop[edge] / 2;
    double rise = ring.span[edge * ring.d + Ring.RADIAL];
    double sum = 2 * radius(row) + rise;
    // Along the axis both are round-off.
    double more =
        sum > ROUND_OFF * ring.length(ring.span, edge) ? ring.hoop[edge] / 2 * rise / sum : 0;
    values[at + area] = Math.hypot(values[at + face], values[at + face + Ring.RADIAL] + more);
  }

  private double radius(int row) {
    Incidence incidence = rows.incidence();
    int use = incidence.first(rows.node(row));
    return Ring.radius(rows.mesh(), incidence.cell(use), incidence.corner(use));
  }
}
