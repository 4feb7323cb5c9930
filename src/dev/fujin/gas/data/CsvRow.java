package dev.fujin.gas.data;

import java.util.ArrayList;
import java.util.List;

/** A line cut into cells. */
record CsvRow(DataLine line, List<String> cells) {
  /** A blank stands for any run of blanks and tabs. */
  static final String SEPARATORS = ",;\t| ";

  /** Separators between double quotes belong to the cell. Cells lose their quotes and padding. */
  static CsvRow of(DataLine line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    String text = separator == ' ' ? line.text().strip().replaceAll("\\s+", " ") : line.text();
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && !quoted) {
        cells.add(bare(cell));
        cell.setLength(0);
      } else {
        cell.append(c);
      }
    }
    cells.add(bare(cell));
    return new CsvRow(line, cells);
  }

  private static String bare(StringBuilder cell) {
    return cell.toString().strip().replaceAll("^'|'$", "");
  }

  /** The number of cells up to the last that holds anything. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }
}
