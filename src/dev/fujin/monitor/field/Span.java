package dev.fujin.monitor.field;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.mesh.grid.PointTree;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.schema.toml.Location;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Means along z, on a mesh whose nodes stand in columns above those of its lowest plane. Within a
 * column the lumped masses are the weights of the trapezoidal rule.
 */
public final class Span {
  /** Refinement may round the coordinates of a column's nodes in different ways. */
  private static final double ROUNDING = 1e-11;

  private final Mesh mesh;
  private final Communicator ranks;
  private final double tolerance;
  private final List<double[]> feet = new ArrayList<>();
  private final PointTree tree;
  private final int[] columnOfFoot;
  private final int columns;
  private final int[] columnOfNode;
  private final double[] weights;

  /** Collective: throws {@link BadInput} on all ranks if the mesh has no such columns. */
  public Span(Stencil stencil, Location location) {
    Rows rows = stencil.space().rows();
    mesh = rows.mesh();
    ranks = stencil.context().communicator();
    Mesh.Range owned = mesh.ownedVertices();
    tolerance =
        ROUNDING
            * FixedSums.largest(
                ranks,
                owned,
                v -> Math.abs(mesh.coordinate(v, 0)) + Math.abs(mesh.coordinate(v, 1)));
    double bottom =
        ranks.min(
            IntStream.range(owned.first(), owned.end())
                .mapToDouble(v -> mesh.coordinate(v, 2))
                .reduce(Double.POSITIVE_INFINITY, Math::min));
    DoubleStream.Builder own = DoubleStream.builder();
    for (int v = owned.first(); v < owned.end(); v++) {
      if (mesh.coordinate(v, 2) - bottom <= ROUNDING * Math.abs(bottom)) {
        own.add(mesh.coordinate(v, 0)).add(mesh.coordinate(v, 1));
        own.add((double) mesh.nodeId(mesh.nodeOf(v)));
      }
    }
    double[] all = Collective.joined(ranks, own.build().toArray());
    for (int k = 0; k < all.length; k += 3) {
      feet.add(new double[] {all[k], all[k + 1], 0});
    }
    tree = new PointTree(feet);
    double[] idOfFoot = IntStream.range(0, feet.size()).mapToDouble(k -> all[3 * k + 2]).toArray();
    double[] ids = Arrays.stream(idOfFoot).sorted().distinct().toArray();
    columns = ids.length;
    columnOfFoot = Arrays.stream(idOfFoot).mapToInt(id -> Arrays.binarySearch(ids, id)).toArray();
    columnOfNode = new int[mesh.nodeCount()];
    new Mesh.Range(0, columnOfNode.length).runs().forEach(run -> findColumns(rows, run));
    if (ranks.any(Arrays.stream(columnOfNode).anyMatch(column -> column < 0))) {
      throw location.badInput(
          "average.span needs each node straight above exactly one node of a flat lowest plane,"
              + " which a map along z or a wall of no thickness prevents; remove average.span");
    }
    weights = stencil.mass().download(0);
    double[] shares = sums(node -> weights[node] / stencil.volume());
    Arrays.setAll(weights, node -> weights[node] / stencil.volume() / shares[columnOfNode[node]]);
  }

  /** The column through a point, or -1 if there is not exactly one. */
  public int column(double[] x) {
    int[] near =
        tree.within(
            new double[] {
              x[0] - tolerance, x[1] - tolerance, 0, x[0] + tolerance, x[1] + tolerance, 0
            });
    return near.length == 1 ? columnOfFoot[near[0]] : -1;
  }

  /** Collective: gives every node, ghosts too, the mean of its column. */
  public double[] mean(double[] values) {
    double size = FixedSums.largest(ranks, mesh.ownedNodes(), node -> values[node]);
    double[] means = sums(node -> size > 0 ? weights[node] * values[node] / size : 0);
    return Arrays.stream(columnOfNode).mapToDouble(column -> size * means[column]).toArray();
  }

  private void findColumns(Rows rows, Mesh.Range run) {
    double[] x = new double[3];
    for (int node = run.first(); node < run.end(); node++) {
      int image = node;
      rows.position(mesh.sector().map(sector -> sector.original(image)).orElse(node), x);
      columnOfNode[node] = rows.row(node) < 0 ? 0 : column(x);
    }
  }

  private double[] sums(IntToDoubleFunction term) {
    FixedSums sums = new FixedSums(columns);
    for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
      sums.add(columnOfNode[node], term.applyAsDouble(node));
    }
    return sums.totals(ranks);
  }
}
