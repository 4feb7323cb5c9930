package dev.fujin.simulation;

import dev.fujin.device.DeviceTimes;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.output.Summary;
import dev.fujin.simulation.clock.Alarms;
import dev.fujin.simulation.clock.LoopClock;
import dev.fujin.simulation.clock.LoopTimes;
import dev.fujin.simulation.clock.Schedule;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.flow.Observer;
import dev.fujin.simulation.preflight.WallResolution;
import dev.fujin.simulation.record.Journal;
import dev.fujin.simulation.record.RunFiles;
import dev.fujin.simulation.record.Summaries;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Steps to the end of a run, and calls the observers on the way. Everything is collective. */
final class Loop {
  private final Flow flow;
  private final Optional<RunFiles> files;
  private final Journal journal;
  private final Summaries summaries;
  private final List<Observer> observers;
  private final Schedule schedule;
  private final Alarms alarms;
  private final LoopClock clock;

  /** The set-up began at {@code start}, a value of {@link System#nanoTime}. */
  Loop(
      Flow flow,
      Optional<RunFiles> files,
      Journal journal,
      Summaries summaries,
      RunOptions options,
      long start) {
    this.flow = flow;
    this.files = files;
    this.journal = journal;
    this.summaries = summaries;
    Consumer<String> warnings = flow.ranks().rank() == 0 ? options.warnings() : warning -> {};
    observers =
        Stream.of(
                files.stream().flatMap(open -> open.recorders().stream()),
                Stream.of(new WallResolution(warnings)),
                summaries.observer(warnings).stream(),
                options.observers().stream())
            .<Observer>flatMap(part -> part)
            .toList();
    schedule = Schedule.of(flow.given());
    alarms = new Alarms(flow.given(), flow.ranks(), options.stop(), start);
    summaries.ready();
    clock = new LoopClock(deviceTimes(), options.profile());
  }

  /**
   * Runs until the end or an alarm. With files it leaves a checkpoint, the summary and the report.
   *
   * @throws SolutionFailure after the last good state has been written
   */
  Outcome run() {
    if (journal.snapshots() == 0) {
      observeStep(true);
      snapshot();
    }
    double until = schedule.nextOutput(flow.totals().time());
    Optional<Advancer.Finish> ending = flow.advancer().ending();
    while (ending.isEmpty()) {
      try {
        if (files.isPresent() && Schedule.isSample(flow.totals().steps() + 1)) {
          flow.advanceAndIntegrate(until);
        } else {
          flow.advance(until);
        }
      } catch (SolutionFailure failure) {
        closeSeries();
        end(Outcome.FAILED, failure.getMessage());
        throw failure;
      }
      boolean output = flow.totals().time() >= until;
      observeStep(output || flow.isSteady() || Schedule.isSample(flow.totals().steps()));
      clock.stepped(flow.totals());
      if (output) {
        snapshot();
        until = schedule.nextOutput(until);
      }
      ending = flow.advancer().ending();
      Optional<String> stop = ending.isPresent() ? Optional.empty() : awaitNextStep();
      if (stop.isPresent()) {
        // No row and no snapshot: once resumed, the results are those of an unbroken run.
        return end(Outcome.STOPPED, stop.get());
      }
    }
    closeSeries();
    Optional<String> objection = summaries.objection();
    if (objection.isPresent()) {
      end(Outcome.FAILED, objection.get());
      throw new SolutionFailure(objection.get());
    }
    return end(
        ending.get().reached() ? Outcome.DONE : Outcome.STOPPED,
        ending.get().message().orElse(null));
  }

  /** Answers the alarms, for as long as the run is paused. Returns why it must stop, if it must. */
  private Optional<String> awaitNextStep() {
    Optional<String> stop = answerAlarms();
    while (stop.isEmpty() && observers.stream().anyMatch(Observer::pauses)) {
      clock.output(() -> observers.forEach(observer -> observer.idle(flow)));
      stop = answerAlarms();
    }
    return stop;
  }

  /** Returns why the run must stop, if it must. */
  private Optional<String> answerAlarms() {
    switch (alarms.poll()) {
      case SIGNAL -> {
        return Optional.of("the run was asked to stop");
      }
      case WALL_LIMIT -> {
        return Optional.of(
            (flow.isSteady() ? "steady" : "time") + ".wall_limit_minutes was reached");
      }
      case CHECKPOINT -> clock.output(() -> alarms.checkpoint(this::checkpoint));
      case REPORT -> {
        LoopTimes times = clock.times(flow.totals());
        clock.output(() -> alarms.report(() -> files.ifPresent(open -> open.refreshReport(times))));
      }
      case NONE -> {}
    }
    return Optional.empty();
  }

  private void observeStep(boolean sample) {
    clock.sampling(() -> observers.forEach(observer -> observer.step(flow)));
    if (sample) {
      sample();
    }
  }

  private void sample() {
    if (journal.addSample(flow.totals())) {
      clock.sampling(() -> observers.forEach(observer -> observer.sample(flow)));
    }
  }

  private void snapshot() {
    if (journal.addSnapshot(flow.totals())) {
      int number = journal.snapshots() - 1;
      clock.output(() -> observers.forEach(observer -> observer.snapshot(flow, number)));
    }
  }

  /** Gives the last state its row and its snapshot, unless it has them. */
  private void closeSeries() {
    sample();
    snapshot();
  }

  private Outcome end(String status, @Nullable String message) {
    clock.output(this::checkpoint);
    clock.output(() -> observers.forEach(observer -> observer.end(flow)));
    LoopTimes times = clock.stop(flow.totals());
    Summary summary = summaries.ended(status, message, times);
    files.ifPresent(open -> open.conclude(summary, times));
    return new Outcome(summary, times, deviceTimes().kernels());
  }

  private void checkpoint() {
    files.ifPresent(RunFiles::checkpoint);
  }

  private DeviceTimes deviceTimes() {
    return flow.stencil().context().device().profile();
  }
}
