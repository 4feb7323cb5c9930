package dev.fujin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Flow;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Wall values and loads of flows that solve the discrete equations exactly. */
class SurfacesTest {
  private static final String COUETTE =
      """
      [mesh]
      shape = "box"
      lower = [0, 0]
      upper = [2, 1]
      cells = [4, 3]
      refine = 1
      periodic = [["xmin", "xmax"]]
      [gas]
      viscosity = 2
      conductivity = 9
      [initial]
      pressure = 7
      temperature = "4 + 2 * y - y^2"
      velocity = ["3 * y", 0]
      [boundary.ymin]
      type = "wall"
      temperature = 4
      [boundary.ymax]
      type = "wall"
      velocity = [3, 0]
      [reference]
      density = 1
      velocity = [2, 0]
      pressure = 3
      length = 2
      [[surface]]
      boundary = "ymin"
      [[surface]]
      boundary = "ymax"
      [time]
      end = 1
      """;

  private static final String LINEAR =
      """
      [gas]
      viscosity = 0.5
      bulk_viscosity = 2
      conductivity = 0.25
      [initial]
      pressure = 10
      temperature = "3 + x"
      [boundary.default]
      type = "dirichlet"
      [[surface]]
      boundary = "xmax"
      [time]
      end = 1
      """;

  private static final String BODY =
      """
      [mesh]
      shape = "cylinder"
      refine = 2
      [initial]
      density = 1
      velocity = [0, 0]
      pressure = "20 - 2 * x - 3 * y"
      [force]
      acceleration = [-2, -3]
      [boundary.default]
      type = "slip"
      [reference]
      velocity = [3, 4]
      pressure = 11
      length = 0.5
      origin = [0.1, 0]
      [[surface]]
      boundary = "cylinder"
      [time]
      end = 1
      """;

  private record Found(List<Readings> surfaces, Readings loads) {
    double load(String name) {
      return loads.column(name)[0];
    }
  }

  private static Found measure(int ranks, Case given) {
    return ThreadRanks.run(
            ranks,
            communicator -> {
              try (Device device = new Device(Devices.best(Precision.DOUBLE).get(0))) {
                Flow flow = Flow.of(given, device, communicator, warning -> {});
                Readings loads =
                    new Readings(
                        "",
                        SurfaceLoads.columns(given),
                        List.of(SurfaceLoads.row(flow.loads()).toArray()));
                Monitors monitors =
                    new Monitors(
                        given,
                        flow.stencil(),
                        flow.advancer().indicator(),
                        flow.advancer().boundaries());
                return new Found(
                    monitors.surfaces(flow.state()).stream()
                        .map(run -> Flows.joined(run, communicator))
                        .toList(),
                    loads);
              }
            })
        .get(ranks - 1);
  }

  @Test
  void couetteFlowDragsTheLowerWallAlongAndHeatsIt() {
    Found found = measure(1, Flows.read(COUETTE));
    Readings lower = found.surfaces().get(0);
    assertThat(String.join(",", lower.columns()))
        .isEqualTo("x,y,density,pressure,wall_shear_x,wall_shear_y,heat_flux,cp,cf");
    assertThat(lower.column("x")).hasSize(8).isSorted();

    for (double[] row : lower.rows()) {
      assertThat(Arrays.copyOfRange(row, 1, row.length))
          .containsExactly(new double[] {0, 1.75, 7, 6, 0, 18, 2, 3}, within(1e-9));
    }
    assertThat(found.load("ymin_force_x")).isCloseTo(12, within(1e-9));
    assertThat(found.load("ymin_force_y")).isCloseTo(-8, within(1e-9));
    assertThat(found.load("ymin_moment")).isCloseTo(-8, within(1e-9));
    assertThat(found.load("ymin_heat")).isCloseTo(36, within(1e-9));
    assertThat(found.load("ymin_mass_flow")).isZero();
    assertThat(found.load("ymin_cd")).isCloseTo(3, within(1e-9));
    assertThat(found.load("ymin_cl")).isCloseTo(-2, within(1e-9));
    assertThat(found.load("ymin_cm")).isCloseTo(1, within(1e-9));
    Readings upper = found.surfaces().get(1);
    assertThat(upper.column("heat_flux")).containsOnly(0);
    assertThat(upper.column("wall_shear_x")[3]).isCloseTo(-6, within(1e-9));
    assertThat(measure(3, Flows.read(COUETTE))).usingRecursiveComparison().isEqualTo(found);
  }

  @Test
  void slipWallHasNeitherShearNorHeatFlux() {
    Found found = measure(1, Flows.read(COUETTE, "boundary.ymin={type='slip'}"));
    assertThat(found.surfaces().get(0).column("wall_shear_x")).containsOnly(0);
    assertThat(found.surfaces().get(0).column("heat_flux")).containsOnly(0);
    assertThat(found.load("ymin_force_x")).isZero();
  }

  /**
   * The nodes on the side's rim share their reactions with other sides. The flow is so slow that it
   * carries nothing.
   */
  @ParameterizedTest
  @EnumSource(Shapes.class)
  void shearFlowGivesItsStressOnEveryCellType(Shapes shape) {
    int d = shape.dimension;
    Found found =
        measure(
            2, shape.of(LINEAR, "initial.velocity=" + shape.vector("0", "3e-5 * x", "-1e-5 * x")));

    List<double[]> inner =
        found.surfaces().get(0).rows().stream()
            .filter(row -> Arrays.stream(row, 1, d).allMatch(x -> x > 1e-9 && x < 1 - 1e-9))
            .toList();
    assertThat(inner).isNotEmpty();
    for (double[] row : inner) {
      assertThat(Arrays.copyOfRange(row, d + 2, 2 * d + 2))
          .containsExactly(Arrays.copyOf(new double[] {0, -1.5e-5, 0.5e-5}, d), within(1e-9));
      assertThat(row[2 * d + 2]).isCloseTo(-0.25, within(1e-6));
    }
  }

  @Test
  void linearPressureBuoysAClosedBodyWhoseRowsGoRoundIt() {
    Found found = measure(1, Flows.read(BODY));
    double[] x = found.surfaces().get(0).column("x");
    double[] y = found.surfaces().get(0).column("y");
    double area = 0;
    for (int k = 0; k < x.length; k++) {
      int next = (k + 1) % x.length;
      area += (x[next] * y[k] - x[k] * y[next]) / 2;
    }
    // Only rows in clockwise order enclose the circle's area.
    assertThat(area).isCloseTo(Math.PI / 16, withinPercentage(3));
    assertThat(found.load("cylinder_force_x")).isCloseTo(2 * area, within(1e-12));
    assertThat(found.load("cylinder_force_y")).isCloseTo(3 * area, within(1e-12));
    assertThat(found.load("cylinder_moment")).isCloseTo(0.5 * 3 * area, within(1e-12));
    assertThat(found.load("cylinder_cd")).isCloseTo(3.6 * area / 6.25, within(1e-12));
    assertThat(found.load("cylinder_cl")).isCloseTo(0.2 * area / 6.25, within(1e-12));
    assertThat(measure(4, Flows.read(BODY))).usingRecursiveComparison().isEqualTo(found);
  }
}
