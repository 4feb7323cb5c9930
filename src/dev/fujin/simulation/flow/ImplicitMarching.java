package dev.fujin.simulation.flow;

import com.sun.jna.Memory;
import dev.fujin.config.Case;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.steady.Unknowns;
import dev.fujin.steady.newton.BackwardSteps;
import dev.fujin.text.Wording;
import dev.fujin.time.Step;
import dev.fujin.time.Totals;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Advances a turbulent case that has a [time]. Its thin cells would leave an explicit scheme no
 * step to take.
 */
final class ImplicitMarching extends ImplicitAdvancer {
  /** The first step, as a share of the time that sound takes to cross a cell of the mean size. */
  private static final double FIRST_STEP = 1e-3;

  private static final int MOST_REJECTIONS = 12;

  private final BackwardSteps steps;
  private double lastStep;
  private double nextStep;

  ImplicitMarching(Case given, ImplicitSolver solver) {
    super(given, solver);
    steps =
        new BackwardSteps(
            stencil(),
            new Unknowns(stencil().context(), given.model()),
            solver.equations(),
            solver.conditions(),
            newton);
    double size =
        Math.pow(stencil().planeVolume() / (double) stencil().nodes(), 1.0 / given.dimension());
    nextStep =
        given
            .time()
            .step()
            .orElse(FIRST_STEP * size / Math.sqrt(newton.survey().typical().soundSquared()));
  }

  @Override
  public Step step(double until) {
    for (int rejections = 0; rejections <= MOST_REJECTIONS; rejections++) {
      double left = until - totals.time();
      // Two even steps before an output leave no sliver.
      double parts = Math.ceil(left / nextStep * (1 - 1e-9));
      double dt = parts <= 2 ? left / parts : nextStep;
      double end = parts == 1 ? until : totals.time() + dt;
      Optional<BackwardSteps.Taken> taken = steps.take(end, dt, lastStep == 0 ? 0 : dt / lastStep);
      if (taken.isPresent()) {
        lastStep = dt;
        nextStep =
            Math.min(
                BackwardSteps.MOST_GROWTH * dt,
                given.time().step().orElse(taken.get().growth() * dt));
        updateIndicator();
        return count(end, dt, taken.get().cycles(), rejections);
      }
      nextStep = dt / 4;
    }
    throw new SolutionFailure(
        "no step from t = "
            + Wording.number(totals.time())
            + " could be solved, however short. The residual is greatest at "
            + worstPlace()
            + "; check the mesh and the boundaries there.");
  }

  @Override
  public Optional<Finish> ending() {
    return Finish.of(given.time(), totals);
  }

  @Override
  public OptionalDouble residual() {
    return OptionalDouble.empty();
  }

  @Override
  public double nextStepSize() {
    updateIndicator();
    return nextStep;
  }

  @Override
  public String scheme() {
    return "bdf2";
  }

  @Override
  public List<Memory> memory() {
    List<String> names = given.model().componentNames();
    return IntStream.range(0, names.size())
        .mapToObj(c -> new Memory("earlier_" + names.get(c), steps.earlier(), c))
        .toList();
  }

  @Override
  public double[] save() {
    DoubleStream.Builder memory = DoubleStream.builder();
    totals.save(memory);
    return memory.add(lastStep).add(nextStep).build().toArray();
  }

  @Override
  public void restore(double[] saved) {
    DoubleBuffer memory = DoubleBuffer.wrap(saved);
    totals = Totals.restore(memory);
    lastStep = memory.get();
    nextStep = Math.min(memory.get(), given.time().step().orElse(Double.POSITIVE_INFINITY));
  }
}
