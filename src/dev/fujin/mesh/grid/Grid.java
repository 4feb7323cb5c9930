package dev.fujin.mesh.grid;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Cells with their vertices, boundary faces and periodic seams. Except while a mesh is being
 * normalised, vertices are numbered in the order in which the cells first touch them.
 *
 * @param points {@code dimension} numbers for each vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Grid(CellList cells, double[] points, Faces faces, Seams seams) {
  /** A mesh's cells as they are, given the types of the whole in enum order. */
  public static Grid of(CoarseMesh mesh, List<CellType> kinds) {
    if (kinds.stream().anyMatch(kind -> kind.dimension() != mesh.dimension())) {
      throw new IllegalArgumentException(kinds + " in a mesh of dimension " + mesh.dimension());
    }
    return new Grid(
        CellList.of(kinds, mesh.cellTypes(), mesh.cellVertices()),
        mesh.coordinates(),
        Faces.NONE,
        Seams.NONE);
  }

  public int dimension() {
    return cells.dimension();
  }

  public int vertexCount() {
    return points.length / dimension();
  }

  public Grid withPoints(double[] moved) {
    return new Grid(cells, moved, faces, seams);
  }

  /** With only those seams that have their first face on some cells. */
  public Grid withSeamsOf(Mesh.Range some) {
    return new Grid(cells, points, faces, seams.of(some));
  }

  /** The given cells in the given order, with only the vertices that they touch. */
  public Grid select(int[] chosen) {
    return select(chosen, new int[vertexCount()]);
  }

  /** As {@link #select(int[])}, and notes each vertex's new index, or -1, in {@code newVertex}. */
  public Grid select(int[] chosen, int[] newVertex) {
    CellList kept = cells.select(chosen);
    double[] keptPoints = renumber(kept, newVertex);
    if (faces.count() == 0 && seams.count() == 0) {
      return new Grid(kept, keptPoints, faces, seams);
    }
    int[] newCell = positionsIn(chosen);
    Faces.Builder keptFaces = new Faces.Builder();
    for (int face = 0; face < faces.count(); face++) {
      if (newCell[faces.cell(face)] >= 0) {
        keptFaces.add(newCell[faces.cell(face)], faces.side(face), faces.boundary(face));
      }
    }
    return new Grid(kept, keptPoints, keptFaces.build(), seams.renumbered(newCell));
  }

  /**
   * The same cells, whose list changes, with the vertices in the order of touch. Indices of
   * vertices are brought up to date.
   */
  public Grid renumberInPlace(int[] indices) {
    int[] newVertex = new int[vertexCount()];
    Grid renumbered = withPoints(renumber(cells, newVertex));
    Ints.follow(indices, newVertex);
    return renumbered;
  }

  private double[] renumber(CellList list, int[] newVertex) {
    int d = dimension();
    double[] kept = new double[list.renumber(newVertex) * d];
    for (int vertex = 0; vertex < newVertex.length; vertex++) {
      for (int a = 0; newVertex[vertex] >= 0 && a < d; a++) {
        kept[newVertex[vertex] * d + a] = points[vertex * d + a];
      }
    }
    return kept;
  }

  /** Each cell's position among the chosen ones, or -1. */
  public int[] positionsIn(int[] chosen) {
    int[] position = Ints.none(cells.count());
    for (int i = 0; i < chosen.length; i++) {
      position[chosen[i]] = i;
    }
    return position;
  }

  /**
   * For each vertex, the least of 8 times a cell's number plus the corner at which it touches the
   * vertex; {@code Long.MAX_VALUE} if none does.
   */
  public long[] firstUses(IntToLongFunction numbers) {
    return Scatter.minima(
        cells.count(),
        vertexCount(),
        (run, uses) -> {
          for (int cell = run.first(); cell < run.end(); cell++) {
            long first = numbers.applyAsLong(cell) * CellType.MAX_CORNERS;
            for (int corner = cells.cornerCount(cell) - 1; corner >= 0; corner--) {
              int vertex = cells.vertex(cell, corner);
              uses[vertex] = Math.min(uses[vertex], first + corner);
            }
          }
        });
  }

  public double coordinate(int vertex, int axis) {
    return points[vertex * dimension() + axis];
  }

  /** A coordinate of the mean of a cell's corners. */
  public double centre(int cell, int axis) {
    int n = cells.type(cell).cornerCount();
    double sum = 0;
    for (int corner = 0; corner < n; corner++) {
      sum += coordinate(cells.vertex(cell, corner), axis);
    }
    return sum / n;
  }

  /** The means of all cells' corners, {@code dimension} numbers for each. */
  public double[] centres() {
    double[] centres = new double[cells.count() * dimension()];
    new Mesh.Range(0, cells.count())
        .runs()
        .forEach(
            run -> {
              for (int cell = run.first(); cell < run.end(); cell++) {
                putCentre(cell, centres, cell);
              }
            });
    return centres;
  }

  /** Those of some cells. */
  double[] centres(int[] chosen) {
    double[] centres = new double[chosen.length * dimension()];
    for (int k = 0; k < chosen.length; k++) {
      putCentre(chosen[k], centres, k);
    }
    return centres;
  }

  private void putCentre(int cell, double[] centres, int place) {
    int d = dimension();
    int n = cells.cornerCount(cell);
    double weight = 1.0 / n;
    for (int a = 0; a < d; a++) {
      double sum = 0;
      for (int corner = 0; corner < n; corner++) {
        sum += weight * points[cells.vertex(cell, corner) * d + a];
      }
      centres[place * d + a] = sum;
    }
  }

  /** A coordinate of the mean of a side's corners. */
  public double sideCentre(int cell, int side, int axis) {
    int n = cells.type(cell).sideCornerCount(side);
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += coordinate(cells.sideVertex(cell, side, k), axis);
    }
    return sum / n;
  }

  /** The distance between two corners of a cell. */
  public double distance(int cell, int corner, int other) {
    double sum = 0;
    for (int a = 0; a < dimension(); a++) {
      double delta =
          coordinate(cells.vertex(cell, corner), a) - coordinate(cells.vertex(cell, other), a);
      sum += delta * delta;
    }
    return Math.sqrt(sum);
  }

  public double shortestEdge(int cell) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int[] edge : Split.of(cells.type(cell)).edges()) {
      shortest = Math.min(shortest, distance(cell, edge[0], edge[1]));
    }
    return shortest;
  }

  public String describeCentre(int cell) {
    return MeshText.position(dimension(), a -> centre(cell, a));
  }

  public String describeSide(int cell, int side) {
    return MeshText.position(dimension(), a -> sideCentre(cell, side, a));
  }

  /** With three coordinates. */
  public double[] point(int vertex) {
    double[] x = new double[3];
    System.arraycopy(points, vertex * dimension(), x, 0, dimension());
    return x;
  }
}
