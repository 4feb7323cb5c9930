package dev.fujin.series;

import dev.fujin.config.Case;
import dev.fujin.config.Surface;
import dev.fujin.config.reader.Finer;
import dev.fujin.failure.BadInput;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.output.Csv;
import dev.fujin.output.Disk;
import dev.fujin.output.Json;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.SharedFileWork;
import dev.fujin.output.Summary;
import dev.fujin.output.Table;
import dev.fujin.output.picture.Chart;
import dev.fujin.text.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A steady case on its own mesh and on two refinements of it.
 *
 * @param table a row for each run: its mesh, its iterations, and all its loads and probes
 * @param estimates of the coefficients, or without any of the loads, and of the probes; none unless
 *     all runs converged
 */
public record GridStudy(Table table, List<Estimate> estimates) {
  private static final int LEVELS = 3;
  private static final int WIDTH = 720;
  private static final int MOST_CHARTS = 12;
  private static final List<String> OF_RUN = List.of("refine", "nodes", "iterations", "residual");

  /** The content of study.json. */
  record Findings(List<Finding> estimates) {}

  record Finding(
      String name,
      List<Double> values,
      double order,
      double extrapolated,
      double error,
      String trend) {
    Finding(Estimate of) {
      this(
          of.name(),
          of.values(),
          of.order(),
          of.extrapolated(),
          of.error(),
          Wording.word(of.trend()));
    }
  }

  /**
   * Collective: runs the levels into folders within one, and writes study.csv, study.json and
   * study.png there.
   */
  public static GridStudy run(Runner runner, Path folder) {
    Case given = runner.read(List.of());
    if (given.steady().isEmpty()) {
      throw new BadInput(
          "a study compares steady flows, and the case has no [steady]. Put that in place of"
              + " [time].");
    } else if (given.surfaces().isEmpty() && given.probes().isEmpty()) {
      throw new BadInput(
          "the case measures nothing that a study could compare. Add a [[surface]] or a"
              + " [[probe]].");
    }
    int first = Finer.level(given);
    List<ResultFolder> folders =
        IntStream.range(0, LEVELS)
            .mapToObj(k -> new ResultFolder(folder.resolve("refine-" + (first + k))))
            .toList();
    for (int k = 0; k < LEVELS; k++) {
      runner.check(runner.read(Finer.by(k, given)), folders.get(k));
    }
    List<Solved> runs = new ArrayList<>();
    for (int k = 0; k < LEVELS && runs.stream().allMatch(Solved::converged); k++) {
      Optional<ResultFolder> start = k == 0 ? Optional.empty() : Optional.of(folders.get(k - 1));
      runs.add(
          runner.solve(runner.readFrom(start, folders.get(k), Finer.by(k, given)), folders.get(k)));
    }
    Table table = table(given, runs);
    GridStudy study =
        new GridStudy(
            table, runs.stream().allMatch(Solved::converged) ? estimates(given, table) : List.of());
    SharedFileWork.onFirst(runner.ranks(), folder, () -> study.write(folder, given.title()));
    return study;
  }

  private static Table table(Case given, List<Solved> runs) {
    List<String> names = new ArrayList<>(OF_RUN);
    names.addAll(SurfaceLoads.columns(given));
    for (Readings probe : runs.get(0).values().probes()) {
      probe.columns().stream().skip(1).forEach(column -> names.add(probe.name() + "_" + column));
    }
    List<double[]> rows = new ArrayList<>();
    for (Solved solved : runs) {
      Summary run = solved.outcome().summary();
      DoubleStream ofRun =
          DoubleStream.of(
              Finer.level(given) + rows.size(),
              (double) run.nodes(),
              (double) run.steps(),
              Objects.requireNonNull(run.residual()));
      DoubleStream probes =
          solved.values().probes().stream()
              .flatMapToDouble(probe -> DoubleStream.of(probe.rows().get(0)).skip(1));
      rows.add(
          DoubleStream.concat(
                  DoubleStream.concat(ofRun, SurfaceLoads.row(solved.values().loads())), probes)
              .toArray());
    }
    return Table.ofRows(names, rows);
  }

