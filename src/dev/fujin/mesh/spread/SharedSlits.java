package dev.fujin.mesh.spread;

import dev.fujin.mesh.check.Slits;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.List;
import java.util.Optional;

/** Looks for {@link Slits} between the faces of all ranks, by bringing near faces together. */
final class SharedSlits {
  private SharedSlits() {}

  /** Collective; as {@link Slits#check}. */
  static Optional<String> check(CellBatch run, List<String> names, Communicator ranks) {
    Faces faces = run.grid().faces();
    Slits own = new Slits(run.grid(), names, run.describe());
    CellBatch near =
        Nearby.cells(run, own.centres(), faces::cell, faces.count(), own::reach, ranks);
    return Collective.first(
        ranks,
        Collective.agree(ranks, () -> new Slits(near.grid(), names, near.describe()).check()));
  }
}
