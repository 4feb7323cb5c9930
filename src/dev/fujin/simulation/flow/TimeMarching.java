package dev.fujin.simulation.flow;

import dev.fujin.boundary.Boundaries;
import dev.fujin.config.Case;
import dev.fujin.hyperbolic.StateCheck;
import dev.fujin.output.Summary;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Field;
import dev.fujin.text.Wording;
import dev.fujin.time.Step;
import dev.fujin.time.Totals;
import java.util.Optional;
import java.util.OptionalDouble;

/** Advances a case that has a [time]. */
record TimeMarching(Case given, Solver solver) implements Advancer {
  @Override
  public Stencil stencil() {
    return solver.stencil();
  }

  @Override
  public Field state() {
    return solver.stepper().state();
  }

  @Override
  public Totals totals() {
    return solver.stepper().totals();
  }

  @Override
  public Step step(double until) {
    return solver.stepper().step(until);
  }

  @Override
  public Step step(double until, StateCheck wanted) {
    return solver.stepper().step(until, wanted);
  }

  @Override
  public Optional<Finish> ending() {
    return Finish.of(given.time(), totals());
  }

  @Override
  public OptionalDouble residual() {
    return OptionalDouble.empty();
  }

  @Override
  public double nextStepSize() {
    return solver.stepper().nextStepSize();
  }

  @Override
  public Field indicator() {
    return solver.stage().indicator();
  }

  @Override
  public String scheme() {
    return Wording.word(given.time().scheme());
  }

  @Override
  public Optional<Summary.Iterations> viscousIterations() {
    return solver
        .parabolic()
        .map(
            step ->
                new Summary.Iterations(
                    step.counts(Unknown.VELOCITY).meanIterations(),
                    step.counts(Unknown.ENERGY).meanIterations()));
  }

  @Override
  public double[] save() {
    return solver.stepper().save();
  }

  @Override
  public void restore(double[] saved) {
    solver.stepper().restore(saved);
  }

  @Override
  public Boundaries boundaries() {
    return solver.boundaries();
  }

  @Override
  public void rehearse() {
    solver.stepper().rehearse();
  }

  @Override
  public Optional<Supply> supply() {
    return Optional.of(solver.supply());
  }
}
