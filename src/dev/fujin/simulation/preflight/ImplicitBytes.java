package dev.fujin.simulation.preflight;

import dev.fujin.config.Case;
import dev.fujin.mesh.MeshSize;
import dev.fujin.steady.algebra.BlockShape;
import dev.fujin.steady.newton.Newton;

/**
 * Counts the bytes that the implicit solver allocates for each node. A test holds it to the device.
 */
record ImplicitBytes(int d, int unknowns, double edges, boolean axisymmetric) {
  /** The blocks of all levels of multigrid, over those of the finest. */
  private static final double ALL_LEVELS = 1.35;

  static ImplicitBytes of(Case given) {
    MeshSize size = given.mesh().size();
    int d = size.dimension();
    // Only simplices have an edge to every node that they share.
    double joined =
        size.cellTypes().stream()
            .mapToDouble(
                type ->
                    type.cornerCount() == d + 1
                        ? 1
                        : d == 2 ? 0.5 : type.cornerCount() == 8 ? 6.0 / 26 : 0.5)
            .max()
            .orElseThrow();
    return new ImplicitBytes(
        d,
        given.model().components(),
        joined * size.entries() / size.nodes(),
        given.meshSpec().axisymmetric());
  }

  /** The guesses, the residuals, the derived values, the holds, and a few scalars. */
  double fields() {
    return Double.BYTES * (7 * unknowns + (unknowns * d + 4) + (d * d + 3) + 14);
  }

  double table() {
    double ring = axisymmetric ? 3 + 2 * (1 + d) * edges : 0;
    return Double.BYTES * (1 + d * d + ring + edges * (3 * d + 4 + (unknowns > d + 2 ? 1 : 0)));
  }

  double edgeIndices() {
    return Integer.BYTES * edges;
  }

  double krylov() {
    return 2.0 * Newton.VECTORS * unknowns * Float.BYTES;
  }

  double finestMatrix() {
    return (edges + 1) * unknowns * unknowns * Float.BYTES;
  }

  /** With the inverses, three vectors and the indices. */
  double multigrid() {
    double level =
        finestMatrix()
            + Float.BYTES * (unknowns * unknowns + 3 * new BlockShape(unknowns).width())
            + Integer.BYTES * (3 * (edges + 1) + 5);
    return ALL_LEVELS * level + Integer.BYTES * (edges + 3);
  }

  /** The edges' sums, and the graphs of two levels with their plans. */
  double heap() {
    return edges * (Double.BYTES * (4 * d + 1) * (axisymmetric ? 2 : 1) + Integer.BYTES * 16)
        + Double.BYTES * (2 * d * d + 8);
  }
}
