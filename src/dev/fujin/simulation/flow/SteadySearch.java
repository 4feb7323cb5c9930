package dev.fujin.simulation.flow;

import com.sun.jna.Memory;
import dev.fujin.config.Case;
import dev.fujin.config.SteadySettings;
import dev.fujin.config.Surface;
import dev.fujin.device.Precision;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.steady.newton.Newton;
import dev.fujin.text.Wording;
import dev.fujin.time.Step;
import dev.fujin.time.Totals;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Advances a case that has a [steady]. */
final class SteadySearch extends ImplicitAdvancer {
  /** A run has stalled after so many iterations with no marked fall of its residual. */
  private static final int PATIENCE = 150;

  /** Above this share of the greatest residual, coefficients may stand still only by chance. */
  private static final double UNSETTLED = 1e-2;

  /**
   * In single precision a smooth error that matters can hide in the round-off. So there the
   * residual must also have stood still for so many iterations, and below this share of the
   * greatest.
   */
  private static final int STILL = 5;

  private static final double HIGHEST_FLOOR = 1e-3;

  private final SteadySettings settings;
  private final Settling settling;

  SteadySearch(Case given, SteadySettings settings, ImplicitSolver solver) {
    super(given, solver);
    this.settings = settings;
    settling = new Settling(settings.coefficientTolerance().orElse(0));
  }

  @Override
  public Step step(double until) {
    Newton.Iteration done = newton.iterate();
    Step step = count(totals.time() + 1, 1, done.cycles(), done.takenBack() ? 1 : 0);
    if (settings.coefficientTolerance().isPresent() && !done.takenBack()) {
      settling.add(SurfaceLoads.of(given, boundaries(), stencil().context().communicator()));
    }
    return step;
  }

  @Override
  public Optional<Finish> ending() {
    if (newton.residual() <= settings.tolerance()) {
      return Optional.of(new Finish(true, Optional.empty()));
    } else if (isAtRoundOff()) {
      return Optional.of(new Finish(true, Optional.of("the residual has fallen to round-off")));
    } else if (newton.residual() < UNSETTLED && settling.isSettled()) {
      return Optional.of(new Finish(true, Optional.of("the coefficients have settled")));
    } else if (totals.steps() >= settings.maxIterations()) {
      return unconverged("steady.max_iterations was reached", "");
    } else if (newton.pace().idle() >= PATIENCE) {
      return unconverged(
          "the run has stalled for " + PATIENCE + " iterations",
          isSingle() && newton.isAtRoundOff()
              ? ". That is round-off, so this flow needs solver.precision = double"
              : ". The flow may have no steady state, and then needs [time]; or the mesh or a"
                  + " boundary may be at fault there");
    }
    return Optional.empty();
  }

  private boolean isAtRoundOff() {
    return newton.isAtRoundOff()
        && (!isSingle() || (newton.pace().idle() >= STILL && newton.residual() < HIGHEST_FLOOR));
  }

  private boolean isSingle() {
    return given.solver().precision() == Precision.SINGLE;
  }

  private Optional<Finish> unconverged(String cause, String remedy) {

    return Optional.of(
        new Finish(
            false,
            Optional.of(
                cause
                    + ", so the flow has not converged. The residual is "
                    + Wording.format("%.1e", newton.residual())
                    + ", and greatest at "
                    + worstPlace()
                    + remedy)));
  }

  @Override
  public OptionalDouble residual() {
    return OptionalDouble.of(newton.residual());
  }

  @Override
  public double nextStepSize() {
    updateIndicator();
    return 1;
  }

  @Override
  public String scheme() {
    return "newton-krylov";
  }

  @Override
  public List<Memory> memory() {
    return List.of(new Memory("cfl", newton.cfl(), 0));
  }

  @Override
  public double[] save() {
    DoubleStream.Builder memory = DoubleStream.builder();
    totals.save(memory);
    newton.save(memory);
    settling.save(memory);
    return memory.build().toArray();
  }

  @Override
  public void restore(double[] saved) {
    DoubleBuffer memory = DoubleBuffer.wrap(saved);
    totals = Totals.restore(memory);
    newton.restore(memory);
    if (newton.pace().idle() >= PATIENCE) {
      newton.regainPatience();
    }
    long surfaces = given.surfaces().stream().filter(Surface::coefficients).count();
    settling.restore(memory, (int) surfaces * (given.dimension() > 1 ? 3 : 1));
  }
}
