package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.formula.Formula;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.parabolic.CrankNicolson;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.Field;
import java.util.List;
import java.util.stream.DoubleStream;

/** The parabolic step alone, between slip walls, with unit viscosity and thermal diffusivity. */
record Diffusing(Device device, Needs needs) {
  private static final double TAU = 0.02;

  private static final String CASE =
      """
      define.dye = 1
      initial = { density = 1, velocity = ALONG(speed), pressure = "p" }
      boundary.default.type = "slip"
      time.end = 1
      """;

  /** Both waves are eigenfunctions, so Crank–Nicolson multiplies each by a known factor. */
  List<Check> waves() {
    Case given =
        Miniature.of(
            needs,
            16,
            1,
            CASE,
            "define.speed='0.01 * sin(pi * x)'",
            "define.p='1 + 0.01 * cos(pi * x)'");
    Solver solver = Solver.of(given, device, new SingleRank(), warning -> {});
    advance(solver, TAU);
    Formula velocity = given.initial().velocity().get(0).times(factor(4.0 / 3));
    Formula energy =
        given
            .initial()
            .pressure()
            .minus(1)
            .times(factor(1))
            .plus(1)
            .dividedBy(given.gas().gamma() - 1);
    Field state = solver.stepper().state();
    // Without diffusion both would be 0.1 or more.
    return List.of(
        new Check(
            "viscosity", Miniature.error(solver.stencil(), state, 1, velocity, 0) / 0.01, 0.02),
        new Check(
            "conduction",
            Miniature.error(solver.stencil(), state, given.dimension() + 1, energy, 0)
                * (given.gas().gamma() - 1)
                / 0.01,
            0.02));
  }

  /** A long step from a hot layer, which Crank–Nicolson alone would make negative. */
  List<Check> hotLayer() {
    Case given =
        Miniature.of(
            needs, 16, 1, CASE, "define.speed=0", "define.p='abs(x - 0.5) < 0.06 ? 10 : 0.1'");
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

  private static CrankNicolson.Result advance(Solver solver, double tau) {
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
