package dev.fujin.linear;

import dev.fujin.device.Argument;
import dev.fujin.device.Kernel;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Field;

/**
 * A symmetric positive definite W + S on one level: W is diagonal, and S is a sum over cells. Row
 * kernels add the two and apply the constraints.
 */
public interface Operator {
  CellIntegrals cells();

  Unknown unknown();

  /** W, with zeros in the padding. */
  Field mass();

  /** One number a row for all components; zero where the unknown is given. */
  Field inverseDiagonal();

  /** Collective: updates the ghosts of x, and has the cells leave their parts of S x. */
  void scatter(Field x);

  /** Queues a row kernel that starts with SYSTEM. */
  default void gather(Kernel kernel, Argument... arguments) {
    cells()
        .gather(
            kernel,
            mass().as("W"),
            inverseDiagonal().as("inverse_diagonal"),
            Argument.all(arguments));
  }

  /** Whether S is assembled on the edges, so that SYSTEM is that of a program with EDGES. */
  boolean hasEdges();

  /**
   * Collective: queues a row kernel that starts with SYSTEM and SUMS, and applies S to x in it.
   *
   * @param fresh whether the ghosts of x are up to date already
   */
  void apply(Field x, boolean fresh, Sums sums, Kernel kernel, Argument... arguments);

  /** A new field that can hold the unknown. */
  default Field newField() {
    return cells().space().field(unknown().components(cells().space().context().dimension()));
  }
}
