package dev.fujin.simulation.preflight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.parallel.Rank;
import dev.fujin.parallel.SingleRank;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Flow;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryNeedTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vortex | mesh.refine=7",
        "airfoil | mesh.refine=0",
        "turbulent-plate | mesh.refine=2",
        "swept-wing | mesh.refine=1",
        "cylinder-2d | mesh.refine=4",
        "cylinder-3d | mesh.refine=2",
        "vortex | mesh.refine=7 mesh.map=['x+0.1*sin(y)*cos(x)','y+0.1*sin(x)']",
        "shock-tube | mesh.refine=7 solver.preconditioner=diagonal",
        "shock-tube | mesh.refine=7 solver.preconditioner=multigrid gas.viscosity=1",
        "shock-tube | mesh.refine=7 solver.preconditioner=multigrid gas.viscosity=1"
            + " mesh.map=['x+0.1*x*y','y+0.1*x*y']"
      })
  void estimateIsCloseToWhatTheDeviceAllocates(String name, String sets) {
    assertCloseToTheDevice(example(name, sets));
  }

  private static void assertCloseToTheDevice(Case given) {
    DeviceInfo info = Devices.best(Precision.DOUBLE).get(0);
    try (Device device = new Device(info)) {
      Flow flow = Flow.of(given, device, new SingleRank(), warning -> {});
      flow.advance(given.time().end());
      flow.fields().components(given.output().pictures());
      MemoryNeed need = MemoryNeed.of(given, info.isCpu());
      assertThat((double) device.peakBytes())
          .isBetween(0.9 * need.leastDevice(), 1.1 * need.device());
    }
  }

  @Test
  void aMeshThatIsAllBoundaryTakesTwiceAsMuch() {
    Case given =
        CaseReader.read(
            """
            mesh = { shape = "box", lower = [1, 0, 0], upper = [2, 1, 1], cells = [63, 63, 1] }
            initial = { density = 1, velocity = [0, 0, 0], pressure = 1 }
            boundary.default.type = "slip"
            time.end = 1
            """,
            Path.of("."),
            "thin.toml",
            List.of("mesh.map=['x+0.1*x*y','y+0.1*z*y','z+0.01*x*x']"));
    assertCloseToTheDevice(given);
  }

  @Test
  void eachLimitOfADeviceIsNamedAndMoreRanksLiftIt() {
    Case given = example("vortex", "mesh.refine=8");
    MemoryNeed need = MemoryNeed.of(given, false);
    DeviceInfo small = gpu(need.device() / 2.5, 1e12);
    assertThat(need.obstacle(RankDevice.alone(small)).orElseThrow())
        .contains("on a device", "3 devices");
    assertThat(need.obstacle(RankDevice.alone(gpu(1e12, 1e6))).orElseThrow())
        .contains("a buffer of");
    assertThat(
            ThreadRanks.run(
                3, ranks -> need.obstacle(new RankDevice(new Rank(ranks, 0, 3), small, 1, 3))))
        .allMatch(Optional::isEmpty);
    assertThat(
            ThreadRanks.run(
                3, ranks -> need.obstacle(new RankDevice(new Rank(ranks, 0, 3), small, 3, 3))))
        .allMatch(Optional::isPresent);
  }

  private static DeviceInfo gpu(double memory, double buffer) {
    return new DeviceInfo(
        0, "a GPU", "", "", false, false, 1, (long) memory, (long) buffer, true, 1);
  }

  private static Case example(String name, String sets) {
    return CaseReader.read(Path.of("run-configs", name + ".toml"), List.of(sets.split(" ", -1)));
  }
}
