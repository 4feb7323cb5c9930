package dev.fujin.gas.data;

import dev.fujin.failure.BadInput;
import dev.fujin.formula.Spelling;
import dev.fujin.schema.Names;
import dev.fujin.schema.toml.Location;
import dev.fujin.text.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a species in a file of NASA polynomials, with seven terms or nine, and checks it. */
public final class PolynomialFile {
  private static final double USUAL_MIDDLE = 1000;
  private static final int SAMPLES = 200;
  private static final int NAMES_LISTED = 12;

  /** Fits that differ by more than this share of c_p, or of c_p T in h, are not of one gas. */
  private static final double LARGEST_JUMP = 0.02;

  private static final Pattern REMARK = Pattern.compile("!.*|^\\s*+#.*");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");

  private PolynomialFile() {}

  /**
   * The first species of this name, in the same letter case if there is one and else in any.
   *
   * @throws BadInput if there is none, or its numbers describe no gas
   */
  public static NasaGas read(Path file, String name) {
    List<DataLine> lines =
        DataLine.read(file).stream()
            .map(PolynomialFile::clean)
            .filter(line -> !line.text().isBlank())
            .toList();
    List<SpeciesRecord> all =
        IntStream.range(0, lines.size())
            .mapToObj(k -> new SpeciesRecord(lines.subList(k, lines.size())))
            .toList();
    List<SpeciesRecord> records =
        all.stream()
            .filter(record -> GlennRecord.opens(record) || ChemkinRecord.opens(record))
            .toList();
    List<String> names = records.stream().map(SpeciesRecord::name).toList();
    int index = Names.indexOf(name.strip(), names);
    if (index < 0) {
      throw missing(file, name.strip(), names, all);
    }
    SpeciesRecord record = records.get(index);
    NasaGas gas =
        GlennRecord.opens(record)
            ? GlennRecord.read(record)
            : ChemkinRecord.read(record, usualMiddle(all));
    check(gas, record.head());
    return gas;
  }

  /** Commas belong to names such as C4H6,1,3-, but are decimal marks after the first word. */
  private static DataLine clean(DataLine line) {
    String text = REMARK.matcher(line.text()).replaceFirst("");
    if (text.indexOf('.') < 0) {
      int from =
          text.matches("\\s*+[-+]?\\d++,\\d++(\\s|[eEdD][-+]).*")
              ? 0
              : text.stripTrailing().replaceFirst("(?<=\\S)\\s.*", "").length();
      text = text.substring(0, from) + DECIMAL_COMMA.matcher(text.substring(from)).replaceAll(".");
    }
    return new DataLine(line.location(), text);
  }

  /** The second of the three temperatures under THERMO. */
  private static double usualMiddle(List<SpeciesRecord> all) {
    return all.stream()
        .filter(record -> record.name().toUpperCase(Locale.ROOT).startsWith("THER"))
        .map(record -> SpeciesRecord.numbers(record.second()))
        .filter(numbers -> numbers.size() == 3)
        .map(numbers -> numbers.get(1))
        .findFirst()
        .orElse(USUAL_MIDDLE);
  }

  private static BadInput missing(
      Path file, String name, List<String> names, List<SpeciesRecord> all) {
    for (SpeciesRecord record : all) {
      if (record.name().equalsIgnoreCase(name) && record.second().matches("\\s*+[-+]?\\d.*")) {
        return record
            .head()
            .refuse(
                "this line and the next open a species in neither Chemkin's format nor NASA"
                    + " Glenn's; "
                    + SpeciesRecord.REMEDY);
      }
    }
    Location whole = new Location(file.toString(), 0);
    if (names.isEmpty()) {
      return whole.badInput(
          "there are no NASA polynomials in it; name a Chemkin file such as therm.dat, or NASA"
              + " Glenn's thermo.inp");
    }
    String some =
        names.stream()
            .distinct()
            .limit(NAMES_LISTED)
            .map(DataLine::quote)
            .collect(Collectors.joining(", "));
    String remedy =
        Spelling.nearest(name, names)
            .map(near -> "did you mean " + DataLine.quote(near) + "?")
            .orElse("name one that it has, such as " + some);
    return whole.badInput("it has no species " + DataLine.quote(name) + "; " + remedy);
  }

  private static void check(NasaGas gas, DataLine head) {
    if (!(gas.molarMass() > 0)) {
      throw head.refuse("the species has no mass; give its elements");
    }
    HeatFit last = gas.fits().get(0);
    double end = last.low();
    for (HeatFit fit : gas.fits()) {
      if (!(fit.low() > 0 && fit.low() == end && fit.high() > end)) {
        throw head.refuse(
            "its ranges of temperature do not rise from above 0 K without a gap; "
                + SpeciesRecord.REMEDY);
      }
      for (int k = 0; k <= SAMPLES; k++) {
        double T = fit.low() * Math.pow(fit.high() / fit.low(), (double) k / SAMPLES);
        if (!(fit.heatCapacity(T) > 1 && Double.isFinite(fit.enthalpy(T)))) {
          throw head.refuse(
              "its c_v is not a positive number at "
                  + Wording.number(T, 4)
                  + " K; check the coefficients, or narrow the range");
        }
      }
      double allowed = LARGEST_JUMP * fit.heatCapacity(end);
      if (Math.abs(fit.heatCapacity(end) - last.heatCapacity(end)) > allowed
          || Math.abs(fit.enthalpy(end) - last.enthalpy(end)) > allowed * end) {
        throw head.refuse(
            "its c_p or enthalpy jumps by over 2 % at "
                + Wording.number(end)
                + " K, where two fits meet; check that temperature and the coefficients");
      }
      last = fit;
      end = fit.high();
    }
  }
}
