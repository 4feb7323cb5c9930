package dev.fujin.mesh.refine;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.check.Jacobians;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.periodic.Motions;
import dev.fujin.mesh.periodic.SectorMesh;
import dev.fujin.parallel.SingleRank;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A coarse mesh, from which a rank builds its part of every level by itself. */
public final class LevelBuilder {
  /** Levels up to this many cells are cheap enough for every rank to look at whole. */
  private static final int SMALL_LEVEL = 1 << 14;

  /**
   * A coarse mesh with its periodic sides joined.
   *
   * @param describe names a cell as its source does
   */
  public record Root(
      Grid grid,
      Curvature curvature,
      Placement placement,
      IntFunction<String> describe,
      Distribution distribution) {}

  private final Root root;
  private final List<String> boundaryNames;
  private final int refinements;
  private final double scale;
  private final boolean axisymmetric;
  private final Motions motions;
  private final int firstLevel;

  public LevelBuilder(
      Root root, BoundaryNames boundaries, int refinements, double scale, boolean axisymmetric) {
    this.axisymmetric = axisymmetric;
    this.root = root;
    this.refinements = refinements;
    this.scale = scale;
    boundaryNames = boundaries.remaining();
    Grid grid = root.grid();
    Grid placed = boundaries.pairs().isEmpty() ? grid : root.placement().placed(grid);
    motions =
        root.distribution() instanceof Distribution.OnePart part
            ? part.motions()
            : new Motions(placed, boundaries, refinements, new SingleRank());
    if (axisymmetric && motions.rotation(1).isPresent()) {
      throw new BadInput(
          "mesh.periodic: with mesh.axisymmetric, the sides of a pair must be translations along x,"
              + " and these are rotations of each other. Give them conditions.");
    }
    firstLevel = root.placement().map().isPresent() ? firstUsableLevel() : 0;
  }

  /**
   * A map that suits the finest cells may tangle a few huge ones. Such levels are left out, and all
   * ranks must agree on which.
   */
  private int firstUsableLevel() {
    if (refinements == 0) {
      return 0;
    }
    if (root.distribution() instanceof Distribution.OnePart part) {
      return part.isTangled() ? 1 : 0;
    }
    int first = 0;
    Piece piece = coarsest(0, 1);
    while (true) {
      if (Jacobians.firstInvalid(root.placement().placed(piece.grid())) >= 0) {
        first = piece.level() + 1;
      }
      if (piece.level() + 1 == refinements
          || !isSmall(piece.grid().cells().count(), piece.grid().dimension())) {
        return first;
      }
      piece = new Refinement(piece, root.curvature()).fine();
    }
  }

  /**
   * Whether the level below one of so many cells is tried under a map, which takes the whole of it.
   */
  public static boolean isSmall(long cells, int dimension) {
    return cells << dimension <= SMALL_LEVEL;
  }

  private Piece coarsest(int rank, int ranks) {
    Grid grid = root.grid();
    int shift = refinements * Split.childBits(grid.cells().kinds());
    Cuts cuts = root.distribution().cuts(grid, refinements, ranks);
    Partition partition = new Partition(cuts, rank, shift);
    return root.distribution() instanceof Distribution.OnePart part
        ? Piece.given(grid, part.ids(), partition)
        : Piece.coarsest(grid, partition);
  }

  public List<Level> build(int rank, int ranks) {
    List<Level> levels = new ArrayList<>();
    Piece piece = coarsest(rank, ranks);
    while (piece.level() < firstLevel) {
      piece = new Refinement(piece, root.curvature()).fine();
    }
    levels.add(new Level(finish(piece), new int[0], new int[0]));
    while (piece.level() < refinements) {
      Refinement refinement = new Refinement(piece, root.curvature());
      piece = refinement.fine();
      Mesh mesh = finish(piece);
      levels.add(
          mesh instanceof SectorMesh fine
                  && levels.get(levels.size() - 1).mesh() instanceof SectorMesh coarse
              ? fine.link(coarse, refinement::parentVertices)
              : refinement.link(mesh));
    }
    return List.copyOf(levels);
  }

  /** Maps, checks, snaps and scales a piece. */
  private Mesh finish(Piece piece) {
    Grid grid = piece.grid();
    boolean moves = !root.placement().isIdentity() || scale != 1 || grid.seams().count() > 0;
    // The coarse points serve every build, and those of other levels serve the next refinement.
    boolean expendable = piece.level() == refinements && refinements > 0;
    double[] points = moves && !expendable ? grid.points().clone() : grid.points();
    double[] spacing = root.placement().spacing(grid, scale);
    root.placement().apply(points, grid.dimension());
    Grid placed = grid.withPoints(points);
    motions.check(placed);
    motions.snap(placed, piece.nodes());
    int invalid = Jacobians.firstInvalid(placed);
    if (invalid >= 0) {
      throw refusal(piece, placed, invalid);
    }
    for (int i = 0; scale != 1 && i < points.length; i++) {
      points[i] *= scale;
    }
    Mesh joined =
        new MeshPart(
            piece,
            points,
            spacing,
            boundaryNames,
            motions.shifts(scale),
            root.distribution().ordering(),
            axisymmetric);
    return motions
        .rotation(scale)
        .<Mesh>map(rotation -> new SectorMesh(joined, placed, motions, rotation))
        .orElse(joined);
  }

  private BadInput refusal(Piece piece, Grid placed, int cell) {
    boolean mapped = root.placement().map().isPresent();
    return new BadInput(
        root.describe().apply(piece.root(cell))
            + (mapped ? ": after the map, the cell at " : ": after refining, the cell at ")
            + placed.describeCentre(cell)
            + " is "
            + Jacobians.fault(placed, cell)
            + (mapped
                ? ". The map must not fold or collapse the shape, and needs enough cells to follow."
                : ". Give this region cells that are less distorted, or lower mesh.refine."));
  }
}
