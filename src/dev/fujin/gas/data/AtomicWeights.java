package dev.fujin.gas.data;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** IUPAC's standard atomic weights, in g/mol. D is deuterium and E the electron. */
final class AtomicWeights {
  private static final Map<String, Double> WEIGHTS =
      Map.ofEntries(
          Map.entry("AL", 26.9815384),
          Map.entry("AR", 39.95),
          Map.entry("B", 10.81),
          Map.entry("BA", 137.327),
          Map.entry("BE", 9.0121831),
          Map.entry("BR", 79.904),
          Map.entry("C", 12.011),
          Map.entry("CA", 40.078),
          Map.entry("CL", 35.45),
          Map.entry("CR", 51.9961),
          Map.entry("CS", 132.90545),
          Map.entry("CU", 63.546),
          Map.entry("D", 2.0141018),
          Map.entry("E", 0.00054858),
          Map.entry("F", 18.998403),
          Map.entry("FE", 55.845),
          Map.entry("H", 1.008),
          Map.entry("HE", 4.002602),
          Map.entry("HG", 200.592),
          Map.entry("I", 126.90447),
          Map.entry("K", 39.0983),
          Map.entry("KR", 83.798),
          Map.entry("LI", 6.94),
          Map.entry("MG", 24.305),
          Map.entry("MO", 95.95),
          Map.entry("N", 14.007),
          Map.entry("NA", 22.989769),
          Map.entry("NB", 92.90637),
          Map.entry("NE", 20.1797),
          Map.entry("NI", 58.6934),
          Map.entry("O", 15.999),
          Map.entry("P", 30.973762),
          Map.entry("PB", 207.2),
          Map.entry("S", 32.06),
          Map.entry("SI", 28.085),
          Map.entry("SR", 87.62),
          Map.entry("TA", 180.94788),
          Map.entry("TI", 47.867),
          Map.entry("U", 238.02891),
          Map.entry("V", 50.9415),
          Map.entry("W", 183.84),
          Map.entry("XE", 131.293),
          Map.entry("ZN", 65.38),
          Map.entry("ZR", 91.224));

  private AtomicWeights() {}

  /** The weight of an element, by its symbol in any letter case. */
  static Optional<Double> of(String symbol) {
    return Optional.ofNullable(WEIGHTS.get(symbol.toUpperCase(Locale.ROOT)));
  }
}
