package dev.fujin.linear;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Preconditioned conjugate gradients. The device decides when they end; the host only looks. */
public final class ConjugateGradient {
  private static final Declarations DECLARED = Declarations.of("linear/scalars.cl");

  /** The pairs of alpha and beta that {@link #coefficients} can give. */
  static final int HISTORY_LENGTH = DECLARED.constant("HISTORY_LENGTH");

  private static final int STATE = DECLARED.constant("STATE");
  private static final int ITERATIONS = DECLARED.constant("ITERATIONS");
  private static final int HISTORY = DECLARED.constant("HISTORY");
  private static final int FIRST_SUMS = DECLARED.constant("FIRST_SUMS");
  private static final int ITERATION_SUMS = DECLARED.constant("ITERATION_SUMS");
  private static final int RUNNING = DECLARED.constant("RUNNING");
  private static final int CONVERGED = DECLARED.constant("CONVERGED");

  /** How a solve ended. After a breakdown x is the last good iterate. */
  public record Outcome(boolean converged, int iterations) {}

  private final Space space;
  private final Precision precision;
  private final Map<Boolean, Program> programs = new HashMap<>();
  private final Program recurrence;
  private final Buffer scalars;
  private final Sums sums;
  private final Field r;
  private final Field p;
  private final Field q;
  private final Field terms;
  private int lastIterations;

  /** The program is built for the first operator now, and for one of the other kind if it comes. */
  public ConjugateGradient(Operator first) {
    Space space = first.cells().space();
    Unknown unknown = first.unknown();
    this.space = space;
    Context context = space.context();
    precision = context.precision();
    vectors(first);
    recurrence = context.device().program(context.laneSource("linear/recurrence.cl"));
    scalars = context.device().allocate((long) (HISTORY + 2 * HISTORY_LENGTH) * precision.bytes());
    sums = new Sums(space, ITERATION_SUMS);
    int components = unknown.components(context.dimension());
    r = space.field(components);
    p = space.field(components);
    q = space.field(components);
    terms = space.field(1);
  }

  /**
   * Collective: improves x, which must meet the constraints, towards the solution for b.
   *
   * @param multigrid the preconditioner, or null for the diagonal
   */
  public Outcome solve(
      Operator operator, Field b, Field x, Accuracy accuracy, @Nullable Preconditioning multigrid) {
    operator.apply(
        x,
        false,
        sums,
        vectors(operator).kernel("cg_residual"),
        x.as("x"),
        b.as("b"),
        r.as("r"),
        p.as("p"));
    sums.handTo(
        recurrence.kernel("cg_set_target"),
        FIRST_SUMS,
        updatesGhosts(multigrid) ? List.of(r, p, operator.inverseDiagonal()) : List.of(),
        scalars.as("s"),
        real("tolerance", accuracy.tolerance()),
        real("reduction", accuracy.reduction()));

    // Solves in a row take about as long. A spare iteration costs a CPU more than a look does,
    // and a GPU less. Several ranks wait at every sum anyway, and must all queue alike.
    Context context = space.context();
    boolean cautious = context.device().info().isCpu() || context.communicator().size() > 1;
    int queued = 0;
    int batch = cautious ? lastIterations - 1 : lastIterations;
    while (true) {
      for (int k = 0; k < batch && queued < accuracy.mostIterations(); k++, queued++) {
        iterate(operator, x, multigrid);
      }
      double[] status = scalars.read(precision, 0, 2);
      if (status[STATE] != RUNNING || queued == accuracy.mostIterations()) {
        lastIterations = (int) status[ITERATIONS];
        return new Outcome(status[STATE] == CONVERGED, lastIterations);
      }
      batch = cautious ? 1 : 1 + queued / 4;
    }
  }

  /** Forgets how long the last solve took, before one of another kind. */
  public void expectNothing() {
    lastIterations = 0;
  }

  /** The last solve's first iterations: alpha, then the beta that made its direction. */
  double[] coefficients() {
    double[] all = scalars.read(precision, HISTORY, 2 * HISTORY_LENGTH);
    return Arrays.copyOf(all, 2 * Math.min(lastIterations, HISTORY_LENGTH));
  }

  /** The vector kernels for an operator with edges, or with none. */
  public static Program program(Context context, Unknown unknown, boolean edges) {
    ProgramSource source = context.source("linear/conjugate_gradient.cl");
    return unknown.program(context, edges ? source.define("EDGES", 1) : source);
  }

  private Program vectors(Operator operator) {
    return programs.computeIfAbsent(
        operator.hasEdges(), edges -> program(space.context(), operator.unknown(), edges));
  }

  /**
   * With the diagonal, a rank repeats the vector updates on its ghosts. They then need only q,
   * which crosses with the sums, so an iteration waits for the device once. A sector's images would
   * round otherwise than their originals.
   */
  private boolean updatesGhosts(@Nullable Preconditioning multigrid) {
    return multigrid == null
        && space.context().communicator().size() > 1
        && space.rows().mesh().sector().isEmpty();
  }

  private void iterate(Operator operator, Field x, @Nullable Preconditioning multigrid) {
    Program vectors = vectors(operator);
    Argument s = scalars.as("s");
    Argument diagonal = flag("diagonal", multigrid == null);
    if (multigrid != null) {
      // q is free until the product, and holds z.
      multigrid.precondition(operator, scalars, r, q, terms);
      sums.add(terms, 1);
      sums.handTo(recurrence.kernel("cg_set_beta"), 1, List.of(), s);
      vectors.kernel("cg_direction").launch(space.items(), space.stride(), s, q.as("z"), p.as("p"));
    }
    Argument work = Argument.all(p.as("p"), q.as("q"), r.as("r"));
    boolean ghosts = updatesGhosts(multigrid);
    operator.apply(p, ghosts, sums, vectors.kernel("cg_product"), work);
    sums.handTo(
        recurrence.kernel("cg_set_alpha"),
        ITERATION_SUMS,
        ghosts ? List.of(q) : List.of(),
        s,
        diagonal);
    vectors
        .kernel("cg_update")
        .launch(
            ghosts ? space.allItems() : space.items(),
            space.stride(),
            s,
            diagonal,
            work,
            operator.inverseDiagonal().as("inverse_diagonal"),
            x.as("x"));
  }

  /** What the last solve left of b − (W + S)x, at the free rows. */
  public Field residual() {
    return r;
  }
}
