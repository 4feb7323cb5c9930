package dev.fujin.stencil.space;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Scatter;
import java.util.Arrays;

/**
 * The cells around each owned node, ordered by the node's corner in the cell and then by cell id.
 * That order does not depend on the partition, and is the same for all nodes of a structured block.
 */
public final class Incidence {
  private static final int CORNER_BITS = Integer.numberOfTrailingZeros(CellType.MAX_CORNERS);

  private final int firstNode;
  private final int[] start;
  private final int[] uses;

  Incidence(Mesh mesh) {
    Mesh.Range owned = mesh.ownedNodes();
    firstNode = owned.first();
    Scatter.Lists lists =
        Scatter.lists(mesh.cellCount(), owned.size(), (run, lister) -> list(mesh, run, lister));
    start = lists.start();
    uses = lists.items();
    new Mesh.Range(0, owned.size()).runs().forEach(this::sortByCorner);
  }

  private static void list(Mesh mesh, Mesh.Range cells, Scatter.Lister lister) {
    Mesh.Range owned = mesh.ownedNodes();
    for (int cell = cells.first(); cell < cells.end(); cell++) {
      int corners = mesh.cellType(cell).cornerCount();
      for (int corner = 0; corner < corners; corner++) {
        int node = mesh.nodeOf(mesh.vertex(cell, corner));
        if (owned.contains(node)) {
          lister.add(node - owned.first(), cell * CellType.MAX_CORNERS + corner);
        }
      }
    }
  }

  private void sortByCorner(Mesh.Range nodes) {
    int first = start[nodes.first()];
    int[] byCell = Arrays.copyOfRange(uses, first, start[nodes.end()]);
    int[] next = new int[CellType.MAX_CORNERS];
    for (int node = nodes.first(); node < nodes.end(); node++) {
      Arrays.fill(next, 0);
      for (int use = start[node]; use < start[node + 1]; use++) {
        next[corner(use)]++;
      }
      for (int corner = 0, at = start[node]; corner < next.length; corner++) {
        at += next[corner];
        next[corner] = at - next[corner];
      }
      for (int k = start[node] - first; k < start[node + 1] - first; k++) {
        uses[next[byCell[k] & (CellType.MAX_CORNERS - 1)]++] = byCell[k];
      }
    }
  }

  public int first(int node) {
    return start[node - firstNode];
  }

  public int end(int node) {
    return start[node - firstNode + 1];
  }

  public int cell(int use) {
    return cellOf(uses[use]);
  }

  public int corner(int use) {
    return cornerOf(uses[use]);
  }

  /** Lists the cells round a node in ascending order, each packed with its corner. */
  public void byCell(int node, int[] packed) {
    int count = end(node) - first(node);
    System.arraycopy(uses, first(node), packed, 0, count);
    Arrays.sort(packed, 0, count);
  }

  public static int cellOf(int packed) {
    return packed >>> CORNER_BITS;
  }

  public static int cornerOf(int packed) {
    return packed & (CellType.MAX_CORNERS - 1);
  }
}
