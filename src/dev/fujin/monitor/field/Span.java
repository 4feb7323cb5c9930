package dev.fujin.monitor.field;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Communicator;
import dev.fujin.schema.toml.Location;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/**
 * Means along z, on a mesh whose nodes stand in columns above those of its lowest plane. Within a
 * column the lumped masses are the weights of the trapezoidal rule. A rank knows only the columns
 * that it has nodes in.
 */
public final class Span {
  private final Mesh mesh;
  private final Communicator ranks;

  /** Of the node at each column's foot, ascending. */
  private final long[] ids;

  /** Or -1, for a node that has no row. */
  private final int[] columnOfNode;

  /** Of the two parts of each column's sum. */
  private final VertexHomes homes;

  private final double[] weights;

  /** Collective: throws {@link BadInput} on all ranks if the mesh has no such columns. */
  public Span(Stencil stencil, Location location) {
    Rows rows = stencil.space().rows();
    mesh = rows.mesh();
    ranks = stencil.context().communicator();
    Map<Feet.Place, Integer> places = new LinkedHashMap<>();
    columnOfNode = new int[mesh.nodeCount()];
    Arrays.setAll(
        columnOfNode,
        node ->
            rows.row(node) < 0
                ? -1
                : places.computeIfAbsent(place(rows, node), unused -> places.size()));
    long[] feet = new Feet(mesh, ranks).under(List.copyOf(places.keySet()));
    if (ranks.any(LongStream.of(feet).anyMatch(id -> id == Feet.NONE))) {
      throw location.badInput(
          "average.span needs each node straight above exactly one node of a flat lowest plane,"
              + " which a map along z or a wall of no thickness prevents; remove average.span");
    }
    ids = LongStream.of(feet).sorted().distinct().toArray();
    Ints.follow(
        columnOfNode, LongStream.of(feet).mapToInt(id -> Arrays.binarySearch(ids, id)).toArray());
    homes =
        new VertexHomes(
            LongStream.of(ids).flatMap(id -> LongStream.of(2 * id, 2 * id + 1)).toArray(), ranks);
    weights = stencil.mass().download(0);
    double[] shares = sums(node -> weights[node] / stencil.volume());
    for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
      weights[node] = weights[node] / stencil.volume() / shares[columnOfNode[node]];
    }
  }

  private static Feet.Place place(Rows rows, int node) {
    double[] x = new double[3];
    rows.position(rows.mesh().sector().map(sector -> sector.original(node)).orElse(node), x);
    return new Feet.Place(x[0], x[1]);
  }

  /** The id of the node at the foot of an owned node's column. */
  public long column(int node) {
    return ids[columnOfNode[node]];
  }

  /** Collective: gives every node, ghosts too, the mean of its column. */
  public double[] mean(double[] values) {
    double size = FixedSums.largest(ranks, mesh.ownedNodes(), node -> values[node]);
    double[] means = sums(node -> size > 0 ? weights[node] * values[node] / size : 0);
    return Arrays.stream(columnOfNode)
        .mapToDouble(column -> column < 0 ? 0 : size * means[column])
        .toArray();
  }

  private double[] sums(IntToDoubleFunction term) {
    FixedSums sums = new FixedSums(ids.length);
    for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
      sums.add(columnOfNode[node], term.applyAsDouble(node));
    }
    return sums.totals(homes::sum);
  }
}
