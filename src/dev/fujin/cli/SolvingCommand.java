package dev.fujin.cli;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.SharedFileWork;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Mode;
import dev.fujin.parallel.Rank;
import dev.fujin.parallel.Ranks;
import dev.fujin.selftest.DeviceTest;
import dev.fujin.series.Runner;
import dev.fujin.series.Solved;
import dev.fujin.simulation.RunOptions;
import dev.fujin.simulation.Simulation;
import dev.fujin.simulation.flow.Observer;
import dev.fujin.simulation.preflight.MemoryNeed;
import dev.fujin.simulation.preflight.RankDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command that runs a case, on as many ranks as it is given. */
abstract class SolvingCommand extends Command {
  static final int STOPPED_EARLY = 75;

  @ParametersDelegate final CaseOptions options = new CaseOptions();

  @Parameter(
      names = "--devices",
      order = 3,
      description = "N,N,... | Several devices, one rank each; under MPI, those of each host.")
  @Nullable String devices;

  @Parameter(
      names = "--mpi",
      order = 4,
      description = "native|mpj|none | How processes talk; native under mpirun and srun.")
  @Nullable String mpi;

  @Parameter(names = "--resume", order = 5, description = "Continue from the folder's checkpoint.")
  boolean resume;

  @Parameter(names = "--overwrite", order = 6, description = "Replace earlier results.")
  boolean overwrite;

  @Parameter(names = "--quiet", order = 9, description = "Print only warnings and errors.")
  boolean quiet;

  SolvingCommand(String examples) {
    super("CASE.toml", examples);
  }

  /** Does some work on every rank, and returns the exit status. */
  final int onRanks(Session session, ToIntFunction<Seat> work) {
    if (resume && overwrite) {
      throw new BadInput("--resume keeps earlier results and --overwrite removes them. Give one.");
    }
    List<String> named = namedDevices();
    Mode mode = Mode.choose(session.launch(), mpi, named.size());
    BooleanSupplier stop = session.stop().get();
    return Ranks.run(
        mode,
        session::error,
        rank -> {
          Cores.take(mode, rank);
          boolean draws = rank.communicator().rank() == 0;
          return WarmUp.during(
              draws, () -> work.applyAsInt(new Seat(session, mode, rank, named, stop)));
        });
  }

  private List<String> namedDevices() {
    if (devices == null) {
      return Stream.ofNullable(options.device).toList();
    }
    if (options.device != null) {
      throw new BadInput("give --device for one device or --devices for several, not both.");
    }
    List<String> named = List.of(devices.split(",", -1));
    if (named.stream().anyMatch(String::isBlank)) {
      throw new BadInput("--devices takes a list such as 0,1, not \"" + devices + "\".");
    }
    return named;
  }

  /** One rank's part in the command. */
  final class Seat implements Runner {
    private final Session session;
    private final Mode mode;
    private final Rank rank;
    private final List<String> named;
    private final BooleanSupplier stop;
    private ProgressLine progress;
    private Duration reading = Duration.ZERO;

    private Seat(Session session, Mode mode, Rank rank, List<String> named, BooleanSupplier stop) {
      this.session = session;
      this.mode = mode;
      this.rank = rank;
      this.named = named;
      this.stop = stop;
      progress = new ProgressLine(session);
    }

    @Override
    public Communicator ranks() {
      return rank.communicator();
    }

    @Override
    public Case read(List<String> overrides) {
      return read(overrides, Optional.empty());
    }

    @Override
    public Case readFor(ResultFolder folder, List<String> overrides) {
      return read(overrides, Optional.of(folder));
    }

    private Case read(List<String> overrides, Optional<ResultFolder> member) {
      long start = System.nanoTime();
      Case given = options.read(operands.get(0), overrides, member, resume, ranks());
      reading = Duration.ofNanos(System.nanoTime() - start);
      return given;
    }

    @Override
    public boolean isStopped() {
      return ranks().any(stop.getAsBoolean());
    }

