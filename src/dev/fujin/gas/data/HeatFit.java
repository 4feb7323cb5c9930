package dev.fujin.gas.data;

import java.util.List;
import java.util.stream.Stream;

/**
 * A NASA polynomial: c_p/R = Σ a_n Tⁿ for n = −2 … 4, and h/R = ∫ c_p/R dT + h₀ term by term.
 *
 * @param low the least temperature that it holds for, in kelvin
 * @param a the seven a_n in rising order
 */
public record HeatFit(double low, double high, List<Double> a, double h0) {
  public static final int TERMS = 7;

  public HeatFit {
    a = List.copyOf(a);
  }

  /** The older form, whose five a_n start at n = 0. */
  static HeatFit sevenTerm(double low, double high, List<Double> a, double h0) {
    return new HeatFit(low, high, Stream.concat(Stream.of(0.0, 0.0), a.stream()).toList(), h0);
  }

  /** c_p/R. */
  public double heatCapacity(double T) {
    double sum = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = sum * T + a.get(k);
    }
    return sum / (T * T);
  }

  /** h/R. */
  public double enthalpy(double T) {
    double sum = 0;
    for (int n = 4; n >= 0; n--) {
      sum = (sum + a.get(n + 2) / (n + 1)) * T;
    }
    return sum - a.get(0) / T + a.get(1) * StrictMath.log(T) + h0;
  }
}
