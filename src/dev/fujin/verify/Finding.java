package dev.fujin.verify;

import dev.fujin.text.Wording;

/** A measured figure and the most that it may be. NaN misses the limit. */
record Finding(String what, double value, double most) {
  /** A figure that is only shown. */
  Finding(String what, double value) {
    this(what, value, Double.POSITIVE_INFINITY);
  }

  boolean isMet() {
    return value <= most;
  }

  String line() {
    String verdict =
        Double.isInfinite(most)
            ? ""
            : Wording.format(
                "  at most %-8s  %s", Wording.number(most, 3), isMet() ? "met" : "MISSED");
    return Wording.format(
            "  %-52s %10s", what, Wording.number(value, value == Math.rint(value) ? 9 : 3))
        + verdict;
  }

  String miss() {
    return what + " is " + Wording.number(value, 3) + ", above " + Wording.number(most, 3);
  }
}
