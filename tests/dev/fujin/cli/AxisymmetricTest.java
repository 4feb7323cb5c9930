package dev.fujin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fujin.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flows about an axis, as a user runs them. */
class AxisymmetricTest {
  /** A linear spherical sound wave. It stays clear of the far sides. */
  private static final String PULSE =
      """
      mesh = { shape = "box", lower = [0, 0], upper = [1, 1], cells = [8, 8], axisymmetric = true }
      boundary.default.type = "slip"
      time.end = 0.3
      output.pictures = []
      [define]
      R = "sqrt(x^2 + y^2 + 1e-10)"
      out = "1e-5 * exp(-((R - t) / 0.2)^2)"
      back = "1e-5 * exp(-((R + t) / 0.2)^2)"
      dp = "((R - t) * out + (R + t) * back) / (2 * R)"
      u = "((R - t) * out - (R + t) * back) / (2 * R) + 0.01 * (out - back) / R^2"
      [initial]
      density = "1 + dp"
      velocity = ["u * x / R", "u * y / R"]
      pressure = "1 / gamma + dp"
      exact = true
      """;

  /**
   * A viscous blast in a can of radius 1 and length 2, whose lower side is the axis only in part.
   */
  private static final String CAN =
      """
      gas.viscosity = 0.01
      tracer = [{ name = "dye", schmidt = 1 }]
      boundary.default.type = "slip"
      surface = [{ boundary = "ymin" }]
      time.end = 0.15
      output.pictures = []
      [mesh]
      shape = "box"
      lower = [0, 0]
      upper = [2, 1]
      cells = [12, 6]
      refine = 1
      map = ["x", "y + (1 - y) * max(0, x - 1) / 2"]
      axisymmetric = true
      [initial]
      density = 1
      velocity = [0, 0]
      pressure = "(x - 0.8)^2 + y^2 < 0.1 ? 100 : 1e-4"
      tracer.dye = "x < 1 ? 1 : 0"
      """;

  @TempDir Path folder;

  private Fujin example(String name) {
    return new Fujin(Path.of("run-configs", name + ".toml"), folder.resolve(name));
  }

  private static double last(double[] column) {
    return column[column.length - 1];
  }

  @Test
  void sphericalSoundIsSecondOrderEvenOnTheAxis() throws IOException {
    Fujin fujin = Fujin.on(folder, PULSE);
    double coarse = fujin.finish("mesh.refine=2").at("/errors/linf").asDouble();
    double fine = fujin.into("fine").finish("mesh.refine=3").at("/errors/linf").asDouble();
    assertThat(fine).isPositive().isLessThan(coarse / 3.5).isLessThan(0.005);
  }

