package dev.fujin.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fujin.TestDevices;
import dev.fujin.bench.BenchResults.Row;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.time.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts and files; no test here looks at how long anything took. */
class BenchTest {
  private static final StringBuilder REPORT = new StringBuilder();
  private static BenchResults results;

  @BeforeAll
  static void runSmall() {
    List<String> only = List.of("euler-2d", "viscous-2d-box", "halo-2d", "steady-2d", "baseline");
    Bench.Options options =
        new Bench.Options(
            TestDevices.real(), Precision.DOUBLE, Scheme.SSPRK33, only, "", List.of(4096L), 2);
    results = Bench.run(options, REPORT::append, warning -> {});
  }

  private static BenchResults.Flow flow(String name) {
    return results.flows().stream().filter(f -> f.name().equals(name)).findFirst().orElseThrow();
  }

  private static Row kernel(String flow, String name) {
    return flow(flow).kernels().stream()
        .filter(k -> k.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theCountsAreThoseOfTheMesh() {
    BenchResults.Flow box = flow("euler-2d-box");
    assertThat(box.nodes()).isEqualTo(65 * 65);
    assertThat(box.entries()).isEqualTo(193 * 193 - 65 * 65);
    assertThat(flow("euler-2d-unstructured").entries()).isEqualTo(2 * (2 * 64 * 65 + 64 * 64));

    // Three stages, each of which reads 4 reals of a node and writes 6; the last slice is padded.
    Row primitives = kernel("euler-2d-box", "primitives");
    assertThat(primitives.launches()).isEqualTo(3);
    assertThat(primitives.bytes()).isCloseTo(3.0 * 65 * 65 * 80, within(3.0 * 32 * 80));
    assertThat(primitives.bandwidthShare())
        .isCloseTo(
            primitives.bytes() / primitives.seconds() / results.peaks().bytesPerSecond(),
            within(1e-9));
  }

  @Test
  void distortedCellsMoveTheirOwnNumbersWhereBoxesShareThem() {
    double entries = (double) flow("euler-2d-unstructured").entries();
    assertThat(kernel("euler-2d-unstructured", "graph_viscosity").bytes())
        .isGreaterThan(3 * entries * 4 * Double.BYTES)
        .isGreaterThan(kernel("euler-2d-box", "graph_viscosity").bytes());
    assertThat(flow("euler-2d-unstructured").entryRateOfBox()).isPositive();
  }

  @Test
  void operatorsSmootherTransfersAndHalosAreMeasured() {
    for (String name :
        List.of(
            "viscous_operator",
            "conduction_operator single",
            "chebyshev_step v single",
            "restriction v single",
            "prolongation e single")) {
      assertThat(kernel("viscous-2d-box", name).flops()).as(name).isPositive();
    }
    assertThat(flow("halo-2d-box").kernels())
        .allMatch(row -> row.bytes() > 0)
        .extracting(Row::name)
        .containsOnly("pack_halo", "unpack_halo");
  }

  @Test
  void aparapiGivesTheSameWaveSpeeds() {
    String skipped = results.baseline().skipped();
    assertThat(String.valueOf(skipped)).doesNotContain("differ");
    assumeTrue(skipped == null, skipped);
    assertThat(results.baseline().aparapiPairsPerSecond()).isPositive();
  }

  @Test
  void theReportAndTheFilesTellTheSame(@TempDir Path folder) throws IOException {
    Bench.write(results, folder);
    JsonNode json = new ObjectMapper().readTree(folder.resolve("bench.json").toFile());
    assertThat(json.at("/flows/0/node_stages_per_second").doubleValue())
        .isEqualTo(flow("euler-2d-box").nodeStagesPerSecond());
    assertThat(ImageIO.read(folder.resolve("roofline.png").toFile()).getWidth()).isEqualTo(1200);
    assertThat(REPORT)
        .contains(TestDevices.real().name(), "### euler-2d-box, 4,225 nodes", "| whole step")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void theGeneratedTetrahedraFitTogether() {
    Scenario scenario = new Scenario(Scenario.Kind.EULER, 3, false);
    Case given = scenario.at(1000, Precision.DOUBLE, Scheme.SSPRK33);
    MeshPlan plan = scenario.mesh(given).plan();
    var mesh = plan.build(0, 1).get(0).mesh();
    assertThat(mesh.cellCount()).isEqualTo(6000);
    // Any face that did not match its neighbour's would count as a boundary.
    assertThat(mesh.faceCount()).isEqualTo(6 * 2 * 100);
  }

  @Test
  void unknownFlowsAreRefusedWithTheNames() {
    assertThatThrownBy(() -> Bench.requireKnown(List.of("euler", "euler-4d")))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("euler-4d", "viscous-3d-unstructured");
  }

  @Test
  void launchesWaitsAndSectorsAreCounted() {
    BenchResults.Flow box = flow("euler-2d-box");
    assertThat(box.step().launches()).isLessThanOrEqualTo(21);
    assertThat(box.waits()).isEqualTo(1);
    // Thirty-two doubles in a line lie in eight sectors or nine, and a line's end adds a few.
    assertThat(box.sectorsPerLoad()).isBetween(8.0, 10.5);
    assertThat(flow("euler-2d-unstructured").sectorsPerLoad()).isBetween(9.0, 13.0);
    assertThat(kernel("steady-2d-unstructured", "jacobian").launches()).isPositive();
  }
}
