package dev.fujin.mesh.periodic;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.MeshText;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.Selection;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The translation or rotation of each periodic pair. Conservation needs the two sides congruent to
 * round-off, which mesh generators do not give, so vertices are snapped onto the images of their
 * node.
 */
public final class Motions {
  private final BoundaryNames boundaries;

  /** Only for the measuring. */
  private final Communicator ranks;

  private final List<Motion> motions = new ArrayList<>();

  /**
   * Collective: measures them on a mesh in its place, of whose seams each rank has a run.
   *
   * @param refinements how often the edges will be halved while the same errors remain
   */
  public Motions(Grid grid, BoundaryNames boundaries, int refinements, Communicator ranks) {
    this.ranks = ranks;
    this.boundaries = boundaries;
    Seams seams = grid.seams();
    double shortest = Double.POSITIVE_INFINITY;
    for (int seam = 0; seam < seams.count(); seam++) {
      shortest = Math.min(shortest, grid.shortestEdge(seams.cell(seam)));
    }
    double noise = Math.scalb(PeriodicMatcher.TOLERANCE / 8 * ranks.min(shortest), -refinements);
    for (int pair = 0; pair < boundaries.pairs().size(); pair++) {
      Motion shift = new Motion.Shift(shift(grid, pair, noise));
      motions.add(
          grid.dimension() == 1 || fits(grid, pair, shift)
              ? shift
              : turn(grid, pair, noise).orElse(shift));
    }
    rotation(1).ifPresent(rotation -> requireShiftsAlong(rotation, grid));
  }

  private static IntStream seamsOf(Grid grid, int pair) {
    return IntStream.range(0, grid.seams().count()).filter(seam -> grid.seams().pair(seam) == pair);
  }

  private double[] shift(Grid grid, int pair, double noise) {
    double[] shift = new double[3];
    for (int a = 0; a < grid.dimension(); a++) {
      double median = medianShift(grid, pair, a);
      shift[a] = Math.abs(median) <= noise ? 0 : median;
    }
    return adoptEarlier(shift, noise);
  }

  private double medianShift(Grid grid, int pair, int axis) {
    Seams seams = grid.seams();
    DoubleStream shifts =
        seamsOf(grid, pair)
            .mapToDouble(
                seam ->
                    grid.coordinate(seams.partnerVertex(grid.cells(), seam, 0), axis)
                        - grid.coordinate(seams.vertex(grid.cells(), seam, 0), axis));
    return Selection.at(ranks, shifts, ranks.sum(seamsOf(grid, pair).count()) / 2)[0];
  }

  /**
   * A shift that repeats an earlier one (a side in two parts) or joins two (a hexagon) must do so
   * exactly, or the vertices where the pairs meet could not satisfy them all.
   */
  private double[] adoptEarlier(double[] shift, double noise) {
    List<double[]> earlier = shifts(1);
    for (int p = 0; p < earlier.size(); p++) {
      for (int q = 0; q <= p; q++) {
        for (int signs = 0; signs < 9; signs++) {
          int first = signs / 3 - 1;
          double[] sum =
              Vectors.plus(
                  Vectors.plus(new double[3], first, earlier.get(p)),
                  signs % 3 - 1,
                  earlier.get(q));
          if (DoubleStream.of(Vectors.minus(sum, shift)).allMatch(gap -> Math.abs(gap) <= noise)) {
            return sum;
          }
        }
      }
    }
    return shift;
  }

