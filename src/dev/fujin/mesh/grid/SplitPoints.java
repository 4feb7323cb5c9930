package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.IntArrayList;

/** Numbers the points of cells' splits as they are met, giving shared points one number. */
public final class SplitPoints {
  private final CellList cells;
  private final int[] ofVertex;

  // An edge or a quadrilateral face hangs in a chain from its lowest vertex. Its key is the other
  // end of the edge, or the complement of the opposite vertex of the face.
  private final int[] chain;
  private final IntArrayList next = new IntArrayList();
  private final IntArrayList keys = new IntArrayList();
  private final IntArrayList numbers = new IntArrayList();
  private int count;

  public SplitPoints(Grid grid) {
    cells = grid.cells();
    ofVertex = Ints.none(grid.vertexCount());
    chain = Ints.none(grid.vertexCount());
  }

  public int count() {
    return count;
  }

  /**
   * The number of the point amid some corners, listed as by {@link Split#corners}. A cell's own
   * centre gets a new number each time, so ask for it once.
   */
  public int number(int cell, int[] corners) {
    int a = cells.vertex(cell, corners[0]);
    if (corners.length == 1) {
      if (ofVertex[a] < 0) {
        ofVertex[a] = count++;
      }
      return ofVertex[a];
    }
    if (corners.length == 1 << cells.dimension()) {
      return count++;
    }
    int b = cells.vertex(cell, corners[1]);
    if (corners.length == 2) {
      return shared(Math.min(a, b), Math.max(a, b));
    }
    int c = cells.vertex(cell, corners[2]);
    int d = cells.vertex(cell, corners[3]);
    return Math.min(a, b) < Math.min(c, d)
        ? shared(Math.min(a, b), ~Math.max(a, b))
        : shared(Math.min(c, d), ~Math.max(c, d));
  }

  private int shared(int lowest, int key) {
    for (int entry = chain[lowest]; entry >= 0; entry = next.get(entry)) {
      if (keys.get(entry) == key) {
        return numbers.get(entry);
      }
    }
    next.add(chain[lowest]);
    chain[lowest] = keys.size();
    keys.add(key);
    numbers.add(count);
    return count++;
  }
}
