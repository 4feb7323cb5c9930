package dev.fujin.output.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.NodalField;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.output.Disk;
import dev.fujin.output.Fixtures;
import dev.fujin.parallel.Communicator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolutionFileTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final String SCRIPTS = "tests/dev/fujin/output/netcdf/";
  private static final MeshPlan MIXED = TestMeshes.distorted(Kind.MIXED_2D, 4, 5, 1);

  private static List<NodalField> fields(Mesh mesh, double time) {
    List<NodalField> fields = new ArrayList<>();
    fields.add(Fixtures.field("density", mesh, p -> 1 + time + p[0] + 2 * p[1] + 3 * p[2]));
    IntStream.range(0, mesh.dimension())
        .forEach(a -> fields.add(Fixtures.field("velocity_" + "xyz".charAt(a), mesh, p -> p[a])));
    return fields;
  }

  private static SolutionFile.Contents contents(Mesh mesh, boolean split) {
    return new SolutionFile.Contents(
        "Düse ".repeat(40), fields(mesh, 0).stream().map(NodalField::name).toList(), split);
  }

  /** Keeps the first snapshots of a run, and adds some at the given times. */
  static Path write(Path path, MeshPlan plan, int size, boolean split, int kept, double... times) {
    Fixtures.onRanks(
        plan,
        size,
        (mesh, ranks) -> {
          try (SolutionFile file =
              SolutionFile.resume(path, mesh, ranks, contents(mesh, split), kept)) {
            for (double time : times) {
              file.write(time, fields(mesh, time));
              file.poll();
            }
            file.flush();
            assertThat(file.snapshotCount()).isEqualTo(kept + times.length);
          }
        });
    return path;
  }

  private static List<String> names(Path folder) throws IOException {
    return Disk.list(folder).stream().map(file -> String.valueOf(file.getFileName())).toList();
  }

  @Test
  void otherProgramsReadEveryKindOfCell(@TempDir Path folder) throws Exception {
    List<String> command = new ArrayList<>(List.of(PYTHON, SCRIPTS + "read_solution.py"));
    List<String> expected = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      MeshPlan plan = TestMeshes.distorted(kind, 3, 7, 1);
      command.add(write(folder.resolve(kind + ".e"), plan, 3, false, 0, 0.25, 0.5).toString());
      expected.add(
          TestMeshes.finest(plan).cellCount()
              + " cells 0.25 0.5 "
              + String.join(" ", new TreeSet<>(plan.boundaryNames())));
    }
    assertThat(Fixtures.run(folder, command.toArray(String[]::new)).lines())
        .containsExactlyElementsOf(expected);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theBytesDoNotDependOnTheRanks(Kind kind, @TempDir Path folder) {
    // In 1D, some of the five ranks own nothing.
    MeshPlan plan = TestMeshes.distorted(kind, 3, 2, kind.dimension() == 2 ? 1 : 0, 0);
    Path alone = write(folder.resolve("1.e"), plan, 1, false, 0, 0, 1);
    for (int size : new int[] {2, 5}) {
      assertThat(write(folder.resolve(size + ".e"), plan, size, false, 0, 0, 1))
          .hasSameBinaryContentAs(alone);
    }
  }

  @Test
  void piecesJoinToTheSharedFile(@TempDir Path folder) throws Exception {
    Path whole = write(folder.resolve("whole.e"), MIXED, 1, false, 0, 0, 1);
    Path base = write(folder.resolve("solution.e"), MIXED, 11, true, 0, 0, 1);
    List<String> command = new ArrayList<>(List.of(PYTHON, SCRIPTS + "join_pieces.py", "" + whole));
    IntStream.range(0, 11).forEach(r -> command.add(base + (r < 10 ? ".11.0" : ".11.") + r));
    assertThat(Fixtures.run(folder, command.toArray(String[]::new)).strip())
        .isEqualTo(TestMeshes.finest(MIXED).cellCount() + " cells");
  }

  @Test
  void pastTheLimitsOfTheFormatThereArePieces(@TempDir Path folder) throws IOException {
    MeshPlan plan = TestMeshes.box(new int[] {8, 8}, 0);
    BiConsumer<Mesh, Communicator> open =
        (mesh, ranks) ->
            SolutionFile.open(folder.resolve("s.e"), mesh, ranks, contents(mesh, false), 0, 1000)
                .close();
    assertThatThrownBy(() -> Fixtures.onRanks(plan, 1, open))
        .isInstanceOf(MachineLimit.class)
        .hasMessageContaining("more ranks");
    Fixtures.onRanks(plan, 2, open);
    assertThat(names(folder)).containsExactly("s.e.2.0", "s.e.2.1");
  }

  @Test
  void threeBillionCellsGivePiecesWithNoMaps(@TempDir Path folder) throws Exception {
    Fixtures.onRanks(
        TestMeshes.distorted(Kind.TETRAHEDRA, 2, 1, 0),
        2,
        (mesh, ranks) -> {
          try (SolutionFile file =
              SolutionFile.create(
                  folder.resolve("solution.e"),
                  mesh,
                  new Crowded(ranks, 3_000_000_000L),
                  new SolutionFile.Contents("vast", List.of("density"), false))) {
            file.write(0, List.of(Fixtures.field("density", mesh, p -> 1.25)));
            file.flush();
          }
        });
    assertThat(Fixtures.run(folder, "ncdump", folder.resolve("solution.e.2.1").toString()))
        .contains("connect1", "1.25, 1.25")
        .doesNotContain("num_map");
  }

  @Test
  void resumingOnOtherRanksGivesTheUnbrokenFile(@TempDir Path folder) throws IOException {
    Path broken = write(folder.resolve("broken.e"), MIXED, 2, false, 0, 0, 1, 7, 8);
    Files.write(broken, new byte[100], StandardOpenOption.APPEND);
    assertThat(write(broken, MIXED, 3, false, 2, 2))
        .hasSameBinaryContentAs(write(folder.resolve("whole.e"), MIXED, 1, false, 0, 0, 1, 2));
  }

  @Test
  void piecesContinueOnTheSameRanksAndStayOnOthers(@TempDir Path folder) throws IOException {
    Path base = write(folder.resolve("s.e"), MIXED, 2, true, 0, 0, 1, 9);
    write(base, MIXED, 2, true, 2, 2, 9);
    assertThat(names(folder)).containsExactly("s.e.2.0", "s.e.2.1");
    write(base, MIXED, 1, true, 3, 3, 9);
    write(base, MIXED, 1, true, 4, 4);
    assertThat(names(folder)).containsExactly("s.e-s0002", "s.e.2.0", "s.e.2.1");
    assertThat(Disk.list(folder).stream().map(SolutionSeries::inspect))
        .map(stored -> stored.first() + " to " + stored.end())
        .containsExactly("3 to 5", "0 to 3", "0 to 3");
    write(base, MIXED, 2, true, 3, 3);
    assertThat(names(folder)).containsExactly("s.e.2.0", "s.e.2.1");
  }

  @Test
  void aRunResumesAfterItsSolutionWasRemoved(@TempDir Path folder) {
    Path path = write(folder.resolve("s.e"), MIXED, 1, false, 5, 5, 9);
    write(path, MIXED, 1, false, 6, 6, 7);
    assertThat(SolutionSeries.inspect(path).first()).isEqualTo(5);
    assertThat(SolutionSeries.inspect(path).end()).isEqualTo(8);
  }

  @Test
  void aForeignFileIsNotContinued(@TempDir Path folder) throws IOException {
    Path path = Files.writeString(folder.resolve("s.e"), "something else");
    assertThatThrownBy(() -> write(path, MIXED, 2, false, 1, 1))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(path + " cannot be continued");
    assertThat(path).hasContent("something else");
  }

  @Test
  void aSnapshotCountsOnlyOnceAllRanksHaveWritten(@TempDir Path folder) {
    Path path = folder.resolve("s.e");
    Fixtures.onRanks(
        MIXED,
        2,
        (mesh, ranks) -> {
          try (SolutionFile file = SolutionFile.create(path, mesh, ranks, contents(mesh, false))) {
            file.write(0, fields(mesh, 0));
            file.flush();
            if (ranks.rank() == 0) {
              file.write(1, fields(mesh, 1));
            }
          }
        });
    assertThat(SolutionSeries.inspect(path).end()).isEqualTo(1);
  }
}