  private static List<Estimate> estimates(Case given, Table table) {
    boolean hasCoefficients = given.surfaces().stream().anyMatch(Surface::coefficients);
    int firstProbe = OF_RUN.size() + SurfaceLoads.columns(given).size();
    List<Estimate> all = new ArrayList<>();
    for (int k = OF_RUN.size(); k < table.names().size(); k++) {
      String name = table.names().get(k);
      double[] values = table.columns().get(k);
      boolean isFlow = name.endsWith("_heat") || name.endsWith("_mass_flow");
      boolean wanted =
          k >= firstProbe
              || ((hasCoefficients && !isFlow)
                  ? name.matches(".+_c[dlm]")
                  : DoubleStream.of(values).anyMatch(value -> value != 0));
      if (wanted) {
        all.add(Estimate.of(name, values[0], values[1], values[2]));
      }
    }
    return all;
  }

  public boolean converged() {
    return !estimates.isEmpty();
  }

  private void write(Path folder, String title) throws IOException {
    Csv.write(folder.resolve("study.csv"), table);
    Files.deleteIfExists(folder.resolve("study.json"));
    Files.deleteIfExists(folder.resolve("study.png"));
    if (converged()) {
      Disk.replace(
          folder.resolve("study.json"),
          Json.of(new Findings(estimates.stream().map(Finding::new).toList())));
      Chart.stacked(
              estimates.stream()
                  .limit(MOST_CHARTS)
                  .map(estimate -> chart(title, estimate))
                  .toList(),
              WIDTH)
          .ifPresent(png -> Disk.replace(folder.resolve("study.png"), png));
    }
  }

  private static Chart chart(String title, Estimate estimate) {
    double[] sizes = {1, 0.5, 0.25};
    double[] values = estimate.values().stream().mapToDouble(value -> value).toArray();
    double limit = estimate.extrapolated();
    double low = limit - estimate.error();
    double high = limit + estimate.error();
    double cap = 0.015;
    return new Chart(
        title,
        Wording.number(limit) + " ± " + Wording.number(estimate.error(), 2),
        "cell size, of the coarsest mesh's",
        estimate.name(),
        List.of(
            Chart.Series.joined("meshes", sizes, values),
            Chart.Series.line(
                "extrapolated",
                new double[] {-cap, cap, 0, 0, -cap, cap, 0, 0, -cap, cap},
                new double[] {high, high, high, limit, limit, limit, limit, low, low, low})));
  }

  /** The runs and the estimates, as two tables for a terminal. */
  public String text() {
    StringBuilder text = new StringBuilder();
    int width =
        estimates.stream().mapToInt(estimate -> estimate.name().length()).reduce(10, Math::max);
    for (String name : OF_RUN.subList(0, 3)) {
      text.append(Wording.format("%-" + width + "s", name));
      DoubleStream.of(table.column(name).orElseThrow())
          .forEach(value -> text.append(Wording.format(" %13s", Wording.count(value))));
      text.append(
          name.equals("iterations") && converged()
              ? Wording.format(" %6s %13s %9s\n", "order", "extrapolated", "error")
              : "\n");
    }
    for (Estimate estimate : estimates) {
      text.append(Wording.format("%-" + width + "s", estimate.name()));
      estimate.values().forEach(value -> text.append(Wording.format(" %13.6g", value)));
      text.append(
          Wording.format(
              " %6s %13.6g %9.2g",
              Double.isFinite(estimate.order()) ? Wording.format("%.2f", estimate.order()) : "-",
              estimate.extrapolated(),
              estimate.error()));
      text.append(
          estimate.trend() == Estimate.Trend.REGULAR
              ? "\n"
              : "  " + Wording.word(estimate.trend()) + "\n");
    }
    return text.toString();
  }
}
