package dev.fujin.steady;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Program;
import dev.fujin.linear.AlgebraicCycle;
import dev.fujin.linear.Operator;
import dev.fujin.steady.algebra.Agglomeration;
import dev.fujin.steady.algebra.BlockShape;
import dev.fujin.steady.edge.Edges;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import dev.fujin.stencil.table.SliceTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lends the steady solver's agglomeration to the viscous solves of a time step. Nothing is built
 * until a solve asks for it.
 */
public final class DiffusionCycles implements AlgebraicCycle.Maker {
  /** A symmetric problem prefers no direction for the sweeps. */
  private static final double[] ANY_DIRECTION = {1, 0, 0};

  private final int districtNodes;
  private @Nullable Edges edges;

  public DiffusionCycles() {
    this(Agglomeration.DISTRICT_NODES);
  }

  /** With so many nodes in the runs that agglomeration plans together. */
  public DiffusionCycles(int districtNodes) {
    this.districtNodes = districtNodes;
  }

  @Override
  public AlgebraicCycle of(Operator operator, boolean variable) {
    if (edges == null) {
      edges = Edges.of(operator.cells().space(), ANY_DIRECTION, row -> List.of());
    }
    return new OnEdges(operator, variable, edges, districtNodes);
  }

  /** The kernels that fill the matrix and move vectors to and from it. */
  public static Program program(Context context, Unknown unknown, boolean variable) {
    return unknown.program(
        context,
        context
            .source("steady/diffusion_cycle.cl")
            .define("VARIABLE", variable ? 1 : 0)
            .define("WIDTH", new BlockShape(unknown.components(context.dimension())).width()));
  }

  private static final class OnEdges implements AlgebraicCycle {
    private final Operator operator;
    private final Space space;
    private final SliceTable edges;
    private final Agglomeration matrix;
    private final Program program;
    private final Field projectors;

    OnEdges(Operator operator, boolean variable, Edges edges, int districtNodes) {
      this.operator = operator;
      this.edges = edges.table();
      space = operator.cells().space();
      Context context = space.context();
      BlockShape shape = new BlockShape(operator.unknown().components(context.dimension()));
      program = program(context, operator.unknown(), variable);
      matrix =
          new Agglomeration(
              space, edges.graph(), shape, operator.unknown().tensors(), districtNodes);
      projectors =
          space
              .field(shape.size() * shape.size())
              .holding(
                  operator.unknown() == Unknown.VELOCITY
                      ? Tensors.SCALARS.andTensor(0, 2)
                      : Tensors.SCALARS);
      operator
          .cells()
          .nodes()
          .launch(program.kernel("find_projectors"), projectors.as("projectors"));
      space.halo().exchange(projectors);
    }

    @Override
    public void refresh(Argument coefficient) {
      edges.launch(
          program.kernel("edge_matrix"),
          matrix.matrix(),
          projectors.as("projectors"),
          operator.mass().as("W"),
          coefficient);
      matrix.factorise();
    }

    @Override
    public void precondition(Operator outer, Buffer scalars, Field r, Field z, Field terms) {
      program
          .kernel("to_cycle")
          .launch(
              space.items(), space.stride(), scalars.as("s"), r.as("r"), matrix.rightHandSide());
      matrix.solveSymmetrically();
      outer
          .cells()
          .nodes()
          .launch(
              program.kernel("from_cycle"),
              matrix.solution(),
              r.as("r"),
              z.as("z"),
              terms.as("terms"));
    }
  }
}
