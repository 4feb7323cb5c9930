package dev.fujin.stencil;

import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;

/**
 * Finds the rows of a run that need no integration. Among equal cells, two inner rows have the same
 * numbers to the bit if they add their cells in the same order.
 */
final class RepeatedRows {
  private static final int MOST_ORDERS = 64;

  private final Incidence incidence;
  private final int innerCells;
  private final int innerLength;
  private final int[] earlier;
  private final long[] orders = new long[MOST_ORDERS];
  private final int[] firstRows = new int[MOST_ORDERS];
  private int known;

  RepeatedRows(Rows rows, int count) {
    incidence = rows.incidence();
    int d = rows.mesh().dimension();
    innerCells = rows.mesh().hasEqualCells() && !rows.mesh().isAxisymmetric() ? 1 << d : -1;
    innerLength = (int) Math.pow(3, d) - 1;
    earlier = new int[count];
    Arrays.fill(earlier, -1);
  }

  /** Takes note of the next row, which has this many entries. */
  void add(int row, int node, int length) {
    int first = incidence.first(node);
    if (incidence.end(node) - first != innerCells || length != innerLength) {
      return;
    }
    long order = 0;
    for (int a = 1; a < innerCells; a++) {
      for (int b = 0; b < a; b++) {
        order = 2 * order + (incidence.cell(first + a) < incidence.cell(first + b) ? 1 : 0);
      }
    }
    for (int k = 0; k < known; k++) {
      if (orders[k] == order) {
        earlier[row] = firstRows[k];
        return;
      }
    }
    if (known < MOST_ORDERS) {
      orders[known] = order;
      firstRows[known++] = row;
    }
  }

  /** An earlier row with the same numbers, or -1. */
  int of(int row) {
    return earlier[row];
  }
}
