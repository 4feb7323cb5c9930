package dev.fujin.gas.riemann;

import dev.fujin.formula.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Several functions of one variable as Chebyshev series, on pieces that shrink round a kink. */
final class PiecewiseFit {
  private static final int TERMS = 10;
  private static final int MOST_PIECES = 12;
  private static final double TOLERANCE = 1e-10;

  /** Entry k of a row of {@code series} multiplies T_k. */
  private record Piece(double low, double high, List<double[]> series) {
    /** An estimate of the error, from the last two terms. */
    double error() {
      return series.stream()
          .mapToDouble(c -> Math.abs(c[TERMS - 1]) + Math.abs(c[TERMS - 2]))
          .max()
          .orElse(0);
    }
  }

  private final List<Piece> pieces = new ArrayList<>();

  /** The functions' values should be of order one. */
  PiecewiseFit(double low, double high, DoubleFunction<double[]> functions) {
    pieces.add(piece(low, high, functions));
    while (pieces.size() < MOST_PIECES
        && pieces.stream().anyMatch(piece -> piece.error() > TOLERANCE)) {
      Piece worst =
          Collections.max(
              pieces,
              Comparator.comparingDouble(piece -> piece.error() * (piece.high() - piece.low())));
      double middle = (worst.low() + worst.high()) / 2;
      int at = pieces.indexOf(worst);
      pieces.set(at, piece(middle, worst.high(), functions));
      pieces.add(at, piece(worst.low(), middle, functions));
    }
  }

  /**
   * One of the functions, by Clenshaw's recurrence on the coefficients of the piece that holds x.
   */
  Formula of(int function, Formula x) {
    Formula middle = choose(x, piece -> (piece.low() + piece.high()) / 2);
    Formula y = x.minus(middle).times(choose(x, piece -> 2 / (piece.high() - piece.low())));
    Formula next = Formula.ZERO;
    Formula sum = Formula.ZERO;
    for (int k = TERMS - 1; k >= 0; k--) {
      int term = k;
      Formula c = choose(x, piece -> piece.series().get(function)[term]);
      Formula earlier = y.times(k == 0 ? 1 : 2).times(sum).minus(next).plus(c);
      next = sum;
      sum = earlier;
    }
    return sum;
  }

  private Formula choose(Formula x, ToDoubleFunction<Piece> value) {
    Formula chosen = Formula.constant(value.applyAsDouble(pieces.get(0)));
    for (Piece piece : pieces.subList(1, pieces.size())) {
      chosen =
          x.lessThan(Formula.constant(piece.low()))
              .select(chosen, Formula.constant(value.applyAsDouble(piece)));
    }
    return chosen;
  }

  private static Piece piece(double low, double high, DoubleFunction<double[]> functions) {
    List<double[]> series = new ArrayList<>();
    for (int j = 0; j < TERMS; j++) {
      double angle = Math.PI * (j + 0.5) / TERMS;
      double[] values = functions.apply(low + (high - low) * (1 + Math.cos(angle)) / 2);
      for (int function = 0; function < values.length; function++) {
        if (j == 0) {
          series.add(new double[TERMS]);
        }
        for (int k = 0; k < TERMS; k++) {
          series.get(function)[k] +=
              (k == 0 ? 1.0 : 2.0) / TERMS * values[function] * Math.cos(k * angle);
        }
      }
    }
    return new Piece(low, high, series);
  }
}
