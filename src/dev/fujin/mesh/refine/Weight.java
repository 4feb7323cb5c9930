package dev.fujin.mesh.refine;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.RowWork;

/** What the ranks get equal shares of. */
public enum Weight {
  NODES,

  /** Entries of the stencil; see {@link RowWork}. */
  WORK;

  /** The curve, whose parts are less compact, keeps to nodes. */
  public static Weight of(Ordering ordering) {
    return ordering.byGraph() ? WORK : NODES;
  }

  /** Of a node, from what the cells round it add to its work. */
  public int ofNode(long cornerWork, int dimension) {
    return this == NODES ? 6 : 6 * (RowWork.ofNode(dimension) + (int) cornerWork);
  }

  /** Of the nodes that go with a cell in a large block of its type. */
  int ofCell(CellType type) {
    int sixthsOfANode =
        switch (type) {
          case TETRAHEDRON -> 1;
          case PYRAMID -> 2;
          case TRIANGLE, PRISM -> 3;
          case LINE, QUADRILATERAL, HEXAHEDRON -> 6;
        };
    return this == NODES
        ? sixthsOfANode
        : sixthsOfANode * RowWork.ofNode(type.dimension())
            + 6 * type.cornerCount() * RowWork.ofCorner(type);
  }
}
