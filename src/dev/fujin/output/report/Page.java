package dev.fujin.output.report;

import dev.fujin.output.ResultFolder;
import dev.fujin.output.Summary;
import dev.fujin.output.Table;
import dev.fujin.text.Resources;
import dev.fujin.text.Wording;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays a report out as one page that loads nothing else. */
final class Page {
  private Page() {}

  static String render(Report report, ResultFolder folder) {
    Summary run = report.summary();
    String message = run.message();
    return "<!DOCTYPE html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
        + " content=\"width=device-width, initial-scale=1\"><meta"
        + " http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src"
        + " data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
        + Html.element("title", report.title())
        + ("<style>" + Resources.text("dev/fujin/output/report/report.css") + "</style></head>\n")
        + ("<body data-status=\"" + Html.escape(run.status()) + "\"><header>")
        + Html.element("h1", report.title())
        + Html.element("strong", run.status())
        + (message == null ? "" : Html.element("p", message))
        + "</header>\n"
        + Html.block(
            "facts",
            table(progress(run))
                + table(setup(run))
                + table(results(run) + coefficients(report.history())))
        + Html.section("Pictures", new Gallery(report, folder).html())
        + Html.section("History", Charts.history(report.history()))
        + Html.section(
            "Conservation",
            run.residual() != null
                ? ""
                : table(totals(run)) + Charts.conservation(report.history()))
        + Html.section("Surfaces", Charts.surfaces(report.surfaces()))
        + Html.section("Probes and lines", Charts.curves(report.curves()))
        + Html.section("Timings", table(timings(report)))
        + Html.section("Case", Html.element("pre", report.caseText()))
        + ("<script>"
            + Resources.text("dev/fujin/output/report/report.js")
            + "</script></body></html>\n");
  }

  private static String table(String rows) {
    return "<table>" + rows + "</table>";
  }

  private static String progress(Summary run) {
    Double residual = run.residual();
    if (residual != null) {
      return Html.row("Iterations", Wording.count(run.steps()))
          + Html.row("Of which taken back", Wording.count(run.rejectedSteps()))
          + Html.row("Multigrid cycles", Wording.count(run.stages()))
          + Html.row("Residual", Wording.number(residual, 3));
    }
    return Html.row("Time", Wording.number(run.time()))
        + Html.row("Steps", Wording.count(run.steps()))
        + Html.row("Rejected steps", Wording.count(run.rejectedSteps()))
        + Html.row("Energy-limited steps", Wording.count(run.energyLimitedSteps()))
        + Html.row("Node stages per second", Wording.count(Math.round(run.nodeStagesPerSecond())));
  }

  private static String setup(Summary run) {
    String preconditioner = run.preconditioner();
    return Html.row("Nodes", Wording.count(run.nodes()))
        + Html.row("Ranks", Wording.count(run.ranks()))
        + Html.row("Device", run.device())
        + Html.row("Device bytes", Wording.count(run.deviceBytes()))
        + Html.row("Scheme", run.scheme() + ", " + run.precision() + " precision")
        + (preconditioner == null ? "" : Html.row("Preconditioner", preconditioner));
  }

  private static String results(Summary run) {
    String rows =
        Html.row("Least density", Wording.number(run.minDensity()))
            + Html.row("Least internal energy", Wording.number(run.minInternalEnergy()));
    Summary.Balance balance = run.balance();
    if (balance != null) {
      rows += Html.row("Unexplained share of the mass", Wording.number(balance.mass(), 2));
      rows += Html.row("of the momentum", Wording.number(balance.momentum(), 2));
      rows += Html.row("of the energy", Wording.number(balance.energy(), 2));
    }
    Summary.Errors errors = run.errors();
    if (errors != null) {
      rows += Html.row("L1 error", Wording.number(errors.l1()));
      rows += Html.row("L2 error", Wording.number(errors.l2()));
      rows += Html.row("Maximum error", Wording.number(errors.linf()));
    }
    Summary.Iterations iterations = run.iterations();
    if (iterations != null) {
      rows += Html.row("Iterations, velocity", Wording.number(iterations.velocity()));
      rows += Html.row("Iterations, energy", Wording.number(iterations.energy()));
    }
    return rows;
  }

  /** The latest drag, lift and moment coefficients. */
  private static String coefficients(Table history) {
    if (history.rowCount() == 0) {
      return "";
    }
    double[] latest = history.row(history.rowCount() - 1);
    return IntStream.range(0, latest.length)
        .filter(k -> history.names().get(k).matches(".+_c[dlm]"))
        .mapToObj(k -> Html.row(history.names().get(k), Wording.number(latest[k])))
        .collect(Collectors.joining());
  }

  private static String totals(Summary run) {
    Summary.Totals first = run.initial();
    Summary.Totals last = run.last();
    StringBuilder rows = new StringBuilder(Html.row("", "At the start", "Now", "Change"));
    rows.append(total("Mass", first.mass(), last.mass()));
    for (int axis = 0; axis < first.momentum().size(); axis++) {
      String name = "Momentum " + "xyz".charAt(axis);
      rows.append(total(name, first.momentum().get(axis), last.momentum().get(axis)));
    }
    rows.append(total("Energy", first.energy(), last.energy()));
    last.tracers()
        .forEach(
            (name, amount) ->
                rows.append(
                    total(
                        "Tracer " + name, first.tracers().getOrDefault(name, Double.NaN), amount)));
    last.species()
        .forEach(
            (name, mass) ->
                rows.append(
                    total(
                        "Mass of " + name, first.species().getOrDefault(name, Double.NaN), mass)));
    return rows.toString();
  }

  private static String total(String name, double first, double last) {
    return Html.row(
        name, Wording.number(first), Wording.number(last), Wording.number(last - first));
  }

  private static String timings(Report report) {
    return Stream.concat(
            Stream.of(
                new Report.Timing("Set-up", report.summary().setupSeconds()),
                new Report.Timing("Time loop", report.summary().loopSeconds())),
            report.timings().stream())
        .map(t -> Html.row(t.part(), Wording.format("%.2f s", t.seconds())))
        .collect(Collectors.joining());
  }
}
