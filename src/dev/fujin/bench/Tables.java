package dev.fujin.bench;

import dev.fujin.bench.BenchResults.Flow;
import dev.fujin.bench.BenchResults.Row;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The report, as Markdown that also lines up in a terminal. */
final class Tables {
  private Tables() {}

  static String opening(BenchResults.Machine machine, Bench.Options options, Peaks peaks) {
    return Wording.format(
        """
        ## fujin bench

        - %s: %d compute units, %s; %s, driver %s
        - fujin %s, Java %s, %s; %s precision, %s, %d steps
        - Peaks measured now: %s GB/s, %s GFLOP/s in double, %s in single
        - Figures are for one step. Bytes and flops are a model's least, so the shares are too.
        - graph_viscosity is d_ij and the indicator in one kernel. v is the velocity, e the energy.
        """,
        machine.device(),
        machine.computeUnits(),
        Wording.bytes((double) machine.memoryBytes()),
        machine.platform(),
        machine.driver(),
        machine.fujin(),
        machine.java(),
        machine.system(),
        Wording.word(options.precision()),
        Wording.word(options.scheme()),
        options.steps(),
        figure(peaks.bytesPerSecond(), 1e-9),
        options.device().hasDouble() ? figure(peaks.doubleFlopsPerSecond(), 1e-9) : "no",
        figure(peaks.singleFlopsPerSecond(), 1e-9));
  }

  static String kernels(Flow flow) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        List.of(
            "kernel", "launches", "ms", "M rows/s", "MB", "GB/s", "% peak", "GFLOP/s", "% peak"));
    flow.kernels().forEach(row -> lines.add(cells(row)));
    lines.add(cells(flow.step()));
    return "\n### "
        + flow.name()
        + ", "
        + Wording.count((double) flow.nodes())
        + " nodes\n\n"
        + table(lines);
  }

  private static List<String> cells(Row row) {
    return List.of(
        row.name(),
        Wording.number(row.launches(), 4),
        Wording.format("%.3f", 1e3 * row.seconds()),
        figure(row.rows(), 1e-6 / row.seconds()),
        figure(row.bytes(), 1e-6),
        figure(row.bytes(), 1e-9 / row.seconds()),
        figure(row.bandwidthShare(), 100),
        figure(row.flops(), 1e-9 / row.seconds()),
        figure(row.arithmeticShare(), 100));
  }

  static String summary(List<Flow> flows) {
    List<List<String>> speed = new ArrayList<>();
    List<List<String>> cost = new ArrayList<>();
    speed.add(
        List.of(
            "flow",
            "nodes",
            "M node stages/s",
            "M entry stages/s",
            "of the box's",
            "launches",
            "waits",
            "sectors",
            "padding"));
    cost.add(
        List.of("flow", "nodes", "compile s", "mesh s", "set-up s", "device B/node", "process MB"));
    for (Flow flow : flows) {
      String nodes = Wording.count((double) flow.nodes());
      speed.add(
          List.of(
              flow.name(),
              nodes,
              figure(flow.nodeStagesPerSecond(), 1e-6),
              figure(flow.entryStagesPerSecond(), 1e-6),
              figure(flow.entryRateOfBox(), 1),
              Wording.number(flow.step().launches(), 4),
              Wording.number(flow.waits(), 4),
              figure(flow.sectorsPerLoad(), 1),
              figure(flow.padding(), 1)));
      BenchResults.SetUp setUp = flow.setUp();
      cost.add(
          List.of(
              flow.name(),
              nodes,
              figure(setUp.compileSeconds(), 1),
              figure(setUp.meshSeconds(), 1),
              figure(setUp.totalSeconds(), 1),
              figure(setUp.deviceBytesPerNode(), 1),
              figure(setUp.peakProcessBytes(), 1e-6)));
    }
    return "\n### Whole steps\n\n" + table(speed) + "\n### Set-up and memory\n\n" + table(cost);
  }

  static String baseline(BenchResults.Baseline baseline) {
    List<List<String>> lines =
        List.of(
            List.of("wave speed, double", "M pairs/s"),
            List.of("fujin's kernel", figure(baseline.fujinPairsPerSecond(), 1e-6)),
            List.of("plain Java through Aparapi", figure(baseline.aparapiPairsPerSecond(), 1e-6)));
    return ("\n### Baseline, " + Wording.count(baseline.pairs()) + " pairs of states\n\n")
        + table(lines)
        + (baseline.skipped() == null ? "" : "\nSkipped: " + baseline.skipped() + "\n");
  }

  /** About three digits, and no exponent. */
  private static String figure(@Nullable Number value, double factor) {
    if (value == null) {
      return "-";
    }
    double shown = value.doubleValue() * factor;
    return Wording.format(shown >= 100 ? "%.0f" : shown >= 10 ? "%.1f" : "%.2f", shown);
  }

  /** The first line is the heading; the first column is set left and the others right. */
  private static String table(List<List<String>> lines) {
    int[] widths =
        IntStream.range(0, lines.get(0).size())
            .map(k -> lines.stream().mapToInt(line -> line.get(k).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < lines.size(); line++) {
      for (int k = 0; k < widths.length; k++) {
        String cell = lines.get(line).get(k);
        String padding = " ".repeat(widths[k] - cell.length());
        text.append("| ").append(k == 0 ? cell + padding : padding + cell).append(' ');
      }
      text.append("|\n");
      for (int k = 0; line == 0 && k < widths.length; k++) {
        text.append('|').append("-".repeat(widths[k] + 1)).append(k == 0 ? '-' : ':');
      }
      text.append(line == 0 ? "|\n" : "");
    }
    return text.toString();
  }
}
