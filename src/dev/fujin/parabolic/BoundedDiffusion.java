package dev.fujin.parabolic;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.gas.Transport;
import dev.fujin.linear.Accuracy;
import dev.fujin.linear.ConjugateGradient;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Constraints;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Solves W dθ/dt = −Sθ for a scalar, with W a lumped mass and S the form of a diffusivity. It takes
 * Crank–Nicolson, and blends that with backward Euler in a step that would leave the range of θ.
 */
public final class BoundedDiffusion {
  /** Units in the last place by which a solve may miss a bound before that counts. */
  private static final int NOISE = 64;

  /** Rows that keep their values. */
  record Held(IntPredicate rows) implements Constraints {
    @Override
    public boolean fixesVelocity(int row) {
      return false;
    }

    @Override
    public boolean fixesTemperature(int row) {
      return rows.test(row);
    }

    @Override
    public List<double[]> slipNormals(int row) {
      return List.of();
    }
  }

  private record Range(double least, double most) {}

  private final Space space;
  private final CellIntegrals cells;
  private final Diffusion operator;
  private final Diffusion monotone;
  private final CellIntegrals.Integral losses;
  private final CellIntegrals.Integral gains;
  private final CellIntegrals.Integral fluxes;
  private final ConjugateGradient solver;
  private final Program nodal;
  private final Minimum least;
  private final Minimum leastMinus;
  private final Field side;
  private final Field halfStep;
  private final Field lowOrder;
  private final Field mayGain;

  /** Collective. The held rows keep their values, and nothing else crosses the boundary. */
  public BoundedDiffusion(Space space, Transport diffusivity, IntPredicate heldRows) {
    this.space = space;
    cells = new CellIntegrals(space, new Held(heldRows));
    Form form = Form.scalar(diffusivity);
    operator = Diffusion.of(cells, form, space.field(1));
    monotone = new Diffusion(cells, form.monotone("parabolic/bounded_fluxes.cl"), mass(), factor());
    losses = monotone.integral("energy_losses");
    gains = monotone.integral("scalar_gains");
    fluxes = monotone.integral("limited_scalar_fluxes");
    solver = new ConjugateGradient(operator);
    nodal = Unknown.ENERGY.program(space.context(), "parabolic/bounded_scalar.cl");
    least = new Minimum(space);
    leastMinus = new Minimum(space);
    side = space.field(1);
    halfStep = space.field(1);
    lowOrder = space.field(1);
    mayGain = space.field(1);
  }

  /** W, whose owned rows the caller sets. */
  public Field mass() {
    return operator.mass();
  }

  /** Likewise the diffusivity relative to its reference value, if its law is not constant. */
  public Field factor() {
    return operator.factor();
  }

  /** Collective: advances the owned rows, and tells whether the solves converged. */
  public boolean advance(Field theta, double dt) {
    Argument W = mass().as("W");
    Argument extremes = Argument.all(least.as("least"), leastMinus.as("least_minus"));
    nodal
        .kernel("scalar_start")
        .launch(space.items(), W, theta.as("theta"), side.as("b"), steps(), extremes);
    Range start = range();
    if (!solve(operator, dt / 2, halfStep)) {
      return false;
    }
    nodal
        .kernel("scalar_extrapolate")
        .launch(space.items(), W, halfStep.as("half_step"), theta.as("theta"), extremes);
    Range end = range();
    double noise = NOISE * epsilon(space) * Math.max(-start.least(), start.most());
    if (end.least() < start.least() - noise || end.most() > start.most() + noise) {
      if (!solve(monotone, dt, lowOrder)) {
        return false;
      }
      limit(start, theta);
    }
    nodal
        .kernel("scalar_round")
        .launch(
            space.items(),
            W,
            real("least", start.least()),
            real("most", start.most()),
            theta.as("theta"));
    return true;
  }

  private boolean solve(Diffusion system, double step, Field x) {
    system.refresh(step);
    return solveFully(solver, system, side, x);
  }

  /** To the last digits, since the residual is what the step fails to conserve. */
  static boolean solveFully(ConjugateGradient solver, Diffusion system, Field b, Field x) {
    solver.expectNothing();
    return solver
        .solve(system, b, x, new Accuracy(epsilon(x.space()), 1e-3, 5000), null)
        .converged();
  }

  private static double epsilon(Space space) {
    return space.context().precision() == Precision.SINGLE ? Math.ulp(1f) : Math.ulp(1.0);
  }

  private void limit(Range range, Field theta) {
    Argument known = Argument.all(mass().as("W"), lowOrder.as("low_order"));
    Field mayLose = side;
    space.halo().exchange(halfStep, lowOrder);
    losses.launch(monotone.coefficient(), steps());
    cells.gather(
        nodal.kernel("allowed_losses"), known, real("e_min", range.least()), mayLose.as("allowed"));
    gains.launch(monotone.coefficient(), steps());
    cells.gather(
        nodal.kernel("allowed_gains"), known, real("e_max", range.most()), mayGain.as("allowed"));
    space.halo().exchange(mayGain, mayLose);
    fluxes.launch(monotone.coefficient(), steps(), mayGain.as("may_gain"), mayLose.as("may_lose"));
    cells.gather(nodal.kernel("add_energy_fluxes"), known, theta.as("e"), mayLose.as("defect"));
  }

  private Argument steps() {
    return Argument.all(halfStep.as("half_step"), lowOrder.as("low_order"));
  }

  private Range range() {
    return new Range(least.overAllRanks(), -leastMinus.overAllRanks());
  }
}
