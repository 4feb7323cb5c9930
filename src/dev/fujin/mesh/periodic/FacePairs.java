package dev.fujin.mesh.periodic;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Search;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds, for each of some faces, its image under a given motion among others. */
public final class FacePairs {
  /** Faces are looked up by their distance along a direction that no lattice is likely to share. */
  private static final double[] DIRECTION = {0.5377, 0.3119, 0.1504};

  private final SideFaces firsts;
  private final SideFaces seconds;

  // The second faces, chained by their place among sorted distances.
  private final double[] distances;
  private final int[] chain;
  private final int[] next;
  private final boolean[] taken;

  // For each first face, its partner and the corners at which they meet.
  private final int[] partners;
  private final int[][] corners;

  public FacePairs(SideFaces firsts, SideFaces seconds) {
    this.firsts = firsts;
    this.seconds = seconds;
    partners = new int[firsts.count()];
    corners = new int[firsts.count()][4];
    distances =
        IntStream.range(0, seconds.count())
            .mapToDouble(face -> distance(seconds.centre(face)))
            .sorted()
            .toArray();
    chain = Ints.none(seconds.count());
    next = new int[seconds.count()];
    taken = new boolean[seconds.count()];
    for (int face = 0; face < seconds.count(); face++) {
      int place = placeOf(distance(seconds.centre(face)));
      next[face] = chain[place];
      chain[place] = face;
    }
  }

  /** Finds every first face's partner under a motion, or says why not. */
  public Optional<String> pairUp(Motion motion) {
    Arrays.fill(taken, false);
    for (int face = 0; face < firsts.count(); face++) {
      partners[face] = takePartner(face, motion);
      if (partners[face] < 0) {
        return Optional.of(firsts.unmatched(face, motion));
      }
      if (!lookOppositeWays(face)) {
        return Optional.of(
            "the faces at "
                + firsts.where(face)
                + " and "
                + seconds.where(partners[face])
                + " look the same way");
      }
    }
    return Optional.empty();
  }

  /** The fault of the first of the second faces that is no partner. */
  Optional<String> leftOver(Motion motion) {
    return IntStream.range(0, taken.length)
        .filter(face -> !taken[face])
        .mapToObj(face -> seconds.unmatched(face, motion))
        .findFirst();
  }

  public int partner(int face) {
    return partners[face];
  }

  /** The corners of the partner's cell that are the images of a face's; always four. */
  public int[] partnerCorners(int face) {
    return corners[face];
  }

  private static double distance(double[] x) {
    return Vectors.dot(DIRECTION, x);
  }

  private int placeOf(double distance) {
    return Search.first(distances.length, i -> distances[i] >= distance);
  }

  private int takePartner(int face, Motion motion) {
    double tolerance = firsts.tolerance(face);
    double target = distance(motion.apply(firsts.centre(face), 1));
    for (int place = placeOf(target - tolerance);
        place < distances.length && distances[place] <= target + tolerance;
        place++) {
      for (int other = chain[place]; other >= 0; other = next[other]) {
        if (!taken[other] && findCorners(face, other, motion, tolerance)) {
          taken[other] = true;
          return other;
        }
      }
    }
    return -1;
  }

  /** Whether each corner of a face has its image on the partner; notes the partner's corners. */
  private boolean findCorners(int face, int partner, Motion motion, double tolerance) {
    int[] own = firsts.vertices(face);
    int[] others = seconds.vertices(partner);
    if (others.length != own.length) {
      return false;
    }
    for (int k = 0; k < own.length; k++) {
      double[] image = motion.apply(firsts.grid().point(own[k]), 1);
      int j = 0;
      while (j < others.length && gap(image, seconds.grid(), others[j]) > tolerance) {
        j++;
      }
      if (j == others.length) {
        return false;
      }
      corners[face][k] = seconds.type(partner).sideCorner(seconds.side(partner), j);
    }
    return true;
  }

  private static double gap(double[] x, Grid grid, int vertex) {
    double gap = 0;
    for (int a = 0; a < 3; a++) {
      gap = Math.max(gap, Math.abs((a < grid.dimension() ? grid.coordinate(vertex, a) : 0) - x[a]));
    }
    return gap;
  }

  /** Sides run counter-clockwise seen from outside, so partners run against each other. */
  private boolean lookOppositeWays(int face) {
    CellType type = seconds.type(partners[face]);
    int side = seconds.side(partners[face]);
    int n = type.sideCornerCount(side);
    if (n <= 2) {
      return n == 1 ? side != firsts.side(face) : corners[face][0] == type.sideCorner(side, 1);
    }
    int j = 0;
    while (type.sideCorner(side, j) != corners[face][1]) {
      j++;
    }
    return type.sideCorner(side, (j + 1) % n) == corners[face][0];
  }
}
