package dev.fujin.mesh.periodic;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.Search;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds, for each face of a periodic boundary, its translated or rotated partner on the other. */
public final class PeriodicMatcher {
  /** How far partners may be apart, as a share of the shortest edge of their cell. */
  static final double TOLERANCE = 1e-3;

  /** Sides within this angle of each other were meant as translations, if nothing fits. */
  static final double PARALLEL = 0.02;

  /** Faces are looked up by their distance along a direction that no lattice is likely to share. */
  private static final double[] DIRECTION = {0.5377, 0.3119, 0.1504};

  private final Grid grid;
  private final CellList cells;
  private final Faces faces;
  private final int[] firsts;
  private final int[] seconds;

  // The second boundary's faces, chained by their place among sorted distances.
  private final double[] distances;
  private final int[] chain;
  private final int[] next;
  private final boolean[] taken;

  // For each face of the first boundary, its partner and the corners at which they meet.
  private final int[] partners;
  private final int[][] corners;

  private PeriodicMatcher(Grid grid, BoundaryNames.Pair pair) {
    this.grid = grid;
    cells = grid.cells();
    faces = grid.faces();
    firsts = facesOf(faces, pair.first());
    seconds = facesOf(faces, pair.second());
    partners = new int[firsts.length];
    corners = new int[firsts.length][4];
    distances =
        Arrays.stream(seconds).mapToDouble(face -> distance(centre(face))).sorted().toArray();
    chain = Ints.none(seconds.length);
    next = new int[seconds.length];
    taken = new boolean[seconds.length];
    for (int i = 0; i < seconds.length; i++) {
      int place = placeOf(distance(centre(seconds[i])));
      next[i] = chain[place];
      chain[place] = i;
    }
  }

  /**
   * Turns the faces of the periodic boundaries into seams.
   *
   * @param placed the same grid with its points where the sides are to match
   * @return the grid with faces that refer to {@link BoundaryNames#remaining}
   */
  public static Grid join(Grid grid, Grid placed, BoundaryNames boundaries) {
    Seams.Builder seams = new Seams.Builder();
    for (int pair = 0; pair < boundaries.pairs().size(); pair++) {
      new PeriodicMatcher(placed, boundaries.pairs().get(pair)).match(boundaries, pair, seams);
    }
    return new Grid(
        grid.cells(),
        grid.points(),
        grid.faces().renamed(boundaries.remainingIndices()),
        seams.build());
  }

  /**
   * As {@link #join}. Without a map the vertices are snapped too, in place, which keeps their
   * errors from outgrowing the refined edges.
   */
  public static Grid joinAndSnap(Grid grid, Placement placement, BoundaryNames boundaries) {
    if (boundaries.pairs().isEmpty()) {
      return grid;
    }
    Grid joined = join(grid, placement.placed(grid), boundaries);
    if (placement.isIdentity()) {
      new Motions(joined, boundaries, 0).snap(joined, new JoinedNodes(joined));
    }
    return joined;
  }

  private static int[] facesOf(Faces faces, int boundary) {
    return IntStream.range(0, faces.count()).filter(f -> faces.boundary(f) == boundary).toArray();
  }

  private void match(BoundaryNames boundaries, int pairIndex, Seams.Builder seams) {
    double[] shift = new double[3];
    Arrays.setAll(shift, axis -> axis < grid.dimension() ? typicalShift(axis) : 0);
    Optional<String> fault = pairUp(new Motion.Shift(shift));
    if (fault.isPresent() && grid.dimension() > 1) {
      fault = pairUpByRotation(fault.get());
    }
    if (fault.isPresent()) {
      throw boundaries.mismatch(boundaries.pairs().get(pairIndex), fault.get());
    }
    for (int i = 0; i < firsts.length; i++) {
      seams.add(
          pairIndex,
          faces.cell(firsts[i]),
          faces.side(firsts[i]),
          faces.cell(partners[i]),
          corners[i]);
    }
  }

  private Optional<String> pairUpByRotation(String ofTranslation) {
    SideShape first = new SideShape(grid, firsts);
    SideShape second = new SideShape(grid, seconds);
    Optional<String> ofLeast = Optional.empty();
    for (Rotation rotation : first.rotationsTo(second)) {
      Optional<String> fault = pairUp(new Motion.Turn(rotation, 1));
      if (fault.isEmpty()) {
        return fault;
      }
      ofLeast = ofLeast.or(() -> fault);
    }
    return Optional.of(
        first.tiltFrom(second) < PARALLEL
            ? ofTranslation
            : ofTranslation
                + "; nor does a rotation fit"
                + ofLeast.map(fault -> ": " + fault).orElse(""));
  }

