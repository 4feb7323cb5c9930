package dev.fujin.gas.data;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The columns of a table of states, and the headings that they go by. */
enum CsvColumn {
  DENSITY("kg/m3|kgm-3", "density", "rho"),
  INTERNAL_ENERGY("j/kg|jkg-1", "internalenergy", "specificinternalenergy", "e"),
  PRESSURE("pa", "pressure", "p"),
  TEMPERATURE("k", "temperature", "t");

  private static final Pattern UNIT = Pattern.compile("[(\\[]([^(\\[]*)[)\\]]\\s*+$");

  private final String units;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> spellings;

  CsvColumn(String units, String... spellings) {
    this.units = units;
    this.spellings = List.of(spellings);
  }

  String heading() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** In any letter case, with anything between the words, and with or without a unit. */
  boolean isHeadedBy(String heading) {
    String name = UNIT.matcher(heading).replaceFirst("").toLowerCase(Locale.ROOT);
    return spellings.contains(name.replaceAll("[\\s_.#-]", ""));
  }

  /** Nothing is converted, so a unit other than SI's would be misread. */
  boolean hasForeignUnit(String heading) {
    Matcher unit = UNIT.matcher(heading);
    return unit.find()
        && !unit.group(1)
            .toLowerCase(Locale.ROOT)
            .replace('³', '3')
            .replaceAll("[\\s^*]", "")
            .matches(units);
  }
}
