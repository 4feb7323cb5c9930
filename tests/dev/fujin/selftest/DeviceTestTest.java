package dev.fujin.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Cache;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Precision;
import dev.fujin.failure.MachineLimit;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.space.Context;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void everyKernelOfAStepIsTestedInTheProgramThatTheCaseTakes() {
    Case given =
        Flow.read(
            Cases.vessel(2, 8),
            "gas.viscosity=0.1",
            "solver.preconditioner=multigrid",
            "time.max_steps=1");
    Set<String> used = launched(() -> new Flow(given, TestDevices.shared()).run());
    Set<String> tested =
        launched(
            () ->
                assertThat(failed(DeviceTest.checks(TestDevices.shared(), Needs.of(given, 2))))
                    .isEmpty());
    assertThat(used).anyMatch(name -> name.startsWith("coarse_cycle"));
    assertThat(tested).containsAll(used);
  }

  @ParameterizedTest
  @ValueSource(strings = {"water-tube", "turbulent-plate"})
  void aLiquidAndASteadyFlowHaveTestsThatThisDevicePasses(String example) {
    Needs needs =
        Needs.of(CaseReader.read(Path.of("run-configs", example + ".toml"), List.of()), 1);
    List<Check> checks = DeviceTest.checks(TestDevices.shared(), needs);
    assertThat(checks)
        .anyMatch(check -> check.name().matches("(sound|implicit).*"))
        .allMatch(Check::passed);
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

  private static Set<String> launched(Runnable work) {
    Set<String> kernels = new HashSet<>();
    TestDevices.shared()
        .profile()
        .trace(work, (launch, seconds) -> kernels.add(launch.kernel() + " " + launch.source()));
    return kernels;
  }
}
