package dev.fujin.mesh.grid;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;

/** The types and corner vertices of a list of cells. Its maker fills it; nobody else writes. */
public final class CellList {
  private static final CellType[] TYPES = CellType.values();

  /** The ends of 2^11 lists stay in a cache while cells are dealt to them. */
  private static final int NEIGHBOURHOOD_BITS = 11;

  private final List<CellType> kinds;
  private final CellType firstKind;
  private final int dimension;
  private final int count;
  private final int stride;

  /** Empty if all cells have one type. */
  private final byte[] types;

  private final int[] vertices;

  /**
   * Makes room for cells.
   *
   * @param kinds the types of the whole mesh, in enum order
   */
  public CellList(List<CellType> kinds, long count, IntFunction<CellType> typeOf) {
    this(kinds, new int[Ints.checkedLength(count * stride(kinds))], typeOf);
  }

  private CellList(List<CellType> kinds, int[] vertices, IntFunction<CellType> typeOf) {
    this.kinds = kinds;
    this.vertices = vertices;
    firstKind = kinds.get(0);
    dimension = firstKind.dimension();
    stride = stride(kinds);
    count = vertices.length / stride;
    types = new byte[kinds.size() == 1 ? 0 : count];
    for (int cell = 0; cell < types.length; cell++) {
      types[cell] = (byte) indexOf(typeOf.apply(cell));
    }
  }

  /** Cells whose corners are given one cell after the other. They may keep that array. */
  public static CellList of(List<CellType> kinds, List<CellType> types, int[] corners) {
    if (kinds.size() == 1 && corners.length == (long) types.size() * stride(kinds)) {
      return new CellList(kinds, corners, types::get);
    }
    CellList cells = new CellList(kinds, types.size(), types::get);
    for (int cell = 0, at = 0; cell < cells.count; cell++) {
      for (int corner = 0; corner < cells.cornerCount(cell); corner++) {
        cells.setVertex(cell, corner, corners[at++]);
      }
    }
    return cells;
  }

  /** The distinct types among some cells, in enum order. */
  public static List<CellType> kindsOf(List<CellType> types) {
    return types.isEmpty() ? List.of() : List.copyOf(EnumSet.copyOf(types));
  }

  /** The room that each cell takes: the most corners among the kinds. */
  public static int stride(List<CellType> kinds) {
    return kinds.get(kinds.size() - 1).cornerCount();
  }

  @SuppressWarnings("EnumOrdinal") // Never leaves the process.
  private static int indexOf(CellType type) {
    return type.ordinal();
  }

  public List<CellType> kinds() {
    return kinds;
  }

  int dimension() {
    return dimension;
  }

  public int count() {
    return count;
  }

  public CellType type(int cell) {
    return types.length == 0 ? firstKind : TYPES[types[cell]];
  }

  public int cornerCount(int cell) {
    return types.length == 0 ? stride : TYPES[types[cell]].cornerCount();
  }

  public int vertex(int cell, int corner) {
    return vertices[cell * stride + corner];
  }

  public void setVertex(int cell, int corner, int vertex) {
    vertices[cell * stride + corner] = vertex;
  }

  /** The vertex at the k-th corner of a side. */
  public int sideVertex(int cell, int side, int k) {
    return vertex(cell, type(cell).sideCorner(side, k));
  }

  /** The vertices of a side, in its order. */
  public int[] sideVertices(int cell, int side) {
    int[] corners = new int[type(cell).sideCornerCount(side)];
    Arrays.setAll(corners, k -> sideVertex(cell, side, k));
    return corners;
  }

  /** The corner at which a cell touches one of its vertices. */
  public int cornerOf(int cell, int vertex) {
    int corner = 0;
    while (vertex(cell, corner) != vertex) {
      corner++;
    }
    return corner;
  }

  /** The first cell that touches each vertex, if vertices are numbered in the order of touch. */
  public int[] firstCells(int vertexCount) {
    int[] first = new int[vertexCount];
    int next = 0;
    for (int cell = 0; cell < count; cell++) {
      for (int corner = 0, n = cornerCount(cell); corner < n; corner++) {
        if (vertex(cell, corner) == next) {
          first[next++] = cell;
        }
      }
    }
    return first;
  }

  /**
   * The cells with new indices for their vertices, roughly in the order of their first corners.
   *
   * @param source gets the index here of each of them
   */
  public CellList gathered(int[] newVertex, int[] source) {
    int shift =
        Math.max(
            0, Integer.SIZE - Integer.numberOfLeadingZeros(newVertex.length) - NEIGHBOURHOOD_BITS);
    int[] next = new int[(1 << NEIGHBOURHOOD_BITS) + 1];
    for (int cell = 0; cell < count; cell++) {
      next[(newVertex[vertex(cell, 0)] >> shift) + 1]++;
    }
    Arrays.parallelPrefix(next, Integer::sum);
    CellList moved = new CellList(kinds, count, cell -> firstKind);
    for (int cell = 0; cell < count; cell++) {
      int to = next[newVertex[vertex(cell, 0)] >> shift]++;
      source[to] = cell;
      for (int corner = 0; corner < stride; corner++) {
        moved.vertices[to * stride + corner] = newVertex[vertex(cell, corner)];
      }
      if (types.length > 0) {
        moved.types[to] = types[cell];
      }
    }
    return moved;
  }

  /** The given cells in the given order. */
  public CellList select(int[] chosen) {
    CellList kept = new CellList(kinds, chosen.length, cell -> type(chosen[cell]));
    new Mesh.Range(0, chosen.length)
        .runs()
        .forEach(
            run -> {
              for (int cell = run.first(); cell < run.end(); cell++) {
                for (int corner = 0, from = chosen[cell] * stride; corner < stride; corner++) {
                  kept.vertices[cell * stride + corner] = vertices[from + corner];
                }
              }
            });
    return kept;
  }

  /**
   * Numbers the vertices in the order of touch, notes each one's new index or -1, and returns how
   * many are touched.
   */
  int renumber(int[] newVertex) {
    Arrays.fill(newVertex, -1);
    int touched = 0;
    for (int cell = 0; cell < count; cell++) {
      for (int at = cell * stride, end = at + cornerCount(cell); at < end; at++) {
        if (newVertex[vertices[at]] < 0) {
          newVertex[vertices[at]] = touched++;
        }
        vertices[at] = newVertex[vertices[at]];
      }
    }
    return touched;
  }
}
