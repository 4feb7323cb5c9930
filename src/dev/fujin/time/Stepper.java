package dev.fujin.time;

import dev.fujin.failure.SolutionFailure;
import dev.fujin.hyperbolic.StateCheck;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.hyperbolic.StepControl.Report;
import dev.fujin.parabolic.CrankNicolson;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Field;
import dev.fujin.text.Wording;
import dev.fujin.tracer.Tracers;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Advances a state in time: by the hyperbolic step alone, or by Strang splitting around the
 * parabolic one. A step that leaves the invariant domain is redone smaller, so the state is always
 * the last good one. All calls that touch the state are collective.
 */
public final class Stepper {
  private static final int MOST_FAILURES = 16;
  private static final int STAGES = 3;

  /** The share of a step that is long enough for reactions to stand clear of round-off. */
  private static final double BRIEF = 1.0 / 64;

  private static final CrankNicolson.Result INVISCID =
      new CrankNicolson.Result(Optional.empty(), 0, 0, false);

  private final RungeKutta hyperbolic;
  private final Optional<CrankNicolson> parabolic;
  private final CflControl cflControl;
  private final StepControl control;

  /** The present state, then those that a step works in. */
  private final List<Field> states = new ArrayList<>();

  private Totals totals;

  private final Supply supply;
  private final Optional<Tracers> tracers;

  /** One try at a step, whose result is in {@code states.get(slot)}. */
  private record Attempt(Report report, CrankNicolson.Result parabolic, int slot) {
    boolean succeeded() {
      return report.isAdmissible() && parabolic.failed().isEmpty();
    }
  }

  /**
   * Takes over the state at time zero and imposes the boundary conditions on it. Its padding and
   * ghosts must hold some admissible state.
   */
  public Stepper(
      Field initial,
      RungeKutta hyperbolic,
      Optional<CrankNicolson> parabolic,
      CflControl cfl,
      Supply supply,
      Optional<Tracers> tracers) {
    this.supply = supply;
    this.tracers = tracers;
    this.hyperbolic = hyperbolic;
    this.parabolic = parabolic;
    cflControl = cfl;
    control = hyperbolic.control();
    states.add(initial);
    while (states.size() < (parabolic.isPresent() ? 4 : 3)) {
      Field copy = initial.another();
      initial.copyTo(copy);
      states.add(copy);
    }
    hyperbolic.boundaries().boundaries().impose(initial);
    tracers.ifPresent(all -> all.start(states.get(1), initial));
    Report start = control.inspect(initial);

    totals = new Totals(0, 0, 0, 0, 0, start.minDensity(), start.minInternalEnergy());
  }

  /**
   * The conserved variables now. Another field holds them after each step, and only before the
   * first may a caller change them; ghosts are stale.
   */
  public Field state() {
    return states.get(0);
  }

  public Totals totals() {
    return totals;
  }

  /** The time that the next step would cover. It leaves the indicator of the present state. */
  public double nextStepSize() {
    begin(cflControl.cfl(), Float.MAX_VALUE);
    return span() * control.inspect(state()).tau();
  }

  /**
   * Takes one step, which lands exactly on {@code until} rather than pass it.
   *
   * @throws SolutionFailure on all ranks, if no step size gives an admissible state
   */
  public Step step(double until) {
    return step(until, control.extremes());
  }

  /** The same, and checks the result in another way, unless tracers have yet to change it. */
  public Step step(double until, StateCheck wanted) {
    StateCheck last = tracers.isEmpty() ? wanted : control.extremes();
    double time = totals.time();
    double longest = (until - time) / span();
    double cfl = cflControl.cfl();
    for (int failures = 0; ; failures++) {
      Attempt attempt = attempt(time, cfl, longest, last);
      Report report = attempt.report();
      double used = report.tau() / report.tauMax();
      double end =
          control.reached(longest, report) ? until : Math.min(until, time + span() * report.tau());
      if (!(end > time) || (!attempt.succeeded() && failures == MOST_FAILURES)) {
        throw failure(attempt);
      }
      if (attempt.succeeded()) {
        tracers.ifPresent(all -> all.advance(state(), states.get(attempt.slot()), time, end));
        Step step =
            new Step(
                totals.steps() + 1,
                end,
                end - time,
                used,
                report.minDensity(),
                report.minInternalEnergy(),
                attempt.parabolic().velocityIterations(),
                attempt.parabolic().energyIterations(),
                attempt.parabolic().limited());
        totals = totals.after(step, parabolic.isPresent() ? 2 * STAGES : STAGES, failures);
        cflControl.accept();
        supply.accept();
        hyperbolic
            .boundaries()
            .accept(span() * report.tau(), BRIEF * span() * cfl * report.tauMax());
        Collections.swap(states, 0, attempt.slot());
        state().space().context().device().flush();
        return step;
      }
      cfl = cflControl.reject(used, failures);
    }
  }

