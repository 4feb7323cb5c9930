package dev.fujin.stencil;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static java.util.Objects.requireNonNull;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.Block;
import dev.fujin.stencil.table.Csr;
import dev.fujin.stencil.table.SliceTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Matrix-free integration over a level's cells. A cell kernel leaves a part for each corner, and a
 * row kernel gathers them. Each rank integrates all cells around its own nodes, so parts never
 * cross ranks.
 */
public final class CellIntegrals {
  private final Space space;
  private final List<CellGroup> groups = new ArrayList<>();
  private final SliceTable nodes;
  private final Buffer parts;
  private final int slots;

  public CellIntegrals(Space space, Constraints constraints) {
    this.space = space;
    Rows rows = space.rows();
    Mesh mesh = rows.mesh();
    int[] slotOfCell = new int[mesh.cellCount()];
    Map<CellType, Integer> slotsPerCorner = new EnumMap<>(CellType.class);
    int end = 0;
    for (CellType type : mesh.cellTypes()) {
      CellGroup group = new CellGroup(space, type, constraints::constrains, end, slotOfCell);
      groups.add(group);
      slotsPerCorner.put(type, group.slotsPerCorner());
      end = group.endSlot();
    }
    // Padding entries point to a slot that no cell writes.
    slots = Rows.strideFor(end + Context.TALLEST_SLICE);
    Context context = space.context();
    parts =
        context.device().allocate((long) slots * mesh.dimension() * context.precision().bytes());
    Incidence incidence = rows.incidence();
    nodes =
        new SliceTable(
            context,
            new Csr.Shape(ConstraintValues.count(mesh.dimension()), 0, 0, end),
            rows.padded(),
            0,
            rows.stride(),
            csr -> {
              for (int i = csr.firstRow; i < csr.firstRow + csr.rows(); i++) {
                int node = rows.node(i);
                int last = node < 0 ? 0 : incidence.end(node);
                for (int use = node < 0 ? 0 : incidence.first(node); use < last; use++) {
                  int cell = incidence.cell(use);
                  int step = requireNonNull(slotsPerCorner.get(mesh.cellType(cell)));
                  csr.add(slotOfCell[cell] + incidence.corner(use) * step);
                }
                csr.closeRow();
              }
              ConstraintValues.fill(csr, rows, constraints);
            });
  }

  /** The tables of a level with one type of cell, for a kernel that goes through them by itself. */
  public record Layout(
      Block cells,
      Block nodes,
      int slots,
      int slotsPerCorner,
      UnaryOperator<ProgramSource> define) {}

  /** Empty unless there is one type of cell, and each table is in one block. */
  public Optional<Layout> layout() {
    if (groups.size() != 1
        || groups.get(0).table().blocks().size() != 1
        || nodes.blocks().size() != 1) {
      return Optional.empty();
    }
    CellGroup group = groups.get(0);
    return Optional.of(
        new Layout(
            group.table().blocks().get(0),
            nodes.blocks().get(0),
            slots,
            group.slotsPerCorner(),
            group::define));
  }

  public Space space() {
    return space;
  }

  /** The owned rows with their constraints, for kernels that start with BLOCK. */
  public SliceTable nodes() {
    return nodes;
  }

  /** Queues a kernel that starts with GATHER. */
  public void gather(Kernel kernel, Argument... arguments) {
    nodes.launch(kernel, parts.as("parts"), integer("slots", slots), Argument.all(arguments));
  }

  /** The same for one that also takes SUMS. */
  public void gather(Sums sums, Kernel kernel, Argument... arguments) {
    for (Block block : nodes.blocks()) {
      sums.add(
          kernel,
          block.items(),
          block,
          parts.as("parts"),
          integer("slots", slots),
          Argument.all(arguments));
    }
  }

  /** A kernel that starts with CELLS, built for each cell type. */
  public Integral integral(ProgramSource source, String name) {
    return new Integral(
        groups.stream().map(group -> space.context().kernel(group.define(source), name)).toList());
  }

  /** A cell kernel. */
  public final class Integral {
    private final List<Kernel> kernels;

    private Integral(List<Kernel> kernels) {
      this.kernels = kernels;
    }

    /** Queues it on all cells; the ghosts of what it reads must be up to date. */
    public void launch(Argument... arguments) {
      launch(false, true, arguments);
      launch(true, true, arguments);
    }

    /** As {@link #launch}, but only the parts of constrained rows are sure to be set. */
    public void launchAtBoundary(Argument... arguments) {
      launch(false, false, arguments);
      launch(true, false, arguments);
    }

    private void launch(boolean leading, boolean all, Argument... arguments) {
      for (int k = 0; k < groups.size(); k++) {
        CellGroup group = groups.get(k);
        Kernel kernel = kernels.get(k);
        group
            .table()
            .each(
                leading,
                block ->
                    block.launch(
                        kernel,
                        flag("all", all),
                        parts.as("parts"),
                        integer("slots", slots),
                        group,
                        Argument.all(arguments)));
      }
    }

    /** Collective: as {@link #launch}, but updates one field's ghosts while inner cells run. */
    public void launchOn(Field stale, Argument... arguments) {
      space.halo().exchangeDuring(() -> launch(false, true, arguments), stale);
      launch(true, true, arguments);
    }
  }
}
