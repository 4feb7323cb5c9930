package dev.fujin.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.Job;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.DeviceTest;
import dev.fujin.selftest.Needs;
import dev.fujin.simulation.flow.Advancer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mesa's driver on the CPU: another compiler, SPIR-V, real work-groups, and no double precision.
 */
class RusticlTest {
  private static final Path DRIVER = Path.of("/etc/OpenCL/vendors/rusticl.icd");

  /** As a program it prints the states of the flows on the first device, which it tests first. */
  static final class Flows {
    private Flows() {}

    public static void main(String[] arguments) {
      try (Device device = new Device(Devices.list().get(0))) {
        System.out.println(device.info().platform());
        System.out.println(
            DeviceTest.checks(device.info(), Needs.usual(Precision.SINGLE)).stream()
                .filter(check -> !check.passed())
                .toList());
        for (double[][] state : states(device, "single")) {
          Stream.of(state).map(Arrays::toString).forEach(System.out::println);
        }
      }
    }

    static List<double[][]> states(Device device, String precision) {
      return Stream.concat(
              marched(device, precision), Stream.<double[][]>of(steady(device, precision)))
          .toList();
    }

    /** A stream that a wall slows down. */
    private static double[][] steady(Device device, String precision) {
      Case given =
          Flow.read(
              Cases.vessel(2, 8),
              "time=unset",
              "steady={}",
              "gas.viscosity=0.05",
              "initial={density=1, velocity=[0.5, 0], pressure=1}",
              "boundary={default.type=far-field, ymin.type=wall}",
              "solver.precision=" + precision);
      Advancer advancer = Advancer.of(given, device, new SingleRank(), warning -> {});
      while (advancer.ending().isEmpty()) {
        advancer.step(Double.POSITIVE_INFINITY);
      }
      assertThat(advancer.ending().orElseThrow().reached()).isTrue();
      return IntStream.range(0, 4).mapToObj(advancer.state()::download).toArray(double[][]::new);
    }

    private static Stream<double[][]> marched(Device device, String precision) {
      return Stream.of("gas.viscosity=0", "gas.viscosity=0.05")
          .map(
              gas ->
                  Flow.read(
                      Cases.vessel(2, 12),
                      gas,
                      "time={end=0.02, scheme=ssprk33}",
                      "solver={preconditioner=diagonal, precision=" + precision + "}"))
          .map(given -> new Flow(given, device).run().state());
    }
  }

  @Test
  void itPassesTheDeviceTestAndAgreesWithThisDeviceInDouble(@TempDir Path folder)
      throws IOException {
    assumeTrue(Files.exists(DRIVER), "Mesa's rusticl is not installed");
    Files.copy(DRIVER, folder.resolve("rusticl.icd"));
    Map<String, String> environment =
        Map.of(
            "OCL_ICD_VENDORS",
            folder.toString(),
            "RUSTICL_ENABLE",
            "llvmpipe",
            "LP_CL",
            "1",
            // Without this cache it compiles a kernel anew at every launch.
            "MESA_SHADER_CACHE_DIR",
            Path.of("target", "mesa").toAbsolutePath().toString());
    Job.Result result = Job.run(folder, environment, Job.java(Flows.class));
    assertThat(result.status()).as(result.err()).isZero();
    List<String> lines = result.out().lines().toList();
    assertThat(lines).startsWith("rusticl", "[]");
    List<double[][]> expected = Flows.states(TestDevices.shared(), "double");
    for (int k = 0; k < expected.size(); k++) {
      double[][] state =
          lines.subList(2 + 4 * k, 6 + 4 * k).stream()
              .map(
                  line ->
                      Stream.of(line.substring(1, line.length() - 1).split(",", -1))
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toArray(double[][]::new);
      assertThat(Flow.distance(expected.get(k), state)).isLessThan(1e-3);
    }
  }
}
