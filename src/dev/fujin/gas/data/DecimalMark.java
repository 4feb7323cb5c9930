package dev.fujin.gas.data;

import java.util.regex.Pattern;

/** How a file writes its numbers. The other mark, a blank or an apostrophe may group thousands. */
enum DecimalMark {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  private final String mark;
  private final Pattern number;

  DecimalMark(String mark, String other) {
    this.mark = mark;
    String whole = "[1-9]\\d{0,2}(?:[" + other + " '’]\\d{3})++|\\d++";
    this.number =
        Pattern.compile(
            "[-+]?+(?:(?:"
                + whole
                + ")(?:"
                + mark
                + "\\d*+)?|"
                + mark
                + "\\d++)(?:[eEdD][-+]?+\\d{1,3})?");
  }

  /** NaN if the text is no number in this way of writing. */
  double parse(String text) {
    if (!number.matcher(text).matches()) {
      return Double.NaN;
    }
    String plain = text.replaceAll("[^-+\\deEdD" + mark + "]", "");
    return Double.parseDouble(plain.replace(',', '.').replaceAll("[dD]", "e"));
  }
}
