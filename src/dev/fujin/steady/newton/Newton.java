package dev.fujin.steady.newton;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Program;
import dev.fujin.steady.Unknowns;
import dev.fujin.steady.algebra.BlockShape;
import dev.fujin.steady.equation.Equations;
import dev.fujin.steady.equation.Guess;
import dev.fujin.steady.equation.Scales;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.nio.DoubleBuffer;
import java.util.stream.DoubleStream;

/**
 * Newton's method, damped by implicit steps in pseudo-time that each node takes at its own pace.
 * All calls are collective.
 */
public final class Newton {
  /** The most vectors of GMRES. */
  public static final int VECTORS = 20;

  /** The share of its defect that a linear solve may leave. */
  private static final double LINEAR_TOLERANCE = 0.1;

  /** The shares of an exact step that are tried, until its own residual is low enough. */
  private static final double[] LENGTHS = {1, 0.4, 0.16};

  /** No step may raise the steady residual by this factor. */
  private static final double SETBACK = 10;

  /** The typical speed is at least this share of that of sound. */
  private static final double LEAST_MACH = 1e-3;

  /** The most that one iteration divides the square of the typical speed by. */
  private static final double SLOWING = 4;

  /** What an iteration did. Each cycle of multigrid comes with one evaluation of the residual. */
  public record Iteration(int cycles, boolean takenBack) {}

  private final Space space;
  private final Equations equations;
  private final Program program;
  private final Judge judge;
  private final Gmres gmres;
  private final boolean closed;
  private final boolean turbulent;
  private final boolean inviscidRings;
  private final Field cfl;
  private final Field inertia;
  private final Field taken;
  private Guess present;
  private Guess spare;
  private Verdict verdict;
  private Pace pace;
  private double meanDensity;

  /**
   * Starts from a state that meets the boundaries' holds.
   *
   * @param closed whether the domain keeps its mass, which the steady equations then leave open
   */
  public Newton(
      Stencil stencil, Unknowns unknowns, Equations equations, Field state, boolean closed) {
    space = stencil.space();
    this.equations = equations;
    this.closed = closed;
    turbulent = unknowns.isTurbulent();
    inviscidRings = space.context().axisymmetric() && !unknowns.model().gas().isViscous();
    program = program(unknowns);
    Tally tally = new Tally(space, Declarations.of(program.source()), 2 * VECTORS + 1);
    judge = new Judge(stencil, equations, program, tally);
    gmres = new Gmres(equations, program, tally, judge.residual(), judge.weighted());
    present = new Guess(copyOf(state), state);
    spare = new Guess(copyOf(state), copyOf(state));
    cfl = space.field(1);
    inertia = space.field(2);
    taken = space.field(1);
    taken.upload(0, node -> 1, 1);
    verdict = start();

    pace = Pace.first(verdict.norm(), caution());
    cfl.upload(0, node -> pace.cfl(), 1);
  }

  /** The kernels, which a caller may ask for early so that they are built in the background. */
  public static Program program(Unknowns unknowns) {
    return unknowns
        .context()
        .device()
        .program(
            unknowns
                .source("newton.cl")
                .define("MOST_VECTORS", VECTORS)
                .define("WIDTH", new BlockShape(unknowns.count()).width()));
  }

  /** A copy of a state also serves as unknowns in the rows that belong to no node. */
  private static Field copyOf(Field state) {
    Field copy = state.another();
    state.copyTo(copy);
    return copy;
  }

  private Verdict start() {
    rescale(present, 1);
    Survey survey = judge.survey(present);
    Scales.Typical typical = survey.typical();
    meanDensity = typical.density();
    // Gas at rest does not say how fast it will flow, and a guess too high is the safe one.
    boolean rests = typical.speedSquared() < LEAST_MACH * LEAST_MACH * typical.soundSquared();
    return judge.verdict(
        present, survey, rests ? typical.soundSquared() : typical.speedSquared(), step());
  }

  /** Gives a first state the turbulence of a layer on each wall, and starts from that. */
  public void seedTurbulence() {
    program
        .kernel("seed_turbulence")
        .launch(
            space.items(),
            space.stride(),
            present.unknowns().as("W"),
            equations.wallDistance(),
            equations.scales(),
            state().as("U"));
    verdict = start();
    pace = Pace.first(verdict.norm(), caution());
  }

  /** Starts on the equations of a step in time, from what the caller has put in the state. */
  public void startStep() {
    verdict = start().unjudged();
    pace = Pace.nearby(verdict.norm());
    cfl.upload(0, node -> pace.cfl(), 1);
  }

  /**
   * Starts anew from what the caller has put in the state. The greatest residual stays that of both
   * starts.
   */
  public void startAgain() {
    verdict = start();
    regainPatience();
  }

