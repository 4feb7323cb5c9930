package dev.fujin.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.device.Cache;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.device.Tour;
import dev.fujin.failure.MachineLimit;
import dev.fujin.gas.Gases;
import dev.fujin.monitor.Monitors;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.steady.SteadyFlows;
import dev.fujin.stencil.space.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceTestTest {
  private static final Needs FORM = Needs.usual(Precision.DOUBLE);

  @Test
  void thisDevicePasses() {
    assertThat(DeviceTest.checks(TestDevices.real(), FORM)).isNotEmpty().allMatch(Check::passed);
  }

  @Test
  void kernelsThatWereCompiledWronglyAreCaught() {
    Context context = new Context(TestDevices.shared(), new SingleRank(), 1, Precision.DOUBLE);
    // Roots that are a little low, powers that saturate, and an infinity that counts as finite.
    String faults =
        """
        #undef sqrt
        #define sqrt(x) (0.999 / rsqrt(x))
        #undef EXPONENT_BIAS
        #define EXPONENT_BIAS 25
        #undef LARGEST
        #define LARGEST INFINITY
        """;
    KnownAnswers answers =
        new KnownAnswers(context, StatePairs.source(context).withFunctions(faults));
    assertThat(failed(answers.all()))
        .containsOnly("powers", "NaN and infinity", "wave speeds are bounds");
  }

  @Test
  void wrongShockTubeIsCaught() {
    ShockTube tube = new ShockTube(TestDevices.shared(), FORM);
    assertThat(failed(tube.facts())).containsOnly("shock tube: momentum", "shock tube: density");
    tube.run();
    double[] rho = tube.state().download(0);
    tube.state().upload(0, node -> rho[node] + (node == 7 ? 1e-9 : 0), 1);
    tube.state().upload(3, node -> Double.NaN, 1);
    assertThat(failed(tube.facts())).containsOnly("shock tube: mass", "shock tube: energy");
  }

  @Test
  void onlyPassesAreRemembered(@TempDir Path folder) {
    Cache cache = Cache.in(folder);
    DeviceInfo device = TestDevices.real();
    AtomicInteger runs = new AtomicInteger();
    Supplier<List<Check>> good = () -> List.of(new Check("powers", 0, runs.incrementAndGet()));
    List<Check> bad = List.of(new Check("powers", 1, 0));

    DeviceTest.once(cache, device, FORM, good);
    DeviceTest.once(cache, device, FORM, good);
    assertThat(runs).hasValue(1);
    assertThatThrownBy(
            () -> DeviceTest.once(cache, device, Needs.usual(Precision.SINGLE), () -> bad))
        .isInstanceOf(MachineLimit.class)
        .hasMessageContainingAll("single precision (powers: 1.0e+00)", "Update the driver");
    assertThatThrownBy(() -> DeviceTest.conclude(cache, device, FORM, bad))
        .isInstanceOf(MachineLimit.class);
    DeviceTest.once(cache, device, FORM, good);
    assertThat(runs).hasValue(2);
  }

  private static List<String> failed(List<Check> checks) {
    return checks.stream().filter(check -> !check.passed()).map(Check::name).toList();
  }

  /** A kernel that is added anywhere fails here until the device test launches it. */
  @Test
  void everyKernelIsTestedInTheProgramThatACaseTakes() throws IOException {
    List<Case> cases = new ArrayList<>(Tour.cases());
    cases.add(
        Flow.read(
            Cases.vessel(2, 8),
            "probe=[{name=p, at=[0.5, 0.5]}]",
            "surface=[{boundary=xmin}]",
            "average.start=0",
            "output.fields=[vorticity]"));
    cases.add(Flow.read(SteadyFlows.couette(2), "turbulence={}", "force.heat=0.1"));
    cases.add(Flow.read(SteadyFlows.couette(2), "turbulence={}", "steady=unset", "time.end=1"));
    cases.add(SteadyFlows.example("water-tube"));
    cases.add(
        Flow.read(
            Gases.line(
                    Gases.VAN_DER_WAALS + ", viscosity = 0.05, prandtl = 0.5",
                    "pressure = 2, temperature = '1.2 + 0.6 * x', velocity = [0]")
                + "[steady]"));
    Set<String> names = new HashSet<>();
    for (Case given : cases) {
      Set<Launch> tested =
          launched(
              () ->
                  assertThat(failed(DeviceTest.checks(TestDevices.shared(), Needs.of(given, 2))))
                      .isEmpty());
      // The case's own formulas are the one thing that is left out.
      assertThat(
              launched(() -> stepAndObserve(given)).stream()
                  .filter(launch -> !tested.contains(launch))
                  .map(Launch::kernel))
          .as(given.text())
          .isSubsetOf("tabulate");
      tested.forEach(launch -> names.add(launch.kernel()));
    }
    assertThat(kernels()).filteredOn(name -> !names.contains(name)).isEmpty();
  }

  private static void stepAndObserve(Case given) {
    var flow =
        dev.fujin.simulation.flow.Flow.of(
            given, TestDevices.shared(), new SingleRank(), warning -> {});
    Advancer advancer = flow.advancer();
    Monitors monitors =
        new Monitors(given, flow.stencil(), advancer.indicator(), advancer.boundaries());
    flow.advance(given.time().end());
    monitors.sample(flow.state(), flow.step().time(), flow.step().dt());
    monitors.surfaces(flow.state());
    flow.integrals();
    flow.fields().components(List.of(Quantity.SCHLIEREN, Quantity.INDICATOR));
  }

  /** All but those that only time a device. */
  private static List<String> kernels() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("kernels"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith("kernels/bench") && !file.startsWith("kernels/device")) {
          Pattern.compile("kernel void (\\w+)")
              .matcher(Files.readString(file))
              .results()
              .forEach(match -> names.add(match.group(1)));
        }
      }
    }
    return names;
  }

  @Test
  void aPassHoldsForOneKindOfCase() {
    Function<String, String> key =
        setting -> Needs.of(Flow.read(Cases.vessel(2, 8), "gas.viscosity=1", setting), 1).key();
    assertThat(key.apply("gas.viscosity=2"))
        .isEqualTo(key.apply("mesh.refine=1"))
        .isNotEqualTo(Needs.of(Flow.read(Cases.vessel(3, 8), "gas.viscosity=1"), 1).key());
    assertThat(
            Stream.of(
                    "mesh.refine=1",
                    "gas.viscosity=0",
                    "gas.gamma=1.3",
                    "time.scheme=ssprk33",
                    "solver.precision=single",
                    "force.heat=1")
                .map(key))
        .doesNotHaveDuplicates();
  }

  private record Launch(String kernel, ProgramSource source) {}

  private static Set<Launch> launched(Runnable work) {
    Set<Launch> kernels = new HashSet<>();
    TestDevices.shared()
        .profile()
        .trace(
            work, (launch, seconds) -> kernels.add(new Launch(launch.kernel(), launch.source())));
    return kernels;
  }
}
