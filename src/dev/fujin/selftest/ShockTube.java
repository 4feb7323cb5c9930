package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Field;
import dev.fujin.time.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sod's shock tube in a closed unit box, through the whole hyperbolic step, against exact facts.
 */
final class ShockTube {
  /** No wave has come near an end by then, whatever gamma is. */
  private static final double END = 0.1;

  /**
   * About twice the errors of the scheme itself: on the box, and on the coarser meshes of other
   * cells.
   */
  private static final double DENSITY_ERROR = 0.016;

  private static final double COARSE_DENSITY_ERROR = 0.05;

  private static final String CASE =
      """
      define.dye = "x < 0.4"
      boundary.default.type = "slip"
      time.end = 1
      [initial]
      solution = "riemann"
      position = 0.5
      left = { density = 1, velocity = ALONG(0), pressure = 1 }
      right = { density = 0.125, velocity = ALONG(0), pressure = 0.1 }
      """;

  private final Case given;
  private final Solver solver;
  private final boolean coarse;
  private final double epsilon;
  private final double[] start;

  ShockTube(Device device, Needs needs) {
    given =
        new Miniature(needs, needs.isBox() ? 64 : 32, 0)
            .read(CASE, "initial.tracer=unset", "initial.left.tracer.dye=1");
    solver = Solver.of(given, device, new SingleRank(), warning -> {});
    coarse = !needs.isBox();
    epsilon = KnownAnswers.epsilon(needs.precision());
    start = IntStream.range(0, state().components()).mapToDouble(this::mean).toArray();
  }

  List<Check> all() {
    List<Check> checks = new ArrayList<>(List.of(exactSum(), refusals(), run(), integral()));
    checks.addAll(facts());
    return checks;
  }

  Field state() {
    return solver.stepper().state();
  }

  /** Steps to the end, or as far as the device gets. */
  Check run() {
    Stepper stepper = solver.stepper();
    try {
      while (stepper.totals().time() < END && stepper.totals().steps() < Miniature.MOST_STEPS) {
        stepper.step(END);
      }
    } catch (SolutionFailure ignored) {
      // The time reached tells of it.
    }
    return new Check("shock tube: end time", END - stepper.totals().time(), 0);
  }

  /** Of the state after {@link #run}. */
  List<Check> facts() {
    int energy = given.dimension() + 1;
    List<Check> facts =
        new ArrayList<>(
            List.of(
                kept("mass", 0),
                kept("energy", energy),
                // The two ends push with their pressures.
                new Check(
                    "shock tube: momentum",
                    Math.abs(mean(1) / (0.9 * END) - 1),
                    coarse ? 2e-3 : 1e-4),
                new Check(
                    "shock tube: density",
                    Miniature.error(solver.stencil(), state(), 0, given.initial().density(), END),
                    coarse ? COARSE_DENSITY_ERROR : DENSITY_ERROR)));
    if (start.length > energy + 1) {
      facts.add(kept("tracer", energy + 1));
    }
    return facts;
  }

  /** The device's integral of the density against the host's. */
  Check integral() {
    double mass = new Integrals(solver.stencil(), given.model()).of(state()).mass();
    return new Check(
        "integrals", Math.abs(mass / (solver.stencil().volume() * mean(0)) - 1), 100 * epsilon);
  }

  /** Whole numbers between two terms that would swallow them in any floating-point sum. */
  Check exactSum() {
    int nodes = solver.stencil().space().rows().owned();
    try (Field terms = solver.stencil().space().field(2)) {
      terms.upload(0, node -> node == 0 ? 0x1p58 : node == nodes - 1 ? -0x1p58 : node, 0);
      terms.upload(1, node -> node == 3 ? Double.NaN : 1, 0);
      double[] sums = new Sums(terms.space(), 2).of(terms);
      double error = Math.abs(sums[0] - (nodes - 2) * (nodes - 1) / 2.0);
      return new Check("exact sums", error + (Double.isNaN(sums[1]) ? 0 : 1), 0);
    }
  }

  /** Counts the spoilt states that the check after a step lets through. */
  Check refusals() {
    StepControl control = new StepControl(solver.stencil());
    try (Field spoilt = solver.stencil().space().field(state().components())) {
      int missed = 0;
      for (double bad : Arrays.asList(Double.NaN, Double.POSITIVE_INFINITY, -1.0)) {
        state().copyTo(spoilt);
        spoilt.upload(given.dimension() + 1, node -> node == 5 ? bad : 100, 100);
        missed += control.inspect(spoilt).isAdmissible() ? 1 : 0;
      }
      return new Check("bad states are refused", missed, 0);
    }
  }

  private Check kept(String name, int component) {
    return new Check(
        "shock tube: " + name, Math.abs(mean(component) / start[component] - 1), 100 * epsilon);
  }

  private double mean(int component) {
    double[] values = state().download(component);
    return Miniature.mean(solver.stencil(), node -> values[node]);
  }
}
