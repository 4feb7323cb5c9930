package dev.fujin.gas.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a polynomial file from a species' first on, to be taken one after another. */
final class SpeciesRecord {
  static final String REMEDY = "copy the species again from its source";

  /** Fortran's columns may touch, so an exponent has a third digit only if no number follows. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\G[\\s,;]*+([-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++))(?:[eEdD]([-+"
              + " ]?+(?:\\d{3}(?![\\d.])|\\d{1,2})))?");

  private final List<DataLine> lines;
  private int taken;

  SpeciesRecord(List<DataLine> lines) {
    this.lines = lines;
  }

  String name() {
    return head().text().strip().split("\\s", 2)[0];
  }

  DataLine head() {
    return lines.get(0);
  }

  /** The line after the head, or an empty text. */
  String second() {
    return lines.size() > 1 ? lines.get(1).text() : "";
  }

  /** The next line after the head. */
  DataLine next() {
    if (taken + 1 == lines.size()) {
      throw lines
          .get(taken)
          .refuse("the file ends in the middle of " + DataLine.quote(name()) + "; " + REMEDY);
    }
    return lines.get(++taken);
  }

  /** The numbers of a line; none if anything else stands on it. */
  static List<Double> numbers(String text) {
    List<Double> numbers = new ArrayList<>();
    Matcher number = NUMBER.matcher(text);
    int end = 0;
    while (number.find()) {
      String exponent = number.group(2) == null ? "0" : number.group(2).strip();
      numbers.add(Double.parseDouble(number.group(1) + "e" + exponent));
      end = number.end();
    }
    return text.substring(end).isBlank() ? numbers : List.of();
  }
}
