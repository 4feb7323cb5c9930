package dev.fujin.monitor.surface;

import dev.fujin.config.Case;
import dev.fujin.config.Reference;
import dev.fujin.config.Surface;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.field.Routes;
import dev.fujin.monitor.field.Span;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Space;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Lays out one surface's table, of which each rank gets a run. A row is a node or, for a mean along
 * the span, the nodes above one point of the plane, weighted by their areas; those meet on one
 * rank.
 */
public final class SurfaceRows {
  /** A node's id, its area, its position, its normal, and the key of its row. */
  private static final int NODE = 9;

  /** Where the wall faces the stream to within this angle, no direction along it is downstream. */
  private static final double HEAD_ON = 1e-9;

  private final Surface surface;
  private final Optional<Reference> reference;
  private final int d;
  private final int axes;
  private final int[] places;
  private final double[] nodes;
  private final int[] rowOfNode;
  private final List<double[]> positions = new ArrayList<>();
  private final List<String> columns = new ArrayList<>();

  /** Takes the nodes to the ranks that make their rows. */
  private final Routes routes;

  private final SortedRows order;

  /** Collective. */
  public SurfaceRows(Space space, Case given, int index, WallNodes wall, Optional<Span> span) {
    Mesh mesh = space.rows().mesh();
    Communicator ranks = space.context().communicator();
    surface = given.surfaces().get(index);
    reference = given.reference().filter(unused -> surface.coefficients());
    d = mesh.dimension();
    axes = span.isPresent() ? 2 : d;
    columns.addAll(Wording.AXES.subList(0, axes));
    columns.addAll(wall.names());
    given.turbulence().ifPresent(unused -> columns.add("y_plus"));
    columns.addAll(reference.isPresent() ? List.of("cp", "cf") : List.of());
    places = wall.places(index).toArray();
    IntToLongFunction keyOfNode =
        span.<IntToLongFunction>map(along -> along::column).orElse(mesh::nodeId);
    List<double[]> own = new ArrayList<>();
    for (int place : places) {
      int node = wall.node(place);
      DoubleStream.Builder numbers =
          DoubleStream.builder().add((double) mesh.nodeId(node)).add(wall.area(place));
      Arrays.stream(Vectors.vertex(mesh, mesh.vertexOf(node))).forEach(numbers);
      Arrays.stream(wall.normal(place)).forEach(numbers);
      own.add(numbers.add((double) keyOfNode.applyAsLong(node)).build().toArray());
    }
    routes =
        new Routes(
            ranks,
            own.stream()
                .mapToInt(
                    node ->
                        span.isEmpty() ? ranks.rank() : Routes.home((long) node[NODE - 1], ranks))
                .toArray());
    nodes = routes.send(own, NODE).stream().flatMapToDouble(DoubleStream::of).toArray();
    rowOfNode = new int[nodes.length / NODE];
    List<double[]> heads = makeRows();
    order =
        new SortedRows(
            ranks,
            axes != 2
                ? positions
                : LongStream.of(CurvePlaces.of(mesh, surface.boundary(), heads, keyOfNode, ranks))
                    .mapToObj(place -> new double[] {(double) place, 0, 0})
                    .toList());
  }

  /** Gives the nodes their rows, and returns those as {@link CurvePlaces} takes them. */
  private List<double[]> makeRows() {
    List<double[]> heads = new ArrayList<>();
    Map<Double, Integer> rowOfKey = new HashMap<>();
    for (int node = 0; node < rowOfNode.length; node++) {
      double key = nodes[node * NODE + NODE - 1];
      rowOfNode[node] = rowOfKey.computeIfAbsent(key, unused -> positions.size());
      if (rowOfNode[node] == positions.size()) {
        double[] x = position(node);
        positions.add(x);
        heads.add(new double[] {key, nodes[node * NODE], x[0], x[1], x[2]});
      }
    }
    return heads;
  }

  /** Collective: this rank's run of the table of values given by component and then by place. */
  public Readings of(List<double[]> values) {
    int width = values.size();
    List<double[]> all =
        routes.send(
            IntStream.of(places)
                .mapToObj(
                    place -> values.stream().mapToDouble(component -> component[place]).toArray())
                .toList(),
            width);
    double[] areas = new double[positions.size()];
    for (int node = 0; node < rowOfNode.length; node++) {
      areas[rowOfNode[node]] += nodes[node * NODE + 1];
    }
    double[][] rows = new double[positions.size()][columns.size()];
    for (int node = 0; node < rowOfNode.length; node++) {
      int row = rowOfNode[node];
      System.arraycopy(positions.get(row), 0, rows[row], 0, axes);
      double[] found = complete(node, all.get(node));
      // A node on an axis has no area, and its row to itself.
      double share = areas[row] > 0 ? nodes[node * NODE + 1] / areas[row] : 1;
      for (int c = 0; c < found.length; c++) {
        rows[row][axes + c] += share * found[c];
      }
    }
    return new Readings(
        surface.name(), List.copyOf(columns), order.of(Arrays.asList(rows), columns.size()));
  }

  /** Appends cp and cf, if they are wanted. */
  private double[] complete(int node, double[] values) {
    if (reference.isEmpty()) {
      return values;
    }
    Reference free = reference.get();
    double[] normal = Vectors.unit(Arrays.copyOfRange(nodes, node * NODE + 5, node * NODE + 8), 0);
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
}
