package dev.fujin.tracer;

import dev.fujin.device.Argument;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.parabolic.BoundedDiffusion;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.table.EntryField;
import dev.fujin.text.Wording;
import dev.fujin.tracer.Advection.Substep;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Advances a model's tracers once the flow has taken a step. They read the flow and never write it.
 * One that diffuses does so between the two halves of its advection. All calls are collective.
 */
public final class Tracers {
  private final Stencil stencil;
  private final Model model;
  private final Advection advection;
  private final List<Inflow> inflows;
  private final Optional<BoundedDiffusion> diffusion;

  /**
   * Builds the kernels and the fields that all tracers share.
   *
   * @param moved where the flow leaves the mass that each edge has moved in a step
   * @param holds the boundaries whose nodes take the given values whichever way the gas goes
   */
  public Tracers(Stencil stencil, Model model, EntryField moved, IntPredicate holds) {
    this.stencil = stencil;
    this.model = model;
    Space space = stencil.space();
    advection = new Advection(stencil, moved);
    inflows =
        model.passiveTracers().stream().map(tracer -> new Inflow(space, tracer, holds)).toList();
    diffusion =
        model.passiveTracers().stream().anyMatch(tracer -> tracer.schmidt().isPresent())
            ? Optional.of(
                new BoundedDiffusion(
                    space, model.gas().viscosity(), new Patch(space.rows(), holds)::contains))
            : Optional.empty();
  }

  /** The reals that the constructor allocates for a node, but for the cells of the diffusion. */
  public static int realsPerNode(Model model) {
    boolean diffuses =
        model.passiveTracers().stream().anyMatch(tracer -> tracer.schmidt().isPresent());
    return 11 + 3 * model.passiveTracers().size() + (diffuses ? 14 : 0);
  }

  /** Gives the state at time zero the tracers that it had before its boundaries were imposed. */
  public void start(Field before, Field state) {
    for (int k = 0; k < inflows.size(); k++) {
      advection.open(
          before, model.flowComponents() + model.species() + k, inflows.get(k).during(0, 0));
      advection.close(state, model.flowComponents() + model.species() + k);
    }
  }

  /**
   * Sets the tracers of a step's result from those of its start.
   *
   * @throws SolutionFailure if a boundary's formula gives no number, or a solve does not converge
   */
  public void advance(Field start, Field end, double startTime, double endTime) {
    Argument step = Argument.all(start.as("U_start"), end.as("U_end"));
    advection.balance(step);
    boolean anyPlain =
        model.passiveTracers().stream().anyMatch(tracer -> tracer.schmidt().isEmpty());
    List<Substep> whole = anyPlain ? advection.plan(step, 0, 1) : List.of();
    List<Substep> first = diffusion.isPresent() ? advection.plan(step, 0, 0.5) : List.of();
    List<Substep> second = diffusion.isPresent() ? advection.plan(step, 0.5, 1) : List.of();
    diffusion.ifPresent(solver -> setCoefficients(solver, step));
    for (int k = 0; k < inflows.size(); k++) {
      Tracer tracer = model.passiveTracers().get(k);
      Argument given = inflows.get(k).during(startTime, endTime);
      advection.open(start, model.flowComponents() + model.species() + k, given);
      boolean solved = true;
      if (tracer.schmidt().isEmpty()) {
        whole.forEach(part -> advection.advance(step, given, part));
      } else {
        first.forEach(part -> advection.advance(step, given, part));
        solved =
            diffusion
                .orElseThrow()
                .advance(advection.theta(), (endTime - startTime) / tracer.schmidt().getAsDouble());
        second.forEach(part -> advection.advance(step, given, part));
      }
      advection.close(end, model.flowComponents() + model.species() + k);
      if (!solved || (inflows.get(k).dependsOnTime() && !advection.isFinite())) {
        throw new SolutionFailure(
            Wording.format(
                "the tracer \"%s\" failed at t = %.9g. Check that its boundary formulas stay"
                    + " finite%s.",
                tracer.name(),
                endTime,
                solved ? "" : ", and that its schmidt number is not too small"));
      }
    }
  }

  private void setCoefficients(BoundedDiffusion solver, Argument step) {
    Context context = stencil.context();
    context
        .kernel(model.define(context.source("tracer/diffusivity.cl")), "tracer_diffusivity")
        .launch(
            stencil.space().items(),
            stencil.space().stride(),
            stencil.mass().as("mass"),
            step,
            model.gas().viscosity().as("mu"),
            solver.mass().as("W"),
            solver.factor().as("factor"));
  }
}
