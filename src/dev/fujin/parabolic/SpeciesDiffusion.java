package dev.fujin.parabolic;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Program;
import dev.fujin.gas.Model;
import dev.fujin.linear.ConjugateGradient;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Fick's law for a mixture: ρ dY/dt = ∇·(ρD∇Y), with one D for all species. It takes
 * Crank–Nicolson. Where that would make a fraction negative it is blended with backward Euler, by
 * the same factors for all species, so that they still add up to one. The temperature stays as it
 * is; the enthalpy that the species carry beyond that is {@linkplain #released left} for the
 * conduction to spread.
 */
final class SpeciesDiffusion {

  /** A species' fraction at the step's start, at its middle, and after backward Euler. */
  private record Fraction(Field start, Field halfStep, Field lowOrder) {

    Argument steps(boolean limited) {
      return Argument.all(
          halfStep.as("half_step"), (limited ? lowOrder : halfStep).as("low_order"));
    }
  }

  private final Stencil stencil;
  private final Space space;
  private final Argument viscosity;
  private final double schmidt;
  private final CellIntegrals cells;
  private final Diffusion operator;
  private final Diffusion monotone;
  private final CellIntegrals.Integral losses;
  private final CellIntegrals.Integral fluxes;
  private final CellIntegrals.Integral enthalpies;
  private final ConjugateGradient solver;
  private final Program nodal;
  private final Minimum least;

  /** As the kernels' {@code part_of_species} counts them: the first species comes last. */
  private final List<Fraction> fractions;

  private final Field temperature;
  private final Field allowed;
  private final Field side;
  private final Field released;

  /** Collective. The held rows keep their composition, and nothing else crosses the boundary. */
  SpeciesDiffusion(Stencil stencil, Model model, IntPredicate heldRows) {
    this.stencil = stencil;
    space = stencil.space();
    viscosity = model.gas().viscosity().as("mu");
    schmidt = model.gas().schmidt().orElseThrow();
    cells = new CellIntegrals(space, new BoundedDiffusion.Held(heldRows));
    Form form = Form.scalar(model.gas().viscosity());
    operator = Diffusion.of(cells, form, space.field(1));
    monotone =
        new Diffusion(
            cells,
            form.monotone("parabolic/species_fluxes.cl"),
            operator.mass(),
            operator.factor());
    losses = monotone.integral("energy_losses");
    fluxes = monotone.integral("limited_scalar_fluxes");
    enthalpies = monotone.integral("carried_temperature");
    solver = new ConjugateGradient(operator);
    nodal =
        Unknown.ENERGY.program(
            space.context(), model.define(space.context().source("parabolic/species.cl")));
    least = new Minimum(space);
    fractions =
        Stream.generate(() -> new Fraction(space.field(1), space.field(1), space.field(1)))
            .limit(model.species() + 1)
            .toList();
    temperature = space.field(1);
    allowed = space.field(1);
    side = space.field(1);
    released = space.field(1);
  }

  /**
   * The heat, for each node's volume, of the last step. Over a closed domain it conserves energy.
   */
  Field released() {
    return released;
  }

  /** Collective: advances the owned rows, and tells whether the solves converged. */
  boolean advance(Field state, double dt) {
    launch(
        "open_species",
        space.stride(),
        stencil.mass().as("mass"),
        state.as("U"),
        viscosity,
        operator.mass().as("W"),
        operator.factor().as("factor"),
        temperature.as("T"),
        allowed.as("allowed"),
        released.as("released"));
    if (!solveAll(state, operator, dt / (2 * schmidt), Fraction::halfStep)) {
      return false;
    }
    boolean limited = false;
    for (Fraction Y : fractions) {
      launch(
          "least_fraction",
          operator.mass().as("W"),
          Y.start().as("start"),
          Y.halfStep().as("half_step"),
          least.as("least"));
      limited |= least.overAllRanks() < 0;
    }
    if (limited) {
      if (!solveAll(state, monotone, dt / schmidt, Fraction::lowOrder)) {
        return false;
      }
      fractions.forEach(this::limit);
    }
    space.halo().exchange(temperature, allowed);
    for (int k = 0; k < fractions.size() - 1; k++) {
      close(state, k, limited, dt / schmidt);
    }
    return true;
  }

  /** Solves for all species but the first, which is the rest. The results have fresh ghosts. */
  private boolean solveAll(
      Field state, Diffusion system, double step, Function<Fraction, Field> result) {
    system.refresh(step);
    Fraction first = fractions.get(fractions.size() - 1);
    for (int k = 0; k < fractions.size(); k++) {
      Field x = result.apply(fractions.get(k));
      launch(
          "start_fraction",
          space.stride(),
          integer("species", k),
          state.as("U"),
          operator.mass().as("W"),
          fractions.get(k).start().as("start"),
          x.as("x"),
          side.as("b"));
      if (k < fractions.size() - 1 && !BoundedDiffusion.solveFully(solver, system, side, x)) {
        return false;
      }
    }
    for (Fraction Y : fractions.subList(0, fractions.size() - 1)) {
      launch(
          "take_from_rest",
          Y.start().as("start"),
          result.apply(Y).as("x"),
          result.apply(first).as("rest"));
    }
    fractions.forEach(Y -> space.halo().exchange(result.apply(Y)));
    return true;
  }

  private void limit(Fraction Y) {
    losses.launch(monotone.coefficient(), Y.steps(true));
    cells.gather(
        nodal.kernel("allow_species"),
        operator.mass().as("W"),
        Y.lowOrder().as("low_order"),
        allowed.as("allowed"));
  }

  private void close(Field state, int k, boolean limited, double step) {
    Fraction Y = fractions.get(k);
    Argument coefficient = monotone.coefficient(step);
    if (limited) {
      fluxes.launch(coefficient, Y.steps(true), allowed.as("may_gain"), allowed.as("may_lose"));
    }
    Argument species = Argument.all(integer("species", k), released.as("released"));
    cells.gather(
        nodal.kernel("close_species"),
        species,
        flag("limited", limited),
        operator.mass().as("W"),
        temperature.as("T"),
        Y.start().as("start"),
        Y.steps(limited),
        state.as("U"));
    enthalpies.launch(coefficient, Y.steps(limited), allowed.as("allowed"), temperature.as("T"));
    cells.gather(nodal.kernel("add_enthalpy"), species);
  }

  private void launch(String kernel, Argument... arguments) {
    nodal.kernel(kernel).launch(space.items(), arguments);
  }
}
