package dev.fujin.cli;

import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import dev.fujin.config.Case;
import dev.fujin.device.DeviceInfo;
import dev.fujin.mesh.MeshSize;
import dev.fujin.mesh.PeriodicPair;
import dev.fujin.mesh.grid.MeshText;
import dev.fujin.simulation.Inspection;
import dev.fujin.simulation.preflight.MemoryNeed;
import dev.fujin.simulation.preflight.MeshQuality;
import dev.fujin.text.Wording;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code fujin check}. */
@Parameters(
    commandNames = "check",
    commandDescription = "Read and build a case without running it, and draw its mesh.",
    separators = "=")
final class CheckCommand extends Command {
  /** A GPU of today's clusters, for those who check on a laptop. One buffer may take a quarter. */
  private static final double CLUSTER_GPU_BYTES = 40.0 * (1 << 30);

  private static final List<String> MEASURES = List.of("", "length", "area", "volume");

  @ParametersDelegate final CaseOptions options = new CaseOptions();

  CheckCommand() {
    super(
        "CASE.toml",
        """
        fujin check wing.toml
        fujin check wing.toml --set mesh.refine=6
        """);
  }

  @Override
  int run(Session session) {
    Cores.useOwn();
    return WarmUp.during(true, () -> check(session));
  }

  private int check(Session session) {
    Case given = options.read(operands.get(0));
    Path picture = options.folder(given).meshPicture();
    DeviceInfo device = DeviceChoice.chosen(options.device, given.solver().precision());
    PrintStream out = session.out();
    out.println(Session.plain(given.title()));
    out.print(request(given) + memory(given, device));
    Optional<String> obstacle = Inspection.obstacle(given, device);
    if (obstacle.isPresent()) {
      out.print(boundaries(given, index -> ""));
      out.println("The mesh was not built or checked, because " + obstacle.get());
      return 0;
    }
    Inspection found = Inspection.of(given, device, picture, session::warn);
    out.print(quality(given, found));
    out.print(boundaries(given, index -> extent(given, found.boundaries().get(index))));
    found
        .rotation()
        .ifPresent(
            rotation -> out.print(row("Sector", MeshText.rotation(rotation, given.dimension()))));
    out.print(given.isImplicit() ? "" : firstStep(given, found));
    out.print(yPlus(given, found));
    out.print(Files.exists(picture) ? row("Picture", picture.toString()) : "");
    return 0;
  }

  private static String firstStep(Case given, Inspection found) {
    double steps = Math.ceil(given.time().end() / found.firstStep());
    return row(
        "First step",
        (Wording.number(found.firstStep(), 4) + "; " + Wording.count(steps))
            + (" such steps reach t = " + Wording.number(given.time().end())));
  }

  private static String yPlus(Case given, Inspection found) {
    if (found.yPlus().isPresent()) {
      return row(
          "First cells",
          "y+ up to about "
              + Wording.number(found.yPlus().getAsDouble(), 2)
              + " on a flat plate; the model needs less than 2");
    }
    return given.turbulence().isPresent()
        ? row("First cells", "an estimate of y+ needs a wall and a [reference]")
        : "";
  }

  private static String request(Case given) {
    MeshSize size = given.mesh().size();
    String types = size.cellTypes().stream().map(Wording::word).collect(Collectors.joining(", "));
    return row(
            "Equations",
            (RunText.equations(given)
                    + " in "
                    + given.dimension()
                    + (given.meshSpec().axisymmetric() ? "D about an axis, " : "D, "))
                + ((given.steady().isPresent()
                        ? "steady"
                        : given.isImplicit() ? "bdf2" : Wording.word(given.time().scheme()))
                    + ", ")
                + (Wording.word(given.solver().precision()) + " precision"))
        + row("Nodes", Wording.count(size.nodes()))
        + row("Cells", Wording.count(size.cells()) + " (" + types + ")");
  }

  private static String memory(Case given, DeviceInfo device) {
    MemoryNeed here = MemoryNeed.of(given, device.isCpu());
    double gpus =
        MemoryNeed.of(given, false).devicesNeeded(CLUSTER_GPU_BYTES, CLUSTER_GPU_BYTES / 4);
    return row(
            "Memory",
            ("about " + Wording.bytes(here.device()) + " on devices and ")
                + (Wording.bytes(here.heap()) + " on hosts"))
        + row(
            "Devices",
            (Wording.count(here.devicesNeeded(device)) + " like " + device.name())
                + (" (" + Wording.bytes((double) device.memoryBytes()) + ")"))
        + row("", "or " + Wording.count(gpus) + " with " + Wording.bytes(CLUSTER_GPU_BYTES));
  }

  private static String quality(Case given, Inspection found) {
    MeshQuality quality = found.quality();
    return row("Domain", MEASURES.get(spaceDimension(given)) + " " + Wording.number(found.volume()))
        + row(
            "Edges",
            ("from " + Wording.number(quality.shortestEdge(), 3))
                + (" to " + Wording.number(quality.longestEdge(), 3)))
        + row(
            "Quality",
            ("aspect ratio up to " + Wording.number(quality.aspectRatio(), 3))
                + (", scaled Jacobian down to " + Wording.number(quality.scaledJacobian(), 3)));
  }

  private static String boundaries(Case given, IntFunction<String> extent) {
    List<String> lines = new ArrayList<>();
    List<String> names = given.mesh().boundaryNames();
    for (int k = 0; k < names.size(); k++) {
      lines.add(names.get(k) + ": " + given.conditions().get(k).describe() + extent.apply(k));
    }
    for (PeriodicPair pair : given.meshSpec().periodic()) {
      lines.add(pair.first() + " and " + pair.second() + ": periodic");
    }
    return IntStream.range(0, lines.size())
        .mapToObj(k -> row(k == 0 ? "Boundaries" : "", Session.plain(lines.get(k))))
        .collect(Collectors.joining());
  }

  private static String extent(Case given, Inspection.Extent extent) {
    return given.dimension() == 1
        ? ""
        : (", " + Wording.count(extent.nodes()) + " nodes, ")
            + (MEASURES.get(spaceDimension(given) - 1) + " " + Wording.number(extent.measure()));
  }

  private static int spaceDimension(Case given) {
    return given.meshSpec().axisymmetric() ? 3 : given.dimension();
  }

  private static String row(String label, String text) {
    return Wording.format("  %-12s%s\n", label, text);
  }
}
