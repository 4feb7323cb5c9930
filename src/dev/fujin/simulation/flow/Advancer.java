package dev.fujin.simulation.flow;

import dev.fujin.boundary.Boundaries;
import dev.fujin.config.Case;
import dev.fujin.config.TimeSettings;
import dev.fujin.device.Device;
import dev.fujin.hyperbolic.StateCheck;
import dev.fujin.output.Summary;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Field;
import dev.fujin.time.Step;
import dev.fujin.time.Totals;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * What moves a run's state on, by steps in time or by iterations towards a steady flow. An
 * iteration counts as one unit of time, so that both have one schedule and one kind of checkpoint.
 * All calls that touch the state are collective.
 */
public interface Advancer {
  /**
   * Why there is no further step.
   *
   * @param reached whether the run has done what the case asked for
   */
  record Finish(boolean reached, Optional<String> message) {
    /** That of a run in time, once it has come to its end or its most steps. */
    static Optional<Finish> of(TimeSettings time, Totals totals) {
      if (totals.time() >= time.end()) {
        return Optional.of(new Finish(true, Optional.empty()));
      }
      return totals.steps() >= time.maxSteps().orElse(Long.MAX_VALUE)
          ? Optional.of(new Finish(true, Optional.of("time.max_steps was reached")))
          : Optional.empty();
    }
  }

  /** Collective: builds the one that a case asks for, at its start. */
  static Advancer of(Case given, Device device, Communicator ranks, Consumer<String> warnings) {
    if (given.steady().isPresent()) {
      return new SteadySearch(
          given, given.steady().get(), ImplicitSolver.of(given, device, ranks, warnings));
    }
    return given.isImplicit()
        ? new ImplicitMarching(given, ImplicitSolver.of(given, device, ranks, warnings))
        : new TimeMarching(given, Solver.of(given, device, ranks, warnings));
  }

  Stencil stencil();

  /** The conserved variables now. Another field may hold them after a step; ghosts are stale. */
  Field state();

  Totals totals();

  /** Their reactions are those of the last step, once there has been one or a rehearsal. */
  Boundaries boundaries();

  /** Finds the reactions of a state that no step has led to. */
  void rehearse();

  /** What the sources have given so far; a steady run keeps no such account. */
  Optional<Supply> supply();

  /**
   * Takes one step, which does not pass a time.
   *
   * @throws SolutionFailure on all ranks, and the state is still the last good one
   */
  Step step(double until);

  /** The same, and may check the result with an inspection that saves a later pass over it. */
  default Step step(double until, StateCheck wanted) {
    return step(until);
  }

  /** Empty while the run goes on. The same on all ranks. */
  Optional<Finish> ending();

  /** Of the present state, as a share of its greatest value. Only a steady run has one. */
  OptionalDouble residual();

  /** The time that the next step would cover. It brings {@link #indicator} up to date. */
  double nextStepSize();

  /** Near 0 in smooth flow and 1 in shocks; always the same field, with fresh ghosts. */
  Field indicator();

  /** To the nearest no-slip face, with fresh ghosts. Only a turbulent flow has it. */
  default Optional<Field> wallDistance() {
    return Optional.empty();
  }

  /** The name of the method, for the summary. */
  String scheme();

  /** The mean iterations of the viscous solves, if there are any. */
  Optional<Summary.Iterations> viscousIterations();

  /** A component of a field that later steps depend on. */
  record Memory(String name, Field field, int component) {}

  /** For a checkpoint, which sets their owned rows before {@link #restore}. */
  default List<Memory> memory() {
    return List.of();
  }

  /** All else beyond the state that later steps depend on, for a checkpoint. */
  double[] save();

  /** Continues from what {@link #save} gave. The caller has set the state's owned rows. */
  void restore(double[] saved);
}
