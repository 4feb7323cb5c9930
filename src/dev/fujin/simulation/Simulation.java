package dev.fujin.simulation;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.failure.MachineLimit;
import dev.fujin.output.FolderLock;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.SharedFileWork;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.preflight.IgnoredInput;
import dev.fujin.simulation.preflight.MemoryNeed;
import dev.fujin.simulation.preflight.RankDevice;
import dev.fujin.simulation.record.Destination;
import dev.fujin.simulation.record.Journal;
import dev.fujin.simulation.record.Recorders;
import dev.fujin.simulation.record.Remembered;
import dev.fujin.simulation.record.Restart;
import dev.fujin.simulation.record.RunFiles;
import dev.fujin.simulation.record.Summaries;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs a case from its set-up to its results. */
public final class Simulation {
  private Simulation() {}

  /** Refuses a case that this rank has no memory for. */
  public static void requireRoom(Case given, RankDevice seat) {
    Optional<String> obstacle = MemoryNeed.of(given, seat.device().isCpu()).obstacle(seat);
    if (obstacle.isPresent()) {
      throw new MachineLimit(obstacle.get());
    }
  }

  /**
   * Collective: runs this rank's part on a device. All input is checked before the output folder is
   * touched.
   *
   * @throws dev.fujin.failure.Failure with a message for the user
   */
  @SuppressWarnings("try") // The lock is only held.
  public static Outcome run(Case given, RankDevice seat, RunOptions options) {
    long start = System.nanoTime() - options.reading().toNanos();
    Communicator ranks = seat.rank().communicator();
    Consumer<String> warnings = ranks.rank() == 0 ? options.warnings() : warning -> {};
    options
        .folder()
        .ifPresent(
            folder ->
                SharedFileWork.onFirst(
                    ranks, folder.path(), () -> folder.check(options.earlierResults())));
    Collective.agreeOn(ranks, () -> requireRoom(given, seat));
    try (Device device = new Device(seat.device())) {
      // The run that this one started from may be long gone.
      boolean resumes =
          options.earlierResults() == ResultFolder.Mode.RESUME
              && ranks.any(
                  options.folder().filter(folder -> Files.exists(folder.checkpoint())).isPresent());
      Flow flow =
          Flow.of(resumes ? given.startingFrom(Optional.empty()) : given, device, ranks, warnings);
      new IgnoredInput(given, flow.mesh(), ranks, warnings).report();
      if (options.folder().isPresent()) {
        ResultFolder folder = options.folder().get();
        Recorders plan = new Recorders(flow, warnings);
        try (FolderLock unused = FolderLock.take(folder.path(), ranks)) {
          return runInto(folder, flow, plan, options, warnings, start);
        }
      }
      // A misplaced probe must not wait for the end to be refused.
      var unused = flow.gauges();
      Summaries summaries = new Summaries(flow, Remembered.NOTHING, start);
      return new Loop(
              flow, Optional.empty(), new Journal(Remembered.NOTHING), summaries, options, start)
          .run();
    }
  }

  private static Outcome runInto(
      ResultFolder folder,
      Flow flow,
      Recorders plan,
      RunOptions options,
      Consumer<String> warnings,
      long start) {
    Communicator ranks = flow.ranks();
    boolean resuming = options.earlierResults() == ResultFolder.Mode.RESUME;
    // A summary shows that there once was a checkpoint, and then its loss must not cost the rest.
    boolean continues =
        resuming
            && ranks.any(
                ranks.rank() == 0
                    && (Files.exists(folder.checkpoint()) || Files.exists(folder.summary())));
    Restart restart = new Restart(flow, folder.checkpoint());
    Remembered earlier =
        continues ? new Remembered(Optional.of(restart.resume())) : Remembered.NOTHING;
    if (resuming && !continues) {
      warnings.accept(folder.path() + " has no checkpoint yet, so the run starts from t = 0.");
    }
    folder.prepare(
        ranks, resuming && !continues ? ResultFolder.Mode.OVERWRITE : options.earlierResults());
    Journal journal = new Journal(earlier);
    Summaries summaries = new Summaries(flow, earlier, start);
    Destination destination = new Destination(folder, ranks, earlier);
    try (RunFiles files = new RunFiles(flow, destination, plan, restart, journal, summaries)) {
      return new Loop(flow, Optional.of(files), journal, summaries, options, start).run();
    }
  }
}
