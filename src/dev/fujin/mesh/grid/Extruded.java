package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.Mesh;
import java.util.List;

/**
 * A run of the cells of a 2D mesh that is swept along z. A swept cell's first two reference axes
 * are those of its base.
 *
 * @param columns the id of the 2D cell on which each cell stands
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Extruded(Extrusion extrusion, long[] columns, int[] layers) {

  public static List<CellType> kinds(List<CellType> baseKinds) {
    return baseKinds.stream().map(Extruded::swept).toList();
  }

  private static CellType swept(CellType base) {
    return base == CellType.TRIANGLE ? CellType.PRISM : CellType.HEXAHEDRON;
  }

  /** The cells with the ids from first up to end, when the 2D mesh has so many. */
  public static Extruded of(long baseCells, Extrusion extrusion, long first, long end) {
    int count = Ints.checkedLength(end - first);
    Extruded run = new Extruded(extrusion, new long[count], new int[count]);
    run.bisect(0, baseCells, new Mesh.Range(0, extrusion.cells()), -first);
    return run;
  }

  /**
   * Orders a block of columns and layers by halving its longer extent, counted in cells. A run of n
   * columns along the base's curve is about sqrt(n) wide. Counting cells and not lengths keeps the
   * cuts small where wall cells are far thinner than the layers.
   *
   * @param at where the block begins, counted from the run's first cell
   */
  private void bisect(long firstColumn, long width, Mesh.Range height, long at) {
    if (at >= columns.length || at + width * height.size() <= 0) {
      return;
    }
    if (height.size() == 1) {
      for (int cell = (int) Math.max(0, at); cell < Math.min(columns.length, at + width); cell++) {
        columns[cell] = firstColumn + cell - at;
        layers[cell] = height.first();
      }
    } else if (width >= (long) height.size() * height.size()) {
      long half = width / 2;
      bisect(firstColumn, half, height, at);
      bisect(firstColumn + half, width - half, height, at + half * height.size());
    } else {
      int half = height.size() / 2;
      bisect(firstColumn, width, new Mesh.Range(height.first(), height.first() + half), at);
      bisect(
          firstColumn,
          width,
          new Mesh.Range(height.first() + half, height.end()),
          at + width * half);
    }
  }

  /**
   * Makes the cells.
   *
   * @param base has no seams
   * @param baseCells the cell of that grid on which each cell stands
   * @param firstEnd the boundary index of the lower end, which the upper end's follows
   */
  public Grid grid(Grid base, int[] baseCells, int firstEnd) {
    CellList flat = base.cells();
    CellList cells =
        new CellList(
            kinds(flat.kinds()), baseCells.length, cell -> swept(flat.type(baseCells[cell])));
    // By plane and by the base's vertex; a run lies in few of the planes.
    int[][] numbers = new int[extrusion.cells() + 1][];
    DoubleArrayList points = new DoubleArrayList();
    for (int cell = 0; cell < cells.count(); cell++) {
      int n = flat.type(baseCells[cell]).cornerCount();
      for (int corner = 0; corner < 2 * n; corner++) {
        int plane = layers[cell] + corner / n;
        int foot = flat.vertex(baseCells[cell], corner % n);
        if (numbers[plane] == null) {
          numbers[plane] = Ints.none(base.vertexCount());
        }
        if (numbers[plane][foot] < 0) {
          numbers[plane][foot] = points.size() / 3;
          points.add(base.coordinate(foot, 0), base.coordinate(foot, 1));
          points.add(Placement.between(0, extrusion.length(), plane, extrusion.cells()));
        }
        cells.setVertex(cell, corner, numbers[plane][foot]);
      }
    }
    return new Grid(cells, points.toArray(), faces(base, baseCells, firstEnd), Seams.NONE);
  }

  /** The sides around a swept cell are numbered as its base's; below and above follow. */
  private Faces faces(Grid base, int[] baseCells, int firstEnd) {
    Faces around = base.faces();
    Faces.Builder faces = new Faces.Builder();
    for (int cell = 0; cell < baseCells.length; cell++) {
      int column = baseCells[cell];
      int face = Search.first(around.count(), k -> around.cell(k) >= column);
      for (; face < around.count() && around.cell(face) == column; face++) {
        faces.add(cell, around.side(face), around.boundary(face));
      }
      int below = base.cells().type(column).sideCount();
      if (layers[cell] == 0) {
        faces.add(cell, below, firstEnd);
      }
      if (layers[cell] == extrusion.cells() - 1) {
        faces.add(cell, below + 1, firstEnd + 1);
      }
    }
    return faces.build();
  }
}
