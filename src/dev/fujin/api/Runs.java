package dev.fujin.api;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Devices;
import dev.fujin.output.ResultFolder;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.DeviceTest;
import dev.fujin.series.Runner;
import dev.fujin.series.Solved;
import dev.fujin.simulation.Outcome;
import dev.fujin.simulation.RunOptions;
import dev.fujin.simulation.Simulation;
import dev.fujin.simulation.preflight.RankDevice;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a problem's cases on one device, from the caller's thread, and keeps their results. */
final class Runs implements Runner {
  private final Path file;
  private final List<String> overrides;
  private final @Nullable String device;
  private final Relay relay;
  private final List<Result> results = new ArrayList<>();

  Runs(Path file, List<String> overrides, @Nullable String device, List<FlowObserver> observers) {
    this.file = file;
    this.overrides = overrides;
    this.device = device;
    relay = new Relay(observers);
  }

  List<Result> results() {
    return List.copyOf(results);
  }

  @Override
  public Communicator ranks() {
    return new SingleRank();
  }

  @Override
  public Case read(List<String> more) {
    return CaseReader.read(file, Stream.concat(overrides.stream(), more.stream()).toList());
  }

  @Override
  public void check(Case given, ResultFolder folder) {
    folder.check(ResultFolder.Mode.FRESH);
    Simulation.requireRoom(given, RankDevice.alone(device(given)));
  }

  @Override
  public Solved solve(Case given, ResultFolder folder) {
    return solve(given, Optional.of(folder));
  }

  Solved solve(Case given, Optional<ResultFolder> folder) {
    DeviceInfo info = device(given);
    DeviceTest.beforeFirstUse(info, given, 1);
    List<String> warnings = new ArrayList<>();
    RunOptions options =
        new RunOptions(
            folder,
            ResultFolder.Mode.FRESH,
            false,
            relay::isStopped,
            warnings::add,
            List.of(relay),
            Duration.ZERO);
    Outcome outcome = Simulation.run(given, RankDevice.alone(info), options);
    results.add(new Result(outcome, relay.last(), warnings));
    return new Solved(outcome, relay.last().values());
  }

  @Override
  public boolean isStopped() {
    return relay.isStopped();
  }

  private DeviceInfo device(Case given) {
    Devices.limitCpuThreads(Runtime.getRuntime().availableProcessors());
    return device == null ? Devices.best(given.solver().precision()).get(0) : Devices.named(device);
  }
}
