package dev.fujin.gas.law;

import java.util.Arrays;

/**
 * The weights of four points of an axis, from {@code first} on, that interpolate at a value, and
 * their derivatives by it. Beyond the axis they hold its end.
 *
 * <p>The cubic has at each inner point the slope of the parabola through it and its neighbours, and
 * at the ends that of the chord. With s the share of the interval, it adds to the chord s(1 − s)²
 * and −s²(1 − s) times what the slopes at the two ends of the interval differ from the chord's.
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record TableWeights(int first, double[] of, double[] slopes) {
  static final int POINTS = 4;

  static TableWeights at(double[] axis, double value, boolean cubic) {
    int found = Arrays.binarySearch(axis, value);
    int i = Math.max(0, Math.min(axis.length - 2, found < 0 ? -found - 2 : found));
    double h = axis[i + 1] - axis[i];
    double before = cubic && i > 0 ? axis[i] - axis[i - 1] : 0;
    double after = cubic && i + 2 < axis.length ? axis[i + 2] - axis[i + 1] : 0;
    double share = (value - axis[i]) / h;
    double s = Math.max(0, Math.min(1, share));
    double s_x = s == share ? 1 / h : 0;
    double[] of = spread(h, before, after, s, s * (1 - s) * (1 - s), -s * s * (1 - s));
    of[1] += 1;
    return new TableWeights(
        i - 1,
        of,
        spread(h, before, after, s_x, s_x * (1 - s) * (1 - 3 * s), s_x * s * (3 * s - 2)));
  }

  /**
   * From the factors of the chord and of the two slopes. A neighbour at no distance is left out.
   */
  private static double[] spread(
      double h, double before, double after, double chord, double start, double end) {
    double a = before > 0 ? start * h / ((before + h) * before) : 0;
    double b = after > 0 ? end * h / ((after + h) * after) : 0;
    double middle = chord - a * before - b * after;
    return new double[] {-a * h, a * h - middle, middle - b * h, b * h};
  }
}
