package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.gas.FlowState;
import dev.fujin.monitor.field.ErrorNorms;
import dev.fujin.parallel.Communicator;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.time.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Runs of one exact solution on finer and finer meshes, with the limits that they must meet. */
public final class Study {
  /**
   * One table. Each size halves the cells of the one before.
   *
   * @param atRefinement gives a case whose initial state is the exact solution
   * @param start may give that case another initial state to run from
   */
  record Series(
      String title, IntFunction<Case> atRefinement, UnaryOperator<Case> start, List<Size> sizes) {
    Series(String title, IntFunction<Case> atRefinement, List<Size> sizes) {
      this(title, atRefinement, UnaryOperator.identity(), sizes);
    }
  }

  /** A quick study runs only the sizes that are {@code quick}, which come first. */
  record Size(int refine, boolean quick, List<Limit> limits) {}

  /** Runs that are judged by other figures than the errors of a series. Collective. */
  record Check(String title, boolean quick, BiFunction<Device, Communicator, List<Finding>> run) {}

  private final String name;
  private final List<Series> series;
  private final List<Check> checks;

  Study(String name, Series... series) {
    this.name = name;
    this.series = List.of(series);
    this.checks = List.of();
  }

  Study(String name, Check... checks) {
    this.name = name;
    this.series = List.of();
    this.checks = List.of(checks);
  }

  public String name() {
    return name;
  }

  /**
   * Collective: runs the study and prints its tables, line by line as the runs end.
   *
   * @param quick whether to run the small sizes alone
   * @return a sentence for each limit that was missed
   */
  public List<String> run(
      boolean quick, Device device, Communicator ranks, Consumer<String> lines) {
    List<String> misses = new ArrayList<>();
    List<StudyRun> before = List.of();
    for (Series one : series) {
      if (quick && !one.sizes().get(0).quick()) {
        continue;
      }
      SeriesTable tally = new SeriesTable(before);
      lines.accept(name + ": " + one.title());
      lines.accept(SeriesTable.HEADER);
      for (Size size : one.sizes()) {
        if (size.quick() || !quick) {
          Case given = one.atRefinement().apply(size.refine());
          StudyRun outcome = solve(one.start().apply(given), given.initial(), device, ranks, lines);
          lines.accept(tally.add(outcome, size.limits()));
        }
      }
      lines.accept("");
      tally.misses().forEach(miss -> misses.add(name + " (" + one.title() + "), " + miss));
      before = tally.outcomes();
    }
    for (Check check : checks) {
      if (check.quick() || !quick) {
        lines.accept(name + ": " + check.title());
        for (Finding finding : check.run().apply(device, ranks)) {
          lines.accept(finding.line());
          if (!finding.isMet()) {
            misses.add(name + " (" + check.title() + "), " + finding.miss());
          }
        }
        lines.accept("");
      }
    }
    return misses;
  }

  private static StudyRun solve(
      Case given, FlowState exact, Device device, Communicator ranks, Consumer<String> warnings) {
    Solver solver = Solver.of(given, device, ranks, warnings);
    Stepper stepper = solver.stepper();
    double end = given.time().end();
    while (stepper.totals().time() < end) {
      stepper.step(end);
    }
    return new StudyRun(
        solver.stencil().nodes(),
        stepper.totals().stages(),
        ErrorNorms.of(solver.stencil(), stepper.state(), given.model(), exact, end));
  }
}
