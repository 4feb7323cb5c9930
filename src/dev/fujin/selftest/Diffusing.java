package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.parabolic.CrankNicolson;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.parabolic.SolveCounts;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.Unknown;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The parabolic step alone, between slip walls, where momentum and heat diffuse alike. */
record Diffusing(Device device, Needs needs) {
  /** The diffusivity times the step. */
  private static final double TAU = 0.02;

  /** A V-cycle that works takes less than half as many. */
  private static final int MOST_CYCLES = 40;

  private static final String CASE =
      """
      define.dye = 1
      initial = { density = "rho", velocity = ALONG(speed), pressure = "start" }
      boundary.default.type = "slip"
      time.end = 1
      """;

  /** Both waves are eigenfunctions, so Crank–Nicolson multiplies each by a known factor. */
  List<Check> waves(Preconditioner preconditioner) {
    Case given =
        new Miniature(
                needs,
                preconditioner == Preconditioner.MULTIGRID ? Miniature.CELLS_FOR_LEVELS : 16,
                1)
            .read(
                CASE,
                "define.speed='0.01 * a * sin(pi * x)'",
                "define.start='p + 0.01 * K * cos(pi * x)'",
                "solver.tolerance=1e-5",
                // The nodal treatment would round the corners off.
                "solver.boundaries=flux",
                "solver.preconditioner=" + Wording.word(preconditioner));
    Solver solver = Solver.of(given, device, new SingleRank(), warning -> {});
    double[] momentum = solver.stepper().state().download(1);
    double[] energy = solver.stepper().state().download(needs.model().energy());
    double mean = Miniature.mean(solver.stencil(), node -> energy[node]);
    advance(solver, TAU);
    String by = preconditioner == Preconditioner.MULTIGRID ? " by multigrid" : "";
    // Without diffusion both would be 0.1 or more.
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("viscosity" + by, missed(solver, 1, momentum, 0, factor(4.0 / 3)), 0.02));
    checks.add(
        new Check(
            "conduction" + by,
            missed(solver, needs.model().energy(), energy, mean, factor(1)),
            0.02));
    if (preconditioner == Preconditioner.MULTIGRID) {
      // A cycle that stalls hands over to the diagonal, which would hide it.
      for (Unknown unknown : Unknown.values()) {
        SolveCounts counts = solver.parabolic().orElseThrow().counts(unknown);
        checks.add(
            new Check(
                "multigrid: iterations",
                counts.multigridSolves() > 0 ? counts.meanIterations() : Double.NaN,
                MOST_CYCLES));
      }
    }
    return checks;
  }

  /**
   * The mean distance from a wave about a level that has fallen by a factor, over its first height.
   */
  private static double missed(
      Solver solver, int component, double[] before, double level, double factor) {
    double[] after = solver.stepper().state().download(component);
    return Miniature.mean(
            solver.stencil(),
            node -> Math.abs(after[node] - level - factor * (before[node] - level)))
        / (DoubleStream.of(before).max().orElseThrow() - level);
  }

  /** A long step from a hot layer, which Crank–Nicolson alone would make negative. */
  List<Check> hotLayer() {
    Case given =
        new Miniature(needs, 16, 1)
            .read(CASE, "define.speed=0", "define.start='abs(x - 0.5) < 0.06 ? 10 * p : p / 10'");
    Solver solver = Solver.of(given, device, new SingleRank(), warning -> {});
    double[] before = solver.stepper().state().download(given.dimension() + 1);
    boolean limited = advance(solver, 1).limited();
    double[] after = solver.stepper().state().download(given.dimension() + 1);
    double least =
        DoubleStream.of(after).min().orElseThrow() / DoubleStream.of(before).min().orElseThrow();
    double total =
        Miniature.mean(solver.stencil(), node -> after[node])
            / Miniature.mean(solver.stencil(), node -> before[node]);
    return List.of(
        new Check("hot layer: least energy", limited ? Math.max(0, 1 - least) : 1, 1e-2),
        new Check(
            "hot layer: total energy",
            Math.abs(total - 1),
            1e5 * KnownAnswers.epsilon(needs.precision())));
  }

  private CrankNicolson.Result advance(Solver solver, double length) {
    double tau = length / Math.sqrt(Miniature.rest(needs.model()).soundSquared());
    return solver
        .parabolic()
        .orElseThrow()
        .advance(solver.stepper().state(), tau, new StepControl(solver.stencil()).time(0, 0));
  }

  private static double factor(double diffusivity) {
    double z = diffusivity * Math.PI * Math.PI * TAU / 2;
    return (1 - z) / (1 + z);
  }
}
