package dev.fujin.gas.data;

import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A species in Chemkin's format, or in NASA's of 1993: a head and three lines of coefficients. */
final class ChemkinRecord {
  /** The phase, the least and the greatest temperature, and the rest of the head. */
  private static final Pattern RANGE =
      Pattern.compile("([GLSCglsc]) *+(\\d++\\.?+\\d*+) ++(\\d++\\.?+\\d{0,3}+)(.*)");

  /** Burcat's files have a letter for the quality before the number. */
  private static final Pattern THIRD =
      Pattern.compile("^[ A-F?]*+(\\d{2,}+\\.?+\\d*+|\\d\\.\\d*+)");

  private static final Pattern ELEMENT =
      Pattern.compile(" *+([A-Za-z]{1,2}) *+(-?\\d++\\.?+\\d*+) *+");
  private static final Pattern NO_ELEMENT = Pattern.compile("[ 0.]*+|[A-Za-z ]{2} *+");
  private static final int FIRST_ELEMENT = 24;
  private static final int PHASE = 44;
  private static final int FIFTH_ELEMENT = 73;
  private static final int ELEMENT_WIDTH = 5;
  private static final double SAME_MASS = 2e-3;
  private static final String COLUMNS =
      "a Chemkin head has its elements in columns 25 to 44 and its phase in 45; restore its blanks";

  private ChemkinRecord() {}

  static boolean opens(SpeciesRecord record) {
    return RANGE.matcher(record.head().text().replace('\t', ' ')).find()
        && SpeciesRecord.numbers(record.head().text()).isEmpty();
  }

  /**
   * Reads the species.
   *
   * @param usualMiddle where the two fits meet if the head does not say
   */
  static NasaGas read(SpeciesRecord record, double usualMiddle) {
    DataLine head = record.head();
    String text = head.text().strip();
    Matcher range = RANGE.matcher(text);
    if (text.length() <= PHASE || !range.region(PHASE, text.length()).lookingAt()) {
      throw head.refuse(COLUMNS);
    }
    if (!range.group(1).equalsIgnoreCase("G")) {
      throw head.refuse("this species is a liquid or a solid; name a gas");
    }
    double low = Double.parseDouble(range.group(2));
    double high = Double.parseDouble(range.group(3));
    double mass = molarMass(record, text);
    double middle = usualMiddle;
    Matcher third = THIRD.matcher(range.group(4));
    if (third.find()) {
      // NASA and Burcat put the molar mass where Chemkin has the middle temperature.
      double number = Double.parseDouble(third.group(1));
      if (Math.abs(number - mass) < SAME_MASS * mass) {
        mass = number;
      } else if (number > 0) {
        middle = number;
        if (middle < low || middle > high) {
          throw head.refuse(
              Wording.number(number)
                  + " is neither a temperature within the range nor the molar mass of the elements;"
                  + " "
                  + SpeciesRecord.REMEDY);
        }
      }
    }
    List<Double> a = new ArrayList<>();
    for (int line = 2; line <= 4; line++) {
      a.addAll(coefficients(record.next(), line));
    }
    List<HeatFit> fits = new ArrayList<>();
    if (low < middle) {
      fits.add(HeatFit.sevenTerm(low, Math.min(middle, high), a.subList(7, 12), a.get(12)));
    }
    if (middle < high || fits.isEmpty()) {
      fits.add(HeatFit.sevenTerm(Math.max(low, middle), high, a.subList(0, 5), a.get(5)));
    }
    return new NasaGas(mass, fits);
  }

  /** A line may end in its own number, and the last may add the enthalpy of formation. */
  private static List<Double> coefficients(DataLine line, int number) {
    List<Double> a =
        SpeciesRecord.numbers(line.text().stripTrailing().replaceFirst("\\s" + number + "$", ""));
    int wanted = number == 4 ? 4 : 5;
    if (a.size() < wanted || a.size() > 5) {
      throw line.unexpected(wanted + " coefficients", SpeciesRecord.REMEDY);
    }
    return a.subList(0, wanted);
  }

  private static double molarMass(SpeciesRecord record, String head) {
    List<String> fields = new ArrayList<>();
    for (int at = FIRST_ELEMENT; at < PHASE; at += ELEMENT_WIDTH) {
      fields.add(head.substring(at, at + ELEMENT_WIDTH));
    }
    int end = FIFTH_ELEMENT + ELEMENT_WIDTH;
    if (head.length() >= end && ELEMENT.matcher(head.substring(FIFTH_ELEMENT, end)).matches()) {
      fields.add(head.substring(FIFTH_ELEMENT, end));
    }
    if (head.endsWith("&")) {
      // The elements are on a line of their own, in place of the head's.
      fields = List.of(record.next().text().split("(?<=\\d)\\s+(?=[A-Za-z])", -1));
    }
    double mass = 0;
    for (String field : fields) {
      mass += NO_ELEMENT.matcher(field).matches() ? 0 : mass(record.head(), field);
    }
    return mass;
  }

  private static double mass(DataLine head, String field) {
    Matcher element = ELEMENT.matcher(field);
    if (!element.matches()) {
      throw head.refuse(DataLine.quote(field) + " is no element with its count; " + COLUMNS);
    }
    double count = Double.parseDouble(element.group(2));
    String symbol = element.group(1);
    return count == 0
        ? 0
        : count
            * AtomicWeights.of(symbol)
                .orElseThrow(
                    () ->
                        head.refuse(
                            "the weight of the element "
                                + DataLine.quote(symbol)
                                + " is not known; give the species in the nine-term format, which"
                                + " states its molar mass"));
  }
}