  @Test
  void blastHasSedovsRadiusInEveryDirection() throws IOException {
    Fujin fujin = example("spherical-blast");
    fujin.finish("mesh.refine=1", "output.pictures=[]");
    for (String line : List.of("line-axis.csv", "line-diagonal.csv", "line-plane.csv")) {
      double[] rho = fujin.column(line, "density");
      int peak =
          IntStream.range(0, rho.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> rho[k]))
              .orElseThrow();
      // A line has eight points in each cell, and the radius 1 is 40 cells.
      assertThat(peak).as(line).isCloseTo(8 * 40, within(8));
      assertThat(fujin.column(line, "pressure")[0]).isCloseTo(0.04873, withinPercentage(6));
    }
  }

  @Test
  void canKeepsItsWholeRingsOnAnyRanksAndAfterAStop() throws IOException {
    Fujin one = Fujin.on(folder, CAN);
    JsonNode summary = one.finish();
    // The can less a cone of radius 1/2 and length 1.
    assertThat(summary.at("/initial/mass").asDouble())
        .isCloseTo(2 * Math.PI - Math.PI / 12, within(1e-13));
    for (String total : List.of("mass", "energy", "tracers/dye")) {
      assertThat(summary.at("/final/" + total).asDouble())
          .as(total)
          .isPositive()
          .isCloseTo(summary.at("/initial/" + total).asDouble(), withinPercentage(1e-10));
    }
    assertThat(summary.at("/balance/momentum").asDouble()).isLessThan(1e-13);
    assertThat(summary.at("/final/momentum/1").asDouble()).isZero();
    assertThat(last(one.column("history.csv", "ymin_force_x"))).isPositive();
    assertThat(one.column("history.csv", "ymin_force_y")).containsOnly(0);
    assertThat(Arrays.stream(one.column("surface-ymin.csv", "pressure"))).allMatch(p -> p > 0);

    Fujin three = one.into("three");
    three.stopAfter(5);
    three.finish("--resume", "--devices=0,0,0");
    assertThat(three.summary().path("checksum")).isEqualTo(summary.path("checksum"));
  }

  @Test
  void planarRunDoesNotResumeAnAxisymmetricOne() throws IOException {
    Fujin fujin = Fujin.on(folder, PULSE);
    fujin.finish();
    Job.Result result = fujin.run("--resume", "mesh.axisymmetric=false", "time.end=1");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("it has mesh.axisymmetric = true and the case false");
  }

  @Test
  void pipesWallTakesTheWholeForceAndItsHeat() throws IOException {
    Fujin fujin = example("pipe");
    fujin.finish("mesh.refine=1", "output.pictures=[]");
    assertThat(last(fujin.column("history.csv", "wall_force_x")))
        .isCloseTo(0.2 * Math.PI, withinPercentage(0.1));
    assertThat(last(fujin.column("history.csv", "wall_heat")))
        .isCloseTo(0.1 * Math.PI, withinPercentage(1));
    assertThat(fujin.column("surface-wall.csv", "wall_shear_x")[0])
        .isCloseTo(0.2, withinPercentage(0.1));
  }

  @Test
  void coneHasTaylorAndMaccollsPressure() throws IOException {
    Fujin fujin = example("cone");
    fujin.finish("define.M=2", "mesh.refine=1", "output.pictures=[]");
    assertThat(last(fujin.column("probe-surface.csv", "pressure")))
        .isCloseTo(1.91153e5, withinPercentage(1));
  }

  @Test
  void nozzlePassesNearlyItsOneDimensionalFlowOnAnyRanks() throws IOException {
    Fujin one = example("conical-nozzle");
    one.finish("mesh.refine=1", "output.pictures=[]");
    assertThat(last(one.column("history.csv", "exit_mass_flow")) / 1.4203).isBetween(0.99, 1.0);
    Fujin three = one.into("three");
    three.finish("mesh.refine=1", "output.pictures=[]", "--devices=0,0,0");
    three.assertSameResultsAs(one);
  }

  /** A bubble on the nose would put the shock a quarter further out. */
  @Test
  void bowShockStandsWhereBilligsFitPutsIt() throws IOException {
    Fujin fujin = new Fujin(Path.of("docs", "validation", "stand-off.toml"), folder.resolve("out"));
    fujin.finish("gas.gas_constant=287.05", "output.pictures=[]");
    double[] p = fujin.column("line-axis.csv", "pressure");
    int shock =
        IntStream.range(0, p.length).filter(k -> p[k] > (1 + 10.333) / 2).findFirst().orElseThrow();
    assertThat(-1 - fujin.column("line-axis.csv", "x")[shock])
        .isCloseTo(0.2050, withinPercentage(7));
    assertThat(last(p)).isCloseTo(12.061, withinPercentage(2));
  }

  @Test
  void angleOfAttackGetsAWarning() throws IOException {
    assertThat(Fujin.on(folder, PULSE).check("initial.velocity=[1, 0.1]").err())
        .contains("the second velocity is radial");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pipe    | mesh.lower=[0, -0.5]               | pipe.toml:11: the mesh has a node below the axis, at (0, -0.5)
          pipe    | mesh.lower=[0, 0.5]                | pipe.toml:33: the boundary "ymin" is off the axis
          pipe    | boundary.ymin.type=wall            | the boundary "ymin" lies on the axis
          pipe    | mesh.axisymmetric=false            | only an axisymmetric mesh has an axis
          pipe    | mesh.extrude={length=1, cells=2}   | turned about the axis or extruded, not both
          sod     | mesh.axisymmetric=true             | only a 2D mesh can turn about the axis, and this is 1D
          airfoil | mesh.axisymmetric=true             | no lift, and so no vortex
          airfoil | mesh.axisymmetric=true             | no angle of attack
          """)
  void refusesWhatDoesNotSuitAnAxis(String name, String override, String message) {
    Job.Result result = example(name).run(override);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(folder.resolve(name)).doesNotExist();
  }

  @Test
  void refusesAPeriodAcrossRadii() throws IOException {
    Job.Result result = Fujin.on(folder, PULSE).run("mesh.periodic=[['ymin', 'ymax']]");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("can repeat only along x");
  }
}
