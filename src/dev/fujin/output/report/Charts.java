package dev.fujin.output.report;

import dev.fujin.output.Table;
import dev.fujin.output.picture.Chart;
import dev.fujin.text.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of a report, made from its tables. */
final class Charts {
  private static final int WIDTH = 720;

  /** The most charts in one section: a run may have a thousand probes. */
  private static final int MAX_CHARTS = 24;

  /** The share of a run's time that counts as its start. */
  private static final double START = 0.05;

  /** A start is a spike if it widens the range of a load by more than this factor. */
  private static final double SPIKE = 4;

  private static final Pattern LOAD = Pattern.compile(".+_(force_.|moment(_.)?|c[dlm])");
  private static final List<String> CONSERVED = List.of("mass", "energy");

  private Charts() {}

  /** Every column over time, but for those that {@link #conservation} shows. */
  static String history(Table history) {
    return history.column("residual").isPresent()
        ? steadyHistory(history)
        : unsteadyHistory(history);
  }

  /**
   * The residual, the coefficients or else the forces, and the flows that change, over the
   * iterations.
   */
  private static String steadyHistory(Table history) {
    boolean hasCoefficients = history.names().stream().anyMatch(name -> name.endsWith("_cd"));
    return html(
        over("step", history, "", Chart.Mark.LINE)
            .filter(
                chart ->
                    chart.yLabel().matches("residual|.+_(heat|mass_flow|c[dlm])")
                        || (!hasCoefficients && LOAD.matcher(chart.yLabel()).matches()))
            .filter(
                chart -> chart.yLabel().equals("residual") || extent(chart.series().get(0).y()) > 0)
            .sorted(Comparator.comparing(chart -> !chart.yLabel().matches("residual|.+_c[dlm]")))
            .map(chart -> chart.yLabel().equals("residual") ? logarithmic(chart) : chart)
            .map(
                chart ->
                    new Chart(chart.title(), "", "iteration", chart.yLabel(), chart.series())));
  }

  private static Chart logarithmic(Chart chart) {
    Chart.Series values = chart.series().get(0);
    double[] logarithms = Arrays.stream(values.y()).map(Math::log10).toArray();
    return new Chart(
        chart.title(),
        "",
        chart.xLabel(),
        "log10 of " + chart.yLabel(),
        List.of(Chart.Series.line(values.name(), values.x(), logarithms)));
  }

  private static String unsteadyHistory(Table history) {
    return html(
        over("time", history, "", Chart.Mark.LINE)
            .filter(chart -> !chart.yLabel().equals("step") && !CONSERVED.contains(chart.yLabel()))
            .map(chart -> LOAD.matcher(chart.yLabel()).matches() ? withoutStart(chart) : chart));
  }

  /** Leaves out the first moments of a load if their spike would flatten the rest of it. */
  static Chart withoutStart(Chart load) {
    Chart.Series all = load.series().get(0);
    double[] time = all.x();
    double start = time[0] + START * (time[time.length - 1] - time[0]);
    int skipped = (int) Arrays.stream(time).filter(t -> t < start).count();
    double[] rest = Arrays.copyOfRange(all.y(), skipped, time.length);
    if (rest.length < 2 || extent(all.y()) <= SPIKE * extent(rest)) {
      return load;
    }
    double[] later = Arrays.copyOfRange(time, skipped, time.length);
    return new Chart(
        load.title(),
        "without the start",
        load.xLabel(),
        load.yLabel(),
        List.of(Chart.Series.line(all.name(), later, rest)));
  }

  static String conservation(Table history) {
    return html(
        over("time", history, "", Chart.Mark.LINE)
            .filter(chart -> CONSERVED.contains(chart.yLabel()))
            .map(Charts::relativeChange));
  }

  private static Chart relativeChange(Chart total) {
    Chart.Series values = total.series().get(0);
    double start = values.y()[0];
    double[] change = Arrays.stream(values.y()).map(value -> (value - start) / start).toArray();
    return new Chart(
        total.title(),
        "",
        total.xLabel(),
        "relative change",
        List.of(Chart.Series.line(values.name(), values.x(), change)));
  }

  static String curves(List<Report.NamedTable> tables) {
    return html(
        tables.stream()
            .flatMap(
                named ->
                    over(abscissa(named.table()), named.table(), named.name(), Chart.Mark.LINE)));
  }

  /** Dots, because a surface may be in pieces, and in 3D its rows do not follow it. */
  static String surfaces(List<Report.NamedTable> tables) {
    return html(
        tables.stream()
            .flatMap(
                named ->
                    over(abscissa(named.table()), named.table(), named.name(), Chart.Mark.DOTS)));
  }

  /** Time if the table has it; else x, unless the points spread much further along y or z. */
  private static String abscissa(Table table) {
    if (table.column("time").isPresent()) {
      return "time";
    }
    ToDoubleFunction<String> spread =
        axis -> (axis.equals("x") ? 10 : 1) * extent(table.column(axis).orElse(new double[0]));
    return Wording.AXES.stream().max(Comparator.comparingDouble(spread)).orElseThrow();
  }

  private static double extent(double[] values) {
    return Arrays.stream(values).max().orElse(0) - Arrays.stream(values).min().orElse(1);
  }

  /** A chart of each column that is not a position, over one column. */
  private static Stream<Chart> over(String abscissa, Table table, String note, Chart.Mark mark) {
    if (table.rowCount() == 0 || table.column(abscissa).isEmpty()) {
      return Stream.empty();
    }
    double[] x = thinned(table.column(abscissa).orElseThrow());
    return table.names().stream()
        .filter(name -> !name.equals(abscissa) && !Wording.AXES.contains(name))
        .map(name -> new Chart.Series(name, x, thinned(table.column(name).orElseThrow()), mark))
        .map(series -> new Chart(series.name(), note, abscissa, series.name(), List.of(series)));
  }

  private static double[] thinned(double[] values) {
    return values.length <= Report.MAX_POINTS
        ? values
        : IntStream.range(0, Report.MAX_POINTS)
            .mapToDouble(i -> values[(int) (i * (values.length - 1L) / (Report.MAX_POINTS - 1))])
            .toArray();
  }

  private static String html(Stream<Chart> charts) {
    List<Chart> all = charts.toList();
    StringBuilder images = new StringBuilder();
    for (Chart chart : all.subList(0, Math.min(all.size(), MAX_CHARTS))) {
      String description = (chart.note() + " " + chart.title()).strip();
      chart.png(WIDTH).ifPresent(png -> images.append(Html.image(png, description, "")));
    }
    String rest = (all.size() - MAX_CHARTS) + " more columns are in the CSV files.";
    return Html.block("charts", images.toString())
        + (all.size() > MAX_CHARTS ? Html.element("p", rest) : "");
  }
}