    @Override
    public void check(Case given, ResultFolder folder) {
      requireOneCase(ranks(), given, folder);
      SharedFileWork.onFirst(ranks(), folder.path(), () -> folder.check(earlierResults()));
      RankDevice device = device(given);
      Collective.agreeOn(ranks(), () -> Simulation.requireRoom(given, device));
    }

    /** One of a series, which gets a line of its own. */
    @Override
    public Solved solve(Case given, ResultFolder folder) {
      Solved solved = solve(given, folder, false, List.of());
      say(
          RunText.ending(solved.outcome())
              + RunText.coefficients(given, solved.values().loads(), ". ")
              + "\n");
      return solved;
    }

    Solved solve(Case given, ResultFolder folder, boolean profile, List<Observer> more) {
      requireOneCase(ranks(), given, folder);
      SharedFileWork.onFirst(ranks(), folder.caseFile(), () -> protectCaseFile(folder));
      RankDevice device = device(given);
      say(RunText.opening(given, device.device(), ranks().size()) + "\n");
      testDevice(given, device, folder);
      try (ProgressLine line = new ProgressLine(session)) {
        progress = line;
        List<Observer> observers = new ArrayList<>(speaks() ? List.of(line) : List.of());
        observers.addAll(more);
        return Solved.by(
            last -> {
              observers.add(last);
              return Simulation.run(
                  given,
                  device,
                  new RunOptions(
                      Optional.of(folder),
                      earlierResults(),
                      profile,
                      stop,
                      this::warn,
                      observers,
                      reading));
            });
      }
    }

    private RankDevice device(Case given) {
      Precision precision = given.solver().precision();
      return DeviceChoice.seat(
          rank, mode, Collective.agree(ranks(), () -> DeviceChoice.candidates(named, precision)));
    }

    void warn(String warning) {
      progress.clear();
      session.warn(warning);
    }

    void say(String text) {
      if (speaks()) {
        session.out().print(text);
      }
    }

    private boolean speaks() {
      return ranks().rank() == 0 && !quiet;
    }
  }

  /** Collective. A launcher joins whatever it starts, so a sweep of cases would become one run. */
  private void requireOneCase(Communicator ranks, Case given, ResultFolder folder) {
    if (ranks.size() == 1) {
      return;
    }
    List<String> own = new ArrayList<>(given.text().lines().toList());
    own.add("a mesh of " + given.mesh().size());
    own.add("cells in " + given.mesh().ordering().describe());
    own.add("--output " + folder.path().toAbsolutePath().normalize());
    own.add(resume ? "--resume" : overwrite ? "--overwrite" : "neither --resume nor --overwrite");
    Collective.firstDifference(ranks, own)
        .ifPresent(
            difference -> {
              throw new BadInput(
                  "the ranks hold different cases: "
                      + Session.plain(difference)
                      + ". Give all the same case and options, or let each run alone with --mpi"
                      + " none.");
            });
  }

  /** Collective. It takes seconds, which a run that is refused at once should not wait for. */
  private void testDevice(Case given, RankDevice seat, ResultFolder folder) {
    Communicator ranks = seat.rank().communicator();
    SharedFileWork.onFirst(ranks, folder.path(), () -> folder.check(earlierResults()));
    if (!ranks.any(MemoryNeed.of(given, seat.device().isCpu()).obstacle(seat).isPresent())) {
      Collective.agreeOn(
          ranks, () -> DeviceTest.beforeFirstUse(seat.device(), given, ranks.size()));
    }
  }

  /** Beside a checkpoint it is the copy that a run wrote; otherwise it is the user's own. */
  private void protectCaseFile(ResultFolder folder) throws IOException {
    if (Files.exists(folder.caseFile())
        && !Files.exists(folder.checkpoint())
        && Files.isSameFile(folder.caseFile(), Arguments.path(operands.get(0)))) {
      throw new BadInput(
          folder.caseFile()
              + " would be replaced by the run's own copy. Rename it, or choose another --output.");
    }
  }

  private ResultFolder.Mode earlierResults() {
    if (resume) {
      return ResultFolder.Mode.RESUME;
    }
    return overwrite ? ResultFolder.Mode.OVERWRITE : ResultFolder.Mode.FRESH;
  }
}
