package dev.fujin.gas.law;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Finds where a rising function of a positive number is zero, by Newton's method in a bracket. */
final class Root {

  private static final int MOST_STEPS = 200;

  private Root() {}

  /**
   * The state at the root, or none if the function has none below {@code high}.
   *
   * @param slope that of the excess by the number
   */
  static Optional<Thermo> find(
      DoubleFunction<Thermo> state,
      ToDoubleFunction<Thermo> excess,
      ToDoubleFunction<Thermo> slope,
      double guess,
      double high) {
    double low = 0;
    double x = guess;
    for (int step = 0; step < MOST_STEPS; step++) {
      Thermo here = state.apply(x);
      double miss = excess.applyAsDouble(here);
      double next = x - miss / slope.applyAsDouble(here);
      if (Math.abs(next - x) <= 1e-9 * x) {
        return Optional.of(state.apply(next));
      }
      if (miss > 0) {
        high = x;
      } else {
        low = x;
      }
      boolean inside = next > low && next < high;
      x = inside ? next : low == 0 ? x / 8 : Math.min(8 * x, Math.sqrt(low * high));
    }
    return Optional.empty();
  }
}
