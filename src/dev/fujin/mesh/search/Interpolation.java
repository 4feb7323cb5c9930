package dev.fujin.mesh.search;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Carries nodal fields from one mesh to another, however either is split among the ranks, with the
 * same bits on any number of them. A new value is a convex combination of those at the corners of
 * one old cell, the same combination for all fields. Outside the old mesh the nearest cell gives
 * the value on its side, and axes that the old mesh lacks are ignored.
 */
public final class Interpolation {
  /** Within this share of its coordinates' size from a cell, a point is in it. */
  private static final double ROUNDING = 1e-14;

  /**
   * The fields on the new mesh.
   *
   * @param fields by node; only the owned nodes are set
   * @param outside the nodes of all ranks that are further from the old mesh than its cell is wide
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
  public record Carried(double[][] fields, long outside) {}

  private Interpolation() {}

  /**
   * Collective.
   *
   * @param fields by node of the old mesh. The owned nodes are read, and others are overwritten.
   * @param vector those of the fields that are the components of a vector, if any
   */
  public static Carried between(
      Mesh from, double[][] fields, List<double[]> vector, Mesh to, Communicator ranks) {
    fetchCorners(from, fields, ranks);
    if (!vector.isEmpty()) {
      from.sector().ifPresent(sector -> sector.turnImages(vector));
    }
    Mesh.Range owned = to.ownedNodes();
    double[] points = new double[3 * owned.size()];
    for (int k = 0; k < owned.size(); k++) {
      for (int a = 0; a < from.dimension(); a++) {
        points[3 * k + a] = to.coordinate(to.vertexOf(owned.first() + k), a);
      }
    }
    double[] distances = new double[owned.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    double[][] found = new double[fields.length + 1][owned.size()];
    new NearestSearch(new Cells(from, fields), ranks).find(points, distances, found);
    double[][] carried = new double[fields.length][to.nodeCount()];
    for (int c = 0; c < carried.length; c++) {
      System.arraycopy(found[c], 0, carried[c], owned.first(), owned.size());
    }
    double[] widths = found[fields.length];
    long outside = IntStream.range(0, owned.size()).filter(k -> distances[k] > widths[k]).count();
    return new Carried(carried, ranks.sum(outside));
  }

  /** Gets the values at those corners of the owned cells that other ranks own. */
  private static void fetchCorners(Mesh mesh, double[][] fields, Communicator ranks) {
    BitSet corners = new BitSet();
    for (int cell = mesh.ownedCells().first(); cell < mesh.ownedCells().end(); cell++) {
      for (int k = 0; k < mesh.cellType(cell).cornerCount(); k++) {
        corners.set(mesh.nodeOf(mesh.vertex(cell, k)));
      }
    }
    Mesh.Range owned = mesh.ownedNodes();
    corners.clear(owned.first(), owned.end());
    int[] foreign = corners.stream().toArray();
    long[] answers =
        Collective.ask(
            ranks,
            Arrays.stream(foreign).map(mesh::nodeOwner).toArray(),
            Arrays.stream(foreign).mapToLong(mesh::nodeId).toArray(),
            fields.length,
            (id, answer) -> {
              int node = mesh.ownedNode(id);
              Arrays.setAll(answer, c -> Double.doubleToRawLongBits(fields[c][node]));
            });
    for (int k = 0; k < answers.length; k++) {
      fields[k % fields.length][foreign[k / fields.length]] = Double.longBitsToDouble(answers[k]);
    }
  }

  /** The owned cells. Their values are those of the fields, and then the cell's width. */
  private static final class Cells implements NearestSearch.Items {
    private final Mesh mesh;
    private final double[][] fields;
    private final int first;

    Cells(Mesh mesh, double[][] fields) {
      this.mesh = mesh;
      this.fields = fields;
      first = mesh.ownedCells().first();
    }

    @Override
    public int count() {
      return mesh.ownedCells().size();
    }

    @Override
    public long id(int item) {
      return mesh.cellId(first + item);
    }

    @Override
    public void of(int item, double[] box) {
      Arrays.fill(box, 0);
      int corners = mesh.cellType(first + item).cornerCount();
      for (int k = 0; k < corners; k++) {
        int vertex = mesh.vertex(first + item, k);
        for (int a = 0; a < mesh.dimension(); a++) {
          double x = mesh.coordinate(vertex, a);
          box[a] = k == 0 || x < box[a] ? x : box[a];
          box[3 + a] = k == 0 || x > box[3 + a] ? x : box[3 + a];
        }
      }
    }

    @Override
    public NearestSearch.Gauge gauge() {
      InverseMap map = new InverseMap();
      double[] xi = new double[3];
      double[] box = new double[BoxTree.BOX];
      double[] weights = new double[CellType.MAX_CORNERS];
      return new NearestSearch.Gauge() {
        @Override
        public double distance(int item, double[] x) {
          double distance = map.locate(mesh, first + item, x, xi);
          double size = Math.abs(x[0]) + Math.abs(x[1]) + Math.abs(x[2]);
          return distance <= ROUNDING * size ? 0 : distance;
        }

        @Override
        public void values(int item, double[] x, double[] values) {
          int cell = first + item;
          CellType type = mesh.cellType(cell);
          map.locate(mesh, cell, x, xi);
          for (int k = 0; k < type.cornerCount(); k++) {
            weights[k] = Math.max(0, type.shape(k, xi));
          }
          for (int c = 0; c < fields.length; c++) {
            values[c] = combine(fields[c], cell, weights);
          }
          of(item, box);
          values[fields.length] =
              Math.max(box[3] - box[0], Math.max(box[4] - box[1], box[5] - box[2]));
        }
      };
    }

    /** Clipped, so that not even round-off leaves the range of the corners. */
    private double combine(double[] field, int cell, double[] weights) {
      double sum = 0;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < mesh.cellType(cell).cornerCount(); k++) {
        double value = field[mesh.nodeOf(mesh.vertex(cell, k))];
        sum += weights[k] * value;
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      return Math.max(least, Math.min(most, sum));
    }
  }
}
