package dev.fujin.steady.equation;

import dev.fujin.boundary.Holds;
import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Parameters;
import dev.fujin.steady.Unknowns;
import dev.fujin.steady.algebra.Graph;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the boundaries leave free at each row; see {@code steady/holds.cl}. */
final class Freedom implements Argument {
  private final Field field;
  private final BitSet held = new BitSet();

  /** Collective. */
  Freedom(Space space, Unknowns unknowns, Holds holds) {
    Declarations layout = Declarations.of(unknowns.nodeSource("boundary_blocks.cl"));
    Rows rows = space.rows();
    int d = space.context().dimension();
    int velocity = layout.constant("FREE_VELOCITY");
    field =
        space.field(layout.constant("FREEDOMS")).holding(Tensors.SCALARS.andTensor(velocity, 2));
    IntPredicate isHeld =
        row ->
            holds.fixesVelocity(row)
                || holds.fixesTemperature(row)
                || !holds.mirrors(row).isEmpty();
    IntStream.range(0, rows.owned()).filter(isHeld).forEach(held::set);
    int flag = layout.constant("IS_HELD");
    field.upload(flag, node -> held.get(rows.row(node)) ? 1 : 0, 0);
    setFree(layout.constant("FREE_PRESSURE"), holds::fixesDensity);
    setFree(layout.constant("FREE_TEMPERATURE"), holds::fixesTemperature);
    for (int k = 0; k < d * d; k++) {
      int a = k / d;
      int b = k % d;
      field.upload(velocity + k, node -> projector(holds, rows.row(node), a, b), a == b ? 1 : 0);
    }
    for (int s = 0; s < unknowns.carried(); s++) {
      setFree(
          layout.constant("FREE_CARRIED") + s,
          s < unknowns.model().tracers().size() ? holds::fixesDensity : holds::isOnWall);
    }
    space.halo().exchange(field);
    double[] flags = field.download(flag);
    IntStream.range(rows.padded(), rows.total())
        .filter(row -> rows.node(row) >= 0 && flags[rows.node(row)] > 0)
        .forEach(held::set);
  }

  private void setFree(int component, IntPredicate isFixed) {
    Rows rows = field.space().rows();
    field.upload(
        component, node -> held.get(rows.row(node)) && isFixed.test(rows.row(node)) ? 0 : 1, 1);
  }

  private double projector(Holds holds, int row, int a, int b) {
    double entry = a == b ? 1 : 0;
    if (!held.get(row)) {
      return entry;
    }
    for (double[] normal : holds.mirrors(row)) {
      entry -= normal[a] * normal[b];
    }
    return holds.fixesVelocity(row) ? 0 : entry;
  }

  /**
   * The blocks in the row or the column of a held node, each as its row, its place there, and its
   * column.
   */
  int[] heldBlocks(Graph graph) {
    IntStream.Builder listed = IntStream.builder();
    for (int row = 0; row < graph.place().length; row++) {
      if (held.get(row)) {
        listed.add(row).add(0).add(row);
      }
      for (int link = graph.start()[row]; link < graph.start()[row + 1]; link++) {
        if (held.get(row) || held.get(graph.column()[link])) {
          listed.add(row).add(1 + link - graph.start()[row]).add(graph.column()[link]);
        }
      }
    }
    return listed.build().toArray();
  }

  @Override
  public void bind(Parameters parameters) {
    field.as("freedom").bind(parameters);
  }
}
