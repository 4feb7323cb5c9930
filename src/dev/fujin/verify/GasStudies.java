package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.parallel.Communicator;
import dev.fujin.verify.Study.Check;
import dev.fujin.verify.Study.Series;
import dev.fujin.verify.Study.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The studies of gas laws and mixtures. */
final class GasStudies {
  /** ryujin's δ₁ and δ∞ for the vortex, with an ideal gas on its path for any law. */
  private static final double[][] VORTEX = {
    {3.476e-3, 5.685e-2}, {4.014e-4, 5.460e-3}, {4.964e-5, 6.421e-4}
  };

  private static final String HELD = "boundary.default.type=dirichlet";

  private GasStudies() {}

  static List<Study> all() {
    return List.of(tubes(), waves(), vortex(), extremes());
  }

  private static Study tubes() {
    String mixed = state(0.125, 0.1) + ", mass_fraction={b=1}";
    return new Study(
        "gas-tubes",
        tube(Fluid.WATER, true, state(1000, 1e9), state(1000, 1e5), 0.5, 1e-4, 1.3e-3),
        tube(Fluid.COVOLUME, false, state(100, 1e8), state(1, 1e5), 0.4, 2e-4, 5.1e-3),
        tube(Fluid.JWL, false, state(1.7, 10), state(1, 0.5), 0.5, 0.12, 1.5e-2),
        tube(Fluid.VAN_DER_WAALS, false, state(1, 4), state(0.2, 0.6), 0.5, 0.1, 3.1e-3),
        tube(Fluid.MIXTURE, false, state(1, 1), mixed, 0.5, 0.2, 4.2e-3),
        new Check("the example water-tube, over all its steps", true, GasStudies::undershoot),
        new Check(
            "a standing shock in thermally perfect air, 100 cells",
            true,
            GasStudies::standingShock));
  }

  private static String state(double rho, double p) {
    return "density=" + rho + ", velocity=[0], pressure=" + p;
  }

  private static Check tube(
      Fluid fluid,
      boolean quick,
      String left,
      String right,
      double position,
      double end,
      double most) {
    return new Check(
        fluid.title() + ", 400 cells",
        quick,
        (device, ranks) -> {
          Case given =
              fluid.tube(
                  HELD,
                  "mesh.refine=4",
                  "time={cfl=0.5, end=" + end + "}",
                  "initial={solution='riemann', exact=true, position="
                      + position
                      + ", left={"
                      + left
                      + "}, right={"
                      + right
                      + "}}");
          TubeRun run = new TubeRun(given, device, ranks).finish();
          IntToDoubleFunction exact = node -> given.initial().density().at(run.x(node), 0, 0, end);
          double error =
              run.sum(node -> Math.abs(run.component(0, node) - exact.applyAsDouble(node)));
          return List.of(
              new Finding("the mean error of the density", error / run.sum(exact), most));
        });
  }

  private static List<Finding> undershoot(Device device, Communicator ranks) {
    TubeRun run = new TubeRun(Cases.bundled("water-tube"), device, ranks);
    IntToDoubleFunction p = node -> run.thermo(node).p();
    double low = run.least(p);
    double jump = -run.least(node -> -p.applyAsDouble(node)) - low;
    double least = low;
    while (run.step()) {
      least = Math.min(least, run.least(p));
    }
    return List.of(
        new Finding("the dip below the lower pressure, over the jump", (low - least) / jump, 0.01));
  }

  /** The state behind it is that of the jump conditions; with γ = 1.4 it would have 2212 K. */
  private static List<Finding> standingShock(Device device, Communicator ranks) {
    double behind = 1983.595;
    Case given =
        Fluid.AIR.tube(
            HELD,
            "mesh.refine=2",
            "time.end=1e-3",
            "initial={pressure='x < 0.5 ? 1e4 : 395264.5', velocity=['x < 0.5 ? 2000 : 334.560'],"
                + " temperature='x < 0.5 ? 300 : "
                + behind
                + "'}");
    TubeRun run = new TubeRun(given, device, ranks).finish();
    // The start leaves a spot of wrong entropy, which has passed this stretch.
    IntToDoubleFunction counts = node -> Math.abs(run.x(node) - 0.625) < 0.076 ? 1 : 0;
    double T = run.sum(node -> counts.applyAsDouble(node) * run.thermo(node).T()) / run.sum(counts);
    return List.of(
        new Finding("the error of the temperature behind it", Math.abs(T / behind - 1), 1e-3));
  }

  private static Study waves() {
    return new Study(
        "gas-waves", Stream.of(Fluid.values()).map(GasStudies::wave).toArray(Series[]::new));
  }

  /** In a mixture the composition varies too, at a uniform temperature. */
  private static Series wave(Fluid fluid) {
    boolean quick = fluid == Fluid.AIR || fluid == Fluid.TABLE;
    double u = Math.sqrt(fluid.pressure() / fluid.density());
    String sine = "sin(2 * pi * (x - " + u + " * t))";
    String state =
        "exact=true, velocity=["
            + u
            + "], pressure="
            + fluid.pressure()
            + (fluid == Fluid.MIXTURE
                ? ", density=1, mass_fraction={b='0.5 + 0.4 * " + sine + "'}"
                : ", density='" + fluid.density() + " * (1 + 0.5 * " + sine + ")'");
    List<Limit> second = List.of(new Limit.Order(Norm.L1, 2));
    return new Series(
        fluid.title() + ", from 100 cells",
        refine ->
            fluid.ring(state, "mesh.refine=" + refine, "time={cfl=0.5, end=" + 0.25 / u + "}"),
        List.of(
            new Size(2, quick, List.of()), new Size(3, quick, second), new Size(4, false, second)));
  }

  private static Study vortex() {
    return new Study(
        "gas-vortex",
        new Series(
            "an ideal gas typed as a formula, from 32 x 32 cells",
            refine ->
                Cases.bundled(
                    "vortex",
                    "mesh.refine=" + refine,
                    "time.scheme=erk33",
                    "gas={law='formula', pressure='(gamma - 1) * rho * e'}"),
            IntStream.range(0, VORTEX.length)
                .mapToObj(
                    k ->
                        new Size(
                            5 + k,
                            k == 0,
                            List.of(
                                new Limit.Near(Norm.L1, VORTEX[k][0], 0),
                                new Limit.Near(Norm.MAX, VORTEX[k][1], 0))))
                .toList()));
  }

  private static Study extremes() {
    List<Check> checks = new ArrayList<>();
    for (Fluid fluid : Fluid.values()) {
      boolean quick = List.of(Fluid.WATER, Fluid.AIR, Fluid.TABLE, Fluid.MIXTURE).contains(fluid);
      if (quick) {
        checks.add(ExtremeTubes.check(fluid, true, 0, 6));
      }
      checks.add(ExtremeTubes.check(fluid, false, quick ? 6 : 0, 112));
    }
    return new Study("gas-extremes", checks.toArray(Check[]::new));
  }
}
