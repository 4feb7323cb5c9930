package dev.fujin.output.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.failure.BadInput;
import dev.fujin.gas.law.Constant;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.NodalField;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.output.Fixtures;
import dev.fujin.parallel.SingleRank;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  static final List<Constant> AIR =
      List.of(new Constant("gamma", 1.4), new Constant("viscosity.reference", 1e-3));
  private static final MeshPlan PLAN = TestMeshes.distorted(Kind.MIXED_2D, 4, 3, 1, 1);

  private static List<NodalField> state(Mesh mesh) {
    return List.of(
        Fixtures.field("density", mesh, p -> 1 + p[0] / 3),
        Fixtures.field("momentum_x", mesh, p -> -0.0 * p[0]));
  }

  private static Path write(Path path, MeshPlan plan, int size, long nodesPerVariable) {
    Progress progress =
        new Progress()
            .putDoubles("time", 0.1)
            .putDoubles("none")
            .putDoubles("odd", -0.0, Double.MIN_VALUE, Double.POSITIVE_INFINITY)
            .putLongs("length of probe-Düse/1.csv", Long.MIN_VALUE, -1, (1L << 53) + 1, 1L << 31);
    Fixtures.onRanks(
        plan,
        size,
        (mesh, ranks) ->
            new Checkpoint(path, mesh, ranks, AIR, nodesPerVariable).write(progress, state(mesh)));
    return path;
  }

  private static void readBack(Path path, MeshPlan plan, int size, List<Constant> gas) {
    Fixtures.onRanks(
        plan,
        size,
        (mesh, ranks) -> {
          Checkpoint.Saved saved = new Checkpoint(path, mesh, ranks, gas).read();
          Mesh.Range owned = mesh.ownedNodes();
          for (NodalField field : state(mesh)) {
            assertThat(Arrays.copyOfRange(saved.array(field.name()), owned.first(), owned.end()))
                .isEqualTo(Arrays.copyOfRange(field.values(), owned.first(), owned.end()));
          }
          Progress progress = saved.progress();
          assertThat(progress.getDouble("time")).isEqualTo(0.1);
          assertThat(progress.getDoubles("none")).isEmpty();
          assertThat(progress.getDoubles("odd"))
              .isEqualTo(new double[] {-0.0, Double.MIN_VALUE, Double.POSITIVE_INFINITY});
          assertThat(progress.getLongs("length of probe-Düse/1.csv"))
              .containsExactly(Long.MIN_VALUE, -1, (1L << 53) + 1, 1L << 31);
          assertThat(progress.has("step")).isFalse();
        });
  }

  private static void assertRefused(Path path, MeshPlan plan, List<Constant> gas, String cause) {
    assertThatThrownBy(() -> readBack(path, plan, 2, gas))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(path.toString(), cause);
  }

  /** A mesh whose vertices are moved along y by a function of their index and that coordinate. */
  private static MeshPlan moved(DoubleBinaryOperator move) {
    CoarseMesh mesh = TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 20, 3);
    double[] coordinates = mesh.coordinates();
    for (int i = 1; i < coordinates.length; i += 2) {
      coordinates[i] = move.applyAsDouble(i >> 1, coordinates[i]);
    }
    return TestMeshes.plan(mesh, 0);
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 28, 7, 8})
  void anyRanksReadWhatAnyRanksWrote(long nodesPerVariable, @TempDir Path folder) {
    Path path = write(folder.resolve("3.nc"), PLAN, 3, nodesPerVariable);
    assertThat(path)
        .hasSameBinaryContentAs(write(folder.resolve("1.nc"), PLAN, 1, nodesPerVariable));
    readBack(path, PLAN, 1, AIR);
    readBack(path, PLAN, 4, AIR);
  }

  /**
   * The file is sparse. Its second array begins past 4 GiB, where the format's own library must
   * find it.
   */
  @Test
  @EnabledOnOs(OS.LINUX)
  void sixHundredMillionNodesAndNumbersOfBoundariesFit(@TempDir Path folder) throws Exception {
    Path path = folder.resolve("c.nc");
    Fixtures.onRanks(
        TestMeshes.box(new int[] {3}, 0),
        2,
        (mesh, ranks) -> {
          Checkpoint checkpoint = new Checkpoint(path, mesh, new Crowded(ranks, 600_000_000), AIR);
          NodalField last = Fixtures.field("last", mesh, p -> 7 + 3 * p[0]);
          double[] list = {5, ranks.rank()};
          checkpoint.write(
              new Progress(), List.of(Fixtures.field("first", mesh, p -> 1), last), list);
          assertThat(checkpoint.readList(2).orElseThrow()).isEqualTo(list);
          int node = mesh.ownedNodes().first();
          assertThat(checkpoint.read().array("last")[node]).isEqualTo(last.values()[node]);
        });
    assertThat(Files.size(path)).isGreaterThan(3 * 8 * 600_000_000L);
    assertThat(
            Fixtures.run(
                folder,
                "/usr/bin/python3",
                "-c",
                "import netCDF4, sys; print(netCDF4.Dataset(sys.argv[1])['last'][:4].tolist())",
                path.toString()))
        .contains("[7.0, 8.0, 9.0, 10.0]");
  }

  @Test
  void formatOneStaysReadable() {
    readBack(
        Path.of("tests/dev/fujin/output/netcdf/format-1.nc"),
        TestMeshes.box(new int[] {2, 2}, 1),
        2,
        AIR);
  }

  @Test
  void ncdumpReadsIt(@TempDir Path folder) throws Exception {
    Path path = write(folder.resolve("c.nc"), TestMeshes.box(new int[] {1}, 0), 1, 100);
    assertThat(Fixtures.run(folder, "ncdump", path.toString()))
        .contains(":format_version = 1 ;", ":gas_gamma = 1.4 ;", "density = 1, 1.33333333333333 ;");
  }

  @Test
  void anotherMeshIsRefusedByName(@TempDir Path folder) {
    Path path = write(folder.resolve("c.nc"), moved((vertex, y) -> y), 1, 1000);
    assertRefused(path, TestMeshes.box(new int[] {4}, 0), AIR, "2 dimensions and the case has 1");
    assertRefused(path, TestMeshes.box(new int[] {2, 2}, 0), AIR, "441 nodes and the case has 9");
    assertRefused(path, moved((vertex, y) -> 2 * y), AIR, "reach 1 and those of the case 2");
    assertRefused(path, moved((vertex, y) -> vertex == 200 ? y + 1e-9 : y), AIR, "other y coord");
  }

  @Test
  void theLastBitsOfCoordinatesDoNotMatter(@TempDir Path folder) {
    Path path = write(folder.resolve("c.nc"), moved((vertex, y) -> y), 1, 1000);
    readBack(path, moved((vertex, y) -> y + (vertex % 7 - 3) * Math.ulp(y)), 2, AIR);
  }

  @Test
  void anotherGasIsRefusedByName(@TempDir Path folder) {
    assertRefused(
        write(folder.resolve("c.nc"), PLAN, 1, 1000),
        PLAN,
        List.of(new Constant("gamma", 1.3)),
        "gamma was 1.4 and is now 1.3; viscosity.reference was 0.001 and is now not set");
  }

  @Test
  void aNewerFormatOrNoFileIsRefusedByName(@TempDir Path folder) throws IOException {
    Path path = folder.resolve("c.nc");
    assertRefused(path, PLAN, AIR, "does not exist");
    Header.Builder header = new Header.Builder(path);
    header.number("format_version", 2);
    header.create();
    assertRefused(path, PLAN, AIR, "newer format 2");
  }

  @Test
  void everyDamageIsRefused(@TempDir Path folder) throws IOException {
    MeshPlan plan = TestMeshes.box(new int[] {3, 3}, 0);
    Path path = write(folder.resolve("c.nc"), plan, 1, 1000);
    byte[] whole = Files.readAllBytes(path);
    Checkpoint checkpoint = new Checkpoint(path, TestMeshes.finest(plan), new SingleRank(), AIR);
    Random random = new Random(11);
    for (int trial = 0; trial < 2 * whole.length; trial++) {
      byte[] bytes = whole.clone();
      if (trial < whole.length) {
        bytes[trial] = (byte) (bytes[trial] ^ (1 << random.nextInt(8)));
      } else {
        bytes = mangled(bytes, random);
      }
      Files.write(path, bytes);
      assertThatThrownBy(checkpoint::read, "trial %d", trial)
          .isInstanceOf(BadInput.class)
          .hasMessageMatching(".*(is damaged|newer format).*");
    }
  }

  private static byte[] mangled(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length - 4);
    int rest = bytes.length - at;
    return switch (random.nextInt(5)) {
      case 0 -> Arrays.copyOf(bytes, at);
      case 1 -> Arrays.copyOf(bytes, bytes.length + 1 + at);
      case 2 -> ByteBuffer.wrap(bytes).putInt(at, Integer.MAX_VALUE - 5).array();
      case 3 ->
          ByteBuffer.allocate(bytes.length - 1)
              .put(bytes, 0, at)
              .put(bytes, at + 1, rest - 1)
              .array();
      default ->
          ByteBuffer.allocate(bytes.length + 4)
              .put(bytes, 0, at)
              .putInt(random.nextInt())
              .put(bytes, at, rest)
              .array();
    };
  }
}
