package dev.fujin.linear;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Program;
import dev.fujin.stencil.Transfer;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The paper's geometric multigrid V-cycle, in single precision, as a preconditioner. Levels count
 * from the finest, and are added as the flow comes to need them. All calls are collective.
 */
public final class Multigrid implements Preconditioning {
  private static final int SMOOTHING_DEGREE = 3;
  private static final double SMOOTHED_FROM = 0.08;
  private static final double SMOOTHED_TO = 1.2;
  private static final double COARSE_REDUCTION = 1e-3;
  private static final int MOST_COARSE_DEGREE = 60;

  /** Takes all sweeps of the levels from some depth on at one stroke. */
  public interface Tail {
    int depth();

    /** Queues the sweeps, which set x from b on the first of its levels. */
    void run(List<Sweep> sweeps, Field b, Field x);
  }

  /** The smoother's last change is d, which also holds the defect on its way down. */
  private record Level(
      Operator operator, Program program, Lanczos lanczos, Field b, Field d, Field x) {}

  private final List<Level> levels = new ArrayList<>();
  private final List<Transfer> transfers = new ArrayList<>();
  private final List<Minimum> minima = new ArrayList<>();
  private final Program narrow;
  private List<Sweep> sweeps = List.of();
  private Optional<Tail> tail = Optional.empty();

  /** Takes the operator that is solved with, and the same one in single precision. */
  public Multigrid(Operator outer, Operator finest) {
    narrow = outer.unknown().program(outer.cells().space().context(), "linear/narrow.cl");
    add(finest);
  }

  public void addCoarser(Transfer transfer, Operator operator) {
    transfers.add(transfer);
    add(operator);
  }

  private void add(Operator operator) {
    levels.add(
        new Level(
            operator,
            operator.unknown().program(operator.cells().space().context(), "linear/chebyshev.cl"),
            new Lanczos(operator),
            operator.newField(),
            operator.newField(),
            operator.newField()));
    minima.add(new Minimum(operator.cells().space()));
  }

  /**
   * Estimates the spectra of the first levels' operators as they are now.
   *
   * @return the largest eigenvalue of each level, then a lower bound for the last of them
   */
  public double[] estimate(int depth) {
    double[] spectrum = new double[depth + 1];
    for (int k = 0; k < depth; k++) {
      spectrum[k] = levels.get(k).lanczos().largestEigenvalue(levels.get(k).x());
    }
    Level last = levels.get(depth - 1);
    Operator operator = last.operator();
    Minimum minimum = minima.get(depth - 1);
    last.program()
        .kernel("least_mass_share")
        .launch(
            operator.cells().space().items(),
            operator.mass().as("W"),
            operator.inverseDiagonal().as("inverse_diagonal"),
            minimum.as("least"));
    spectrum[depth] = Math.min(1, minimum.overAllRanks());
    return spectrum;
  }

  /** Sets the cycle's depth and smoothers from what {@link #estimate} gave. */
  public void tune(double[] spectrum) {
    int depth = spectrum.length - 1;
    List<Polynomial> chosen = new ArrayList<>();
    for (int k = 0; k < depth; k++) {
      double high = SMOOTHED_TO * spectrum[k];
      chosen.add(
          k < depth - 1
              ? new Polynomial(SMOOTHED_FROM * spectrum[k], high, SMOOTHING_DEGREE)
              : Polynomial.reducing(spectrum[depth], high, COARSE_REDUCTION, MOST_COARSE_DEGREE));
    }
    sweeps = Sweep.ofCycle(chosen);
  }

  /** The tail must reach at least as far down as the cycle. */
  public void endWith(Optional<Tail> coarse) {
    tail = coarse;
  }

  /** Copies a scalar field of the solve's precision to one on the cycle's finest level. */
  public void narrow(Field from, Field to) {
    narrow.kernel("narrow_field").launch(from.space().items(), from.as("from"), to.as("to"));
  }

  @Override
  public void precondition(Operator outer, Buffer scalars, Field r, Field z, Field terms) {
    Space space = outer.cells().space();
    Level finest = levels.get(0);
    narrow
        .kernel("narrow_residual")
        .launch(space.items(), space.stride(), scalars.as("s"), r.as("r"), finest.b().as("b"));
    cycle();
    outer
        .cells()
        .nodes()
        .launch(
            narrow.kernel("widen_correction"),
            finest.x().as("x"),
            r.as("r"),
            z.as("z"),
            terms.as("terms"));
  }

  private void cycle() {
    int first = tail.map(Tail::depth).orElse(Integer.MAX_VALUE);
    for (int k = 0; k < sweeps.size(); ) {
      int end = k;
      while (end < sweeps.size() && sweeps.get(end).depth() >= first) {
        end++;
      }
      if (end == k) {
        launch(sweeps.get(k++));
      } else {
        tail.orElseThrow()
            .run(sweeps.subList(k, end), levels.get(first).b(), levels.get(first).x());
        k = end;
      }
    }
  }

  private void launch(Sweep sweep) {
    Level level = levels.get(sweep.depth());
    Operator operator = level.operator();
    Argument fields = Argument.all(level.b().as("b"), level.x().as("x"));
    Argument change = Argument.all(real("weight", sweep.weight()), level.d().as("d"));
    switch (sweep.task()) {
      case START -> operator.gather(level.program().kernel("chebyshev_start"), fields, change);
      case STEP -> {
        operator.scatter(level.x());
        operator.gather(
            level.program().kernel("chebyshev_step"),
            fields,
            change,
            real("momentum", sweep.momentum()));
      }
      case DEFECT -> {
        operator.scatter(level.x());
        operator.gather(level.program().kernel("multigrid_defect"), fields, level.d().as("r"));
      }
      case RESTRICT ->
          transfers
              .get(sweep.depth())
              .restrict(operator.unknown(), level.d(), levels.get(sweep.depth() + 1).b());
      case PROLONG ->
          transfers
              .get(sweep.depth())
              .addProlonged(operator.unknown(), levels.get(sweep.depth() + 1).x(), level.x());
    }
  }
}
