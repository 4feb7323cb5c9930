package dev.fujin.boundary;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.real;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Model;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The conditions on a mesh's boundaries, on the device. {@link MarchingBoundaries} and {@link
 * SteadyBoundaries} apply them.
 */
public final class Boundaries {
  /**
   * All that the boundaries know beyond the state, for a checkpoint.
   *
   * @param shared the same on all ranks
   * @param byFacet equally many numbers for each of this rank's facets
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared.
  public record Saved(double[] shared, double[] byFacet) {}

  /** A buffer with so many numbers a facet. */
  private record Kept(Buffer buffer, int width) {}

  private final Space space;
  private final Model model;
  private final Holds holds;
  private final Border border;
  private final PrescribedValues data;
  private final BoundaryParameters parameters;
  private final FacetTables tables;
  private final Reactions reactions;
  private final Buffer memory;
  private final int memoryWidth;
  private final Map<String, Program> programs = new HashMap<>();
  private boolean hasHistory;

  /** Collective. The holds lie on the stencil's rows. */
  public Boundaries(Stencil stencil, Border border, Model model, Holds holds) {
    this.holds = holds;
    this.border = border;
    this.model = model;
    space = stencil.space();
    Context context = space.context();

    data = new PrescribedValues(space, facets(), model);
    parameters = new BoundaryParameters(context, facets());
    tables = new FacetTables(stencil, holds, border, data, parameters.buffer());
    reactions = new Reactions(context, facets().count());
    memoryWidth =
        remembers() ? BoundaryPrograms.declared(context.dimension()).constant("MEMORY_VALUES") : 0;
    memory = allocate(memoryWidth);
  }

  /**
   * The programs beside those of a stage and of a steady residual, which are built when first
   * needed.
   */
  public static List<ProgramSource> programs(Context context, Model model) {
    return List.of(
        BoundaryPrograms.source(context, model, "impose.cl"),
        BoundaryPrograms.source(context, model, "viscous.cl"),
        BoundaryPrograms.withConditions(context, model, "nodal.cl"));
  }

  public Facets facets() {
    return holds.facets();
  }

  public Holds holds() {
    return holds;
  }

  public Reactions reactions() {
    return reactions;
  }

  /** Whether gas can enter or leave anywhere. */
  public boolean isOpen() {
    return facets().conditions().stream().anyMatch(Condition::isOpen);
  }

  /** Queues giving the owned rows of a state the values that the conditions fix. */
  public void impose(Field state) {
    if (holds.treatment() == Treatment.NODAL && isOpen()) {
      launch(
          conditionKernel("nodal.cl", "take_face_states"),
          flag("opens", false),
          real("hold_weight", 0),
          reactions.rates().as("ledger"),
          state.as("U"));
    }
    if (facets().nodes() > 0) {
      launch(kernel("impose.cl", "impose"), state.as("U"));
    }
  }

  /** Collective. */
  public Saved save() {
    double[] shared =
        Stream.of(
                reactions.totals(),
                reactions.earlier(),
                new double[] {hasHistory ? 1 : 0},
                parameters.save())
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    int count = facets().count();
    double[] byFacet = new double[savedLength()];
    int first = 0;
    for (Kept kept : kept()) {
      Buffer buffer = kept.buffer();
      int width = kept.width();
      double[] values = buffer.read(precision(), 0, count * width);
      for (int f = 0; f < count; f++) {
        System.arraycopy(values, f * width, byFacet, f * (byFacet.length / count) + first, width);
      }
      first += width;
    }
    return new Saved(shared, byFacet);
  }

  /** The length of this rank's {@link Saved#byFacet}. */
  public int savedLength() {
    return Math.multiplyExact(facets().count(), kept().stream().mapToInt(Kept::width).sum());
  }

  /**
   * Continues from what {@link #save} gave.
   *
   * @param byFacet empty on all ranks if the conditions have changed so that it does not fit
   */
  public void restore(double[] shared, Optional<double[]> byFacet) {
    int flows = model.flowComponents();
    boolean whole = byFacet.isPresent() && shared[2 * flows] > 0;
    reactions.continueFrom(
        Arrays.copyOfRange(shared, whole ? flows : 0, whole ? 2 * flows : flows));
    parameters.restore(Arrays.copyOfRange(shared, 2 * flows + 1, shared.length));
    if (!whole) {
      return;
    }
    reactions.markKnown();
    hasHistory = true;
    int count = facets().count();
    int first = 0;
    for (Kept kept : kept()) {
      Buffer buffer = kept.buffer();
      int width = kept.width();
      double[] values = new double[count * width];
      for (int f = 0; f < count; f++) {
        System.arraycopy(
            byFacet.get(), f * (byFacet.get().length / count) + first, values, f * width, width);
      }
      buffer.write(precision(), 0, values, values.length);
      first += width;
    }
  }

  private List<Kept> kept() {
    return List.of(
        new Kept(reactions.rates(), reactions.width()),
        new Kept(reactions.facetTotals(), 2 * model.flowComponents()),
        new Kept(memory, memoryWidth));
  }

  /** Whether a step or an iteration lies behind the present state. */
  boolean hasHistory() {
    return hasHistory;
  }

  void markHistory() {
    hasHistory = true;
  }

  /** Whether any condition keeps a memory. */
  boolean remembers() {
    return facets().conditions().stream().anyMatch(Condition::remembers);
  }

  Buffer memory() {
    return memory;
  }

  Space space() {
    return space;
  }

  Border border() {
    return border;
  }

  PrescribedValues data() {
    return data;
  }

  BoundaryParameters parameters() {
    return parameters;
  }

  /** Room for so many reals a facet. */
  Buffer allocate(int width) {
    return space.context().device().allocate((long) width * facets().count() * precision().bytes());
  }

  Kernel kernel(String file, String name) {
    return program(file, () -> BoundaryPrograms.source(space.context(), model, file)).kernel(name);
  }

  /** A kernel of a file that calls the conditions' functions. */
  Kernel conditionKernel(String file, String name) {
    return program(file, () -> BoundaryPrograms.withConditions(space.context(), model, file))
        .kernel(name);
  }

  private Program program(String file, Supplier<ProgramSource> source) {
    return programs.computeIfAbsent(file, unused -> space.context().device().program(source.get()));
  }

  /** Queues a kernel that starts with NODES. */
  void launch(Kernel kernel, Argument... arguments) {
    tables.launch(kernel, arguments);
  }

  private Precision precision() {
    return space.context().precision();
  }

  int species() {
    return model.species();
  }
}
