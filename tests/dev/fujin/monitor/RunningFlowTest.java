package dev.fujin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.surface.Load;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.time.Step;
import dev.fujin.time.Stepper;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The monitors on a flow that the solver advances, whose state moves from field to field. */
class RunningFlowTest {
  private record Found(Readings wall, Readings meanWall, Readings probe, Load load) {}

  @Test
  void bundledCouetteFlowHasTheShearAndHeatFluxOfItsComment() {
    Found found = run(1);
    for (Readings wall : List.of(found.wall(), found.meanWall())) {
      assertThat(wall.column("wall_shear_x")).containsOnly(new double[] {0.2}, within(1e-9));

      assertThat(wall.column("heat_flux")).containsOnly(new double[] {0.3}, within(1e-9));
    }
    assertThat(found.probe().column("temperature")).containsOnly(new double[] {1.2}, within(1e-9));
    assertThat(found.load().force().get(0)).isCloseTo(0.2 * 0.25, within(1e-9));
    assertThat(run(2)).usingRecursiveComparison().isEqualTo(found);
  }

  private static Found run(int ranks) {
    Case given =
        CaseReader.read(
            Path.of("run-configs/couette.toml"),
            List.of("mesh.refine=2", "average.start=0.1", "probe=[{name='p', at=[0.1, 0.5]}]"));
    return ThreadRanks.run(
            ranks,
            communicator -> {
              try (Device device = new Device(Devices.best(Precision.DOUBLE).get(0))) {
                Solver solver = Solver.of(given, device, communicator, warning -> {});
                Stepper stepper = solver.stepper();
                Monitors monitors =
                    new Monitors(
                        given, solver.stencil(), solver.stage().indicator(), solver.boundaries());
                while (stepper.totals().time() < 0.3) {
                  Step step = stepper.step(0.3);
                  monitors.sample(stepper.state(), step.time(), step.dt());
                }
                Monitors.Means means = monitors.means().orElseThrow();
                assertThat(means.duration()).isCloseTo(0.2, within(1e-15));
                return new Found(
                    Flows.joined(monitors.surfaces(stepper.state()).get(0), communicator),
                    Flows.joined(means.surfaces().get(0), communicator),
                    monitors.drainProbes().get(0),
                    SurfaceLoads.of(given, solver.boundaries(), communicator).get(0));
              }
            })
        .get(0);
  }
}