  /** Empty if the sides are parallel and no rotation fits, since a translation was then meant. */
  private Optional<Motion> turn(Grid grid, int pair, double noise) {
    Optional<Rotation> earlier = rotation(1);
    Optional<Motion> same =
        earlier.flatMap(
            rotation ->
                Stream.of(senseOf(grid, pair, rotation), -senseOf(grid, pair, rotation))
                    .<Motion>map(sense -> new Motion.Turn(rotation, sense))
                    .filter(turn -> fits(grid, pair, turn))
                    .findFirst());
    if (same.isPresent()) {
      return same;
    }
    Seams seams = grid.seams();
    List<double[]> pairs = new ArrayList<>();
    for (int seam : seamsOf(grid, pair).toArray()) {
      for (int k = 0; k < seams.cornerCount(grid.cells(), seam); k++) {
        pairs.add(
            IntStream.of(
                    seams.vertex(grid.cells(), seam, k), seams.partnerVertex(grid.cells(), seam, k))
                .mapToObj(grid::point)
                .flatMapToDouble(DoubleStream::of)
                .toArray());
      }
    }
    Optional<Motion.Turn> own =
        RotationFit.of(new SpreadPoints(pairs, ranks), grid.dimension(), noise)
            .map(rotation -> new Motion.Turn(rotation, 1))
            .filter(
                turn ->
                    turn.rotation().angle() > PeriodicMatcher.PARALLEL || fits(grid, pair, turn));
    if (own.isPresent() && earlier.isPresent()) {
      throw conflict(pair, own.get(), earlier.get(), grid.dimension());
    }
    return own.map(
        turn -> {
          Motion inward = new Motion.Turn(turn.rotation(), senseOf(grid, pair, turn.rotation()));
          return fits(grid, pair, inward) ? inward : turn;
        });
  }

  /**
   * The sense in which a pair's first side turns into its cells. Half a turn fits in either, and
   * all pairs must count alike.
   */
  private int senseOf(Grid grid, int pair, Rotation rotation) {
    List<double[]> cosines = new ArrayList<>();
    for (int seam : seamsOf(grid, pair).toArray()) {
      int cell = grid.seams().cell(seam);
      double[] onSide = new double[3];
      double[] inCell = new double[3];
      for (int a = 0; a < grid.dimension(); a++) {
        onSide[a] = grid.sideCentre(cell, grid.seams().side(seam), a);
        inCell[a] = grid.centre(cell, a);
      }
      double[] forwards = Vectors.cross(rotation.axis(), Vectors.minus(onSide, rotation.centre()));
      cosines.add(
          new double[] {
            Vectors.dot(Vectors.unit(forwards, 0), Vectors.unit(Vectors.minus(inCell, onSide), 0))
          });
    }
    return new SpreadPoints(cosines, ranks).sum(1)[0] < 0 ? -1 : 1;
  }

  private void requireShiftsAlong(Rotation rotation, Grid grid) {
    for (int pair = 0; pair < motions.size(); pair++) {
      if (motions.get(pair) instanceof Motion.Shift shift) {
        Motion axial = new Motion.Shift(rotation.axialPart(shift.vector()));
        if (fits(grid, pair, axial)) {
          motions.set(pair, axial);
        } else if (fits(grid, pair, shift)) {
          throw conflict(pair, shift, rotation, grid.dimension());
        }
      }
    }
  }

  private BadInput conflict(int pair, Motion motion, Rotation rotation, int dimension) {
    BoundaryNames.Pair sides = boundaries.pairs().get(pair);
    return new BadInput(
        ("mesh.periodic: the boundaries \"" + boundaries.names().get(sides.first()) + "\" and \"")
            + (boundaries.names().get(sides.second())
                + "\" differ by "
                + motion.describe(dimension))
            + (", but another pair by the " + MeshText.rotation(rotation, dimension))
            + ". With a rotation, each other pair must have the same one or a translation along its"
            + " axis.");
  }

  /** The translations times a factor, with three coordinates each. */
  public List<double[]> shifts(double scale) {
    return motions.stream()
        .flatMap(
            motion ->
                motion instanceof Motion.Shift shift ? Stream.of(shift.vector()) : Stream.empty())
        .map(shift -> Vectors.plus(new double[3], scale, shift))
        .toList();
  }

  /** The one rotation that pairs may have, in a mesh that is scaled by a factor. */
  public Optional<Rotation> rotation(double scale) {
    return motions.stream()
        .flatMap(
            motion ->
                motion instanceof Motion.Turn turn
                    ? Stream.of(turn.rotation().scaled(scale))
                    : Stream.empty())
        .findFirst();
  }

  int count() {
    return motions.size();
  }

  /** How often the rotation turns a pair's first side to give the second: -1, 0 or 1. */
  int turns(int pair) {
    return motions.get(pair) instanceof Motion.Turn turn ? turn.sense() : 0;
  }

