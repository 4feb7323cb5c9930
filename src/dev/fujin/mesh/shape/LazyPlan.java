package dev.fujin.mesh.shape;

import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.MeshSize;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.MeshText;
import dev.fujin.mesh.refine.LevelBuilder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A plan that makes its coarse mesh when the first rank asks. Ranks may be threads. */
final class LazyPlan implements MeshPlan {
  /** A cell's type, its place and number in its file, and its id. */
  private static final int BYTES_BESIDE_CORNERS = 24;

  private final double scale;
  private final boolean axisymmetric;
  private final Optional<Source> source;
  private final BoundaryNames boundaries;
  private final int refinements;
  private final MeshSize coarseSize;
  private final MeshSize size;
  private final double boundaryNodes;
  private final double periodicImages;
  private final Supplier<LevelBuilder.Root> root;
  private final Optional<String> warning;
  private final List<String> innerGroups;
  private @Nullable LevelBuilder hierarchy;

  /**
   * What a shape knows about its coarse mesh before it makes it.
   *
   * @param apart the counts before periodic sides are joined
   * @param refinements how often that mesh is split, which for a box may exceed what was asked
   */
  record Outline(
      Census census,
      Census apart,
      List<CellType> kinds,
      BoundaryNames boundaries,
      int refinements,
      Optional<String> warning,
      List<String> innerGroups) {}

  /**
   * How a mesh that is given cell by cell is held.
   *
   * @param holders how many ranks share its unrefined cells
   */
  record Source(Ordering ordering, int holders) {}

  LazyPlan(
      Outline outline, MeshSpec spec, Optional<Source> source, Supplier<LevelBuilder.Root> root) {
    this.source = source;
    scale = spec.scale();
    axisymmetric = spec.axisymmetric();
    this.root = root;
    warning = outline.warning();
    innerGroups = outline.innerGroups();
    boundaries = outline.boundaries();
    refinements = outline.refinements();
    coarseSize = outline.census().size(outline.kinds(), 0);
    size = outline.census().size(outline.kinds(), refinements);
    boundaryNodes = outline.census().refined(refinements).outerNodes(size.dimension());
    periodicImages = outline.apart().refined(refinements).nodes() - size.nodes();
  }

  @Override
  public MeshSize size() {
    return size;
  }

  @Override
  public double boundaryNodes() {
    return boundaryNodes;
  }

  @Override
  public double periodicImages() {
    return periodicImages;
  }

  @Override
  public List<String> boundaryNames() {
    return boundaries.remaining();
  }

  @Override
  public Optional<String> warning() {
    return warning;
  }

  @Override
  public List<String> innerGroups() {
    return innerGroups;
  }

  @Override
  public Ordering ordering() {
    return source.map(Source::ordering).orElse(Ordering.CURVE);
  }

  /**
   * The cells and vertices as they were read, and again as they were sorted; a box has them once.
   */
  @Override
  public double bytesPerRank() {
    double cell =
        2.0 * Integer.BYTES * CellList.stride(coarseSize.cellTypes()) + BYTES_BESIDE_CORNERS;
    double all =
        coarseSize.cells() * cell + coarseSize.nodes() * 2 * Double.BYTES * size.dimension();
    // A share also keeps the file's places with the sorted cells, and has more vertices than its
    // part.
    return source.map(held -> all * Math.min(1, 2.0 / held.holders())).orElse(all / 2);
  }

  /** The fewest ranks whose arrays can hold a mesh of some size. */
  static double ranksNeeded(MeshSize size) {
    return Math.ceil(longestArray(size) / Ints.MAX_LENGTH);
  }

  @Override
  public List<Level> build(int rank, int ranks) {
    Objects.checkIndex(rank, ranks);
    double ranksNeeded = ranksNeeded(size);
    if (ranksNeeded > ranks) {
      throw new MachineLimit(
          "The mesh has "
              + MeshText.number(size.cells())
              + " cells, too many for the 32-bit indices of "
              + (ranks == 1 ? "one rank" : ranks + " ranks")
              + ". Use fewer cells or a lower mesh.refine, or at least "
              + MeshText.number(ranksNeeded)
              + " ranks.");
    }
    if (ranksNeeded(coarseSize) > source.map(Source::holders).orElse(1)) {
      throw new MachineLimit(
          "The unrefined mesh has "
              + MeshText.number(coarseSize.cells())
              + " cells, too many for 32-bit indices, and every rank holds it whole."
              + " Use fewer cells and a higher mesh.refine.");
    }
    return hierarchy().build(rank, ranks);
  }

  private static double longestArray(MeshSize size) {
    return Math.max(
        size.cells() * CellList.stride(size.cellTypes()), size.nodes() * size.dimension());
  }

  private synchronized LevelBuilder hierarchy() {
    if (hierarchy == null) {
      hierarchy = new LevelBuilder(root.get(), boundaries, refinements, scale, axisymmetric);
    }
    return hierarchy;
  }
}