  /** Finds every face's partner under a motion, or says why not. */
  private Optional<String> pairUp(Motion motion) {
    Arrays.fill(taken, false);
    for (int i = 0; i < firsts.length; i++) {
      partners[i] = takePartner(firsts[i], motion, corners[i]);
      if (partners[i] < 0) {
        return Optional.of(unmatched(firsts[i], motion));
      }
      if (!lookOppositeWays(firsts[i], partners[i], corners[i])) {
        return Optional.of(
            "the faces at "
                + where(firsts[i])
                + " and "
                + where(partners[i])
                + " look the same way");
      }
    }
    return IntStream.range(0, seconds.length)
        .filter(i -> !taken[i])
        .mapToObj(i -> unmatched(seconds[i], motion))
        .findFirst();
  }

  private String unmatched(int face, Motion motion) {
    return "the face at "
        + where(face)
        + " has no partner under "
        + motion.describe(grid.dimension())
        + (firsts.length == seconds.length
            ? ""
            : ", and they have " + firsts.length + " and " + seconds.length + " faces");
  }

  private String where(int face) {
    return grid.describeSide(faces.cell(face), faces.side(face));
  }

  /** The median shift of the sorted centres, which a few misplaced faces do not spoil. */
  private double typicalShift(int axis) {
    double[] from = Arrays.stream(firsts).mapToDouble(f -> centre(f, axis)).sorted().toArray();
    double[] to = Arrays.stream(seconds).mapToDouble(f -> centre(f, axis)).sorted().toArray();
    double[] shifts = new double[Math.min(from.length, to.length)];
    Arrays.setAll(shifts, i -> to[i] - from[i]);
    Arrays.sort(shifts);
    return shifts[shifts.length / 2];
  }

  private double centre(int face, int axis) {
    return grid.sideCentre(faces.cell(face), faces.side(face), axis);
  }

  private double[] centre(int face) {
    double[] x = new double[3];
    Arrays.setAll(x, axis -> axis < grid.dimension() ? centre(face, axis) : 0);
    return x;
  }

  private static double distance(double[] x) {
    return Vectors.dot(DIRECTION, x);
  }

  private int placeOf(double distance) {
    return Search.first(distances.length, i -> distances[i] >= distance);
  }

  private int takePartner(int face, Motion motion, int[] partnerCorners) {
    double tolerance = TOLERANCE * grid.shortestEdge(faces.cell(face));
    double target = distance(motion.apply(centre(face), 1));
    for (int place = placeOf(target - tolerance);
        place < distances.length && distances[place] <= target + tolerance;
        place++) {
      for (int i = chain[place]; i >= 0; i = next[i]) {
        if (!taken[i] && findCorners(face, seconds[i], motion, tolerance, partnerCorners)) {
          taken[i] = true;
          return seconds[i];
        }
      }
    }
    return -1;
  }

  /** Whether each corner of a face has its image on the partner; notes the partner's corners. */
  private boolean findCorners(
      int face, int partner, Motion motion, double tolerance, int[] partnerCorners) {
    int n = cells.type(faces.cell(face)).sideCornerCount(faces.side(face));
    CellType type = cells.type(faces.cell(partner));
    int side = faces.side(partner);
    if (type.sideCornerCount(side) != n) {
      return false;
    }
    for (int k = 0; k < n; k++) {
      double[] image =
          motion.apply(grid.point(cells.sideVertex(faces.cell(face), faces.side(face), k)), 1);
      int j = 0;
      while (j < n && gap(image, cells.sideVertex(faces.cell(partner), side, j)) > tolerance) {
        j++;
      }
      if (j == n) {
        return false;
      }
      partnerCorners[k] = type.sideCorner(side, j);
    }
    return true;
  }

  private double gap(double[] x, int vertex) {
    double gap = 0;
    for (int a = 0; a < 3; a++) {
      gap = Math.max(gap, Math.abs((a < grid.dimension() ? grid.coordinate(vertex, a) : 0) - x[a]));
    }
    return gap;
  }

  /** Sides run counter-clockwise seen from outside, so partners run against each other. */
  private boolean lookOppositeWays(int face, int partner, int[] partnerCorners) {
    CellType type = cells.type(faces.cell(partner));
    int side = faces.side(partner);
    int n = type.sideCornerCount(side);
    if (n <= 2) {
      return n == 1 ? side != faces.side(face) : partnerCorners[0] == type.sideCorner(side, 1);
    }
    int j = 0;
    while (type.sideCorner(side, j) != partnerCorners[1]) {
      j++;
    }
    return type.sideCorner(side, (j + 1) % n) == partnerCorners[0];
  }
}
