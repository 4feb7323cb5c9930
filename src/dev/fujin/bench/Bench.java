package dev.fujin.bench;

import dev.fujin.bench.BenchResults.Flow;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.output.Disk;
import dev.fujin.output.Json;
import dev.fujin.text.Wording;
import dev.fujin.time.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures a device's peaks, and then the solver's kernels against them. */
public final class Bench {
  private static final String BASELINE = "baseline";

  /**
   * What to measure.
   *
   * @param only patterns, one of which a scenario's name must have all the words of; none for all
   * @param kernel a part of the names of the kernels to show; empty for all
   * @param sizes about how many nodes; several make a sweep
   */
  public record Options(
      DeviceInfo device,
      Precision precision,
      Scheme scheme,
      List<String> only,
      String kernel,
      List<Long> sizes,
      int steps) {}

  private Bench() {}

  /** Refuses a pattern that chooses nothing. */
  public static void requireKnown(List<String> only) {
    List<String> names =
        Stream.concat(Scenario.all().stream().map(Scenario::name), Stream.of(BASELINE)).toList();
    for (String pattern : only) {
      if (names.stream().noneMatch(name -> chooses(List.of(pattern), name))) {
        throw new BadInput(
            ("--only " + pattern + " matches nothing. Join words of these names by hyphens: ")
                + (String.join(", ", names) + "."));
      }
    }
  }

  /** Prints the report piece by piece, as Markdown, and returns all that it measured. */
  public static BenchResults run(Options options, Consumer<String> out, Consumer<String> warnings) {
    BenchResults.Machine machine = machine(options.device());
    Peaks peaks = Peaks.of(options.device());
    out.accept(Tables.opening(machine, options, peaks));
    Measurement measurement = new Measurement(options, peaks, warnings);
    List<Flow> flows = new ArrayList<>();
    for (long nodes : options.sizes()) {
      Map<Scenario, Flow> done = new HashMap<>();
      for (Scenario scenario : Scenario.all()) {

        if (chooses(options.only(), scenario.name())) {
          Flow flow = measurement.of(scenario, nodes, done.get(scenario.box()));
          done.put(scenario, flow);
          flows.add(flow);
          out.accept(Tables.kernels(flow));
        }
      }
    }
    if (!flows.isEmpty()) {
      out.accept(Tables.summary(flows));
      if (flows.stream().allMatch(flow -> flow.kernels().isEmpty())) {
        warnings.accept("no kernel of these flows has \"" + options.kernel() + "\" in its name.");
      }
    }
    BenchResults.Baseline baseline = null;
    if (chooses(options.only(), BASELINE)) {
      baseline = BaselineRace.run(options.device(), options.sizes().get(0));
      out.accept(Tables.baseline(baseline));
    }
    String precision = Wording.word(options.precision());
    return new BenchResults(
        machine, precision, Wording.word(options.scheme()), peaks, flows, baseline);
  }

  /** Writes bench.json and, if this Java can draw, roofline.png. Returns the files. */
  public static List<Path> write(BenchResults results, Path folder) {
    Path json = folder.resolve("bench.json");
    Path picture = folder.resolve("roofline.png");
    Disk.replace(json, Json.of(results));
    Optional<byte[]> png = Roofline.of(results).png(1200);
    png.ifPresent(bytes -> Disk.replace(picture, bytes));
    return png.isPresent() ? List.of(json, picture) : List.of(json);
  }

  static boolean chooses(List<String> only, String name) {
    List<String> words = List.of(name.split("-"));
    return only.isEmpty()
        || only.stream().anyMatch(pattern -> words.containsAll(List.of(pattern.split("-", -1))));
  }

  private static BenchResults.Machine machine(DeviceInfo device) {
    String version = Bench.class.getPackage().getImplementationVersion();
    return new BenchResults.Machine(
        device.name(),
        device.platform(),
        device.driverVersion(),
        device.computeUnits(),
        device.memoryBytes(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.version"),
        version == null ? "(not packaged)" : version);
  }
}
