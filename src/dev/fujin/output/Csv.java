package dev.fujin.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.fujin.parallel.Communicator;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tables of numbers under one line of names, in UTF-8. */
public final class Csv {
  private static final Pattern FORMULA_START = Pattern.compile("\\s*[=+\\-@]");

  private Csv() {}

  /** Replaces a whole table. */
  public static void write(Path path, Table table) {
    StringBuilder text = new StringBuilder(header(table.names()));
    for (int i = 0; i < table.rowCount(); i++) {
      text.append(row(table.names().size(), table.row(i)));
    }
    Disk.replace(path, text.toString());
  }

  /** Collective: replaces a table of which each rank has a run of the rows. */
  public static void write(Path path, Table run, Communicator ranks) {
    StringBuilder text = new StringBuilder(ranks.rank() == 0 ? header(run.names()) : "");
    for (int i = 0; i < run.rowCount(); i++) {
      text.append(row(run.names().size(), run.row(i)));
    }
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    long offset = Share.of(ranks, bytes.length).offset();
    try {
      SharedFileWork.onFirst(ranks, path, () -> Files.write(Disk.draft(path), new byte[0]));
      SharedFileWork.onAll(
          ranks,
          path,
          () -> {
            if (bytes.length > 0) {
              try (FileChannel file =
                  FileChannel.open(Disk.draft(path), StandardOpenOption.WRITE)) {
                Disk.write(file, offset, ByteBuffer.wrap(bytes));
                file.force(false);
              }
            }
          });
      SharedFileWork.onFirst(ranks, path, () -> Disk.publish(path));
    } finally {
      if (ranks.rank() == 0) {
        Disk.discard(path);
      }
    }
  }

  /** The shortest text that reads back as the same number; whole numbers have no fraction. */
  public static String number(double value) {
    // Double.toString is not always shortest before JDK 19, so files would differ between JDKs.
    String text = NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
    if (Math.abs(value) >= 1e7 && Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  static String header(List<String> columns) {
    return columns.stream().map(Csv::name).collect(Collectors.joining(",", "", "\n"));
  }

  static String row(int columns, double[] values) {
    if (values.length != columns) {
      throw new IllegalArgumentException(values.length + " values for " + columns + " columns");
    }
    return Arrays.stream(values).mapToObj(Csv::number).collect(Collectors.joining(",", "", "\n"));
  }

  /** A name on one line, which no spreadsheet takes for a formula or for two cells. */
  private static String name(String name) {
    String text = name.replaceAll("\\p{Cntrl}", " ");
    if (FORMULA_START.matcher(text).lookingAt()) {
      text = "'" + text;
    }
    boolean plain = text.chars().noneMatch(c -> c == ',' || c == '"' || c == ';');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
