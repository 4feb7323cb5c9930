package dev.fujin.steady.edge;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The edges of the owned rows, with the sums of their cells' parts. Cells are added by ascending
 * id, so no bit depends on the partition. Across a period of one or two cells an edge may return to
 * its own row, or two may lead to one neighbour.
 */
final class EdgeSums {
  /** Below this share of its face, an edge's rim is round-off. */
  private static final double ROUND_OFF = 1e-11;

  final int d;
  final int[] start;
  final int[] column;
  final double[] mass;
  final double[] conductance;

  /** These have a vector for each edge: x_j - x_i, a_ij and s_ij, where c_ij = a_ij + s_ij. */
  final double[] span;

  final double[] face;
  final double[] rim;

  /** The hoop integrals of the rows and of the edges; empty unless revolved. */
  final double[] lumpedHoop;

  final double[] hoop;

  private final boolean revolved;
  private final Rows rows;
  private final Mesh mesh;
  private final Map<CellType, CellEdges> cells = new EnumMap<>(CellType.class);
  private final double[] step = new double[3];

  /** If {@code revolved}, the integrals carry the weight of the mesh's axis. */
  EdgeSums(Rows rows, boolean revolved) {
    this.revolved = revolved;
    this.rows = rows;
    mesh = rows.mesh();
    d = mesh.dimension();
    start = new int[rows.owned() + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder spans = DoubleStream.builder();
    for (int row = 0; row < rows.owned(); row++) {
      start[row + 1] = start[row] + findEdges(row, columns, spans);
    }
    column = columns.build().toArray();
    span = spans.build().toArray();
    mass = new double[rows.owned()];
    conductance = new double[column.length];
    face = new double[span.length];
    rim = new double[span.length];
    lumpedHoop = new double[revolved ? mass.length : 0];
    hoop = new double[revolved ? column.length : 0];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (Rows.touchesOwnedNode(mesh, cell)) {
        add(cell);
      }
    }
    for (int edge = 0; edge < column.length; edge++) {
      if (length(rim, edge) < ROUND_OFF * length(face, edge)) {
        Arrays.fill(rim, edge * d, edge * d + d, 0);
      }
    }
  }

  double length(double[] vectors, int edge) {
    double squared = 0;
    for (int x = 0; x < d; x++) {
      squared += vectors[edge * d + x] * vectors[edge * d + x];
    }
    return Math.sqrt(squared);
  }

  double girth(int row) {
    double sum = 0;
    for (int edge = start[row]; edge < start[row + 1]; edge++) {
      sum += length(face, edge);
    }
    return sum;
  }

  private CellEdges shapeOf(int cell) {
    return cells.computeIfAbsent(mesh.cellType(cell), type -> new CellEdges(type, revolved));
  }

  /** Adds a row's edges, and gives their number. */
  private int findEdges(int row, IntStream.Builder columns, DoubleStream.Builder spans) {
    Incidence incidence = rows.incidence();
    int node = rows.node(row);
    int most = CellType.MAX_CORNERS * (incidence.end(node) - incidence.first(node));
    int[] ownColumns = new int[most];
    double[] ownSpans = new double[most * d];
    int count = 0;
    for (int use = incidence.first(node); use < incidence.end(node); use++) {
      int cell = incidence.cell(use);
      int a = incidence.corner(use);
      CellEdges shape = shapeOf(cell);
      for (int b = 0; b < mesh.cellType(cell).cornerCount(); b++) {
        if (shape.isEdge(a, b) && find(cell, a, b, ownColumns, ownSpans, 0, count) < 0) {
          ownColumns[count] = rows.cornerRow(cell, b);
          columns.add(ownColumns[count]);
          for (int x = 0; x < d; x++) {
            ownSpans[count * d + x] = step[x];
            spans.add(step[x]);
          }
          count++;
        }
      }
    }
    return count;
  }

  /** Looks for a cell's edge among some, and leaves its span in {@link #step}. */
  private int find(int cell, int a, int b, int[] columns, double[] spans, int from, int to) {
    int j = rows.cornerRow(cell, b);
    for (int x = 0; x < d; x++) {
      step[x] = mesh.edge(cell, b, x) - mesh.edge(cell, a, x);
    }
    for (int edge = from; edge < to; edge++) {
      if (columns[edge] == j) {
        double apart = 0;
        double size = 0;
        for (int x = 0; x < d; x++) {
          apart += Math.abs(spans[edge * d + x] - step[x]);
          size += Math.abs(step[x]);
        }
        if (apart < size / 100) {
          return edge;
        }
      }
    }
    return -1;
  }

  private void add(int cell) {
    CellEdges parts = shapeOf(cell);
    parts.moveTo(mesh, cell);
    int corners = mesh.cellType(cell).cornerCount();
    for (int a = 0; a < corners; a++) {
      int row = rows.cornerRow(cell, a);
      if (row >= rows.owned()) {
        continue;
      }
      mass[row] += parts.mass(a);
      if (revolved) {
        lumpedHoop[row] += parts.mu(a);
      }
      for (int b = 0; b < corners; b++) {
        if (parts.isEdge(a, b)) {
          int edge = find(cell, a, b, column, span, start[row], start[row + 1]);
          conductance[edge] += parts.conductance(a, b);
          if (revolved) {
            hoop[edge] += parts.mu(a, b);
          }
          for (int x = 0; x < d; x++) {
            face[edge * d + x] += parts.face(a, b, x);
            rim[edge * d + x] += parts.rim(a, b, x);
          }
        }
      }
    }
  }
}
