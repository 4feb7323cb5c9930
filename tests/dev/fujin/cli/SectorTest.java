package dev.fujin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Periodic sides that are rotations of each other. */
class SectorTest {
  /** It repeats after a quarter of a turn, and is not axisymmetric. */
  private static final String SWIRL =
      """
      define = { wave = "(x^4 - 6 * x^2 * y^2 + y^4) / 16" }
      mesh = { file = "sector.su2", periodic = [["end", "start"]] }
      initial = { density = "1 + 0.3 * wave", pressure = "1 + 0.4 * wave", velocity = ["-0.3 * y + 0.1 * x * wave", "0.3 * x + 0.1 * y * wave"] }
      boundary.default.type = "slip"
      time = { end = 0.03, cfl = 0.3 }
      output.pictures = []
      probe = [{ name = "first", at = [1.428, 0.458] }, { name = "last", at = [-0.429, 1.437] }]
      surface = [{ boundary = "outer" }]
      """;

  private static final String COUETTE =
      """
      mesh = { shape = "box", lower = [1, 0], upper = [2, 1], cells = [32, 32], map = ["x * cos(y)", "x * sin(y)"], periodic = [["ymin", "ymax"]] }
      gas = { gas_constant = 287.05, viscosity = 0.5 }
      initial = { density = 1, temperature = 0.01, velocity = ["-y * 0.1 / 3 * (4 / (x^2 + y^2) - 1)", "x * 0.1 / 3 * (4 / (x^2 + y^2) - 1)"] }
      boundary.xmin = { type = "wall", temperature = 0.01, velocity = ["-0.1 * y", "0.1 * x"] }
      boundary.xmax = { type = "wall", temperature = 0.01 }
      surface = [{ boundary = "xmin" }, { boundary = "xmax" }]
      output.pictures = []
      """;

  @TempDir Path folder;

  private static double last(Fujin run, String table, String column) throws IOException {
    double[] values = run.column(table, column);
    return values[values.length - 1];
  }

  /**
   * The indicator is the same only under quarter turns, and on coarse meshes depends on the
   * domain's size, as the relaxation does.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  void sectorHasTheFlowOfTheWholeRing(double viscosity) throws IOException {
    Sectors.write(folder.resolve("sector.su2"), 1, 48, 72, 4, 1);
    Sectors.write(folder.resolve("ring.su2"), 1, 48, 72, 4, 4);
    Fujin sector =
        Fujin.on(
            folder,
            "gas.viscosity = "
                + viscosity
                + "\nsolver = { relaxation = 0, tolerance = 1e-14 }\n"
                + SWIRL);
    Fujin ring = sector.into("ring");
    sector.finish();
    ring.finish("mesh.file=ring.su2", "mesh.periodic=[]");
    for (String probe : List.of("probe-first.csv", "probe-last.csv")) {
      for (String column : List.of("density", "velocity_x", "velocity_y", "pressure")) {
        assertThat(last(sector, probe, column))
            .as(column)
            .isCloseTo(last(ring, probe, column), within(1e-10));
      }
    }
  }

  @Test
  void discConservesAndHasTheSameBitsOnAnyRanks() throws IOException {
    Sectors.write(folder.resolve("sector.su2"), 0, 4, 3, 4, 1);
    Fujin one =
        Fujin.on(
            folder,
            "gas.viscosity = 0.5\nsolver.preconditioner = 'multigrid'\naverage.start = 0\n"
                + SWIRL
                    .replace("file =", "refine = 2, file =")
                    .replace("1.428, 0.458", "1, 1")
                    .replace("-0.429, 1.437", "0, 0"));
    JsonNode summary = one.finish();
    assertThat(summary.at("/final/mass").asDouble())
        .isCloseTo(summary.at("/initial/mass").asDouble(), within(1e-13));
    assertThat(summary.at("/balance/energy").asDouble(1)).isLessThan(1e-10);
    assertThat(summary.at("/balance/momentum").asDouble(1)).isLessThan(1e-13);
    assertThat(last(one, "probe-last.csv", "velocity_x")).isCloseTo(0, within(1e-15));
    for (int ranks : List.of(3, 8)) {
      Fujin several = one.into("ranks-" + ranks);
      several.finish("--devices=0" + ",0".repeat(ranks - 1));
      several.assertSameResultsAs(one);
    }
  }

  /**
   * The torque on a whole circle is 4πμΩa²b² / (b² − a²), and a uniform pressure pushes on the
   * chord.
   */
  @ParameterizedTest
  @ValueSource(strings = {"[steady]", "time.end = 0.2"})
  void couetteFlowHasItsTorque(String method) throws IOException {
    Fujin run = Fujin.on(folder, COUETTE + method);
    run.finish();
    double torque = 2 * 0.5 * 0.1 * 4 / 3;
    assertThat(last(run, "history.csv", "xmin_moment")).isCloseTo(-torque, withinPercentage(0.2));
    assertThat(last(run, "history.csv", "xmax_moment")).isCloseTo(torque, withinPercentage(0.2));
    double p = last(run, "surface-xmax.csv", "pressure");
    assertThat(last(run, "history.csv", "xmax_force_y"))
        .isCloseTo(2 * p * (1 - Math.cos(1)) + torque / 2 * Math.sin(1), withinPercentage(0.05));
  }

  /** A wedge one cell wide, whose rows are coupled to their own images: u = f (R² − r²) / 4μ. */
  @Test
  void wedgeOfPipeHasPoiseuilleFlow() throws IOException {
    Sectors.write(folder.resolve("sector.su2"), 0, 24, 1, 24, 1);
    Fujin one =
        Fujin.on(
            folder,
            """
                mesh = { file = "sector.su2", extrude = { length = 1, cells = 3 }, periodic = [["start", "end"], ["zmin", "zmax"]] }
                gas = { gas_constant = 287.05, viscosity = 0.1 }
                force.per_volume = [0, 0, 0.01]
                initial = { density = 1, temperature = 0.01, velocity = [0, 0, 0] }
                boundary.outer = { type = "wall", temperature = 0.01, velocity = ["-0.05 * y", "0.05 * x", 0] }
                probe = [{ name = "axis", at = [0, 0, 0.5] }, { name = "middle", at = [0.95, 0.3, 0.5] }]
                surface = [{ boundary = "outer" }]
            output.pictures = []
            [steady]
            """);
    assertThat(one.finish().path("steps").asInt()).isLessThan(20);
    assertThat(last(one, "probe-axis.csv", "velocity_z")).isCloseTo(0.1, withinPercentage(2.5));
    assertThat(last(one, "probe-middle.csv", "velocity_y"))
        .isCloseTo(0.05 * 0.95, withinPercentage(0.1));
    Fujin three = one.into("three");
    three.finish("--devices=0,0,0");
    three.assertSameResultsAs(one);
  }

  @Test
  void startFromAnotherSectorKeepsItsVectors() throws IOException {
    Fujin coarse =
        Fujin.on(
            folder, COUETTE + "time.end = 1e-6\nprobe = [{ name = 'end', at = [0.83, 1.25] }]");
    coarse.finish("mesh.cells=[8, 8]");
    Fujin fine = coarse.into("fine");
    fine.finish("initial.from=out");
    assertThat(last(fine, "probe-end.csv", "velocity_x"))
        .isCloseTo(-1.25 * 0.1 / 3 * (4 / (0.83 * 0.83 + 1.25 * 1.25) - 1), withinPercentage(2));
  }
}
