package dev.fujin.bench;

import dev.fujin.bench.BenchResults.Flow;
import dev.fujin.bench.BenchResults.Row;
import dev.fujin.bench.BenchResults.SetUp;
import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.MeshSize;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.clock.LoopClock;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.table.Coalescing;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sets a scenario up at one size, and times its steps. */
record Measurement(Bench.Options options, Peaks peaks, Consumer<String> warnings) {
  /** A viscous step costs about this many times as much, so it gets as many times fewer nodes. */
  private static final int VISCOUS_COST = 8;

  /** A GPU has chosen the work-group sizes of a stage's kernels after 16 steps. */
  private static final int GPU_WARM_UP = 18;

  private static final int CPU_WARM_UP = 2;

  /** Levels that are built already, so that their time is known apart. */
  private record Built(MeshPlan plan, List<Level> levels) implements MeshPlan {
    @Override
    public MeshSize size() {
      return plan.size();
    }

    @Override
    public List<String> boundaryNames() {
      return plan.boundaryNames();
    }

    @Override
    public double boundaryNodes() {
      return plan.boundaryNodes();
    }

    @Override
    public double periodicImages() {
      return plan.periodicImages();
    }

    @Override
    public List<Level> build(int rank, int ranks) {
      return levels;
    }
  }

  private record Ready(Advancer advancer, MeshSize size, double meshSeconds, double seconds) {}

  /**
   * The box's flow, if it has been measured at this size, is what the entry rate is set against.
   */
  Flow of(Scenario scenario, long nodes, @Nullable Flow box) {
    ProcessMemory.forgetPeak();
    double wanted =
        scenario.kind() == Scenario.Kind.VISCOUS || scenario.kind() == Scenario.Kind.STEADY
            ? (double) nodes / VISCOUS_COST
            : nodes;
    int ranks = scenario.kind() == Scenario.Kind.HALO ? 2 : 1;
    return ThreadRanks.run(ranks, communicator -> onRank(scenario, wanted, communicator, box))
        .get(0);
  }

  private Flow onRank(Scenario scenario, double wanted, Communicator ranks, @Nullable Flow box) {
    try (Device device = new Device(options.device())) {
      long start = System.nanoTime();
      step(setUp(scenario, 0, device, ranks).advancer());
      double compileSeconds = LoopClock.secondsSince(start);
      long tinyBytes = device.peakBytes();

      Ready ready = setUp(scenario, wanted, device, ranks);
      Advancer stepper = ready.advancer();
      long nodes = stepper.stencil().nodes();
      long entries = stepper.stencil().entries();
      MeshSize size = ready.size();
      WorkModel.Census census =
          new WorkModel.Census(
              size.dimension(),
              size.cellTypes().get(0),
              (double) entries / (double) nodes,
              size.cells() / size.nodes());
      KernelTotals tally = new KernelTotals(census, peaks, options.precision());
      // An iteration of a steady flow has more launches than all of those steps.
      boolean tunes = !device.info().isCpu() && scenario.kind() != Scenario.Kind.STEADY;
      for (int k = 0; k < (tunes ? GPU_WARM_UP : CPU_WARM_UP); k++) {
        step(stepper);
      }
      // Tracing costs the host time, so plain steps take turns with traced ones.
      double seconds = 0;
      long stages = 0;
      long waits = 0;
      for (int k = 0; k < options.steps(); k++) {
        stages -= stepper.totals().stages();
        waits -= device.profile().waits();
        start = System.nanoTime();
        step(stepper);
        seconds += LoopClock.secondsSince(start);
        waits += device.profile().waits();
        stages += stepper.totals().stages();
        device.profile().trace(() -> step(stepper), tally::add);
      }

      double entryRate = (double) entries * (double) stages / seconds;
      Long peak = ProcessMemory.peak();
      Optional<Coalescing> loads =
          ranks.size() > 1 || scenario.kind() == Scenario.Kind.STEADY
              ? Optional.empty()
              : Optional.of(Stencil.coalescing(stepper.stencil().space().rows().mesh()));
      return new Flow(
          scenario.name(),
          nodes,
          entries,
          options.steps(),
          new SetUp(
              compileSeconds,
              ready.meshSeconds(),
              ready.seconds(),
              (double) ranks.sum(device.peakBytes() - tinyBytes) / (double) nodes,
              peak),
          tally.step(options.steps(), seconds, nodes),
          (double) nodes * (double) stages / seconds,
          entryRate,
          box == null ? null : entryRate / box.entryStagesPerSecond(),
          (double) waits / options.steps(),
          loads.map(Coalescing::sectorsPerLoad).orElse(null),
          loads.map(Coalescing::padding).orElse(null),
          tally.kernels(options.steps()).stream().filter(row -> shows(scenario, row)).toList());
    }
  }

  private boolean shows(Scenario scenario, Row kernel) {
    return (scenario.kind() != Scenario.Kind.HALO || kernel.name().endsWith("_halo"))
        && kernel.name().contains(options.kernel());
  }

  private Ready setUp(Scenario scenario, double nodes, Device device, Communicator ranks) {
    Case given = scenario.at(nodes, options.precision(), options.scheme());
    MeshSpec spec = scenario.mesh(given);
    long start = System.nanoTime();
    MeshPlan plan = spec.plan();
    Built mesh = new Built(plan, plan.build(ranks.rank(), ranks.size()));
    double meshSeconds = LoopClock.secondsSince(start);
    Advancer solver = Advancer.of(given.on(spec, mesh), device, ranks, warnings);
    return new Ready(solver, plan.size(), meshSeconds, LoopClock.secondsSince(start));
  }

  /** A step ends with a wait for the device. */
  private static void step(Advancer stepper) {
    stepper.step(Float.MAX_VALUE);
  }
}
