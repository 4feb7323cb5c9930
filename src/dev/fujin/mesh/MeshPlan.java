package dev.fujin.mesh;

import java.util.List;
import java.util.Optional;

/** A mesh whose size and names are known, but whose refined levels take no memory yet. */
public interface MeshPlan {
  MeshSize size();

  /** As {@link Mesh#boundaryNames}. */
  List<String> boundaryNames();

  /** What is doubtful about the mesh, but no reason to refuse it. */
  default Optional<String> warning() {
    return Optional.empty();
  }

  /** The file's named groups of faces that lie between cells and are no boundary there. */
  default List<String> innerGroups() {
    return List.of();
  }

  /** The order that the cells were put in. */
  default Ordering ordering() {
    return Ordering.CURVE;
  }

  /** About how many nodes lie on the boundaries, each counted for every boundary that it is on. */
  double boundaryNodes();

  /** How many vertices are periodic images of others. */
  double periodicImages();

  /** About what each rank keeps of the unrefined cells and their file, besides its levels. */
  default double bytesPerRank() {
    return 0;
  }

  /**
   * Builds one rank's part of every level, coarsest first, with no communication. A plan of a
   * {@link Shape.Shared} can build only the part of the rank that made it.
   *
   * @throws dev.fujin.failure.BadInput if a cell of this part is tangled or flat
   */
  List<Level> build(int rank, int ranks);
}
