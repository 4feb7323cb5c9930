package dev.fujin.steady.newton;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.steady.algebra.Agglomeration;
import dev.fujin.steady.equation.Equations;
import dev.fujin.steady.equation.Guess;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Solves (m_i / τ_i dU/dW + dR/dW) ΔW = −R roughly, by flexible GMRES on differences of the
 * residual, with a multigrid cycle as its preconditioner. All calls are collective.
 */
final class Gmres {
  /** The greatest relative change of an unknown in a difference, in double and in single. */
  private static final double PROBE = 1e-7;

  private static final double SINGLE_PROBE = 3e-3;

  /** Below this share of its square, what is left of a vector beside the basis is round-off. */
  private static final double NOTHING_NEW = 1e-10;

  private final Space space;
  private final Equations equations;
  private final Program program;
  private final Tally tally;
  private final Field residual;

  private final Field probedResidual;
  private final Field fresh;
  private final Buffer basis;
  private final Buffer directions;
  private final Buffer coefficients;
  private int used;

  /** A solve reads the residual R and its weighted form, and overwrites the latter. */
  Gmres(Equations equations, Program program, Tally tally, Field residual, Field weighted) {
    space = residual.space();
    this.equations = equations;
    this.program = program;
    this.tally = tally;
    this.residual = residual;
    fresh = weighted;
    probedResidual = space.field(residual.components());
    Device device = space.context().device();
    basis =
        device.allocate(
            (long) Float.BYTES * Newton.VECTORS * residual.components() * space.rows().stride());
    directions = device.allocate(basis.bytes());
    coefficients = device.allocate((long) Double.BYTES * Newton.VECTORS);
  }

  /** Binds the last solution as {@code directions}, {@code coefficients} and {@code used}. */
  Argument solution() {
    return Argument.all(
        directions.as("directions"), coefficients.as("coefficients"), integer("used", used));
  }

  /** The cycles of the last solve. */
  int cycles() {
    return used;
  }

  /** Takes one cycle's result as the solution. The norm is that of the right-hand side. */
  void correctDefect(Guess at, double norm) {
    cycle(at, 0, -1 / norm);
    keep(new double[] {norm});
  }

  /** Returns the share of the defect that is left. The second guess is scratch. */
  double solve(Guess at, Guess probed, Field inertia, double norm, double tolerance) {
    LeastSquares problem = new LeastSquares(Newton.VECTORS);
    Basis known = new Basis();
    double scale = -1 / norm;
    while (problem.columns() < Newton.VECTORS && problem.left() > tolerance) {
      int number = problem.columns();
      cycle(at, number, scale);
      double[] products = apply(at, probed, inertia, number);
      double square = products[0];
      if (!(square > 0 && square < tally.limit()) || !known.add(everyOther(products, 2))) {
        break;
      }
      double[] coordinates = known.coordinates(everyOther(products, 1));
      double[] column = Arrays.copyOf(coordinates, number + 2);
      column[number + 1] =
          Math.sqrt(Math.max(Basis.remainder(square, coordinates), NOTHING_NEW * square));
      problem.add(column);
      coefficients.write(space.context().precision(), 0, known.multiples(coordinates), number + 1);
      scale = 1 / column[number + 1];
    }
    keep(DoubleStream.of(problem.solution()).map(y -> y * norm).toArray());
    return problem.left();
  }

  private static double[] everyOther(double[] values, int first) {
    return IntStream.range(0, values.length / 2).mapToDouble(k -> values[first + 2 * k]).toArray();
  }

  private void cycle(Guess at, int number, double scale) {
    Agglomeration matrix = equations.matrix();
    program
        .kernel("begin_cycle")
        .launch(
            space.items(),
            space.stride(),
            fresh.as("fresh"),
            coefficients.as("coefficients"),
            real("scale", scale),
            at.unknowns().as("W"),
            equations.freedom(),
            integer("number", number),
            equations.inverseGirth(),
            equations.scales(),
            basis.as("basis"),
            matrix.rightHandSide());
    matrix.solve();
    tally.launch(
        program.kernel("end_cycle"),
        matrix.solution(),
        at.unknowns().as("W"),
        equations.freedom(),
        equations.scales(),
        integer("number", number),
        directions.as("directions"));
  }

  /** Sets the fresh vector to the system times the newest direction, and gives its products. */
  private double[] apply(Guess at, Guess probed, Field inertia, int number) {
    Argument direction =
        Argument.all(
            at.unknowns().as("W"),
            directions.as("directions"),
            integer("number", number),
            real(
                "step",
                (space.context().precision() == Precision.SINGLE ? SINGLE_PROBE : PROBE)
                    / tally.greatest(1)[0]));
    program
        .kernel("probe")
        .launch(
            space.items(),
            space.stride(),
            direction,
            probed.unknowns().as("probed_W"),
            probed.state().as("probed_U"));
    space.halo().exchange(probed.unknowns(), probed.state());
    equations.evaluate(probed, probedResidual);
    tally.launch(
        program.kernel("apply_jacobian"),
        direction,
        residual.as("R"),
        probedResidual.as("probed_R"),
        inertia.as("inertia"),
        equations.freedom(),
        equations.inverseGirth(),
        equations.scales(),
        basis.as("basis"),
        fresh.as("fresh"));
    return tally.sums(2 * number + 3);
  }

  private void keep(double[] combination) {
    used = combination.length;
    coefficients.write(space.context().precision(), 0, combination, used);
  }
}
