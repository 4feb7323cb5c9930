package dev.fujin.mesh.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Measures;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.reader.tree.TreeNode;
import dev.fujin.mesh.reader.tree.Values;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On files that the CGNS library wrote; {@code cgns/write.c} tells what they hold. */
class CgnsTest {
  private static final int MUTANTS = Integer.getInteger("fujin.mutants", 300);

  private static Path file(String name) {
    return Path.of("tests/dev/fujin/mesh/reader/cgns", name + ".cgns.gz");
  }

  private static byte[] unpacked(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file(name)))) {
      return in.readAllBytes();
    }
  }

  private static Map<String, Double> boundaries(CoarseMesh mesh) {
    return Measures.boundaries(TestMeshes.finest(TestMeshes.plan(mesh, 0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"house-adf", "house-hdf5", "house-packed"})
  void secondOrderCellsOfEveryKindKeepTheirNodes(String name, @TempDir Path folder)
      throws IOException {
    CoarseMesh mesh = MeshFiles.read(Files.write(folder.resolve("plain"), unpacked(name)));
    assertThat(mesh.cellTypes())
        .containsExactly(
            CellType.HEXAHEDRON, CellType.PYRAMID, CellType.PRISM, CellType.TETRAHEDRON);
    assertThat(mesh.curvedPoints()).hasSize(19 + 4 + 7 + 3);
    for (CoarseMesh.CurvedPoint point : mesh.curvedPoints()) {
      double[] mean = new double[3];
      for (int vertex : point.vertices()) {
        double[] corner = Arrays.copyOfRange(mesh.coordinates(), 3 * vertex, 3 * vertex + 3);
        corner[2] -= corner[0] * corner[0] / 8;
        mean = Vectors.plus(mean, 1.0 / point.vertices().length, corner);
      }
      mean[2] += mean[0] * mean[0] / 8;
      assertThat(point.position()).containsExactly(mean, within(1e-14));
    }
    assertThat(boundaries(mesh))
        .containsOnlyKeys("ground", "back", "default")
        .containsEntry("back", 1.0)
        .hasEntrySatisfying(
            "ground",
            area ->
                assertThat(area)
                    .isCloseTo(Math.hypot(1, 0.125) + Math.hypot(1, 0.375) / 2, within(1e-14)));
  }

  @Test
  void aCaseMayUseTheNameOfTheConditionOrTheSection() {
    assertThat(boundaries(MeshFiles.read(file("house-adf"), Set.of("porch", "squares")::contains)))
        .containsOnlyKeys("porch", "squares", "back", "default");
  }

  @Test
  void boundariesMayListVerticesOnly() {
    assertThat(boundaries(MeshFiles.read(file("strip"))))
        .isEqualTo(Map.of("bottom", 2.0, "left", 1.0, "default", 3.0));
  }

  /** The file is sparse, and takes a few kilobytes. */
  @Test
  @DisabledOnOs(value = OS.MAC, disabledReason = "not all of its file systems have sparse files")
  void listsMayHoldTheCornersOfThreeBillionCells(@TempDir Path folder) throws IOException {
    long count = 12_000_000_000L;
    byte[] head = unpacked("vast");
    try (FileChannel vast =
        FileChannel.open(
            folder.resolve("vast"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.SPARSE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      vast.write(ByteBuffer.wrap(head));
      vast.write(
          ByteBuffer.wrap(new byte[] {(byte) 231, 3, 0, 0, (byte) 232, 3, 0, 0}),
          head.length + Integer.BYTES * (count - 2));
      for (String name : List.of("plain", "packed")) {
        Values values = TreeNode.root("vast", vast).child(name).values();
        assertThat(values.count()).isEqualTo(count);
        values.skip(count - 2);
        assertThat(List.of(values.integer(), values.integer())).containsExactly(999L, 1000L);
        assertThat(values.hasNext()).isFalse();
      }
    }
  }

  @Test
  void zonesAndBlocksAreRefusedByName() {
    assertThatThrownBy(() -> MeshFiles.read(file("zones")))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("2 zones", "'rotor' and 'stator'");
    assertThatThrownBy(() -> MeshFiles.read(file("block")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("/Base/block: structured");
  }

  @ParameterizedTest
  @ValueSource(strings = {"house-adf", "house-hdf5", "house-packed"})
  void aCutFileIsRefusedOrHadNothingMoreToSay(String name) throws IOException {
    byte[] whole = unpacked(name);
    Map<String, Double> expected = boundaries(Samples.read(whole));
    int refused = 0;
    for (int percent = 0; percent < 100; percent++) {
      try {
        assertThat(boundaries(Samples.read(Arrays.copyOf(whole, whole.length * percent / 100))))
            .isEqualTo(expected);
      } catch (BadInput cut) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(70);
  }

  @ParameterizedTest
  @ValueSource(strings = {"house-adf", "house-hdf5", "house-packed"})
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only against a hang.
  void aMutatedFileBuildsOrIsBadInput(String name) throws IOException {
    byte[] whole = unpacked(name);
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    int refused = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      Random random = new Random(seed);
      byte[] mutant = whole.clone();
      for (int left = random.nextInt(1, 9); left > 0; left--) {
        mutant[random.nextInt(mutant.length)] = (byte) random.nextInt();
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        boundaries(Samples.read(mutant));
      } catch (BadInput expected) {
        assertThat(expected).hasMessageContaining("sample");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("bytes for seed %d", seed)
          .isLessThan(100 << 20);
    }
    assertThat(refused).isGreaterThan(MUTANTS / 4);
  }
}
