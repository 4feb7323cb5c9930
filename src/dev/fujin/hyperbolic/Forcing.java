package dev.fujin.hyperbolic;

import static dev.fujin.device.Argument.flag;

import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Parameters;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Model;
import dev.fujin.gas.Source;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Stage;
import dev.fujin.stencil.space.StageTime;
import dev.fujin.stencil.space.Tabulation;
import dev.fujin.stencil.space.Tensors;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A force and a heat source that act in the stages; see {@code hyperbolic/forcing.cl}. As an
 * argument it is the kernels' {@code forcing}.
 */
public final class Forcing implements Argument {
  /** The forms of the stage's program. */
  public enum Form {
    NONE,
    FORCED,
    BALANCED;

    ProgramSource define(ProgramSource source) {
      return source
          .define("FORCED", this == NONE ? 0 : 1)
          .define("BALANCED", this == BALANCED ? 1 : 0);
    }
  }

  private final Stencil stencil;
  private final Model model;
  private final Form form;
  private final boolean staged;
  private final Tabulation given;
  private final Argument perMass;
  private final Field atmosphere;
  private final Field earlier;
  private final Field values;
  private @Nullable Program program;

  /** Collective. With a background, the source's force is the one that keeps that at rest. */
  public Forcing(
      Stencil stencil,
      Model model,
      Optional<Source> source,
      Optional<FlowState> background,
      boolean staged) {
    this.stencil = stencil;
    this.model = model;
    this.staged = staged;
    Space space = stencil.space();
    int d = model.dimension();
    form = source.isEmpty() ? Form.NONE : background.isEmpty() ? Form.FORCED : Form.BALANCED;
    given = Tabulation.ofOwnedRows(space, source.map(Source::formulas).orElse(List.of()));
    perMass = flag("per_mass", source.filter(Source::perMass).isPresent());
    earlier = space.field(source.isPresent() && staged ? 2 * (d + 1) : 0);
    values =
        space.field(
            source.isPresent()
                ? Declarations.of("hyperbolic/forcing.cl", d).constant("FORCING")
                : 0);
    atmosphere =
        space
            .field(
                background.isPresent()
                    ? model.declarations("hyperbolic/forcing.cl").constant("ATMOSPHERE")
                    : 0)
            .holding(Tensors.SCALARS);
    background.ifPresent(this::upload);
  }

  /** The reals that the constructor allocates for a node. */
  public static int realsPerNode(int d, boolean staged) {
    return (staged ? 3 : 1) * (d + 1)
        + 2
        + Declarations.of("hyperbolic/forcing.cl", d).constant("FORCING");
  }

  @Override
  public void bind(Parameters parameters) {
    values.as("forcing").bind(parameters);
  }

  /**
   * Collective: the most by which the discrete force that holds the background differs from the
   * given one.
   */
  public double forceError(Field state, StageTime time) {
    try (Field error = stencil.space().field(1)) {
      stencil
          .table()
          .launch(
              kernel("force_error"),
              state.as("U"),
              given.at(time).as("given"),
              perMass,
              atmosphere(),
              error.as("error"));
      double[] byNode = error.download(0);
      Mesh.Range owned = stencil.space().rows().mesh().ownedNodes();
      return FixedSums.largest(stencil.context().communicator(), owned, node -> byNode[node]);
    }
  }

  /** The force and then the heat as they are given at a time; nothing if there are none. */
  public Field given(StageTime time) {
    return new Field(
        stencil.space(), given.at(time), form == Form.NONE ? 0 : model.dimension() + 1);
  }

  Form form() {
    return form;
  }

  Argument atmosphere() {
    return atmosphere.as("atmosphere");
  }

  /** Queues the forcing of a state with fresh ghosts. */
  void prepare(Field state, Stage stage, StageTime time) {
    if (form != Form.NONE) {
      stencil
          .table()
          .launch(
              kernel("stage_source"),
              state.as("U"),
              given.at(time).as("given"),
              perMass,
              atmosphere(),
              stage,
              earlier.as("earlier"),
              this);
    }
  }

  public static ProgramSource source(Context context, Model model, Form form, boolean staged) {
    return form.define(model.defineWithoutTemperature(context.source("hyperbolic/source.cl")))
        .define("STAGED", staged ? 1 : 0);
  }

  private Kernel kernel(String name) {
    if (program == null) {
      program = stencil.context().device().program(source(stencil.context(), model, form, staged));
    }
    return program.kernel(name);
  }

  private void upload(FlowState background) {
    Rows rows = stencil.space().rows();
    List<Formula> formulas = background.formulas();
    double[] table =
        Tabulation.evaluate(rows, formulas, IntStream.range(0, rows.owned()).toArray());
    IntFunction<double[]> flowAt =
        node ->
            IntStream.range(0, formulas.size())
                .mapToDouble(k -> table[k * rows.owned() + rows.row(node)])
                .toArray();
    atmosphere.upload(0, node -> table[rows.row(node)], 1);
    atmosphere.upload(1, node -> model.internalEnergy(flowAt.apply(node)), 1);
    if (!model.gas().isIdeal()) {
      double stiffness = model.gas().law().shift().stiffness();
      atmosphere.upload(2, node -> flowAt.apply(node)[model.energy()] + stiffness, 1);
    }
    stencil.space().halo().exchange(atmosphere);
  }
}
