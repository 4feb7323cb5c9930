package dev.fujin.mesh.reader;

import dev.fujin.mesh.CoarseMesh.CurvedPoint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/** Collects the second-order nodes of the cells that are really curved. */
final class CurvedPoints {
  /**
   * A node this near the mean of its corners, relative to their distance, is on a straight cell.
   */
  private static final double STRAIGHT = 1e-9;

  private final Elements cells;
  private final double[] coordinates;
  private final int dimension;

  private CurvedPoints(Elements cells, double[] coordinates, int dimension) {
    this.cells = cells;
    this.coordinates = coordinates;
    this.dimension = dimension;
  }

  /** Tells the consumer the cell of each point. */
  static List<CurvedPoint> of(
      Elements cells, double[] coordinates, int dimension, IntConsumer cellOfPoint) {
    return new CurvedPoints(cells, coordinates, dimension).collect(cellOfPoint);
  }

  private List<CurvedPoint> collect(IntConsumer cellOfPoint) {
    List<CurvedPoint> points = new ArrayList<>();
    BitSet listed = new BitSet();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (!isCurved(cell)) {
        continue;
      }
      ElementKind kind = cells.kind(cell);
      for (int k = kind.cornerCount(); k < kind.completeNodeCount(); k++) {
        if (k < kind.nodeCount()) {
          if (listed.get(cells.node(cell, k))) {
            continue;
          }
          listed.set(cells.node(cell, k));
        }
        points.add(point(cell, k));
        cellOfPoint.accept(cell);
      }
    }
    return points;
  }

  private boolean isCurved(int cell) {
    ElementKind kind = cells.kind(cell);
    for (int k = kind.cornerCount(); k < kind.nodeCount(); k++) {
      int[] span = kind.span(k);
      double offset = 0;
      double length = 0;
      for (int axis = 0; axis < dimension; axis++) {
        offset += Math.abs(at(cell, k, axis) - mean(cell, span, axis));
        length += Math.abs(at(cell, span[0], axis) - at(cell, span[1], axis));
      }
      if (offset > STRAIGHT * length) {
        return true;
      }
    }
    return false;
  }

  private CurvedPoint point(int cell, int k) {
    ElementKind kind = cells.kind(cell);
    int[] span = kind.span(k);
    int[] vertices = new int[span.length];
    for (int i = 0; i < span.length; i++) {
      vertices[i] = cells.node(cell, span[i]);
    }
    double[] position = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      position[axis] = k < kind.nodeCount() ? at(cell, k, axis) : serendipity(cell, span, axis);
    }
    return new CurvedPoint(vertices, position);
  }

  /**
   * The middle of a face or cell that has nodes on its edges only: the mean of the corners, plus
   * each edge's bulge with the weight 1/2 on a face and 1/4 in a hexahedron.
   */
  private double serendipity(int cell, int[] span, int axis) {
    ElementKind kind = cells.kind(cell);
    double bulge = 0;
    for (int k = kind.cornerCount(); k < kind.nodeCount(); k++) {
      int[] edge = kind.span(k);
      if (contains(span, edge[0]) && contains(span, edge[1])) {
        bulge += at(cell, k, axis) - mean(cell, edge, axis);
      }
    }
    return mean(cell, span, axis) + 2 * bulge / span.length;
  }

  private static boolean contains(int[] span, int corner) {
    for (int member : span) {
      if (member == corner) {
        return true;
      }
    }
    return false;
  }

  private double mean(int cell, int[] span, int axis) {
    double sum = 0;
    for (int corner : span) {
      sum += at(cell, corner, axis);
    }
    return sum / span.length;
  }

  private double at(int cell, int k, int axis) {
    return coordinates[cells.node(cell, k) * dimension + axis];
  }
}
