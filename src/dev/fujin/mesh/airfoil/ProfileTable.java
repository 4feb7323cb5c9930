package dev.fujin.mesh.airfoil;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.reader.TextFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds the rows of numbers in a profile file, however they are written. */
final class ProfileTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?+\\d{1,3})?");
  private static final Pattern FRACTION = Pattern.compile("[01]|[-+]?+\\d*+\\.\\d++([eEdD].*+)?");
  private static final Pattern SMALL = Pattern.compile("[-+]?+0?+\\.0\\d*+");

  private static final Pattern COMMENT = Pattern.compile("(#|!|//|^%).*");

  /** What a spreadsheet writes for a value that failed, which is no remark. */
  private static final Pattern FAILED =
      Pattern.compile("#(N/A|NAME\\?|(DIV/0|VALUE|REF|NUM|NULL)!)");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
  private static final Pattern SEPARATORS = Pattern.compile("[\\h;\"',]++");
  private static final char MINUS_SIGN = 0x2212;
  private static final char END_OF_FILE = 0x1a;
  private static final double LARGEST = 1e30;
  private static final int FOOTER_PAIRS = 7;
  private static final int FOOTER_LINES = 100;

  /** A point and the line that it stands on. */
  record Row(int line, double x, double y) {
    Point point() {
      return new Point(x, y);
    }
  }

  private ProfileTable() {}

  /** Text may stand above the rows, and anything but more points below them. */
  static List<Row> rows(String name, List<String> lines) {
    List<Row> rows = new ArrayList<>();
    double[] first = {};
    int textLine = 0;
    List<List<String>> table = byNamedColumns(lines.stream().map(ProfileTable::fields).toList());
    int earliestFooter = earliestFooter(table);
    for (int line = 1; line <= lines.size(); line++) {
      List<String> fields = table.get(line - 1);
      if (line >= earliestFooter && opensFooter(table, line - 1, rows) && isProfile(name, rows)) {
        break;
      }
      if (rows.isEmpty() && isDomain(table, line - 1)) {
        continue;
      }
      if (fields.size() >= 2 && areNumbers(fields)) {
        if (textLine > 0) {
          throw notAPoint(name, textLine, lines);
        }
        double[] numbers = fields.stream().mapToDouble(ProfileTable::parse).toArray();
        if (Math.abs(numbers[0]) + Math.abs(numbers[1]) > LARGEST) {
          throw notAPoint(name, line, lines);
        }
        first = rows.isEmpty() ? numbers : first;
        requireTwoColumns(name + ":" + line, numbers, first);
        rows.add(new Row(line, numbers[0], numbers[1]));
      } else if (rows.isEmpty()
          && (isDamagedPoint(fields) || isDamagedUnderHeader(table, line - 1))) {
        throw notAPoint(name, line, lines);
      } else if (!fields.isEmpty() && !rows.isEmpty()) {
        if (NUMBER.matcher(fields.get(0)).matches()) {
          throw notAPoint(name, line, lines);
        }
        textLine = textLine > 0 ? textLine : line;
      }
    }
    return rows;
  }

  /**
   * Under a header that names x and y among other columns, or y first, takes just those. A z is
   * left to be checked.
   */
  private static List<List<String>> byNamedColumns(List<List<String>> table) {
    List<List<String>> picked = new ArrayList<>();
    List<String> header = List.of();
    for (List<String> fields : table) {
      boolean applies =
          !header.isEmpty() && !header.contains("z") && fields.size() == header.size();
      picked.add(
          applies
              ? List.of(fields.get(header.indexOf("x")), fields.get(header.indexOf("y")))
              : fields);
      header = isHeader(fields) ? names(fields) : header;
    }
    return picked;
  }

  private static List<String> names(List<String> fields) {
    return fields.stream()
        .map(field -> field.toLowerCase(Locale.ROOT).replaceFirst("/c$", ""))
        .toList();
  }

  private static boolean isHeader(List<String> fields) {
    return Collections.frequency(names(fields), "x") == 1
        && Collections.frequency(names(fields), "y") == 1;
  }

  /** A line right under the names of the columns may give their units, but is no title. */
  private static boolean isDamagedUnderHeader(List<List<String>> table, int index) {
    return index > 0
        && isHeader(table.get(index - 1))
        && table.get(index).size() > 1
        && table.get(index).stream()
            .anyMatch(field -> FRACTION.matcher(field).matches() && field.contains("."));
  }

  /** ISES keeps the four edges of its domain above the points. */
  private static boolean isDomain(List<List<String>> table, int index) {
    return table.get(index).size() == 4
        && areNumbers(table.get(index))
        && table.stream()
            .skip(index + 1L)
            .filter(fields -> !fields.isEmpty())
            .limit(FOOTER_PAIRS)
            .allMatch(ProfileTable::isPair);
  }

  /** The first line from which on there are too few pairs of numbers for another profile. */
  private static int earliestFooter(List<List<String>> table) {
    int line = table.size();
    for (int pairs = 0;
        line > 1 && pairs < FOOTER_PAIRS && table.size() - line < FOOTER_LINES;
        line--) {
      pairs += isPair(table.get(line - 1)) ? 1 : 0;
    }
    return line + 1;
  }

  /** Whether a line is set off from the rows, and nothing from it on looks like their next one. */
  private static boolean opensFooter(List<List<String>> table, int index, List<Row> rows) {
    if (rows.size() < 2 || table.get(index).isEmpty()) {
      return false;
    }
    Row last = rows.get(rows.size() - 1);
    double step = last.point().distance(rows.get(rows.size() - 2).point());
    boolean setOff = last.line() < index || !isPair(table.get(index));
    return setOff
        && table.stream()
            .skip(index)
            .filter(fields -> !fields.isEmpty() && NUMBER.matcher(fields.get(0)).matches())
            .limit(1)
            .noneMatch(fields -> Math.abs(parse(fields.get(0)) - last.x()) <= 4 * step);
  }

  private static boolean isProfile(String name, List<Row> rows) {
    try {
      return !ProfilePoints.inOrder(name, rows).isEmpty();
    } catch (BadInput notYet) {
      return false;
    }
  }

  private static boolean isPair(List<String> fields) {
    return fields.size() == 2 && areNumbers(fields);
  }

  /** A title may hold a name such as 4412 or 11.7, but does not open with a coordinate. */
  private static boolean isDamagedPoint(List<String> fields) {
    boolean opensWithX = !fields.isEmpty() && FRACTION.matcher(fields.get(0)).matches();
    return opensWithX || (fields.size() == 2 && SMALL.matcher(fields.get(1)).matches());
  }

  /** A comma is a decimal mark only where something else separates the columns. */
  private static List<String> fields(String line) {
    String text = COMMENT.matcher(FAILED.matcher(line).replaceAll("NaN")).replaceFirst("");
    text = text.replace(MINUS_SIGN, '-').replace(END_OF_FILE, ' ');
    if (text.indexOf('.') < 0) {
      List<String> fields = split(DECIMAL_COMMA.matcher(text).replaceAll("."));
      if (fields.size() >= 2 && areNumbers(fields)) {
        return fields;
      }
    }
    return split(text);
  }

  private static List<String> split(String text) {
    return Arrays.stream(SEPARATORS.split(text, -1)).filter(field -> !field.isEmpty()).toList();
  }

  private static boolean areNumbers(List<String> fields) {
    return fields.stream().allMatch(field -> NUMBER.matcher(field).matches());
  }

  private static double parse(String number) {
    return Double.parseDouble(number.replace('d', 'e').replace('D', 'e'));
  }

  /** A third column passes if it is a constant z, as CAD programs write. */
  private static void requireTwoColumns(String where, double[] numbers, double[] first) {
    boolean constantZ = numbers.length == 3 && first.length == 3 && numbers[2] == first[2];
    if (!constantZ && (numbers.length != 2 || first.length != 2)) {
      throw new BadInput(
          where
              + ": it is not clear which of the numbers are x and y. Write just these two on each"
              + " line, with decimal points.");
    }
  }

  private static BadInput notAPoint(String name, int line, List<String> lines) {
    return new BadInput(
        name
            + ":"
            + line
            + ": expected x and y but found "
            + TextFiles.quote(lines.get(line - 1))
            + ". Mend the line, or start it with # if it is a remark.");
  }
}
