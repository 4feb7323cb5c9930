package dev.fujin.stencil;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Kernel;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Gathering;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Moves fields between a level and the next coarser one. All calls are collective. */
public final class Transfer {
  private record Kernels(Kernel restriction, Kernel prolongation, Kernel mean) {}

  private final Space fine;
  private final Space coarse;
  private final Optional<Gathering> gathering;
  private final SliceTable down;
  private final SliceTable up;
  private final Map<Unknown, Kernels> kernels = new EnumMap<>(Unknown.class);

  /**
   * Joins a level with its constraints to the one below.
   *
   * @param gathering if the caller's coarse fields are not on {@code coarse}, but whole on each
   *     rank
   */
  public Transfer(
      Level level,
      Space fine,
      Constraints constraints,
      Space coarse,
      Optional<Gathering> gathering) {
    this.gathering = gathering;
    this.fine = fine;
    this.coarse = coarse;

    up = table(fine, csr -> fillParents(csr, level, constraints));
    Children children = new Children(level, coarse.rows().mesh().ownedNodes());
    down = table(coarse, csr -> fillChildren(csr, level, children));
  }

  /** Sets the coarse field to the transpose of prolongation applied to the fine one. */
  public void restrict(Unknown unknown, Field from, Field to) {
    fine.halo().exchange(from.holding(unknown.tensors()));
    fill(
        to,
        own ->
            down.launch(
                kernels(unknown).restriction(),
                from.as("fine"),
                integer("fine_n", fine.rows().stride()),
                own.as("coarse")));
  }

  /** Adds the interpolated coarse field to the fine one, within the fine level's constraints. */
  public void addProlonged(Unknown unknown, Field from, Field to) {
    Field own = gathering.map(whole -> whole.partOf(from)).orElse(from);
    if (gathering.isEmpty()) {
      coarse.halo().exchange(from.holding(unknown.tensors()));
    }
    up.launch(
        kernels(unknown).prolongation(),
        own.as("coarse"),
        integer("coarse_n", coarse.rows().stride()),
        to.as("fine"));
  }

  /** Sets a coarse scalar field to the local mean of a fine one. */
  public void average(Field from, Field to) {
    fine.halo().exchange(from);
    fill(to, own -> down.launch(kernels(Unknown.ENERGY).mean(), from.as("fine"), own.as("coarse")));
  }

  /** The coarse rows with their children. */
  public SliceTable down() {
    return down;
  }

  /** The fine rows with their parents. */
  public SliceTable up() {
    return up;
  }

  private void fill(Field to, Consumer<Field> ownedRows) {
    gathering.ifPresentOrElse(whole -> whole.fill(to, ownedRows), () -> ownedRows.accept(to));
  }

  private Kernels kernels(Unknown unknown) {
    return kernels.computeIfAbsent(
        unknown,
        key -> {
          var program = key.program(fine.context(), "stencil/transfer.cl");
          return new Kernels(
              program.kernel("restriction"),
              program.kernel("prolongation"),
              program.kernel("coarse_mean"));
        });
  }

  private static SliceTable table(Space space, SliceTable.Filler filler) {
    Context context = space.context();
    Csr.Shape shape = new Csr.Shape(ConstraintValues.count(context.dimension()), 1, 1, 0);
    return new SliceTable(context, shape, space.rows().padded(), 0, space.rows().stride(), filler);
  }

  private void fillParents(Csr csr, Level level, Constraints constraints) {
    for (int row = 0; row < csr.rows(); row++) {
      int node = fine.rows().node(csr.firstRow + row);
      int end = node < 0 ? 0 : level.parentStart()[node + 1];
      for (int k = node < 0 ? 0 : level.parentStart()[node]; k < end; k++) {
        csr.add(coarse.rows().row(level.parents()[k]));
      }
      csr.closeRow();
    }
    for (int row = 0; row < csr.rows(); row++) {
      for (int entry = csr.start[row]; entry < csr.start[row + 1]; entry++) {
        csr.entryValues[entry] = 1.0 / csr.length(row);
      }
    }
    ConstraintValues.fill(csr, fine.rows(), constraints);
  }

  private void fillChildren(Csr csr, Level level, Children children) {
    for (int row = 0; row < csr.rows(); row++) {
      int node = coarse.rows().node(csr.firstRow + row);
      int own = node - coarse.rows().mesh().ownedNodes().first();
      int end = node < 0 ? 0 : children.start[own + 1];
      for (int k = node < 0 ? 0 : children.start[own]; k < end; k++) {
        csr.add(fine.rows().row(children.nodes[k]));
      }
      csr.closeRow();
    }
    for (int entry = 0; entry < csr.start[csr.rows()]; entry++) {
      int child = fine.rows().node(csr.columns[entry]);
      csr.entryValues[entry] = 1.0 / (level.parentStart()[child + 1] - level.parentStart()[child]);
    }
  }

  /** The fine nodes that each owned coarse node is a parent of, by ascending id. */
  private static final class Children {
    private final int[] start;
    private final int[] nodes;

    Children(Level level, Mesh.Range owned) {
      start = new int[owned.size() + 2];
      for (int parent : level.parents()) {
        if (owned.contains(parent)) {
          start[parent - owned.first() + 2]++;
        }
      }
      for (int k = 2; k < start.length; k++) {
        start[k] += start[k - 1];
      }
      nodes = new int[start[start.length - 1]];
      for (int node = 0; node < level.mesh().nodeCount(); node++) {
        for (int k = level.parentStart()[node]; k < level.parentStart()[node + 1]; k++) {
          if (owned.contains(level.parents()[k])) {
            nodes[start[level.parents()[k] - owned.first() + 1]++] = node;
          }
        }
      }
    }
  }
}
