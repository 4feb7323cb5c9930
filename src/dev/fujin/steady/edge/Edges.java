package dev.fujin.steady.edge;

import dev.fujin.device.Declarations;
import dev.fujin.steady.algebra.Graph;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The edges of the owned rows.
 *
 * @param table on the device, for {@code steady/edges.cl}
 * @param graph the same entries in the same order, for the matrix
 * @param girth the sum of |a_ij| of each row
 * @param mass m_i of each row
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Edges(SliceTable table, Graph graph, double[] girth, double[] mass) {
  /** An edge counts as thin if a neighbour is this many times as long. */
  private static final double THIN_FROM = 3;

  /** What the fourth difference gains at most, and the stretching at which it does. */
  private static final double MOST_STRETCHING = 0.5;

  private static final double FULL_STRETCHING = 0.4;

  /**
   * Collective. The graph is to be swept along a direction, best that of the flow.
   *
   * @param evenAbout gives a row's orthonormal normals of planes in which the flow is its own
   *     mirror image
   */
  public static Edges of(Space space, double[] direction, IntFunction<List<double[]>> evenAbout) {
    Rows rows = space.rows();
    EdgeSums plane = new EdgeSums(rows, false);
    EdgeSums sums = space.context().axisymmetric() ? new EdgeSums(rows, true) : plane;
    Filler filler = new Filler(space, sums, plane, evenAbout);
    SliceTable table =
        new SliceTable(
            space.context(),
            filler.shape,
            rows.padded(),
            rows.frontier(),
            rows.stride(),
            filler,
            space.tileRows());
    double[] girth = new double[rows.owned()];
    Arrays.setAll(girth, sums::girth);
    return new Edges(table, graph(rows, sums, direction), girth, sums.mass);
  }

  /** Whether sweeps over the table take the tiled form. */
  public static boolean isTiled(Space space) {
    return space.tileRows() > 0;
  }

  private static Graph graph(Rows rows, EdgeSums sums, double[] direction) {
    int[] start = new int[rows.owned() + 1];
    int[] column = new int[sums.column.length];
    float[] strength = new float[column.length];
    float[] place = new float[rows.owned()];
    double[] xyz = new double[3];
    int end = 0;
    for (int row = 0; row < rows.owned(); row++) {
      for (int edge = sums.start[row]; edge < sums.start[row + 1]; edge++) {
        if (sums.column[edge] != row) {
          column[end] = sums.column[edge];
          strength[end++] = (float) (sums.length(sums.face, edge) / sums.length(sums.span, edge));
        }
      }
      start[row + 1] = end;
      rows.position(rows.node(row), xyz);
      for (int x = 0; x < sums.d; x++) {
        place[row] += (float) (direction[x] * xyz[x]);
      }
    }
    return new Graph(start, Arrays.copyOf(column, end), Arrays.copyOf(strength, end), place);
  }

  /** An edge that returns to its own row carries nothing, and is left out. */
  private static final class Filler implements SliceTable.Filler {
    private final EdgeSums sums;
    private final EdgeSums plane;
    private final Extrapolation extrapolation;
    private final Optional<RingValues> ring;
    private final Csr.Shape shape;
    private final int volume;

    private final int inverseMoments;
    private final IntFunction<List<double[]>> evenAbout;
    private final int mirrors;
    private final int reach;
    private final int trust;
    private final int stretching;
    private final int conductance;
    private final int thinness;
    private final int rim;

    Filler(Space space, EdgeSums sums, EdgeSums plane, IntFunction<List<double[]>> evenAbout) {
      this.evenAbout = evenAbout;
      this.sums = sums;
      this.plane = plane;
      extrapolation = new Extrapolation(space, plane, evenAbout);
      Declarations layout = Declarations.of(space.context().source("steady/edges.cl"));
      ring =
          space.context().axisymmetric()
              ? Optional.of(new RingValues(space.rows(), sums, layout))
              : Optional.empty();
      volume = layout.constant("VOLUME");

      inverseMoments = layout.constant("INVERSE_MOMENTS");
      mirrors = layout.constant("MIRRORS");
      reach = layout.constant("REACH_I");
      trust = layout.constant("TRUST");
      stretching = layout.constant("STRETCHING");
      conductance = layout.constant("CONDUCTANCE");
      thinness = layout.constant("THINNESS");
      rim = layout.constant("RIM");
      shape = new Csr.Shape(layout.constant("ROW_VALUES"), rim, rim + sums.d, -1);
    }

    @Override
    public void fill(Csr csr) {
      int end = Math.min(csr.firstRow + csr.rows(), sums.mass.length);
      for (int row = csr.firstRow; row < csr.firstRow + csr.rows(); row++) {
        for (int edge = row < end ? sums.start[row] : 0;
            row < end && edge < sums.start[row + 1];
            edge++) {
          if (sums.column[edge] != row) {
            csr.add(sums.column[edge]);
          }
        }
        csr.closeRow();
      }
      for (int row = csr.firstRow; row < end; row++) {
        int at = (row - csr.firstRow) * shape.perRow();
        csr.rowValues[at + volume] = sums.mass[row];
        if (ring.isPresent()) {
          ring.get().fillRow(row, csr.rowValues, at);
        }
        for (int k = 0; k < sums.d * sums.d; k++) {
          csr.rowValues[at + inverseMoments + k] = extrapolation.inverse(row, k);
        }
        for (double[] normal : evenAbout.apply(row)) {
          csr.marked.set(row - csr.firstRow);
          for (int k = 0; k < sums.d * sums.d; k++) {
            csr.rowValues[at + mirrors + k] += normal[k / sums.d] * normal[k % sums.d];
          }
        }
        int entry = csr.start[row - csr.firstRow];
        for (int edge = sums.start[row]; edge < sums.start[row + 1]; edge++) {
          if (sums.column[edge] != row) {

            fillEntry(csr, row, edge, entry++ * shape.perMarkedEntry());
          }
        }
      }
    }

    private void fillEntry(Csr csr, int row, int edge, int at) {
      double[] values = csr.entryValues;
      ring.ifPresent(more -> more.fillEntry(row, edge, values, at));
      System.arraycopy(plane.face, edge * sums.d, values, at, sums.d);
      System.arraycopy(plane.rim, edge * sums.d, values, at + rim, sums.d);
      values[at + trust] = extrapolation.reach(row, edge, values, at + reach);
      values[at + conductance] = Math.max(0, sums.conductance[edge]);
      double thickness = Math.min(1, THIN_FROM * extrapolation.thinness(row, edge));
      values[at + thinness] = Math.sqrt(thickness);
      values[at + stretching] =
          thickness
              * Math.min(
                  MOST_STRETCHING,
                  extrapolation.stretching(row, edge) / FULL_STRETCHING * MOST_STRETCHING);
      if (plane.length(plane.rim, edge) > 0) {
        csr.marked.set(row - csr.firstRow);
      }
    }
  }
}
