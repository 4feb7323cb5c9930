package dev.fujin.parabolic;

import dev.fujin.device.Argument;
import dev.fujin.linear.Accuracy;
import dev.fujin.linear.AlgebraicCycle;
import dev.fujin.linear.ConjugateGradient;
import dev.fujin.linear.ConjugateGradient.Outcome;
import dev.fujin.linear.Multigrid;
import dev.fujin.linear.Preconditioning;
import dev.fujin.stencil.space.Field;
import java.nio.DoubleBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves one of the two systems step after step, and looks after its preconditioner. */
final class SystemSolver {
  private static final int STEPS_BETWEEN_ESTIMATES = 4;

  /** An estimate that all but repeats the last one lasts this much longer. */
  private static final int STEPS_SAVED = 12;

  private static final double SAME_SPECTRUM = 0.02;

  /** The spectrum moves with the step size, and the smoother has only this much to spare. */
  private static final double STEP_CHANGE = 1.15;

  private static final int STALLED = 60;

  private final Diffusion operator;
  private final CycleLevels levels;
  private final ConjugateGradient solver;
  private final DoubleSupplier cellReynolds;
  private final Consumer<String> warnings;
  private final Optional<AlgebraicCycle.Maker> algebraic;
  private @Nullable AlgebraicCycle agglomerated;
  private @Nullable Cycle cycle;
  private boolean automatic;
  private Choice choice;
  private double[] spectrum = new double[0];
  private double estimatedStep;
  private int stepsSinceEstimate;
  private long solves;
  private long multigridSolves;
  private long iterations;

  /** The supplier gives the least cell Reynolds number of the finest level, collectively. */
  SystemSolver(
      Diffusion operator, CycleLevels levels, Solving solving, DoubleSupplier cellReynolds) {
    this.operator = operator;
    this.levels = levels;
    this.cellReynolds = cellReynolds;
    warnings = solving.warnings();
    algebraic = solving.algebraic().filter(unused -> levels.size() == 1);
    Preconditioner preconditioner = solving.preconditioner();
    solver = new ConjugateGradient(operator);
    automatic =
        preconditioner == Preconditioner.AUTO && (levels.size() > 1 || algebraic.isPresent());
    choice = new Choice(preconditioner == Preconditioner.MULTIGRID, 0, 0);
  }

  /** Collective: a rough solve with the preconditioner in use, which the statistics leave out. */
  boolean predict(Field b, Field x, Accuracy accuracy) {
    solver.expectNothing();
    boolean converged = run(b, x, accuracy).converged();
    solver.expectNothing();
    return converged;
  }

  /** Collective: a step's solve. */
  Outcome solve(Field b, Field x, Accuracy accuracy) {
    Outcome outcome = run(b, x, accuracy);
    solves++;
    multigridSolves += choice.multigrid() ? 1 : 0;
    iterations += outcome.iterations();
    stepsSinceEstimate = Math.min(stepsSinceEstimate + 1, STEPS_BETWEEN_ESTIMATES);
    if (automatic) {
      choice = choice.after(outcome.iterations());
      if (choice.solves() == 0) {
        solver.expectNothing();
      }
    }
    return outcome;
  }

  /** Collective: solves another system of the same kind with the diagonal. */
  Outcome solveOther(Diffusion other, Field b, Field x, Accuracy accuracy) {
    solver.expectNothing();
    Outcome outcome = solver.solve(other, b, x, accuracy, null);
    solver.expectNothing();
    return outcome;
  }

  private Outcome run(Field b, Field x, Accuracy accuracy) {
    if (choice.multigrid()) {
      Accuracy patient = new Accuracy(accuracy.tolerance(), accuracy.reduction(), STALLED);
      Outcome outcome =
          solver.solve(
              operator, b, x, patient, algebraic.isPresent() ? agglomerated() : multigrid());
      if (outcome.converged()) {
        return outcome;
      }
      Outcome rest = solveOther(operator, b, x, accuracy);
      // If the diagonal fails too, the fault is in the system.
      if (rest.converged()) {
        warnings.accept(
            "multigrid stalled on the "
                + operator.unknown().name().toLowerCase(Locale.ROOT)
                + " system, which takes the diagonal preconditioner from here on");
        automatic = false;
        choice = new Choice(false, 0, 0);
      }
      return rest;
    }
    return solver.solve(operator, b, x, accuracy, null);
  }

  private Preconditioning agglomerated() {
    if (agglomerated == null) {
      agglomerated = algebraic.orElseThrow().of(operator, operator.form().isVariable());
    }
    agglomerated.refresh(operator.coefficient());
    return agglomerated;
  }

  private Multigrid multigrid() {
    Cycle present = cycle == null ? new Cycle(operator, levels) : cycle;
    cycle = present;
    double change = operator.step() / estimatedStep;
    boolean current =
        stepsSinceEstimate < STEPS_BETWEEN_ESTIMATES
            && change < STEP_CHANGE
            && change > 1 / STEP_CHANGE;
    int depth = current ? spectrum.length - 1 : depth();
    Multigrid multigrid = present.refresh(depth);
    if (!current) {
      double[] last = spectrum;
      spectrum = multigrid.estimate(depth);
      estimatedStep = operator.step();
      stepsSinceEstimate = repeats(last) ? -STEPS_SAVED : 0;
    }
    multigrid.tune(spectrum);
    return multigrid;
  }

  /** Of the largest eigenvalues, on which the smoothers' stability rests. */
  private boolean repeats(double[] last) {
    return last.length == spectrum.length
        && IntStream.range(0, last.length - 1)
            .allMatch(k -> Math.abs(spectrum[k] / last[k] - 1) < SAME_SPECTRUM);
  }

  /** Coarsening stops where the cell Reynolds number, which doubles each level, passes one. */
  private int depth() {
    int depth = 1;
    for (double number = cellReynolds.getAsDouble(); number < 1 && depth < levels.size(); depth++) {
      number *= 2;
    }
    return depth;
  }

  /** The kernels' {@code residual} of the last solve, and its {@code inverse_diagonal}. */
  Argument rest() {
    return Argument.all(
        solver.residual().as("residual"), operator.inverseDiagonal().as("inverse_diagonal"));
  }

  SolveCounts counts() {
    return new SolveCounts(solves, multigridSolves, iterations);
  }

  /** Appends all that later solves depend on. */
  void save(DoubleStream.Builder memory) {
    memory.add(automatic ? 1 : 0).add(choice.multigrid() ? 1 : 0);
    memory.add(choice.otherCost()).add(choice.solves());
    memory.add(estimatedStep).add(stepsSinceEstimate);
    memory.add((double) solves).add((double) multigridSolves).add((double) iterations);
    memory.add(spectrum.length);
    DoubleStream.of(spectrum).forEach(memory);
  }

  /** Reads what {@link #save} wrote. The choice is kept only if the user's has not changed. */
  void restore(DoubleBuffer memory, boolean samePreconditioner) {
    boolean wasAutomatic = memory.get() != 0;
    Choice earlier = new Choice(memory.get() != 0, memory.get(), (int) memory.get());
    if (samePreconditioner) {
      automatic = wasAutomatic;
      choice = earlier;
    }
    estimatedStep = memory.get();
    stepsSinceEstimate = (int) memory.get();
    solves = (long) memory.get();
    multigridSolves = (long) memory.get();
    iterations = (long) memory.get();
    spectrum = new double[(int) memory.get()];
    memory.get(spectrum);
    if (spectrum.length - 1 > levels.size()) {
      estimatedStep = 0;
    }
  }
}
