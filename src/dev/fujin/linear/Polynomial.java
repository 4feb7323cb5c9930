package dev.fujin.linear;

/**
 * The part of the spectrum that Chebyshev iteration is to damp, and how hard.
 *
 * @param degree of the polynomial in D^-1 A that multiplies D^-1 b: the products from a zero start
 */
record Polynomial(double low, double high, int degree) {
  /** The least degree that the error bound says will give a reduction. */
  static Polynomial reducing(double low, double high, double reduction, int mostDegree) {
    double root = Math.sqrt(low / high);
    double steps = StrictMath.log(reduction / 2) / StrictMath.log((1 - root) / (1 + root));
    return new Polynomial(low, high, (int) Math.min(mostDegree, Math.ceil(steps) - 1));
  }
}
