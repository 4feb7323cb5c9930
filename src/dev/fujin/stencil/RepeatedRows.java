package dev.fujin.stencil;

import dev.fujin.stencil.space.Incidence;
import dev.fujin.stencil.space.Rows;

/**
 * Finds the rows of a run that need no integration. Among equal cells, two inner rows have the same
 * numbers to the bit if they add their cells in the same order.
 */
final class RepeatedRows {
  private static final int MOST_ORDERS = 64;

  private final Incidence incidence;
  private final int innerCells;
  private final int innerLength;

  private final long[] orders = new long[MOST_ORDERS];
  private final int[] firstRows = new int[MOST_ORDERS];
  private int known;

  RepeatedRows(Rows rows) {
    incidence = rows.incidence();
    int d = rows.mesh().dimension();
    innerCells = rows.mesh().hasEqualCells() && !rows.mesh().isAxisymmetric() ? 1 << d : -1;
    innerLength = (int) Math.pow(3, d) - 1;
  }

  /** The first row with the numbers of the next one, which has this many entries. */
  int original(int row, int node, int length) {
    int first = incidence.first(node);
    if (incidence.end(node) - first != innerCells || length != innerLength) {
      return row;
    }
    long order = 0;
    for (int a = 1; a < innerCells; a++) {
      for (int b = 0; b < a; b++) {
        order = 2 * order + (incidence.cell(first + a) < incidence.cell(first + b) ? 1 : 0);
      }
    }
    for (int k = 0; k < known; k++) {
      if (orders[k] == order) {
        return firstRows[k];
      }
    }
    if (known < MOST_ORDERS) {
      orders[known] = order;
      firstRows[known++] = row;
    }
    return row;
  }
}
