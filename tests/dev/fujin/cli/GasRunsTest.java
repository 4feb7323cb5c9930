package dev.fujin.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fujin.Job;
import dev.fujin.gas.Gases;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real gases and mixtures through the command line. */
class GasRunsTest {

  /** An expansion that runs into the dome. */
  private static final String FOG =
      Gases.line(
              Gases.VAN_DER_WAALS,
              "density = \"x < 0.5 ? 0.6 : 0.1\", temperature = 1.02, velocity = [0]")
          + "time.end = 0.3\nline = [{ name = 'all', from = [0], to = [1], points = 33 }]";

  @TempDir Path folder;

  @Test
  void statesInTheDomeAreNamedAndCountedAlikeAfterAResume() throws IOException {
    Fujin whole = Fujin.on(folder, FOG);
    assertThat(whole.run().err())
        .containsOnlyOnce("two-phase dome")
        .containsPattern("the gas at \\(0\\.[45]\\d*\\), with density 0\\.[2-5]");
    assertThat(whole.summary().path("outside_law").asLong()).isGreaterThan(20);
    Fujin broken = whole.into("broken");
    broken.stopAfter(6, "--devices=0,0");
    Job.Result refused = broken.run("--resume", "gas.attraction=2.9");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("attraction");
    assertThat(broken.run("--resume").status()).isZero();
    broken.assertSameResultsAs(whole);
    assertThat(broken.summary().path("outside_law")).isEqualTo(whole.summary().path("outside_law"));
  }

  /** E = ρ(c_v T − Aρ), and the gas at rest presses on a wall with ρRT/(1 − bρ) − Aρ². */
  @Test
  void anotherLawsRunStartsItWithThePressureKept() throws IOException {
    Fujin ideal = Fujin.on(folder, FOG).into("ideal");
    ideal.finish("gas={}", "initial={density=1, pressure=4, velocity=[0]}");
    Fujin dense = ideal.into("dense");
    JsonNode summary = dense.finish("initial.from=" + ideal.out());
    assertThat(dense.column("line-all.csv", "pressure")[7]).isCloseTo(4, withinPercentage(1e-10));
    assertThat(summary.at("/final/energy").asDouble())
        .isCloseTo(1.75 * 20 / 3 - 3, withinPercentage(1e-10));
  }

  /** A column of water that runs into a wall raises the pressure by Joukowsky's ρau. */
  @Test
  void waterLoadsAWallWithItsTruePressure() throws IOException {
    Fujin hammer =
        Fujin.on(
            folder,
            Gases.line(
                    "law = 'stiffened', gamma = 4.4, stiffness = 6e8",
                    "density = 1000, pressure = 1e5, velocity = [0.1]")
                + """
                boundary.xmin.type = "dirichlet"
                surface = [{ boundary = "xmax" }]
                time.end = 4e-4
                """);
    hammer.finish();
    double[] force = hammer.column("history.csv", "xmax_force_x");
    assertThat(force[force.length - 1])
        .isCloseTo(1e5 + 100 * Math.sqrt(4.4 * 600_100), withinPercentage(0.5));
  }

  @Test
  void aDiffusingMixtureHasTheSameBytesOnAnyRanks() throws IOException {
    Fujin one =
        Fujin.on(
            folder,
            Gases.SPECIES
                + Gases.line(
                    "viscosity = 1, schmidt = 0.3",
                    "pressure = \"1 + x\", density = 1, velocity = [0], mass_fraction = { helium ="
                        + " \"0.5 * (x < 0.5)\", twin = 0.25 }")
                + "time.end = 0.05\nprobe = [{ name = 'end', at = [1] }]");
    JsonNode species = one.finish().at("/final/species");
    assertThat(species.path("helium").asDouble())
        .isCloseTo(0.5 * 15.5 / 32, withinPercentage(1e-10));
    assertThat(species.path("air").asDouble())
        .isCloseTo(0.75 - 0.5 * 15.5 / 32, withinPercentage(1e-10));
    assertThat(one.column("probe-end.csv", "mass_fraction_air")[0]).isEqualTo(0.75);
    Fujin three = one.into("three");
    three.finish("--devices=0,0,0");
    three.assertSameResultsAs(one);
  }
}
