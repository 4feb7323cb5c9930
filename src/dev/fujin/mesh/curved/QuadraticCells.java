package dev.fujin.mesh.curved;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.check.Normalised;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.grid.SplitPoints;
import dev.fujin.parallel.SingleRank;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The quadratic maps of second-order cells, in a hierarchical basis: the multilinear map plus, for
 * each edge, face and centre, a bubble function times that part's <em>bulge</em>. A part with no
 * given point has no bulge, which yields the serendipity map when only edges are given.
 */
public final class QuadraticCells implements Curvature {
  /** A bulge below this share of its part's size is the round-off of a straight part. */
  private static final double STRAIGHT = 1e-10;

  private final Grid grid;
  private final CellList cells;
  private final int dimension;
  private final int stride;

  /** The number of the part at each point of each cell's split; neighbours share parts. */
  private final int[] parts;

  /** The position of each corner, and the bulge of every other part. */
  private final double[] coefficients;

  private final boolean[] curved;

  private QuadraticCells(Grid grid) {
    this.grid = grid;
    cells = grid.cells();
    dimension = grid.dimension();
    stride = Split.of(cells.kinds().get(cells.kinds().size() - 1)).pointCount();
    parts = new int[Ints.checkedLength((long) cells.count() * stride)];
    SplitPoints numbers = new SplitPoints(grid);
    for (int cell = 0; cell < cells.count(); cell++) {
      Split split = Split.of(cells.type(cell));
      for (int point = 0; point < split.pointCount(); point++) {
        parts[cell * stride + point] = numbers.number(cell, split.corners(point));
      }
    }
    coefficients = new double[Ints.checkedLength((long) numbers.count() * dimension)];
    curved = new boolean[cells.count()];
  }

  /** The cells through the given points, bent or straightened where they would be tangled. */
  public static Curvature of(Normalised mesh, List<CoarseMesh.CurvedPoint> points) {
    if (points.isEmpty()) {
      return Curvature.NONE;
    }
    Mesh.Range all = new Mesh.Range(0, mesh.grid().cells().count());
    return of(
        mesh.grid(), mesh.sourceVertex(), points, new Holding(all, cell -> cell, new SingleRank()));
  }

  /**
   * Collective: the same for a rank's run; the maps of other cells are not to be used.
   *
   * @param source the index by which the points refer to each vertex
   */
  public static QuadraticCells of(
      Grid grid, int[] source, List<CoarseMesh.CurvedPoint> points, Holding holding) {
    QuadraticCells maps = new QuadraticCells(grid);
    maps.fit(new GivenPoints(grid.cells(), source, points));
    new Untangler(maps, holding).run();
    for (int cell = 0; cell < maps.curved.length; cell++) {
      maps.curved[cell] = maps.hasBulge(cell);
    }
    return maps;
  }

  /** The basis function that is 1 at a point of a split, at xi. */
  static double basis(CellType type, double[] point, double[] xi) {
    if (type == CellType.PYRAMID) {
      return pyramidBasis(point, xi);
    }
    double value = 1;
    double pointRest = 1;
    double rest = 1;
    for (int a = 0; a < point.length; a++) {
      if (a < type.simplexAxes()) {
        value *= point[a] == 0 ? 1 : xi[a] / point[a];
        pointRest -= point[a];
        rest -= xi[a];
      } else if (point[a] == 0.5) {
        value *= 4 * xi[a] * (1 - xi[a]);
      } else {
        value *= point[a] == 0 ? 1 - xi[a] : xi[a];
      }
    }
    return pointRest == 0 ? value : value * rest / pointRest;
  }

  /** Products of the corners' functions, which on each side are those of the neighbour there. */
  private static double pyramidBasis(double[] point, double[] xi) {
    CellType type = CellType.PYRAMID;
    double product = 1;
    int corners = 0;
    for (int corner = 0; corner < type.cornerCount(); corner++) {
      if (type.shape(corner, point) > 0) {
        product *= type.shape(corner, xi);
        corners++;
      }
    }
    double baseBubble = type.shape(0, xi) * type.shape(2, xi);
    return switch (corners) {
      case 1 -> product;
      case 2 -> 4 * (product + (point[2] == 0 ? baseBubble : 0));
      default -> 16 * baseBubble;
    };
  }

  /** Goes from corners up to centres, as each bulge is measured from the map of the lower parts. */
  private void fit(GivenPoints given) {
    boolean[] done = new boolean[partCount()];
    for (int cell = 0; cell < cells.count(); cell++) {
      Split split = Split.of(cells.type(cell));
      for (int size = 1; size <= CellType.MAX_CORNERS; size *= 2) {
        for (int point = 0; point < split.pointCount(); point++) {
          if (split.corners(point).length == size && !done[part(cell, point)]) {
            done[part(cell, point)] = true;
            fitPart(cell, point, given);
          }
        }
      }
    }
  }

