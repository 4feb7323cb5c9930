package dev.fujin.gas.data;

import dev.fujin.failure.BadInput;
import dev.fujin.formula.Spelling;
import dev.fujin.schema.toml.Location;
import dev.fujin.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the heading and the rows of a table of states in a CSV file, however it was saved. */
final class CsvStates {
  private static final int LINES_ABOVE_HEADING = 200;
  private static final String HEADING =
      "density, internal_energy, pressure and, if known, temperature";

  /** A spreadsheet's #N/A or #DIV/0! is a damaged cell, and no remark. */
  private static final Pattern REMARK = Pattern.compile("\\s*+#(?![A-Z]++[/!?])");

  private final CsvRow heading;
  private final char separator;
  private final Map<CsvColumn, Integer> columns = new EnumMap<>(CsvColumn.class);

  private CsvStates(DataLine line, char separator) {
    // NumPy writes its heading as a remark.
    this.heading =
        CsvRow.of(
            new DataLine(line.location(), line.text().replaceFirst("^\\s*+#", "")), separator);
    this.separator = separator;
    for (CsvColumn column : CsvColumn.values()) {
      placesOf(column).findFirst().ifPresent(place -> columns.put(column, place));
    }
  }

  /** The rows in the file's order. Titles may stand above the heading, and # opens a remark. */
  static List<StateTable.Entry> read(Path file) {
    List<DataLine> lines = DataLine.read(file);
    Optional<CsvStates> best = Optional.empty();
    for (DataLine line : lines.subList(0, Math.min(lines.size(), LINES_ABOVE_HEADING))) {
      for (char separator : CsvRow.SEPARATORS.toCharArray()) {
        CsvStates candidate = new CsvStates(line, separator);
        // A title or a remark may name the columns too, but the heading comes after it.
        int least =
            best.map(
                    found ->
                        found.columns.size()
                            + (found.heading.line().location().equals(line.location()) ? 1 : 0))
                .orElse(1);
        if (candidate.columns.size() >= least) {
          best = Optional.of(candidate);
        }
      }
      if (best.isPresent()
          && best.get().columns.size() >= 3
          && line.text().matches("[\\s\"]*+[-+]?\\d[^A-CF-Za-cf-z]*")) {
        break;
      }
    }
    CsvStates table =
        best.orElseThrow(
            () ->
                new Location(file.toString(), 0)
                    .badInput(
                        "it has no heading; start it with a line that names the columns "
                            + HEADING));
    table.checkHeading();
    return table.entries(lines.subList(table.heading.line().location().line(), lines.size()));
  }

  private IntStream placesOf(CsvColumn column) {
    return IntStream.range(0, heading.cells().size())
        .filter(k -> column.isHeadedBy(heading.cell(k)));
  }

  private void checkHeading() {
    DataLine line = heading.line();
    for (CsvColumn column : CsvColumn.values()) {
      Integer place = columns.get(column);
      if (place == null) {
        List<String> others =
            IntStream.range(0, heading.width())
                .filter(k -> !columns.containsValue(k))
                .mapToObj(heading::cell)
                .toList();
        Optional<String> near = Spelling.nearest(column.heading(), others);
        if (near.isPresent() || column != CsvColumn.TEMPERATURE) {
          throw line.refuse(
              "there is no column "
                  + column.heading()
                  + "; "
                  + near.map(name -> "rename " + DataLine.quote(name))
                      .orElse("the columns are " + HEADING));
        }
      } else if (placesOf(column).count() > 1) {
        throw line.refuse("two columns give the " + column.heading() + "; remove one");
      } else if (column.hasForeignUnit(heading.cell(place))) {
        throw line.refuse(
            "the unit of "
                + DataLine.quote(heading.cell(place))
                + " is not converted; give the column in the units of the case, and head it "
                + column.heading());
      }
    }
  }

  private List<StateTable.Entry> entries(List<DataLine> lines) {
    List<CsvRow> rows =
        lines.stream()
            .filter(line -> !REMARK.matcher(line.text()).lookingAt())
            .map(line -> CsvRow.of(line, separator))
            .filter(row -> row.width() > 0 && !row.cells().equals(heading.cells()))
            .toList();
    DecimalMark mark = mark(rows);
    List<StateTable.Entry> entries = new ArrayList<>();
    for (CsvRow row : rows) {
      if (row.width() > heading.cells().size()
          || (separator == ' ' && row.width() < heading.width())) {
        throw row.line()
            .refuse(
                "the row has "
                    + row.width()
                    + " cells and the heading "
                    + heading.cells().size()
                    + "; mend it, and put numbers that hold a comma in quotes");
      }
      entries.add(
          new StateTable.Entry(
              row.line().location(),
              number(row, CsvColumn.DENSITY, mark),
              number(row, CsvColumn.INTERNAL_ENERGY, mark),
              number(row, CsvColumn.PRESSURE, mark),
              columns.containsKey(CsvColumn.TEMPERATURE)
                  ? OptionalDouble.of(number(row, CsvColumn.TEMPERATURE, mark))
                  : OptionalDouble.empty()));
    }
    return entries;
  }

  /** The mark of the first number that can be read in one way only. */
  private DecimalMark mark(List<CsvRow> rows) {
    Optional<BadInput> doubt = Optional.empty();
    for (CsvRow row : rows) {
      for (int place : columns.values()) {
        String cell = row.cell(place);
        double point = DecimalMark.POINT.parse(cell);
        double comma = DecimalMark.COMMA.parse(cell);
        if (Double.isNaN(point) != Double.isNaN(comma)) {
          return Double.isNaN(comma) ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (doubt.isEmpty()
            && Double.compare(point, comma) != 0
            && (separator == ';' || cell.contains(","))) {
          doubt =
              Optional.of(
                  row.line()
                      .refuse(
                          DataLine.quote(cell)
                              + " may be "
                              + Wording.number(point)
                              + " or "
                              + Wording.number(comma)
                              + "; save the table with decimal points, commas between the cells,"
                              + " and no marks for thousands"));
        }
      }
    }
    if (doubt.isPresent()) {
      throw doubt.get();
    }
    return DecimalMark.POINT;
  }

  private double number(CsvRow row, CsvColumn column, DecimalMark mark) {
    String cell = row.cell(Objects.requireNonNull(columns.get(column)));
    double number = mark.parse(cell);
    if (!Double.isFinite(number)) {
      throw row.line()
          .refuse(
              "expected the "
                  + column.heading()
                  + " as a number with a decimal "
                  + Wording.word(mark)
                  + " but found "
                  + DataLine.quote(cell)
                  + "; mend the line, or start it with # if it is a remark");
    }
    return number;
  }
}
