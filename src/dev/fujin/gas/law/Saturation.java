package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The edge of a law's two-phase dome, by Maxwell's rule. Its three curves are Chebyshev series in s
 * = √(1 − T/T_c), in which they are smooth; {@code gas/law/saturation.cl} sums the same series.
 */
final class Saturation {

  private static final int TERMS = 12;

  /** Below this share of T_c, where real fluids are solid, the series are held. */
  private static final double COLDEST = 0.25;

  private static final double WIDEST = Math.sqrt(1 - COLDEST);
  private static final int HALVINGS = 50;

  private final Cubic law;
  private final double criticalPressure;

  /** T/T_c times ln(p/p_c), and the same of the two densities. */
  private final double[][] series = new double[3][TERMS];

  Saturation(Cubic law) {
    this.law = law;
    criticalPressure = law.atTemperature(law.criticalDensity(), law.criticalTemperature()).p();
    for (int j = 0; j < TERMS; j++) {
      double angle = Math.PI * (j + 0.5) / TERMS;
      double s = WIDEST * (1 + StrictMath.cos(angle)) / 2;
      double[] ratios = coexistence((1 - s * s) * law.criticalTemperature());
      for (int curve = 0; curve < 3; curve++) {
        double value = (1 - s * s) * StrictMath.log(ratios[curve]);
        for (int k = 0; k < TERMS; k++) {
          series[curve][k] += (k == 0 ? 1.0 : 2.0) / TERMS * value * StrictMath.cos(k * angle);
        }
      }
    }
  }

  double pressure(double T) {
    return criticalPressure * ratio(0, T);
  }

  double vapourDensity(double T) {
    return law.criticalDensity() * ratio(1, T);
  }

  double liquidDensity(double T) {
    return law.criticalDensity() * ratio(2, Math.max(T, COLDEST * law.criticalTemperature()));
  }

  ProgramSource define(ProgramSource source) {
    return source
        .define("CRITICAL_TEMPERATURE", law.criticalTemperature())
        .define("CRITICAL_DENSITY", law.criticalDensity())
        .define("CRITICAL_PRESSURE", criticalPressure)
        .define("COLDEST", COLDEST)
        .define("SATURATION_TERMS", TERMS)
        .define("SATURATION_SERIES", Stream.of(series).flatMapToDouble(DoubleStream::of).toArray());
  }

  private double ratio(int curve, double T) {
    double reduced = T / law.criticalTemperature();
    double angle = Math.acos(Math.min(1, 2 * Math.sqrt(1 - reduced) / WIDEST - 1));
    double sum = 0;
    for (int k = 0; k < TERMS; k++) {
      sum += series[curve][k] * Math.cos(k * angle);
    }
    return Math.exp(sum / reduced);
  }

  /**
   * The pressure and the two densities at which both phases have one Gibbs energy, over p_c and
   * ρ_c.
   */
  private double[] coexistence(double T) {
    double middle = law.criticalDensity();
    double thinnest = 1e-100 * middle;
    double densest = 1 / law.shift().covolume();
    double lastVapour = bisect(thinnest, middle, rho -> -law.atTemperature(rho, T).p_rho());
    double firstLiquid = bisect(middle, densest, rho -> law.atTemperature(rho, T).p_rho());
    DoubleUnaryOperator vapour =
        p -> bisect(thinnest, lastVapour, rho -> law.atTemperature(rho, T).p() - p);
    DoubleUnaryOperator liquid =
        p -> bisect(firstLiquid, densest, rho -> law.atTemperature(rho, T).p() - p);
    double saturated =
        bisect(
            Math.max(law.atTemperature(firstLiquid, T).p(), law.atTemperature(thinnest, T).p()),
            law.atTemperature(lastVapour, T).p(),
            p -> gibbs(vapour.applyAsDouble(p), p, T) - gibbs(liquid.applyAsDouble(p), p, T));
    return new double[] {
      saturated / criticalPressure,
      vapour.applyAsDouble(saturated) / middle,
      liquid.applyAsDouble(saturated) / middle
    };
  }

  private double gibbs(double rho, double p, double T) {
    return law.freeEnergy(rho, T) + p / rho;
  }

  private static double bisect(double low, double high, DoubleUnaryOperator rising) {
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = Math.sqrt(low * high);
      if (rising.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }
}
