package dev.fujin.gas.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A species in the nine-term format of NASA Glenn's thermo.inp (NASA TP-2002-211556). */
final class GlennRecord {
  /** The number of ranges; after the source and the elements, the phase and the molar mass. */
  private static final Pattern SECOND =
      Pattern.compile(
          "\\s*+(\\d{1,2})\\s.*[A-Za-z].*\\s(\\d)(?:\\s++|(?=\\.))(\\d*+\\.\\d++)\\s*+-?\\d*+\\.\\d*+\\s*+");

  /** The count of terms, 7, touches the greater temperature. */
  private static final Pattern RANGE =
      Pattern.compile("\\s*+(\\d++\\.\\d*+)\\s++(\\d++\\.\\d{0,3}?)\\s*+7(\\s*+-.*)");

  private static final List<Double> POWERS = List.of(-2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0);
  private static final int LONGEST_SECOND = 200;

  private GlennRecord() {}

  static boolean opens(SpeciesRecord record) {
    return record.second().length() < LONGEST_SECOND && SECOND.matcher(record.second()).matches();
  }

  static NasaGas read(SpeciesRecord record) {
    DataLine line = record.next();
    Matcher second = SECOND.matcher(line.text());
    if (!second.matches() || !second.group(2).equals("0")) {
      throw line.refuse("this species is a liquid or a solid; name a gas");
    }
    int ranges = Integer.parseInt(second.group(1));
    if (ranges == 0) {
      throw line.refuse("this species is given at one temperature only; name one with polynomials");
    }
    List<HeatFit> fits = new ArrayList<>();
    for (int k = 0; k < ranges; k++) {
      fits.add(fit(record));
    }
    return new NasaGas(Double.parseDouble(second.group(3)), fits);
  }

  private static HeatFit fit(SpeciesRecord record) {
    DataLine line = record.next();
    Matcher range = RANGE.matcher(line.text());
    if (!range.matches()
        || !SpeciesRecord.numbers(range.group(3)).stream()
            .limit(HeatFit.TERMS)
            .toList()
            .equals(POWERS)) {
      throw line.unexpected(
          "two temperatures, 7, and the powers -2.0 to 4.0", SpeciesRecord.REMEDY);
    }
    line = record.next();
    List<Double> a = new ArrayList<>(SpeciesRecord.numbers(line.text()));
    if (a.size() != 5) {
      throw line.unexpected("5 coefficients", SpeciesRecord.REMEDY);
    }
    line = record.next();
    List<Double> rest = SpeciesRecord.numbers(line.text());
    // The place of an eighth coefficient is blank or holds a zero.
    if (rest.size() != 4 && (rest.size() != 5 || rest.get(2) != 0)) {
      throw line.unexpected("2 coefficients and 2 constants", SpeciesRecord.REMEDY);
    }
    a.addAll(rest.subList(0, 2));
    return new HeatFit(
        Double.parseDouble(range.group(1)),
        Double.parseDouble(range.group(2)),
        a,
        rest.get(rest.size() - 2));
  }
}
