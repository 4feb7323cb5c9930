package dev.fujin.gas.riemann;

import java.util.function.DoublePredicate;

/** Finds where a test stops holding. */
public final class Halving {
  private static final int MOST_HALVINGS = 200;

  private Halving() {}

  /** Where it stops between a number that passes and one, on either side, that does not. */
  public static double last(double passes, double fails, DoublePredicate test) {
    for (int k = 0; k < MOST_HALVINGS; k++) {
      double middle = (passes + fails) / 2;
      if (middle == passes || middle == fails) {
        break;
      } else if (test.test(middle)) {
        passes = middle;
      } else {
        fails = middle;
      }
    }
    return (passes + fails) / 2;
  }
}
