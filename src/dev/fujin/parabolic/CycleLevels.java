package dev.fujin.parabolic;

import dev.fujin.boundary.Holds;
import dev.fujin.device.Precision;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Constraints;
import dev.fujin.stencil.Transfer;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Gathering;
import dev.fujin.stencil.space.Hierarchy;
import dev.fujin.stencil.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The single-precision levels that the two V-cycles share. Each is built, collectively, when it is
 * first asked for, so a run that never needs multigrid pays nothing. Every rank holds the small
 * ones whole: it is cheaper for all to repeat their work than to exchange halos after each sweep.
 */
final class CycleLevels {
  /**
   * The pairs of corners in all cells of a level that one team sweeps in a few launches' time: a
   * GPU's work-group, or a CPU's thread.
   */
  private static final long GPU_PAIRS = 1 << 16;

  private static final long CPU_PAIRS = 1 << 18;

  private final Context context;
  private final Hierarchy hierarchy;
  private final Holds holds;
  private final List<CellIntegrals> cells = new ArrayList<>();
  private final List<Constraints> constraints = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private int firstSmall;
  private @Nullable Hierarchy whole;

  CycleLevels(Context context, Hierarchy hierarchy, Holds holds) {
    this.context = context.in(Precision.SINGLE);
    this.hierarchy = hierarchy;
    this.holds = holds;
  }

  int size() {
    return hierarchy.size();
  }

  /** The depth from which the levels are small and need no halos; never the finest's. */
  int firstSmall() {
    if (firstSmall == 0) {
      firstSmall = 1;
      while (firstSmall < size() && !isSmall(hierarchy.level(firstSmall).mesh())) {
        firstSmall++;
      }
    }
    return firstSmall;
  }

  CellIntegrals cells(int depth) {
    for (int k = cells.size(); k <= depth; k++) {
      Space space =
          isGathered(k)
              ? new Space(context.alone(), whole().rows(k - firstSmall))
              : new Space(context, hierarchy.rows(k));
      constraints.add(k == 0 ? holds : holds.on(space.rows()));
      cells.add(new CellIntegrals(space, constraints.get(k)));
    }
    return cells.get(depth);
  }

  /** Between the level at a depth and the one below it. */
  Transfer transfer(int depth) {
    for (int k = transfers.size(); k <= depth; k++) {
      Space coarse = cells(k + 1).space();
      Optional<Gathering> gathering = Optional.empty();
      if (isGathered(k + 1) && !isGathered(k)) {
        Space shared = new Space(context, hierarchy.rows(k + 1));
        gathering = Optional.of(new Gathering(shared, coarse));
        coarse = shared;
      }
      Level level = isGathered(k) ? whole().level(k - firstSmall) : hierarchy.level(k);
      transfers.add(new Transfer(level, cells(k).space(), constraints.get(k), coarse, gathering));
    }
    return transfers.get(depth);
  }

  private boolean isGathered(int depth) {
    return context.communicator().size() > 1 && depth >= firstSmall();
  }

  private Hierarchy whole() {
    if (whole == null) {
      whole = hierarchy.wholeFrom(firstSmall());
    }
    return whole;
  }

  private boolean isSmall(Mesh mesh) {
    Communicator ranks = context.communicator();
    long own =
        IntStream.range(mesh.ownedCells().first(), mesh.ownedCells().end())
            .mapToLong(cell -> mesh.cellType(cell).cornerCount())
            .map(corners -> corners * corners)
            .sum();
    long pairs = ranks.sum(own);
    return !ranks.any(pairs > (context.lanes() == 1 ? GPU_PAIRS : CPU_PAIRS))
        && mesh.sector().isEmpty();
  }
}
