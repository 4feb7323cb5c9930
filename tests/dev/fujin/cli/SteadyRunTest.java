package dev.fujin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fujin.Job;
import dev.fujin.api.GridLimits;
import dev.fujin.api.Problem;
import dev.fujin.api.Result;
import dev.fujin.output.netcdf.Checkpoint;
import dev.fujin.parallel.Metis;
import dev.fujin.steady.SteadyFlows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadyRunTest {
  private static final String COARSE = "mesh.cells=[96, 32]";

  @TempDir Path folder;

  private Fujin example(String name) throws IOException {
    return Fujin.on(
        folder,
        Files.readString(Path.of("run-configs", name + ".toml"))
            .replaceFirst("pictures = .*", "pictures = []"));
  }

  @Test
  void resumedOnOtherRanksItHasTheSameResults() throws IOException {
    Fujin whole = example("airfoil");
    Job.Result result = whole.run(COARSE);
    assertThat(result.status()).isZero();
    assertThat(result.out())
        .containsPattern("iteration 1  residual \\S+  airfoil:  cd \\S+  cl")
        .contains("Converged");
    double[] residuals = whole.column("history.csv", "residual");
    assertThat(residuals).hasSize(whole.summary().path("steps").asInt() + 1);
    assertThat(residuals[residuals.length - 1])
        .isLessThan(1e-8)
        .isEqualTo(whole.summary().path("residual").asDouble());
    assertThat(Files.readString(whole.out().resolve("report.html")))
        .contains("Multigrid cycles", "airfoil_cd");

    Fujin parts = whole.into("parts");
    assertThat(parts.stopAfter(3, COARSE).status()).isEqualTo(75);
    assertThat(parts.stopAfter(residuals.length - 7, COARSE, "--resume").status()).isEqualTo(75);
    parts.finish(COARSE, "--resume", "--devices=0,0,0");
    parts.assertSameResultsAs(whole);
  }

  @Test
  void runThatHasNotConvergedSaysWhereAndIsNoSuccess() throws IOException {
    Fujin fujin = example("airfoil");
    Job.Result result = fujin.run(COARSE, "steady.max_iterations=4");
    assertThat(result.status()).isEqualTo(75);
    assertThat(result.out())
        .contains("steady.max_iterations", "has not converged", "greatest at (");
    assertThat(fujin.summary().path("status").asText()).isEqualTo("stopped");
    assertThat(fujin.files()).contains("solution.e", "surface-airfoil.csv");
    assertThat(
            fujin.run(COARSE, "mesh.far_field=500", "steady=unset", "time.end=1", "--resume").err())
        .contains("is of a run with [steady]", "initial.from");
  }

  /** Heat is put in, and no wall lets it out. */
  @Test
  void flowWithNoSteadyStateStalls() throws IOException {
    Fujin fujin = Fujin.on(folder, SteadyFlows.couette(2));
    Job.Result result =
        fujin.run(
            "boundary.ymin={type=wall}",
            "boundary.ymax={type=wall}",
            "force.heat=1",
            "steady.max_iterations=400");
    assertThat(result.status()).isEqualTo(75);
    assertThat(result.err()).contains("leave the temperature open");
    assertThat(result.out()).contains("has not converged");
  }

  @Test
  void settledCoefficientsEndARun() throws IOException {
    Fujin fujin = example("airfoil");
    JsonNode summary = fujin.finish(COARSE, "steady={tolerance=1e-30, coefficient_tolerance=1e-3}");
    assertThat(summary.path("message").asText()).contains("settled");
    double[] lift = fujin.column("history.csv", "airfoil_cl");
    assertThat(Arrays.stream(lift).skip(lift.length - 6).toArray())
        .containsOnly(new double[] {lift[lift.length - 1]}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.end=1 | not both",
        "steady=unset | [steady] for the steady flow",
        "average={} | no time to average",
        "turbulence={} | no viscosity",
        "output.fields=[eddy_viscosity] | needs [turbulence]",
        "steady.cfl=3 | belongs to [time]"
      })
  void mistakesAreRefused(String set, String message) throws IOException {
    Job.Result result = example("airfoil").run(set);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void singlePrecisionGivesTheSameDragOnAnyRanksButTakesNoTurbulentTimeSteps() throws IOException {
    Fujin exact = example("laminar-cylinder");
    exact.finish();
    Fujin one = exact.into("single");
    one.finish("solver.precision=single");
    // Where cells are uneven, an edge needs all the digits that the host has of a ghost's geometry.
    List<String> uneven =
        List.of(
            "solver.precision=single",
            "mesh.cells=[32, 8]",
            "define.radius='0.5 * 400^y * (1 + 0.3 * x * y)'",
            "steady.max_iterations=2");
    Fujin whole = exact.into("whole");
    Fujin split = exact.into("split");
    whole.run(uneven.toArray(String[]::new));
    split.run(Stream.concat(uneven.stream(), Stream.of("--devices=0,0,0")).toArray(String[]::new));
    split.assertSameResultsAs(whole);
    double[] wanted = exact.column("history.csv", "cylinder_cd");
    double[] drag = one.column("history.csv", "cylinder_cd");
    assertThat(drag[drag.length - 1]).isCloseTo(wanted[wanted.length - 1], withinPercentage(0.01));
    assertThat(
            one.into("steps")
                .run("solver.precision=single", "steady=unset", "time.end=1", "turbulence={}")
                .err())
        .contains("need double precision");
  }

  @Test
  void coarseWallCellsAreEstimatedAndWarnedOf() throws IOException {
    Fujin fujin = example("turbulent-plate");
    String[] coarse = {"mesh.refine=0", "mesh.map=['2 * x', 'sinh(9 * y) / sinh(9)']"};
    assertThat(fujin.run(coarse).err()).contains("y+ is above 2", "ymin");
    double first = Math.sinh(9.0 / 24) / Math.sinh(9);
    double[] cf = fujin.column("surface-plate.csv", "cf");
    double yPlus = fujin.column("surface-plate.csv", "y_plus")[14];
    assertThat(yPlus).isCloseTo(first * 5e6 * Math.sqrt(cf[14] / 2), withinPercentage(2));
    assertThat(fujin.check(coarse).out()).contains("y+ up to about 17");
  }

  @Test
  void turbulentRunInTimeResumesAndEndsAtTheSteadyFlow() throws IOException {
    Fujin steady = example("turbulent-plate");
    steady.finish("mesh.refine=0", "mesh.map=['2 * x', 'sinh(13 * y) / sinh(13)']");
    List<String> sets =
        List.of(
            "mesh.refine=0",
            "mesh.map=['2 * x', 'sinh(13 * y) / sinh(13)']",
            "steady=unset",
            "time.end=0.3",
            "average.start=0.2");
    Fujin whole = steady.into("whole");
    whole.finish(sets.toArray(String[]::new));
    double[] drag = whole.column("history.csv", "plate_cd");
    double[] steadyDrag = steady.column("history.csv", "plate_cd");
    assertThat(drag[drag.length - 1])
        .isCloseTo(steadyDrag[steadyDrag.length - 1], withinPercentage(0.1));
    Fujin parts = steady.into("parts");
    assertThat(parts.stopAfter(20, sets.toArray(String[]::new)).status()).isEqualTo(75);
    parts.finish(
        Stream.concat(sets.stream(), Stream.of("--resume", "--devices=0,0"))
            .toArray(String[]::new));
    parts.assertSameResultsAs(whole);
  }

  @Test
  void studyExtrapolatesTheDragOfACylinder() throws IOException {
    Fujin fujin = example("laminar-cylinder");
    Job.Result result = Fujin.call(fujin.arguments("study", "mesh.refine=0"), false, () -> false);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(fujin.column("study.csv", "nodes")).containsExactly(17 * 33, 33 * 65, 65 * 129);
    JsonNode drag =
        new ObjectMapper().readTree(fujin.out().resolve("study.json").toFile()).at("/estimates/0");
    assertThat(drag.path("name").asText()).isEqualTo("cylinder_cd");
    assertThat(drag.path("extrapolated").asDouble()).isCloseTo(1.50, withinPercentage(1));
    assertThat(result.out()).contains("extrapolated", "cylinder_cd");
    assertThat(fujin.files()).contains("study.png", "refine-2/solution.e");
    assertThat(Files.readString(fujin.out().resolve("refine-2/case.toml"))).contains("refine-1");
  }

  /**
   * Thin airfoil theory has 2π / √(1 − M²) a radian, and a thickness of 12 % adds about a tenth.
   */
  @Test
  void polarHasTheLiftSlopeOfTheory() throws IOException {
    Fujin fujin = example("airfoil");
    Job.Result result =
        Fujin.call(
            fujin.arguments("polar", COARSE, "define.mach=0.3", "--angles=-2:2:2"),
            false,
            () -> false);
    assertThat(result.status()).as(result.err()).isZero();
    double lift = 1.1 * 2 * Math.PI * Math.toRadians(2) / Math.sqrt(1 - 0.09);
    assertThat(fujin.column("polar.csv", "airfoil_cl"))
        .containsExactly(new double[] {-lift, 0, lift}, within(0.04 * lift));
    assertThat(fujin.files()).contains("polar.png", "angle_-2/summary.json");
    assertThat(Fujin.call(fujin.arguments("polar", "--angles=0:4:-1"), false, () -> false).err())
        .contains("must reach its end");
    assertThat(
            Fujin.call(
                    fujin.arguments(
                        "polar",
                        "--angles=1",
                        "--overwrite",
                        "boundary.default={type=far-field, density=1, pressure=1e5, velocity=[9,"
                            + " 0]}"),
                    false,
                    () -> false)
                .err())
        .contains("has its own");
  }

  @Test
  void apiGivesPolarsAndStudies() throws IOException {
    Problem problem =
        Problem.of(example("airfoil").file())
            .with("mesh.cells", "[32, 16]")
            .with("mesh.first_cell_height", 0.02)
            .with("define.mach", 0.3);
    List<Result> polar = problem.polar(folder.resolve("polar"), List.of(1.0, -1.0));
    assertThat(polar.get(1).residual().orElseThrow()).isLessThan(1e-8);
    assertThat(polar.get(1).loads("airfoil").liftCoefficient())
        .isNegative()
        .isCloseTo(-polar.get(0).loads("airfoil").liftCoefficient(), within(1e-6));
    GridLimits.Limit drag = problem.study(folder.resolve("study")).limit("airfoil_cd");
    assertThat(Math.abs(drag.value())).isLessThan(drag.error());
    assertThat(Files.readString(folder.resolve("study/refine-2/case.toml")))
        .contains("first_cell_height = 0.005");
  }

  /** The checkpoints are in the curve's order, and the case now asks for the graph's. */
  @Test
  void resumedPolarKeepsTheOrderOfItsCells() throws IOException {
    assumeTrue(Metis.installed().isPresent(), "METIS is not installed");
    Fujin fujin = example("airfoil");
    List<String> options =
        List.of(
            "mesh={file='bundled:cylinder.msh.gz'}",
            "boundary={cylinder.type='slip', far_field.type='far-field'}",
            "surface=[{boundary='cylinder'}]",
            "define.mach=0.3",
            "steady.max_iterations=1",
            "--angles=1");
    for (String last : List.of("mesh.partition=curve", "--resume")) {
      Job.Result result =
          Fujin.call(
              fujin.arguments(
                  "polar", Stream.concat(options.stream(), Stream.of(last)).toArray(String[]::new)),
              false,
              () -> false);
      assertThat(result.status()).as(result.err()).isEqualTo(75);
      assertThat(isByGraph(fujin, "angle_1")).isFalse();
    }
  }

  /** The last level had not begun, and so takes the order that the case now asks for. */
  @Test
  void resumedStudyOfAFileKeepsTheOrderOfItsCells() throws IOException {
    assumeTrue(Metis.installed().isPresent(), "METIS is not installed");
    Fujin whole = Fujin.on(folder, SteadyFlows.couette(2));
    Files.writeString(folder.resolve("square.su2"), square(8));
    String mesh = "mesh={file='square.su2', periodic=[['xmin', 'xmax']]}";
    String curve = "mesh.partition=curve";
    assertThat(Fujin.call(whole.arguments("study", mesh, curve), false, () -> false).status())
        .isZero();

    Fujin parts = whole.into("parts");
    Job.Result stopped =
        Fujin.call(
            parts.arguments("study", mesh, curve),
            false,
            () -> Files.exists(parts.out().resolve("refine-1/history.csv")));
    assertThat(stopped.status()).as(stopped.err()).isEqualTo(75);
    Job.Result resumed =
        Fujin.call(parts.arguments("study", mesh, "--resume", "--devices=0,0"), false, () -> false);
    assertThat(resumed.status()).as(resumed.err()).isZero();
    for (String level : List.of("refine-0", "refine-1")) {
      assertThat(parts.out().resolve(level + "/solution.e"))
          .hasSameBinaryContentAs(whole.out().resolve(level + "/solution.e"));
      assertThat(isByGraph(parts, level)).isFalse();
    }
    assertThat(isByGraph(parts, "refine-2")).isTrue();
  }

  private static boolean isByGraph(Fujin series, String member) {
    return Checkpoint.ordering(series.out().resolve(member).resolve("checkpoint.nc"))
        .orElseThrow()
        .byGraph();
  }

  /** The unit square in SU2's format, with n cells a side. */
  private static String square(int n) {
    int row = n + 1;
    StringBuilder text = new StringBuilder("NDIME= 2\nNPOIN= " + row * row + "\n");
    IntStream.range(0, row * row)
        .forEach(
            k ->
                text.append(
                    (double) (k % row) / n + " " + (double) Math.floorDiv(k, row) / n + "\n"));
    text.append("NELEM= " + n * n + "\n");
    IntStream.range(0, n * row)
        .filter(k -> k % row < n)
        .forEach(
            k ->
                text.append(
                    "9 " + k + " " + (k + 1) + " " + (k + row + 1) + " " + (k + row) + "\n"));
    text.append("NMARK= 4\n");
    for (String side : List.of("xmin", "xmax", "ymin", "ymax")) {
      int step = side.startsWith("x") ? row : 1;
      int first = side.endsWith("min") ? 0 : n * (row + 1 - step);
      text.append("MARKER_TAG= " + side + "\nMARKER_ELEMS= " + n + "\n");
      IntStream.range(0, n)
          .forEach(
              k -> text.append("3 " + (first + k * step) + " " + (first + (k + 1) * step) + "\n"));
    }
    return text.toString();
  }
}
