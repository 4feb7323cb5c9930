package dev.fujin.mesh.spread;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.PointTree;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.periodic.FacePairs;
import dev.fujin.mesh.periodic.Motion;
import dev.fujin.mesh.periodic.PeriodicMatcher;
import dev.fujin.mesh.periodic.SideFaces;
import dev.fujin.parallel.Collective;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The partners of the faces that a rank's run has on the first boundary of each periodic pair.
 * Those faces stay, and the cells near their images come to them. All calls are collective.
 */
final class Partners {
  /** A face's key is its cell's id times this, plus its side. */
  private static final int SIDES = 8;

  /** The partner's key, and its four corners. */
  private static final int ENTRY = 5;

  private final CellBatch sides;
  private final BoundaryNames boundaries;
  private final Placement placement;
  private final CellRuns runs;
  private final LongIntHashMap entryOfFace = new LongIntHashMap();
  private final LongArrayList entries = new LongArrayList();
  private final LongArrayList links = new LongArrayList();

  /** The batch has the run's cells on periodic sides. */
  Partners(CellBatch sides, BoundaryNames boundaries, Placement placement, CellRuns runs) {
    this.sides = sides;
    this.boundaries = boundaries;
    this.placement = placement;
    this.runs = runs;
    Grid placed = placement.placed(sides.grid());
    for (BoundaryNames.Pair pair : boundaries.pairs()) {
      SideFaces firsts = new SideFaces(placed, pair.first());
      SideFaces seconds = new SideFaces(placed, pair.second());
      Optional<String> fault =
          new PeriodicMatcher(firsts, seconds, runs.ranks())
              .search(motion -> pairUp(pair, firsts, seconds, motion));
      if (fault.isPresent()) {
        throw boundaries.mismatch(pair, fault.get());
      }
    }
  }

  /** Notes the partners if the motion fits, and otherwise says why it does not. */
  private Optional<String> pairUp(
      BoundaryNames.Pair pair, SideFaces firsts, SideFaces seconds, Motion motion) {
    PointTree centres =
        new PointTree(IntStream.range(0, seconds.count()).mapToObj(seconds::centre).toList());
    CellBatch near =
        Nearby.cells(
            sides,
            centres,
            seconds::cell,
            firsts.count(),
            (first, end) -> firsts.reach(first, end, motion),
            runs.ranks());
    SideFaces candidates = new SideFaces(placement.placed(near.grid()), pair.second());
    FacePairs pairs = new FacePairs(firsts, candidates);
    Optional<String> fault = Collective.first(runs.ranks(), pairs.pairUp(motion));
    if (fault.isPresent()) {
      return fault;
    }
    long[] partners =
        IntStream.range(0, firsts.count())
            .mapToLong(face -> key(near, candidates, pairs.partner(face)))
            .toArray();
    fault = leftOver(partners, seconds, motion);
    for (int face = 0; fault.isEmpty() && face < partners.length; face++) {
      int[] corners = pairs.partnerCorners(face);
      entryOfFace.put(key(sides, firsts, face), entries.size());
      entries.add(partners[face], corners[0], corners[1], corners[2], corners[3]);
      int[] vertices = firsts.vertices(face);
      for (int k = 0; k < vertices.length; k++) {
        int image = near.grid().cells().vertex(candidates.cell(pairs.partner(face)), corners[k]);
        links.add(sides.vertexKeys()[vertices[k]], near.vertexKeys()[image]);
      }
    }
    return fault;
  }

  /** The fault of the first of the second faces that is not the partner of exactly one. */
  private Optional<String> leftOver(long[] partners, SideFaces seconds, Motion motion) {
    LongIntHashMap takers = new LongIntHashMap();
    var unused = runs.ask(partners, SIDES, 0, (key, none) -> takers.addTo(key, 1));
    return Collective.first(
        runs.ranks(),
        IntStream.range(0, seconds.count())
            .filter(face -> takers.get(key(sides, seconds, face)) != 1)
            .mapToObj(face -> seconds.unmatched(face, motion))
            .findFirst());
  }

  private static long key(CellBatch batch, SideFaces faces, int face) {
    return batch.ids()[faces.cell(face)] * SIDES + faces.side(face);
  }

  /** The ids of a vertex and of its image, for every corner of those faces. */
  long[] links() {
    return links.toArray();
  }

  /** The seams between the cells of any batch, in the order that they have in the whole mesh. */
  Seams among(CellBatch batch) {
    Seams.Builder seams = new Seams.Builder();
    for (int pair = 0; pair < boundaries.pairs().size(); pair++) {
      SideFaces firsts = new SideFaces(batch.grid(), boundaries.pairs().get(pair).first());
      long[] found =
          runs.ask(
              IntStream.range(0, firsts.count())
                  .mapToLong(face -> key(batch, firsts, face))
                  .toArray(),
              SIDES,
              ENTRY,
              (key, entry) ->
                  System.arraycopy(entries.buffer, entryOfFace.get(key), entry, 0, ENTRY));
      for (int face = 0; face < firsts.count(); face++) {
        int partner = Arrays.binarySearch(batch.ids(), found[ENTRY * face] / SIDES);
        if (partner >= 0) {
          int[] corners =
              Arrays.stream(found, ENTRY * face + 1, ENTRY * (face + 1))
                  .mapToInt(Math::toIntExact)
                  .toArray();
          seams.add(pair, firsts.cell(face), firsts.side(face), partner, corners);
        }
      }
    }
    return seams.build();
  }
}
