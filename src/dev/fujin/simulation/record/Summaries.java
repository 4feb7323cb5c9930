package dev.fujin.simulation.record;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.monitor.field.ErrorNorms;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.output.Checksum;
import dev.fujin.output.Summary;
import dev.fujin.output.netcdf.Progress;
import dev.fujin.output.report.Report;
import dev.fujin.simulation.clock.LoopClock;
import dev.fujin.simulation.clock.LoopTimes;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.flow.Observer;
import dev.fujin.text.Wording;
import dev.fujin.time.Totals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Sums a run up, for summary.json and the report. Everything is collective. */
public final class Summaries {
  private static final String INITIAL = "initial_integrals";

  private static final String INITIAL_TRACER = "initial_tracer_";

  private static final String INITIAL_SPECIES = "initial_species_";

  private final Flow flow;
  private final Optional<RangeWatch> range;
  private final Summary.Totals initial;
  private final Balances balances;
  private final long start;
  private double setupSeconds;

  /** The set-up began at {@code start}, a value of {@link System#nanoTime}. */
  public Summaries(Flow flow, Remembered earlier, long start) {
    this.flow = flow;
    double[] saved = earlier.numbers(INITIAL);
    initial =
        saved.length == 0
            ? totals()
            : new Summary.Totals(
                saved[0],
                Arrays.stream(saved).skip(2).boxed().toList(),
                saved[1],
                amounts(
                    earlier,
                    INITIAL_TRACER,
                    flow.given().model().passiveTracers().stream().map(Tracer::name).toList()),
                amounts(earlier, INITIAL_SPECIES, flow.given().gas().law().species()));
    this.start = start;
    balances = new Balances(flow, earlier);
    range =
        flow.given().gas().law().hasRange()
            ? Optional.of(new RangeWatch(flow, earlier))
            : Optional.empty();
  }

  /** What must see every step for the summary to be whole. */
  public Optional<Observer> observer(Consumer<String> warnings) {
    return range.map(watch -> watch.observer(warnings));
  }

  /** Marks the end of the set-up. */
  public void ready() {
    setupSeconds = LoopClock.secondsSince(start);
  }

  /** Why a run that has reached its end is no success, if it is none. */
  public Optional<String> objection() {
    return balances.unexplainedEnergy();
  }

  void save(Progress progress) {
    balances.save(progress);
    range.ifPresent(watch -> watch.save(progress));
    initial.species().forEach((name, mass) -> progress.putDoubles(INITIAL_SPECIES + name, mass));
    initial.tracers().forEach((name, amount) -> progress.putDoubles(INITIAL_TRACER + name, amount));
    DoubleStream scalars = DoubleStream.of(initial.mass(), initial.energy());
    DoubleStream momentum = initial.momentum().stream().mapToDouble(m -> m);
    progress.putDoubles(INITIAL, DoubleStream.concat(scalars, momentum).toArray());
  }

  /** Without the parts that need the state on the host. */
  Summary running(LoopTimes times) {
    return summary(Report.RUNNING, null, times, null, null);
  }

  public Summary ended(String status, @Nullable String message, LoopTimes times) {
    String checksum = Checksum.ofState(flow.mesh(), flow.ranks(), flow.conserved());
    return summary(status, message, times, flow.given().exact() ? errors() : null, checksum);
  }

  private Summary summary(
      String status,
      @Nullable String message,
      LoopTimes times,
      Summary.@Nullable Errors errors,
      @Nullable String checksum) {
    Case given = flow.given();
    Totals totals = flow.totals();
    Device device = flow.stencil().context().device();
    long nodes = flow.stencil().nodes();
    double stepping = flow.ranks().max(times.stepping());
    Optional<Summary.Iterations> solves = flow.advancer().viscousIterations();
    OptionalDouble residual = flow.advancer().residual();
    return new Summary(
        status,
        message,
        nodes,
        flow.ranks().size(),
        device.info().name(),
        Wording.word(given.solver().precision()),
        flow.advancer().scheme(),
        solves.isPresent() ? Wording.word(given.solver().preconditioner()) : null,
        totals.steps(),
        totals.stages(),
        totals.rejectedSteps(),
        totals.time(),
        residual.isPresent() ? residual.getAsDouble() : null,
        setupSeconds,
        times.whole(),
        times.stages() == 0 ? 0 : (double) nodes * (double) times.stages() / stepping,
        flow.ranks().sum(device.peakBytes()),
        totals.minDensity(),
        totals.minInternalEnergy(),
        initial,
        totals(),
        balances.close().orElse(null),
        errors,
        solves.orElse(null),
        totals.energyLimitedSteps(),
        range.map(RangeWatch::count).orElse(null),
        checksum);
  }

  /** A first integral is saved under its name, since a resumed case may list fewer tracers. */
  private static Map<String, Double> amounts(
      Remembered earlier, String prefix, List<String> names) {
    Map<String, Double> found = new LinkedHashMap<>();
    for (String name : names) {
      Arrays.stream(earlier.numbers(prefix + name)).forEach(amount -> found.put(name, amount));
    }
    return found;
  }

  private Summary.Totals totals() {
    Integrals.Values now = flow.integrals();
    Map<String, Double> tracers = new LinkedHashMap<>();
    Map<String, Double> species = new LinkedHashMap<>();
    Model model = flow.given().model();
    double others = now.tracers().stream().limit(model.species()).mapToDouble(m -> m).sum();
    model.gas().law().species().stream()
        .findFirst()
        .ifPresent(first -> species.put(first, now.mass() - others));
    for (int k = 0; k < now.tracers().size(); k++) {
      Tracer tracer = model.tracers().get(k);
      (tracer.isSpecies() ? species : tracers).put(tracer.name(), now.tracers().get(k));
    }
    return new Summary.Totals(now.mass(), now.momentum(), flow.trueEnergy(now), tracers, species);
  }

  private Summary.Errors errors() {

    Case given = flow.given();
    ErrorNorms norms =
        ErrorNorms.of(
            flow.stencil(), flow.state(), given.model(), given.initial(), flow.totals().time());
    return new Summary.Errors(norms.l1(), norms.l2(), norms.linf());
  }
}
