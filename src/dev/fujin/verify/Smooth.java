package dev.fujin.verify;

import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaParser;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A formula together with its exact derivatives of any order, which are made when first needed. */
final class Smooth {
  /** The axis of t, after those of x, y and z. */
  static final int TIME = 3;

  static final Smooth ZERO = constant(0);

  private final Formula value;
  private final IntFunction<Smooth> rule;

  private Smooth(Formula value, IntFunction<Smooth> rule) {
    this.value = value;
    this.rule = rule;
  }

  static Smooth constant(double value) {
    return new Smooth(Formula.constant(value), axis -> ZERO);
  }

  /** The square of the distance from the x axis. */
  static Smooth radiusSquared() {
    Smooth y = new Smooth(Formula.Y, axis -> constant(axis == 1 ? 1 : 0));
    Smooth z = new Smooth(Formula.Z, axis -> constant(axis == 2 ? 1 : 0));
    return y.times(y).plus(z.times(z));
  }

  /** sin(k · (x, y, z, t) + phase). */
  static Smooth wave(double phase, double... k) {
    List<Formula> variables = List.of(Formula.X, Formula.Y, Formula.Z, Formula.T);
    Formula angle = Formula.constant(phase);
    for (int axis = 0; axis <= TIME; axis++) {
      angle = k[axis] == 0 ? angle : angle.plus(variables.get(axis).times(k[axis]));
    }
    Map<String, Formula> names = Map.of("angle", angle);
    return wave(
        FormulaParser.parse("sin(angle)", names), FormulaParser.parse("cos(angle)", names), k);
  }

  private static Smooth wave(Formula sine, Formula cosine, double[] k) {
    return new Smooth(sine, axis -> wave(cosine, sine.negate(), k).times(k[axis]));
  }

  Formula value() {
    return value;
  }

  Smooth derivative(int axis) {
    return rule.apply(axis);
  }

  Smooth plus(Smooth other) {
    return new Smooth(value.plus(other.value), a -> derivative(a).plus(other.derivative(a)));
  }

  Smooth plus(double other) {
    return plus(constant(other));
  }

  Smooth minus(Smooth other) {
    return plus(other.times(-1));
  }

  Smooth times(Smooth other) {
    if (value.isZero() || other.value.isZero()) {
      return ZERO;
    }
    return new Smooth(
        value.times(other.value), a -> derivative(a).times(other).plus(times(other.derivative(a))));
  }

  Smooth times(double other) {
    return times(constant(other));
  }

  Smooth inverse() {
    return new Smooth(
        Formula.ONE.dividedBy(value),
        a -> inverse().times(inverse()).times(derivative(a)).times(-1));
  }

  Smooth sqrt() {
    return new Smooth(value.sqrt(), a -> sqrt().inverse().times(derivative(a)).times(0.5));
  }
}