  private boolean fits(Grid grid, int pair, Motion motion) {
    return !ranks.any(seamsOf(grid, pair).anyMatch(seam -> strayCorner(grid, seam, motion) >= 0));
  }

  /**
   * The first corner of a seam whose partner is further from its image than snapping may hide, or
   * -1.
   */
  private static int strayCorner(Grid grid, int seam, Motion motion) {
    Seams seams = grid.seams();
    double tolerance = PeriodicMatcher.TOLERANCE * grid.shortestEdge(seams.cell(seam));
    for (int k = 0; k < seams.cornerCount(grid.cells(), seam); k++) {
      double[] from = grid.point(seams.vertex(grid.cells(), seam, k));
      double[] to = grid.point(seams.partnerVertex(grid.cells(), seam, k));
      double[] wanted = motion.apply(from, 1);
      for (int a = 0; a < 3; a++) {
        if (Math.abs(wanted[a] - to[a]) > tolerance + motion.roundOff(from, to, a)) {
          return k;
        }
      }
    }
    return -1;
  }

  /** Refuses sides that do not match. */
  public void check(Grid grid) {
    Seams seams = grid.seams();
    int d = grid.dimension();
    for (int seam = 0; seam < seams.count(); seam++) {
      Motion motion = motions.get(seams.pair(seam));
      int k = strayCorner(grid, seam, motion);
      if (k >= 0) {
        int vertex = seams.vertex(grid.cells(), seam, k);
        int image = seams.partnerVertex(grid.cells(), seam, k);
        throw boundaries.mismatch(
            boundaries.pairs().get(seams.pair(seam)),
            ("the vertices at " + MeshText.position(d, a -> grid.coordinate(vertex, a)))
                + (" and " + MeshText.position(d, a -> grid.coordinate(image, a)))
                + (" do not differ by " + motion.describe(d)));
      }
    }
  }

  /**
   * Moves every vertex, in place, onto the image of its node's first vertex, and onto the axis if
   * it is its own image.
   */
  public void snap(Grid grid, JoinedNodes nodes) {
    Seams seams = grid.seams();
    CellList cells = grid.cells();
    snapOntoAxis(grid);
    BitSet moved = new BitSet();
    boolean progress = true;
    while (progress) {
      progress = false;
      for (int seam = 0; seam < seams.count(); seam++) {
        Motion motion = motions.get(seams.pair(seam));
        for (int k = 0; k < seams.cornerCount(cells, seam); k++) {
          int vertex = seams.vertex(cells, seam, k);
          int image = seams.partnerVertex(cells, seam, k);
          int first = nodes.vertexOf(nodes.nodeOf(vertex));
          boolean forwards = vertex == first || moved.get(vertex);
          if (forwards != (image == first || moved.get(image))) {
            int target = forwards ? image : vertex;
            double[] from = grid.point(forwards ? vertex : image);
            move(grid, target, from, motion.apply(from, forwards ? 1 : -1), motion);
            moved.set(target);
            progress = true;
          }
        }
      }
    }
  }

  private void snapOntoAxis(Grid grid) {
    Seams seams = grid.seams();
    for (int seam = 0; seam < seams.count(); seam++) {
      for (int k = 0; k < seams.cornerCount(grid.cells(), seam); k++) {
        int vertex = seams.vertex(grid.cells(), seam, k);
        if (motions.get(seams.pair(seam)) instanceof Motion.Turn turn
            && vertex == seams.partnerVertex(grid.cells(), seam, k)) {
          move(grid, vertex, grid.point(vertex), turn.rotation().foot(grid.point(vertex)), turn);
        }
      }
    }
  }

  /** Leaves alone what is right to round-off, so that exact coordinates stay exact. */
  private static void move(Grid grid, int target, double[] from, double[] wanted, Motion motion) {
    double[] points = grid.points();
    int d = grid.dimension();
    for (int a = 0; a < d; a++) {
      if (Math.abs(wanted[a] - points[target * d + a]) > motion.roundOff(from, wanted, a)) {
        points[target * d + a] = wanted[a];
      }
    }
  }
}
