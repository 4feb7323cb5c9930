package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.Selection;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeks the translation or rotation that takes one periodic boundary to another, face for face. */
public final class PeriodicMatcher {
  /** How far partners may be apart, as a share of the shortest edge of their cell. */
  static final double TOLERANCE = 1e-3;

  /** Sides within this angle of each other were meant as translations, if nothing fits. */
  static final double PARALLEL = 0.02;

  /** A translation is guessed from so many faces at the most. */
  private static final int SAMPLES = 1024;

  private final SideFaces firsts;
  private final SideFaces seconds;
  private final Communicator ranks;
  private final long firstCount;
  private final long secondCount;

  /** Collective: from each rank's run of the two boundaries' faces, in their place. */
  public PeriodicMatcher(SideFaces firsts, SideFaces seconds, Communicator ranks) {
    this.firsts = firsts;
    this.seconds = seconds;
    this.ranks = ranks;
    firstCount = ranks.sum(firsts.count());
    secondCount = ranks.sum(seconds.count());
  }

  /**
   * Turns the faces of a whole mesh's periodic boundaries into seams.
   *
   * @param placed the same grid with its points where the sides are to match
   * @return the grid with faces that refer to {@link BoundaryNames#remaining}
   */
  public static Grid join(Grid grid, Grid placed, BoundaryNames boundaries) {
    Seams.Builder seams = new Seams.Builder();
    for (int index = 0; index < boundaries.pairs().size(); index++) {
      BoundaryNames.Pair pair = boundaries.pairs().get(index);
      SideFaces firsts = new SideFaces(placed, pair.first());
      SideFaces seconds = new SideFaces(placed, pair.second());
      FacePairs pairs = new FacePairs(firsts, seconds);
      Optional<String> fault =
          new PeriodicMatcher(firsts, seconds, new SingleRank())
              .search(motion -> pairs.pairUp(motion).or(() -> pairs.leftOver(motion)));
      if (fault.isPresent()) {
        throw boundaries.mismatch(pair, fault.get());
      }
      for (int face = 0; face < firsts.count(); face++) {
        seams.add(
            index,
            firsts.cell(face),
            firsts.side(face),
            seconds.cell(pairs.partner(face)),
            pairs.partnerCorners(face));
      }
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
      new Motions(joined, boundaries, 0, new SingleRank()).snap(joined, new JoinedNodes(joined));
    }
    return joined;
  }

  /**
   * Collective: tries motions until one fits, or says why none does.
   *
   * @param pairUp tells all ranks why a motion does not fit
   */
  public Optional<String> search(Function<Motion, Optional<String>> pairUp) {
    int dimension = firsts.grid().dimension();
    double[] shift = new double[3];
    Arrays.setAll(shift, axis -> axis < dimension ? typicalShift(axis) : 0);
    String counts =
        firstCount == secondCount
            ? ""
            : ", and they have " + firstCount + " and " + secondCount + " faces";
    Optional<String> fault = pairUp.apply(new Motion.Shift(shift)).map(cause -> cause + counts);
    return fault.isPresent() && dimension > 1 ? searchRotations(pairUp, fault.get()) : fault;
  }

  private Optional<String> searchRotations(
      Function<Motion, Optional<String>> pairUp, String ofTranslation) {
    SideShape first = new SideShape(firsts, ranks);
    SideShape second = new SideShape(seconds, ranks);
    Optional<String> ofLeast = Optional.empty();
    for (Rotation rotation : first.rotationsTo(second)) {
      Optional<String> fault = pairUp.apply(new Motion.Turn(rotation, 1));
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

  /** The median shift of the sorted centres, which a few misplaced faces do not spoil. */
  private double typicalShift(int axis) {
    long count = Math.min(firstCount, secondCount);
    long samples = Math.min(count, SAMPLES);
    long[] places = LongStream.range(0, samples).map(k -> k * count / samples).toArray();
    double[] from = centresAt(firsts, axis, places);
    double[] shifts = centresAt(seconds, axis, places);
    Arrays.setAll(shifts, k -> shifts[k] - from[k]);
    Arrays.sort(shifts);
    return shifts[shifts.length / 2];
  }

  private double[] centresAt(SideFaces faces, int axis, long[] places) {
    return Selection.at(
        ranks,
        IntStream.range(0, faces.count()).mapToDouble(face -> faces.centre(face)[axis]),
        places);
  }
}
