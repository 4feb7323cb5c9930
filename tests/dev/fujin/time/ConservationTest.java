package dev.fujin.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.reader.MeshFiles;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
  private static final String SKEWED =
      "mesh.map=[\"x + 0.4 * y + 0.1 * sin(5 * y)\", \"y + 0.2 * x * x\"]";

  /** The flow must change, or conserving would be no feat. */
  private static void assertConserves(Case given, double energyTolerance) {
    Flow flow = new Flow(given, TestDevices.shared());
    double mass = flow.mass();
    double energy = flow.energy();
    double[][] start = flow.state();
    flow.run();
    assertThat(Flow.distance(start, flow.state())).isGreaterThan(1e-3);
    assertThat(Math.abs(flow.mass() / mass - 1)).isLessThan(1e-12);
    assertThat(Math.abs(flow.energy() / energy - 1)).isLessThan(energyTolerance);
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void skewedAndCurvedVesselsKeepMassAndEnergy(Scheme scheme) {
    String choice = "time.scheme=" + scheme;
    assertConserves(Flow.read(Cases.vessel(2, 30), choice, SKEWED, "time.end=1"), 1e-12);
    assertConserves(
        Flow.read(Cases.vessel(2, 1), choice, "mesh={shape=cylinder, refine=2}"), 1e-12);
    assertConserves(Flow.read(Cases.vessel(2, 1), choice, "mesh={shape=step, refine=2}"), 1e-12);
  }

  @ParameterizedTest
  @EnumSource(TestMeshes.Kind.class)
  void everyCellTypeKeepsMassAndEnergy(TestMeshes.Kind kind) {
    Case given = Flow.read(Cases.vessel(kind.dimension(), 1));
    assertConserves(Flow.on(TestMeshes.distorted(kind, 4, 3, 1), given), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wall", "slip"})
  void viscousVesselsKeepEnergyToTheTolerance(String type) {
    String[] viscous = {
      "boundary.default.type=" + type, "gas={viscosity=0.02, bulk_viscosity=0.01}"
    };
    assertConserves(Flow.read(Cases.vessel(2, 24), viscous[0], viscous[1], SKEWED), 1e-9);
    assertConserves(
        Flow.on(
            TestMeshes.distorted(TestMeshes.Kind.MIXED_3D, 4, 5, 0),
            Flow.read(Cases.vessel(3, 1), viscous[0], viscous[1], "solver.tolerance=1e-13")),
        1e-12);
  }

  @Test
  void periodicBoxKeepsMomentumToo() {
    Flow flow =
        Flow.of(
            Cases.vessel(2, 20), "mesh.periodic=[[xmin, xmax], [ymin, ymax]]", "boundary=unset");
    double[] start = IntStream.range(0, 4).mapToDouble(flow::integral).toArray();
    flow.run();
    for (int c = 0; c < 4; c++) {
      assertThat(Math.abs(flow.integral(c) / start[c] - 1)).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fujin.InputFolders#meshes")
  void meshFilesKeepAStreamAndConserve(Path file) {
    int d = MeshFiles.read(file).dimension();
    String text =
        """
        mesh.file = '%s'
        initial = { density = 1.2, velocity = %s, pressure = 0.9 }
        boundary.default.type = "far-field"
        time = { end = 1e6, max_steps = 12 }
        """
            .formatted(file.toAbsolutePath(), Collections.nCopies(d, 0.4));
    Flow stream = Flow.of(text);
    assertThat(Flow.distance(stream.state(), stream.run().state()))
        .as("%s", file)
        .isLessThan(1e-13);
    Mesh mesh = stream.rows().mesh();
    if (mesh.cellCount() == 1) {
      // Slip walls would hold every node at rest.
      return;
    }
    double middle =
        IntStream.range(0, mesh.vertexCount())
            .mapToDouble(vertex -> mesh.coordinate(vertex, 0))
            .average()
            .orElseThrow();
    String jump = "initial.pressure=\"x < " + middle + " ? 5 : 1\"";
    assertConserves(Flow.read(text, "boundary.default.type=slip", jump), 1e-12);
  }
}
