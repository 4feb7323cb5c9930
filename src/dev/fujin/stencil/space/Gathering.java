package dev.fujin.stencil.space;

import dev.fujin.parallel.Communicator.Reduction;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Moves fields between a level as the ranks share it and as each of them holds it whole. */
public final class Gathering {
  private final Space shared;
  private final Space whole;

  /** For each shared row its row in the whole, or -1 for padding. */
  private final int[] wholeRows;

  private final Map<Integer, Field> parts = new HashMap<>();

  public Gathering(Space shared, Space whole) {
    this.shared = shared;
    this.whole = whole;
    Rows rows = shared.rows();
    wholeRows =
        IntStream.range(0, rows.total())
            .map(rows::node)
            .map(
                node ->
                    node < 0
                        ? -1
                        : whole.rows().row(whole.rows().mesh().ownedNode(rows.mesh().nodeId(node))))
            .toArray();
  }

  /** Collective: sets a whole field from the owned rows that every rank's kernels write. */
  public void fill(Field to, Consumer<Field> ownedRows) {
    Field part = part(to);
    ownedRows.accept(part);
    double[] own = read(part);
    long[] bits = new long[to.components() * whole.rows().stride()];
    for (int c = 0; c < to.components(); c++) {
      for (int row = 0; row < shared.rows().owned(); row++) {
        bits[c * whole.rows().stride() + wholeRows[row]] =
            Double.doubleToRawLongBits(own[c * shared.rows().stride() + row]);
      }
    }
    shared.context().communicator().allReduce(bits, Reduction.SUM);
    write(to, LongStream.of(bits).mapToDouble(Double::longBitsToDouble).toArray());
  }

  /** This rank's rows of a whole field, ghosts included, until the next call. */
  public Field partOf(Field from) {
    double[] all = read(from);
    double[] own = new double[from.components() * shared.rows().stride()];
    for (int c = 0; c < from.components(); c++) {
      for (int row = 0; row < wholeRows.length; row++) {
        own[c * shared.rows().stride() + row] =
            wholeRows[row] < 0 ? 0 : all[c * whole.rows().stride() + wholeRows[row]];
      }
    }
    write(part(from), own);
    return part(from);
  }

  private Field part(Field like) {
    return parts.computeIfAbsent(like.components(), shared::field);
  }

  private double[] read(Field field) {
    return field
        .buffer()
        .read(shared.context().precision(), 0, field.components() * field.space().rows().stride());
  }

  private void write(Field field, double[] values) {
    field.buffer().write(shared.context().precision(), 0, values, values.length);
  }
}