  /**
   * Finds the reactions of a state that no step has led to, by a brief step that is then forgotten.
   */
  public void rehearse() {
    double[] memory = save();
    double cfl = BRIEF * cflControl.cfl();
    for (int failures = 0; failures < MOST_FAILURES; failures++, cfl /= 2) {
      Attempt attempt = attempt(totals.time(), cfl, Float.MAX_VALUE, control.extremes());
      if (attempt.succeeded()) {
        hyperbolic.boundaries().rehearse(span() * attempt.report().tau());
        break;
      }
    }
    restore(memory);
  }

  private void begin(double cfl, double longest) {
    control.reset();
    supply.open();
    hyperbolic.euler().moved().clear();
    hyperbolic.prepare(state(), totals.time(), 0);
    control.chooseStep(cfl, hyperbolic.scheme().stableCfl(), longest);
  }

  private Attempt attempt(double time, double cfl, double longest, StateCheck last) {
    begin(cfl, longest);
    Field middle = states.get(1);
    hyperbolic.advance(state(), time, 0, states.get(2), middle, parabolic.isEmpty());
    Report first = parabolic.isEmpty() ? control.inspect(middle, last) : control.inspect(middle);
    if (parabolic.isEmpty() || !first.isAdmissible()) {
      return new Attempt(first, INVISCID, 1);
    }
    double half = hyperbolic.scheme().span();
    CrankNicolson.Result result =
        parabolic.get().advance(middle, span() * first.tau(), control.time(time, half));
    if (result.failed().isPresent()) {
      return new Attempt(first, result, 1);
    }
    hyperbolic.prepare(middle, time, half);
    hyperbolic.advance(middle, time, half, states.get(2), states.get(3), true);
    return new Attempt(control.inspect(states.get(3), last), result, 3);
  }

  /** The time that a step covers, in units of tau. */
  private double span() {
    return hyperbolic.scheme().span() * (parabolic.isPresent() ? 2 : 1);
  }

  private SolutionFailure failure(Attempt attempt) {
    Optional<String> ofLaw = LawFailure.cause(hyperbolic.euler().model(), state());
    if (ofLaw.isPresent()) {
      return new SolutionFailure(
          Wording.format(
              "the solution failed at t = %.9g, in step %d: %s. Choose states or a law with which"
                  + " the flow stays in range.",
              totals.time(), totals.steps() + 1, ofLaw.get()));
    }
    return new SolutionFailure(
        String.format(
            Locale.ROOT,
            "the solution failed at t = %.9g, in step %d: %s. Check that the boundary and"
                + " force formulas stay valid at that time, and that the flow fits the precision.",
            totals.time(),
            totals.steps() + 1,
            cause(attempt)));
  }

  private String cause(Attempt attempt) {
    Field sources = hyperbolic.euler().forcing().given(control.time(totals.time(), span()));
    int heat = Math.max(0, sources.components() - 1);
    Optional<String> unusable =
        FailurePlace.placeOfNonFinite(sources, 0, heat)
            .map(place -> "the force is not finite near " + place)
            .or(
                () ->
                    FailurePlace.placeOfNonFinite(sources, heat, sources.components())
                        .map(place -> "the heat source is not finite near " + place));
    if (unusable.isPresent()) {
      return unusable.get();
    }
    String near = " near " + FailurePlace.place(states.get(attempt.slot()));
    if (attempt.parabolic().failed().isPresent()) {
      Unknown unknown = attempt.parabolic().failed().get();
      String source = unknown == Unknown.VELOCITY ? "force" : "heat source";
      return FailurePlace.placeOfNonFinite(parabolic.orElseThrow().rightHandSide(unknown))
          .map(place -> "the " + source + " is not finite near " + place)
          .orElse(
              ("the linear solve for the " + unknown.name().toLowerCase(Locale.ROOT))
                  + (" does not converge at any step size; the gas is thinnest" + near));
    }
    return attempt.succeeded()
        ? "the step size has fallen to nothing; the gas is thinnest" + near
        : "no step size keeps the density and the internal energy positive and finite" + near;
  }

  /** All beyond the state that later steps depend on, for a checkpoint. */
  public double[] save() {
    DoubleStream.Builder memory = DoubleStream.builder();
    totals.save(memory);
    cflControl.save(memory);
    parabolic.ifPresent(step -> step.save(memory));
    return memory.build().toArray();
  }

  /** Continues from what {@link #save} gave. The caller sets the state's owned rows. */
  public void restore(double[] saved) {
    DoubleBuffer memory = DoubleBuffer.wrap(saved);

    totals = Totals.restore(memory);
    cflControl.restore(memory);
    if (memory.hasRemaining()) {
      parabolic.ifPresent(step -> step.restore(memory));
    }
  }
}
