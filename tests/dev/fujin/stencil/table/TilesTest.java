package dev.fujin.stencil.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.parallel.SingleRank;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tiled form of the sweeps must give the bits of the plain one, which small parts take. */
class TilesTest {
  @BeforeAll
  static void requireTiles() {
    assumeTrue(
        TestDevices.real().isCpu() && TestDevices.real().hasLargeStacks(),
        "this device has no tiles");
  }

  private static Case blast(MeshPlan mesh, String... overrides) {
    return Flow.on(mesh, Flow.read(Cases.vessel(mesh.size().dimension(), 1), overrides));
  }

  private static boolean isTiled(Solver solver) {
    return solver.stencil().table().blocks().stream().anyMatch(block -> block.tiles().isPresent());
  }

  /** The total energy by node id, after three steps. */
  private static Map<Long, Double> run(Case given, DeviceInfo info, int ranks, boolean tiled) {
    Map<Long, Double> energy = new TreeMap<>();
    ThreadRanks.run(
            ranks,
            communicator -> {
              try (Device device = new Device(info)) {
                Solver solver = Solver.of(given, device, communicator, warning -> {});
                assertThat(isTiled(solver)).isEqualTo(tiled);
                for (int step = 0; step < 3; step++) {
                  solver.stepper().step(1);
                }
                Rows rows = solver.stencil().space().rows();
                double[] values = solver.stepper().state().download(given.dimension() + 1);
                Map<Long, Double> own = new TreeMap<>();
                for (int row = 0; row < rows.owned(); row++) {
                  own.put(rows.mesh().nodeId(rows.node(row)), values[rows.node(row)]);
                }
                return own;
              }
            })
        .forEach(energy::putAll);
    return energy;
  }

  /** Between them the rows have 4, 8 and 16 lanes. */
  @ParameterizedTest
  @CsvSource({
    "TRIANGLES, 50, double, 8",
    "TETRAHEDRA, 13, double, 16",
    "TRIANGLES, 50, single, 16"
  })
  void tilesWithAndWithoutGhostsGiveThePlainBits(
      Kind kind, int cells, String precision, int lanes) {
    Case given =
        blast(
            TestMeshes.distorted(kind, cells, 3, 0),
            "solver={limiter_passes=3, precision=" + precision + "}");
    DeviceInfo info = TestDevices.withLanes(lanes);
    Map<Long, Double> plain = run(given, info, 4, false);
    assertThat(run(given, info, 1, true)).isEqualTo(plain);
    assertThat(run(given, info, 2, true)).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({"1700, true", "2200, false"})
  void nodeWithVeryManyNeighboursMakesTilesSmallerOrDoesWithout(int spokes, boolean tiled) {
    Flow flow =
        new Flow(blast(TestMeshes.plan(fan(spokes), 0), "time.max_steps=3"), TestDevices.shared());
    double energy = flow.energy();
    assertThat(isTiled(flow.solver())).isEqualTo(tiled);
    assertThat(Math.abs(flow.run().energy() / energy - 1)).isLessThan(1e-13);
  }

  /** Parts cut the lines elsewhere, so other padding entries point to other rows. */
  @Test
  void stripsOfLinesGiveTheSameBitsOnAnyRanks() {
    Case given = blast(TestMeshes.box(new int[] {12, 7, 5}, 0));
    assertThat(run(given, TestDevices.real(), 3, false))
        .isEqualTo(run(given, TestDevices.real(), 1, false));
  }

  @Test
  void linesFollowEachOtherInStrips() {
    Mesh mesh = TestMeshes.finest(TestMeshes.box(new int[] {12, 7, 5}, 0));
    Rows rows = new Rows(mesh, new SingleRank());
    double[] position = new double[3];
    for (int row = 0; row < rows.owned(); row++) {
      rows.position(rows.node(row), position);
      assertThat(Math.round(12 * position[0]) + 13 * Math.round(7 * position[1]))
          .isEqualTo(row % (13 * 8));
    }
  }

  @Test
  void boxHasNoTiles() {
    assertThat(isTiled(Flow.of(Cases.vessel(2, 40)).solver())).isFalse();
  }

  /** A disc whose triangles all meet at its centre. */
  private static CoarseMesh fan(int spokes) {
    double[] coordinates = new double[2 * (spokes + 1)];
    int[] corners = new int[3 * spokes];
    for (int k = 0; k < spokes; k++) {
      coordinates[2 * k] = 0.5 * Math.cos(2 * Math.PI * k / spokes);
      coordinates[2 * k + 1] = 0.5 * Math.sin(2 * Math.PI * k / spokes);
      System.arraycopy(new int[] {spokes, k, (k + 1) % spokes}, 0, corners, 3 * k, 3);
    }
    CellType[] types = new CellType[spokes];
    Arrays.fill(types, CellType.TRIANGLE);
    return new CoarseMesh(2, coordinates, types, corners, List.of(), List.of(), TestMeshes.ORIGIN);
  }
}
