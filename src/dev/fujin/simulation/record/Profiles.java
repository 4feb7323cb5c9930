package dev.fujin.simulation.record;

import dev.fujin.monitor.Monitors;
import dev.fujin.monitor.field.Readings;
import dev.fujin.output.Csv;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.Share;
import dev.fujin.output.SharedFileWork;
import dev.fujin.output.Table;
import dev.fujin.output.report.Report;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes the tables of lines and surfaces at each snapshot, with their time averages. */
final class Profiles implements Recorder {

  private final Monitors monitors;
  private final Destination destination;
  private List<Report.NamedTable> lines = List.of();
  private List<Report.NamedTable> surfaces = List.of();

  /** Collective. */
  Profiles(Flow flow, Destination destination, Monitors monitors) {
    this.monitors = monitors;
    this.destination = destination;
    if (destination.saved().isPresent()) {
      // For the reports before the next snapshot.
      measure(flow);
    }
  }

  @Override
  public void snapshot(Flow flow, int number) {
    List<Report.NamedTable> runs = measure(flow);
    ResultFolder folder = destination.folder();
    SharedFileWork.onFirst(
        flow.ranks(),
        folder.path(),
        () -> lines.forEach(line -> Csv.write(folder.line(line.name()), line.table())));
    runs.forEach(run -> Csv.write(folder.surface(run.name()), run.table(), flow.ranks()));
  }

  @Override
  public void show(Exhibits exhibits) {
    exhibits.curves().addAll(lines);
    exhibits.surfaces().addAll(surfaces);
  }

  /** Returns this rank's runs of the surfaces' tables. */
  private List<Report.NamedTable> measure(Flow flow) {
    Optional<Monitors.Means> means = monitors.means();
    // The surfaces need the reactions, which a first state has only once its loads were asked for.
    var unused = flow.loads();
    var state = flow.state();
    lines = tables(monitors.lines(state), means.map(Monitors.Means::lines).orElse(List.of()));
    List<Report.NamedTable> runs =
        tables(monitors.surfaces(state), means.map(Monitors.Means::surfaces).orElse(List.of()));
    surfaces =
        runs.stream()
            .map(run -> new Report.NamedTable(run.name(), drawn(run.table(), flow.ranks())))
            .toList();
    return runs;
  }

  /** Collective: as many rows of all ranks' runs as the report draws, evenly spread. */
  private static Table drawn(Table run, Communicator ranks) {
    Share share = Share.of(ranks, run.rowCount());
    long count = Math.min(share.total(), Report.MAX_POINTS);
    int[] own =
        LongStream.range(0, count)
            .map(k -> k * (share.total() - 1) / Math.max(1, count - 1) - share.offset())
            .filter(row -> row >= 0 && row < share.count())
            .mapToInt(Math::toIntExact)
            .toArray();
    return new Table(
        run.names(),
        run.columns().stream()
            .map(
                column ->
                    Collective.joined(
                        ranks, IntStream.of(own).mapToDouble(row -> column[row]).toArray()))
            .toList());
  }

  /** A mean joins its table, unless it is along the span too and so has other rows. */
  private static List<Report.NamedTable> tables(List<Readings> present, List<Readings> means) {
    List<Report.NamedTable> all = new ArrayList<>();
    for (int k = 0; k < present.size(); k++) {
      Readings now = present.get(k);
      boolean joins = !means.isEmpty() && means.get(k).columns().equals(now.columns());
      all.add(new Report.NamedTable(now.name(), joins ? join(now, means.get(k)) : table(now)));
      if (!means.isEmpty() && !joins) {
        all.add(new Report.NamedTable(now.name() + "-mean", table(means.get(k))));
      }
    }
    return all;
  }

  private static Table join(Readings now, Readings mean) {
    List<String> names = new ArrayList<>(now.columns());
    List<double[]> columns = new ArrayList<>(table(now).columns());
    for (String name : mean.columns()) {
      if (!Wording.AXES.contains(name)) {
        names.add("mean_" + name);
        columns.add(mean.column(name));
      }
    }
    return new Table(names, columns);
  }

  private static Table table(Readings readings) {
    return Table.ofRows(readings.columns(), readings.rows());
  }
}
