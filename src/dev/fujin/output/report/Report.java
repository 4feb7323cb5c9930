package dev.fujin.output.report;

import dev.fujin.output.Disk;
import dev.fujin.output.ResultFolder;
import dev.fujin.output.Summary;
import dev.fujin.output.Table;
import java.util.List;

/**
 * What the page about a run shows. One rank writes it, as often as it likes.
 *
 * @param summary the run so far; while its status is {@link #RUNNING} the page reloads itself
 * @param snapshotTimes the time of each snapshot from the first, whose pictures are in the folder
 * @param pictureFields the fields that have pictures
 * @param history the rows of history.csv, or a sample of them
 * @param curves the tables of probes and lines, drawn over time or position
 * @param surfaces tables of some of their points, whose other columns are drawn over position
 */
public record Report(
    String title,
    Summary summary,
    List<Double> snapshotTimes,
    List<String> pictureFields,
    Table history,
    List<NamedTable> curves,
    List<NamedTable> surfaces,
    List<Timing> timings,
    String caseText) {
  /** A chart draws at most so many rows of a table. */
  public static final int MAX_POINTS = 4000;

  /** The status of a run that has not ended. */
  public static final String RUNNING = "running";

  /** A table under the user's name for it. */
  public record NamedTable(String name, Table table) {}

  /** The wall time of one part of the run. */
  public record Timing(String part, double seconds) {}

  /** Replaces the folder's report.html. */
  public void write(ResultFolder folder) {
    Disk.replace(folder.report(), Page.render(this, folder));
  }
}
