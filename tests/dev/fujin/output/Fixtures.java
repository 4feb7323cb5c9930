package dev.fujin.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.NodalField;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.ThreadRanks;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the tests of all writers share: parts of meshes, known fields, and outside programs. */
public final class Fixtures {
  private Fixtures() {}

  /** Runs a body on each of some ranks, with its part of the finest level. */
  public static void onRanks(MeshPlan plan, int size, BiConsumer<Mesh, Communicator> body) {
    ThreadRanks.run(
        size,
        ranks -> {
          List<Level> levels = plan.build(ranks.rank(), size);
          body.accept(levels.get(levels.size() - 1).mesh(), ranks);
          return true;
        });
  }

  /** A function of x, y and z at the nodes. Coordinates that the mesh lacks are 0. */
  public static NodalField field(String name, Mesh mesh, ToDoubleFunction<double[]> function) {
    double[] values = new double[mesh.nodeCount()];
    double[] point = new double[3];
    for (int node = 0; node < values.length; node++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        point[axis] = mesh.coordinate(mesh.vertexOf(node), axis);
      }
      values[node] = function.applyAsDouble(point);
    }
    return new NodalField(name, values);
  }

  /** A summary with every part. */
  public static Summary summary(String status, @Nullable String message, double minDensity) {
    return new Summary(
        status,
        message,
        4225,
        2,
        "a device",
        "double",
        "ssprk33",
        "multigrid",
        539,
        1617,
        3,
        2.0,
        null,
        1.5,
        12.25,
        5.5e6,
        4_000_000,
        minDensity,
        0.75,
        new Summary.Totals(1, List.of(0.5, 0.0), 2.5, Map.of(), Map.of()),
        new Summary.Totals(1, List.of(0.25, 1e-17), 2.5, Map.of(), Map.of()),
        new Summary.Balance(1e-16, 2e-16, 3e-16),
        new Summary.Errors(1e-3, 2e-3, 4e-3),
        new Summary.Iterations(4.5, 3.25),
        7,
        null,
        "0123456789abcdef");
  }

  /**
   * Runs a program to its successful end and returns its output. Skips the test if it is absent.
   */
  public static String run(Path scratch, String... command)
      throws IOException, InterruptedException {
    assumeTrue(isInstalled(command[0]), () -> command[0] + " is not installed");
    Path out = Files.createTempFile(scratch, "out", ".txt");
    Path errors = Files.createTempFile(scratch, "errors", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
    } finally {
      process.destroyForcibly();
    }
    String complaints = Files.readString(errors, StandardCharsets.ISO_8859_1);
    assumeTrue(!complaints.contains("ModuleNotFoundError"), complaints);
    assertThat(process.exitValue()).as(complaints).isZero();
    return Files.readString(out);
  }

  /** Runs the main method of a test class in a new JVM, with more options before the class. */
  public static List<String> java(String... optionsClassAndArguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path")));
    command.addAll(List.of(optionsClassAndArguments));
    return command;
  }

  private static boolean isInstalled(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
  }
}