  private void fitPart(int cell, int point, GivenPoints given) {
    Split split = Split.of(cells.type(cell));
    int[] corners = split.corners(point);
    int part = part(cell, point);
    if (corners.length == 1) {
      for (int a = 0; a < dimension; a++) {
        set(part, a, grid.coordinate(cells.vertex(cell, corners[0]), a));
      }
      return;
    }
    double[] position = given.find(cell, corners);
    if (position.length == 0) {
      return;
    }
    double[] lower = new double[dimension];
    place(cell, split.position(point), lower);
    for (int a = 0; a < dimension; a++) {
      set(part, a, position[a] - lower[a]);
    }
    if (bulge(part) <= STRAIGHT * grid.distance(cell, corners[0], corners[1])) {
      straighten(part);
    }
  }

  @Override
  public boolean isCurved(int cell) {
    return curved[cell];
  }

  @Override
  public void place(int cell, double[] xi, double[] position) {
    evaluate(cells.type(cell), coefficients, point -> part(cell, point) * dimension, xi, position);
  }

  /** A cell's map, given where the coefficients of each point of its split begin. */
  static void evaluate(
      CellType type,
      double[] coefficients,
      IntUnaryOperator start,
      double[] xi,
      double[] position) {
    Split split = Split.of(type);
    Arrays.fill(position, 0, type.dimension(), 0);
    for (int point = 0; point < split.pointCount(); point++) {
      double weight = basis(type, split.position(point), xi);
      for (int a = 0, at = start.applyAsInt(point); a < type.dimension(); a++) {
        position[a] += weight * coefficients[at + a];
      }
    }
  }

  Grid grid() {
    return grid;
  }

  int partCount() {
    return coefficients.length / dimension;
  }

  int part(int cell, int point) {
    return parts[cell * stride + point];
  }

  double get(int part, int axis) {
    return coefficients[part * dimension + axis];
  }

  void set(int part, int axis, double value) {
    coefficients[part * dimension + axis] = value;
  }

  void straighten(int part) {
    Arrays.fill(coefficients, part * dimension, (part + 1) * dimension, 0);
  }

  /** The length of a part's bulge. */
  double bulge(int part) {
    double sum = 0;
    for (int a = 0; a < dimension; a++) {
      sum += get(part, a) * get(part, a);
    }
    return Math.sqrt(sum);
  }

  boolean hasBulge(int cell) {
    Split split = Split.of(cells.type(cell));
    for (int point = 0; point < split.pointCount(); point++) {
      if (split.corners(point).length > 1 && bulge(part(cell, point)) != 0) {
        return true;
      }
    }
    return false;
  }

  /** The source's curved points, chained from their lowest vertex. */
  private static final class GivenPoints {
    private static final double[] ABSENT = {};

    private final CellList cells;
    private final int[] source;
    private final CoarseMesh.CurvedPoint[] points;
    private final int[] chain;
    private final int[] next;

    GivenPoints(CellList cells, int[] source, List<CoarseMesh.CurvedPoint> given) {
      this.cells = cells;
      this.source = source;
      points = given.toArray(CoarseMesh.CurvedPoint[]::new);
      chain = Ints.none(Arrays.stream(source).max().orElse(0) + 1);
      next = new int[points.length];
      for (int i = points.length - 1; i >= 0; i--) {
        int lowest = Arrays.stream(points[i].vertices()).min().orElse(-1);
        if (lowest >= 0 && lowest < chain.length) {
          next[i] = chain[lowest];
          chain[lowest] = i;
        }
      }
    }

    /** The position given amid some corners of a cell, or an empty array. */
    double[] find(int cell, int[] corners) {
      int lowest = Integer.MAX_VALUE;
      for (int corner : corners) {
        lowest = Math.min(lowest, source[cells.vertex(cell, corner)]);
      }
      for (int i = chain[lowest]; i >= 0; i = next[i]) {
        int[] vertices = points[i].vertices();
        if (vertices.length == corners.length && covers(vertices, cell, corners)) {
          return points[i].position();
        }
      }
      return ABSENT;
    }

    private boolean covers(int[] vertices, int cell, int[] corners) {
      for (int corner : corners) {
        boolean found = false;
        for (int vertex : vertices) {
          found |= vertex == source[cells.vertex(cell, corner)];
        }
        if (!found) {
          return false;
        }
      }
      return true;
    }
  }
}
