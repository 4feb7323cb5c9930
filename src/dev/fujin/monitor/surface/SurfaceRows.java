package dev.fujin.monitor.surface;

import dev.fujin.config.Case;
import dev.fujin.config.Reference;
import dev.fujin.config.Surface;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.field.Span;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.FaceShares;
import dev.fujin.stencil.space.Space;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Lays out one surface's table, of which each rank gets a run. A curve is walked whole, and goes to
 * the first rank. A row is a node or, for a mean along the span, the nodes above one point of the
 * plane, weighted by their areas.
 */
public final class SurfaceRows {
  /** A node's id, its area, its position and its normal. */
  private static final int NODE = 8;

  /** The id and the position of each end. */
  private static final int EDGE = 8;

  /** Where the wall faces the stream to within this angle, no direction along it is downstream. */
  private static final double HEAD_ON = 1e-9;

  private final Communicator ranks;
  private final Surface surface;
  private final Optional<Reference> reference;
  private final int d;
  private final int axes;
  private final int[] places;
  private final double[] nodes;
  private final int[] rowOfNode;
  private final List<double[]> positions = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();

  /** Takes the rows at the positions to this rank's run. */
  private final UnaryOperator<List<double[]>> order;

  /** Collective. */
  public SurfaceRows(Space space, Case given, int index, WallNodes wall, Optional<Span> span) {
    Mesh mesh = space.rows().mesh();
    ranks = space.context().communicator();
    surface = given.surfaces().get(index);
    reference = given.reference().filter(unused -> surface.coefficients());
    d = mesh.dimension();
    axes = span.isPresent() ? 2 : d;
    columns.addAll(Wording.AXES.subList(0, axes));
    columns.addAll(wall.names());
    given.turbulence().ifPresent(unused -> columns.add("y_plus"));
    columns.addAll(reference.isPresent() ? List.of("cp", "cf") : List.of());
    places = wall.places(index).toArray();
    DoubleStream.Builder own = DoubleStream.builder();
    for (int place : places) {
      own.add((double) mesh.nodeId(wall.node(place))).add(wall.area(place));
      Arrays.stream(Vectors.vertex(mesh, mesh.vertexOf(wall.node(place)))).forEach(own);
      Arrays.stream(wall.normal(place)).forEach(own);
    }
    nodes = known(own.build().toArray());
    rowOfNode = new int[nodes.length / NODE];
    Map<Integer, Integer> rowOfColumn = new HashMap<>();
    for (int node = 0; node < rowOfNode.length; node++) {
      double[] x = position(node);
      Integer row =
          span.isEmpty() ? null : rowOfColumn.putIfAbsent(span.get().column(x), positions.size());
      rowOfNode[node] = row == null ? positions.size() : row;
      if (row == null) {
        positions.add(x);
      }
    }
    order = axes == 3 ? sorted() : walked(mesh);
  }

  /** Of a curve all ranks know all nodes, and else each its own. */
  private double[] known(double[] own) {
    return axes == 3 ? own : Collective.joined(ranks, own);
  }

  private UnaryOperator<List<double[]>> sorted() {
    SortedRows sorted = new SortedRows(ranks, positions);
    return rows -> sorted.of(rows, columns.size());
  }

  private UnaryOperator<List<double[]>> walked(Mesh mesh) {
    WallOrder walk = new WallOrder(positions);
    if (axes == 2) {
      join(walk, Collective.joined(ranks, edges(mesh)));
    }
    int[] steps = ranks.rank() == 0 ? walk.walk() : new int[0];
    return rows -> IntStream.of(steps).mapToObj(rows::get).toList();
  }

  /** Collective: this rank's run of the table of values given by component and then by place. */
  public Readings of(List<double[]> values) {
    int width = values.size();
    double[] own = new double[places.length * width];
    Arrays.setAll(own, k -> values.get(k % width)[places[k / width]]);
    double[] all = known(own);
    double[] areas = new double[positions.size()];
    for (int node = 0; node < rowOfNode.length; node++) {
      areas[rowOfNode[node]] += nodes[node * NODE + 1];
    }
    double[][] rows = new double[positions.size()][columns.size()];
    for (int node = 0; node < rowOfNode.length; node++) {
      int row = rowOfNode[node];
      System.arraycopy(positions.get(row), 0, rows[row], 0, axes);
      double[] found = complete(node, Arrays.copyOfRange(all, node * width, (node + 1) * width));
      // A node on an axis has no area, and its row to itself.
      double share = areas[row] > 0 ? nodes[node * NODE + 1] / areas[row] : 1;
      for (int c = 0; c < found.length; c++) {
        rows[row][axes + c] += share * found[c];
      }
    }
    return new Readings(surface.name(), List.copyOf(columns), order.apply(Arrays.asList(rows)));
  }

  /** Appends cp and cf, if they are wanted. */
  private double[] complete(int node, double[] values) {
    if (reference.isEmpty()) {
      return values;
    }
    Reference free = reference.get();
    double[] normal =
        Vectors.unit(Arrays.copyOfRange(nodes, node * NODE + 5, (node + 1) * NODE), 0);
    double[] stream = Vectors.unit(Vectors.of(free.velocity()), 0);
    double[] downstream =
        Vectors.unit(Vectors.plus(stream, -Vectors.dot(stream, normal), normal), HEAD_ON);
    double[] shear = Arrays.copyOf(Arrays.copyOfRange(values, 2, 2 + d), 3);
    double[] all = Arrays.copyOf(values, values.length + 2);
    all[values.length] = (values[1] - free.pressure()) / free.dynamicPressure();
    all[values.length + 1] = Vectors.dot(shear, downstream) / free.dynamicPressure();
    return all;
  }

  private double[] position(int node) {
    return Arrays.copyOfRange(nodes, node * NODE + 2, node * NODE + 5);
  }

  private double[] edges(Mesh mesh) {
    DoubleStream.Builder ends = DoubleStream.builder();
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (mesh.faceBoundary(face) != surface.boundary()
          || !mesh.ownedCells().contains(mesh.faceCell(face))) {
        continue;
      }
      FaceShares shares = new FaceShares(mesh, face);
      int[] vertices = IntStream.range(0, shares.corners()).map(shares::vertex).toArray();
      for (int k = 0; k < vertices.length; k++) {
        for (int vertex : new int[] {vertices[k], vertices[(k + 1) % vertices.length]}) {
          ends.add((double) mesh.nodeId(mesh.nodeOf(vertex)));
          Arrays.stream(Vectors.vertex(mesh, vertex)).forEach(ends);
        }
      }
    }
    return ends.build().toArray();
  }

  /** Leaves out the edges across a periodic seam, one of whose ends has its row elsewhere. */
  private void join(WallOrder walk, double[] edges) {
    double[] ids = IntStream.range(0, rowOfNode.length).mapToDouble(k -> nodes[k * NODE]).toArray();
    for (int a = 0; a < edges.length; a += EDGE) {
      int b = a + EDGE / 2;
      int first = rowOfNode[Arrays.binarySearch(ids, edges[a])];
      int second = rowOfNode[Arrays.binarySearch(ids, edges[b])];
      double length = Math.hypot(edges[a + 1] - edges[b + 1], edges[a + 2] - edges[b + 2]);
      if (distance(first, edges, a) + distance(second, edges, b) < length / 2) {
        walk.join(first, second);
      }
    }
  }

  private double distance(int row, double[] edges, int end) {
    double[] x = positions.get(row);
    return Math.hypot(x[0] - edges[end + 1], x[1] - edges[end + 2]);
  }
}
