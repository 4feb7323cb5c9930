package dev.fujin.monitor.field;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.mesh.grid.PointTree;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The vertices of a mesh's lowest plane. The plane is cut into small squares that are dealt out to
 * the ranks, and each rank answers for the feet in its own. All calls are collective.
 */
final class Feet {
  static final long NONE = -1;

  /** Refinement may round the coordinates of a column's nodes in different ways. */
  private static final double ROUNDING = 1e-11;

  /** The side of a square, in tolerances. Few feet are then near two. */
  private static final int SQUARE = 4096;

  /** A point of the plane. */
  record Place(double x, double y) {}

  private final Communicator ranks;
  private final double tolerance;
  private final PointTree tree;
  private final long[] nodeIds;

  Feet(Mesh mesh, Communicator ranks) {
    this.ranks = ranks;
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
    List<double[]> own = new ArrayList<>();
    IntStream.Builder homes = IntStream.builder();
    for (int v = owned.first(); v < owned.end(); v++) {
      if (mesh.coordinate(v, 2) - bottom <= ROUNDING * Math.abs(bottom)) {
        double[] foot = {
          mesh.coordinate(v, 0), mesh.coordinate(v, 1), (double) mesh.nodeId(mesh.nodeOf(v))
        };
        for (int home : homesNear(foot[0], foot[1])) {
          own.add(foot);
          homes.add(home);
        }
      }
    }
    List<double[]> held = new Routes(ranks, homes.build().toArray()).send(own, 3);
    tree = new PointTree(held.stream().map(foot -> new double[] {foot[0], foot[1], 0}).toList());
    nodeIds = held.stream().mapToLong(foot -> (long) foot[2]).toArray();
  }

  private int[] homesNear(double x, double y) {
    double reach = 2 * tolerance;
    return IntStream.of(
            home(x - reach, y - reach),
            home(x + reach, y - reach),
            home(x - reach, y + reach),
            home(x + reach, y + reach))
        .distinct()
        .toArray();
  }

  private int home(double x, double y) {
    long square =
        ((long) Math.floor(x / (SQUARE * tolerance)) << Integer.SIZE)
            + (long) Math.floor(y / (SQUARE * tolerance));
    return Routes.home(square, ranks);
  }

  /** The id of the node at each place, or {@link #NONE} if there is not exactly one. */
  long[] under(List<Place> places) {
    Routes routes =
        new Routes(ranks, places.stream().mapToInt(place -> home(place.x, place.y)).toArray());
    List<double[]> asked =
        routes.send(places.stream().map(place -> new double[] {place.x, place.y}).toList(), 2);
    return routes.reply(
        asked.parallelStream()
            .mapToLong(
                x -> {
                  int[] near =
                      tree.within(
                          new double[] {
                            x[0] - tolerance,
                            x[1] - tolerance,
                            0,
                            x[0] + tolerance,
                            x[1] + tolerance,
                            0
                          });
                  return near.length == 1 ? nodeIds[near[0]] : NONE;
                })
            .toArray());
  }
}
