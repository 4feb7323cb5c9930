package dev.fujin.stencil.space;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Formulas at a list of rows, on the device, one formula after the other. Steady ones are uploaded
 * once and need no compiler; the others become a kernel.
 */
public final class Tabulation {
  private final int count;
  private final int stride;
  private final int first;
  private final Buffer values;
  private final @Nullable Unsteady unsteady;

  private record Unsteady(Kernel kernel, Buffer positions) {}

  /** A table with the layout of a field. */
  public static Tabulation ofOwnedRows(Space space, List<Formula> formulas) {
    int[] rowList = IntStream.range(0, formulas.isEmpty() ? 0 : space.rows().owned()).toArray();
    return new Tabulation(
        space, formulas, rowList, space.rows().stride(), space.field(formulas.size()).buffer(), 0);
  }

  /**
   * Fills a table that others share, from a place on; its components are {@code stride} apart. It
   * starts with the values at time zero.
   */
  public Tabulation(
      Space space, List<Formula> formulas, int[] rowList, int stride, Buffer values, int first) {
    Context context = space.context();
    this.stride = stride;
    this.values = values;
    this.first = first;
    count = rowList.length;
    double[] table = evaluate(space.rows(), formulas, rowList);
    for (int f = 0; f < formulas.size() && count > 0; f++) {
      values.write(
          context.precision(),
          (long) f * stride + first,
          Arrays.copyOfRange(table, f * count, (f + 1) * count),
          count);
    }
    if (count > 0 && formulas.stream().anyMatch(Formula::dependsOnTime)) {
      List<Formula> axes = List.of(Formula.X, Formula.Y, Formula.Z).subList(0, context.dimension());
      Kernel kernel =
          context.kernel(
              FormulaProgram.of(formulas)
                  .addTo(
                      context.nodeSource("stencil/tabulate.cl").define("OUTPUTS", formulas.size()),
                      "formulas"),
              "tabulate");
      unsteady =
          new Unsteady(
              kernel,
              context.device().upload(context.precision(), evaluate(space.rows(), axes, rowList)));
    } else {
      unsteady = null;
    }
  }

  /** The values at a time, once the queued kernels have run. */
  public Buffer at(StageTime time) {
    if (unsteady != null) {
      unsteady
          .kernel()
          .launch(
              count,
              unsteady.positions().as("positions"),
              integer("n", stride),
              integer("first", first),
              time,
              values.as("values"));
    }
    return values;
  }

  /** The values at time zero on the host, one formula after the other. */
  public static double[] evaluate(Rows rows, List<Formula> formulas, int[] rowList) {
    double[] table = new double[Math.multiplyExact(formulas.size(), rowList.length)];
    if (!formulas.isEmpty()) {
      FormulaProgram program = FormulaProgram.of(formulas);
      IntStream.range(0, rowList.length)
          .parallel()
          .forEach(
              k -> {
                double[] xyz = new double[3];
                double[] out = new double[formulas.size()];
                rows.position(rows.node(rowList[k]), xyz);
                program.evaluate(xyz[0], xyz[1], xyz[2], 0, out);
                for (int f = 0; f < out.length; f++) {
                  table[f * rowList.length + k] = out[f];
                }
              });
    }
    return table;
  }
}
