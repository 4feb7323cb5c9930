package dev.fujin.config.reader;

import dev.fujin.boundary.Treatment;
import dev.fujin.config.SolverSettings;
import dev.fujin.device.Precision;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;

/** Reads [solver]. */
final class SolverSection {
  static final Keys KEYS = new Keys("[solver]");
  private static final Key<Precision> PRECISION =
      KEYS.withDefault(
          "precision",
          Types.choice(Precision.class),
          "double",
          "The floating-point type on the device.");
  private static final Key<Integer> LIMITER_PASSES =
      KEYS.withDefault(
          "limiter_passes",
          Types.whole(0, 8),
          2,
          "Passes of convex limiting; 0 gives the first-order scheme.");
  private static final Key<Double> RELAXATION =
      KEYS.withDefault(
          "relaxation",
          Types.NOT_NEGATIVE,
          1,
          "Scales the widening of the limiter's bounds that second order needs.");
  private static final Key<Double> DISSIPATION =
      KEYS.withDefault(
          "dissipation",
          Types.number("a number from 0 to 2", scale -> scale >= 0 && scale <= 2),
          1,
          "Scales the background dissipation of time steps; the paper has none.");
  private static final Key<Treatment> BOUNDARIES =
      KEYS.withDefault(
          "boundaries",
          Types.choice(Treatment.class),
          "flux",
          "In time steps, conditions act through the faces, or on the nodes as in the paper.");
  private static final Key<Double> TOLERANCE =
      KEYS.withDefault(
          "tolerance",
          Types.number("a number above 0 and below 1", tolerance -> tolerance > 0 && tolerance < 1),
          1e-10,
          "The relative residual at which a viscous solve stops.");
  private static final Key<Preconditioner> PRECONDITIONER =
      KEYS.withDefault(
          "preconditioner", Types.choice(Preconditioner.class), "auto", "For the viscous solves.");

  private SolverSection() {}

  static SolverSettings read(Section solver, boolean implicitSteps) {
    solver.check(KEYS);
    if (implicitSteps && solver.get(PRECISION) == Precision.SINGLE) {
      throw solver.refuse(
          PRECISION,
          "time steps with [turbulence] follow changes so small that they need double precision;"
              + " remove this");
    }

    return new SolverSettings(
        solver.get(PRECISION),
        solver.get(LIMITER_PASSES),
        solver.get(RELAXATION),
        solver.get(DISSIPATION),
        solver.get(BOUNDARIES),
        solver.get(TOLERANCE),
        solver.get(PRECONDITIONER));
  }
}
