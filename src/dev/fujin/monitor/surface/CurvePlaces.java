package dev.fujin.monitor.surface;

import dev.fujin.mesh.Mesh;
import dev.fujin.monitor.field.Routes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.FaceShares;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where the rows of a curve come in a walk along it. The first rank walks, once, and is sent
 * only the rows' positions and the edges between them.
 */
final class CurvePlaces {

  private static final int ROW = 5;

  /** Of each end: the key of its row, x and y. */
  private static final int END = 3;

  private CurvePlaces() {}

  /**
   * Collective: the place of each of this rank's rows.
   *
   * @param rows each with its key, the id of its first node, and three coordinates
   * @param keyOfNode of the row that an owned node goes into
   */
  static long[] of(
      Mesh mesh,
      int boundary,
      List<double[]> rows,
      IntToLongFunction keyOfNode,
      Communicator ranks) {
    Routes toWalker = Routes.toFirst(ranks, rows.size());
    List<double[]> all = toWalker.send(rows, ROW);
    List<double[]> edges = edges(mesh, boundary, keyOfNode, ranks);
    return toWalker.reply(walk(all, Routes.toFirst(ranks, edges.size()).send(edges, 2 * END)));
  }

  /** Each once, though along a span many faces have it. */
  private static List<double[]> edges(
      Mesh mesh, int boundary, IntToLongFunction keyOfNode, Communicator ranks) {
    IntStream.Builder found = IntStream.builder();
    for (int face = 0; face < mesh.faceCount(); face++) {
      if (mesh.faceBoundary(face) == boundary && mesh.ownedCells().contains(mesh.faceCell(face))) {
        FaceShares shares = new FaceShares(mesh, face);
        for (int k = 0; k < shares.corners(); k++) {
          found.add(shares.vertex(k)).add(shares.vertex((k + 1) % shares.corners()));
        }
      }
    }
    int[] ends = found.build().toArray();
    int[] nodes = IntStream.of(ends).map(mesh::nodeOf).toArray();
    long[] keys =
        Collective.ask(
            ranks,
            IntStream.of(nodes).map(mesh::nodeOwner).toArray(),
            IntStream.of(nodes).mapToLong(mesh::nodeId).toArray(),
            1,
            (id, key) -> key[0] = keyOfNode.applyAsLong(mesh.ownedNode(id)));
    IntFunction<Stream<Double>> end =
        k -> Stream.of((double) keys[k], mesh.coordinate(ends[k], 0), mesh.coordinate(ends[k], 1));
    return IntStream.range(0, keys.length / 2)
        .filter(edge -> keys[2 * edge] != keys[2 * edge + 1])
        .mapToObj(edge -> Stream.concat(end.apply(2 * edge), end.apply(2 * edge + 1)).toList())
        .distinct()
        .map(edge -> edge.stream().mapToDouble(Double::doubleValue).toArray())
        .toList();
  }

  /** Leaves out the edges across a periodic seam, one of whose ends has its row elsewhere. */
  private static long[] walk(List<double[]> rows, List<double[]> edges) {
    // Rows at one position go by their first nodes, whichever ranks have sent them.
    int[] byId =
        IntStream.range(0, rows.size())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> rows.get(row)[1]))
            .mapToInt(row -> row)
            .toArray();
    List<double[]> positions =
        IntStream.of(byId).mapToObj(row -> Arrays.copyOfRange(rows.get(row), 2, ROW)).toList();
    Map<Double, Integer> pointOfKey = new HashMap<>();
    IntStream.of(byId).forEach(row -> pointOfKey.put(rows.get(row)[0], pointOfKey.size()));
    WallOrder walk = new WallOrder(positions);
    for (double[] edge : edges) {
      int first = Objects.requireNonNull(pointOfKey.get(edge[0]));
      int second = Objects.requireNonNull(pointOfKey.get(edge[END]));
      double length = Math.hypot(edge[1] - edge[END + 1], edge[2] - edge[END + 2]);
      if (distance(positions.get(first), edge, 0) + distance(positions.get(second), edge, END)
          < length / 2) {
        walk.join(first, second);
      }
    }
    int[] steps = walk.walk();
    long[] places = new long[steps.length];
    for (int place = 0; place < steps.length; place++) {
      places[byId[steps[place]]] = place;
    }
    return places;
  }

  private static double distance(double[] x, double[] edge, int end) {
    return Math.hypot(x[0] - edge[end + 1], x[1] - edge[end + 2]);
  }
}