  /** Counts the iterations without progress from now. */
  public void regainPatience() {
    pace = pace.from(verdict.norm());
  }

  /** Another field may hold it after an iteration. */
  public Field state() {
    return present.state();
  }

  /** The CFL number of each node, which later iterations depend on. */
  public Field cfl() {
    return cfl;
  }

  public Survey survey() {
    return verdict.survey();
  }

  public Pace pace() {
    return pace;
  }

  /** As a share of its greatest value. */
  public double residual() {
    return verdict.norm() == 0 ? 0 : verdict.norm() / pace.greatest();
  }

  /** Whether the residual is as low as the last digits of the unknowns allow. */
  public boolean isAtRoundOff() {
    return verdict.norm() <= 4 * verdict.roundOff();
  }

  /** The square of the residual, by the mesh's node index. */
  public double[] squares() {
    return judge.squares();
  }

  public Iteration iterate() {
    equations.linearise(present, cfl, inertia);
    double left = 0;
    if (pace.exact()) {
      left = gmres.solve(present, spare, inertia, verdict.norm(), LINEAR_TOLERANCE);
    } else {
      gmres.correctDefect(present, verdict.norm());
    }
    boolean kept = false;
    for (int k = 0; !kept && k < (pace.exact() ? LENGTHS.length : 1); k++) {
      Verdict next = attempt(LENGTHS[k]);
      kept = next.norm() < SETBACK * verdict.norm() && next.stepNorm() < leeway() * verdict.norm();
      if (kept) {
        pace =
            pace.after(
                new Pace.Stride(verdict.norm(), next.norm(), left, LENGTHS[k], next.cut()),
                caution());
        keep(next);
      }
    }
    if (!kept) {
      verdict = judge.verdict(present, judge.survey(present), verdict.speedSquared(), step());
      pace = pace.retreat();
    }
    program
        .kernel("adapt_cfl")
        .launch(space.items(), taken.as("taken"), real("limit", pace.cfl()), cfl.as("cfl"));
    return new Iteration(gmres.cycles(), !kept);
  }

  /**
   * The factor by which a step may raise its own residual. A shock or the edge of a turbulent layer
   * cannot move without that, and late in a run it does no harm. But an idle run may be circling a
   * kink of the equations, which a spell of strict steps breaks.
   */
  private double leeway() {
    if (!pace.exact()) {
      return 2.5;
    }
    if (!verdict.cut() && pace.idle() % 10 >= 3) {
      return 0.99;
    }
    return residual() < 1e-2 ? 4 : 1.5;
  }

  /** Sets the spare guess to the present one with a share of the last solution. */
  private Verdict attempt(double length) {
    program
        .kernel("update")
        .launch(
            space.items(),
            space.stride(),
            present.unknowns().as("W"),
            gmres.solution(),
            real("length", length),
            equations.scales(),
            spare.state().as("U"),
            taken.as("taken"));
    Survey survey = judge.survey(spare);
    if (closed) {
      rescale(spare, meanDensity / survey.typical().density());
      survey = judge.survey(spare);
    }
    double least =
        Math.max(
            verdict.speedSquared() / SLOWING,
            LEAST_MACH * LEAST_MACH * survey.typical().soundSquared());
    return judge.verdict(spare, survey, Math.max(survey.typical().speedSquared(), least), step());
  }

  private Caution caution() {
    return Caution.of(turbulent, inviscidRings, survey().greatestMach());
  }

  private void keep(Verdict ofSpare) {
    Guess last = present;
    present = spare;
    spare = last;
    verdict = ofSpare;
  }

  private Argument step() {
    return Argument.all(present.state().as("last_U"), inertia.as("inertia"), taken.as("taken"));
  }

  private void rescale(Guess guess, double factor) {
    program
        .kernel("scale_state")
        .launch(
            space.items(),
            space.stride(),
            real("factor", factor),
            equations.freedom(),
            guess.state().as("U"));
  }

  /** Adds all beyond the state and the CFL numbers that later iterations depend on. */
  public void save(DoubleStream.Builder memory) {
    memory
        .add(meanDensity)
        .add(verdict.speedSquared())
        .add(verdict.cut() ? 1 : 0)
        .add(verdict.roundOff());
    pace.save(memory);
  }

  /** Continues from what {@link #save} gave. The caller has set the state and the CFL numbers. */
  public void restore(DoubleBuffer memory) {
    meanDensity = memory.get();
    Verdict now = judge.verdict(present, judge.survey(present), memory.get(), step());
    verdict =
        new Verdict(
            now.survey(),
            now.speedSquared(),
            now.norm(),
            now.stepNorm(),
            memory.get() > 0,
            memory.get());
    pace = Pace.restore(memory);
    if (now.norm() > pace.greatest()) {
      // The case has changed.
      regainPatience();
    }
  }
}
