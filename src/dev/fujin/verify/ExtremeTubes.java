package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.parallel.Communicator;
import dev.fujin.time.LawFailure;
import dev.fujin.verify.Study.Check;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded Riemann problems far from any test case. Two states fill the halves of a ring, so they
 * meet in both orders: if they collide on one side, they part on the other.
 */
final class ExtremeTubes {
  private static final int STEPS = 40;
  private static final double ROUND_OFF = 1e-12;

  /** The laws whose invariant set has states with no positive temperature, pressure or a². */
  private static final List<Fluid> MAY_END =
      List.of(Fluid.VAN_DER_WAALS, Fluid.PENG_ROBINSON, Fluid.JWL);

  private final Fluid fluid;
  private final Law law;
  private int outside;
  private int ended;
  private int failed;
  private long redone;
  private double drift;

  private ExtremeTubes(Fluid fluid) {
    this.fluid = fluid;
    this.law = fluid.law();
  }

  /** The problems with the seeds from {@code first} up to {@code end}. */
  static Check check(Fluid fluid, boolean quick, int first, int end) {
    return new Check(
        fluid.title() + ", problems " + (first + 1) + " to " + end,
        quick,
        (device, ranks) -> {
          ExtremeTubes tubes = new ExtremeTubes(fluid);
          for (int seed = first; seed < end; seed++) {
            tubes.run(tubes.problem(seed), device, ranks);
          }
          return List.of(
              new Finding("steps with a node outside the invariant set", tubes.outside, 0),
              new Finding(
                  "runs that stopped at the end of their law",
                  tubes.ended,
                  MAY_END.contains(fluid) ? Double.POSITIVE_INFINITY : 0),
              new Finding("runs that stopped for another cause", tubes.failed, 0),
              new Finding("steps that were redone", (double) tubes.redone),
              new Finding("the largest change of a total", tubes.drift, ROUND_OFF));
        });
  }

  private Case problem(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    double[] left = state(random);
    double[] right = state(random);
    String[] both = new String[left.length];
    Arrays.setAll(both, k -> "'x < 0.5 ? " + left[k] + " : " + right[k] + "'");
    return fluid.ring(
        "density="
            + both[0]
            + ", velocity=["
            + both[1]
            + "], temperature="
            + both[2]
            + (fluid == Fluid.MIXTURE ? ", mass_fraction={b=" + both[3] + "}" : ""),
        "mesh.refine=1",
        "time={end=1e9, max_steps="
            + STEPS
            + ", scheme='"
            + (seed % 2 == 0 ? "erk33" : "ssprk33")
            + "'}");
  }

  /**
   * ρ/(1 − bρ) over six decades, the temperature over four, a speed of up to Mach 100, and a mass
   * fraction that is often 0 or 1. A case may give only a positive pressure.
   */
  private double[] state(Random random) {
    double typical = law.atPressure(fluid.density(), fluid.pressure()).T();
    while (true) {
      double rho = 1 / (1 / (fluid.density() * decades(random, -4, 2)) + law.shift().covolume());
      Thermo state = law.atTemperature(rho, typical * decades(random, -2, 2));
      double mach = (random.nextBoolean() ? 1 : -1) * decades(random, -1, 2);
      double fraction = Math.max(0, Math.min(1, random.nextDouble(-1, 2)));
      if (law.lacks(state).isEmpty() && state.p() > 0) {
        return new double[] {rho, mach * Math.sqrt(state.soundSquared()), state.T(), fraction};
      }
    }
  }

  private static double decades(Random random, int least, int most) {
    return StrictMath.pow(10, random.nextDouble(least, most));
  }

  private void run(Case given, Device device, Communicator ranks) {
    TubeRun run = new TubeRun(given, device, ranks);
    double[] before = totals(given, run);
    try {
      while (run.step()) {
        outside += run.least(node -> isInside(given, run, node) ? 1 : 0) == 1 ? 0 : 1;
      }
    } catch (SolutionFailure failure) {
      boolean atEndOfLaw = LawFailure.cause(given.model(), run.state()).isPresent();
      ended += atEndOfLaw ? 1 : 0;
      failed += atEndOfLaw ? 0 : 1;
    }
    redone += run.totals().rejectedSteps();
    double[] after = totals(given, run);
    for (int c = 0; c < before.length; c++) {
      // The momentum may sum to nothing, and a species may be absent.
      double scale = c == 1 ? Math.sqrt(before[0] * before[2]) : c == 2 ? before[2] : before[0];
      drift = Math.max(drift, Math.abs(after[c] - before[c]) / scale);
    }
  }

  private static double[] totals(Case given, TubeRun run) {
    return IntStream.range(0, given.model().components())
        .mapToDouble(c -> run.integral(node -> run.component(c, node)))
        .toArray();
  }

  private boolean isInside(Case given, TubeRun run, int node) {
    double rho = run.component(0, node);
    double m = run.component(1, node);
    double fraction = given.model().species() == 0 ? 0 : run.component(3, node) / rho;
    return rho > 0
        && law.shift().freeShare(rho) > 0
        && run.component(2, node) > m * m / (2 * rho)
        && Math.abs(fraction - 0.5) <= 0.5 + ROUND_OFF;
  }
}
