package dev.fujin.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * One pass of a V-cycle over a level. A transfer counts with the finer of its two levels.
 *
 * @param momentum with the weight, the two numbers of a Chebyshev step
 */
public record Sweep(Task task, int depth, double momentum, double weight) {
  /** As in {@code linear/sweeps.cl}. */
  public enum Task {
    START,
    STEP,
    DEFECT,
    RESTRICT,
    PROLONG
  }

  /** The sweeps that smooth each level with its polynomial, and solve the last with its own. */
  static List<Sweep> ofCycle(List<Polynomial> polynomials) {
    List<Sweep> sweeps = new ArrayList<>();
    int last = polynomials.size() - 1;
    for (int depth = 0; depth <= last; depth++) {
      addSmoother(Task.START, depth, polynomials.get(depth), sweeps);
      if (depth < last) {
        sweeps.add(new Sweep(Task.DEFECT, depth, 0, 0));
        sweeps.add(new Sweep(Task.RESTRICT, depth, 0, 0));
      }
    }
    for (int depth = last - 1; depth >= 0; depth--) {
      sweeps.add(new Sweep(Task.PROLONG, depth, 0, 0));
      addSmoother(Task.STEP, depth, polynomials.get(depth), sweeps);
    }
    return sweeps;
  }

  /** Chebyshev iteration around point Jacobi, which needs no inner products. */
  private static void addSmoother(
      Task first, int depth, Polynomial polynomial, List<Sweep> sweeps) {
    double centre = (polynomial.low() + polynomial.high()) / 2;
    double radius = (polynomial.high() - polynomial.low()) / 2;
    double sigma = centre / radius;
    double rho = 1 / sigma;
    sweeps.add(new Sweep(first, depth, 0, 1 / centre));
    for (int k = 0; k < polynomial.degree(); k++) {
      double next = 1 / (2 * sigma - rho);
      sweeps.add(new Sweep(Task.STEP, depth, next * rho, 2 * next / radius));
      rho = next;
    }
  }
}
