package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Ways to fill a case's box with other cells than equal squares or cubes. */
public enum Tiling {
  /** Two to a square, with the diagonals of neighbours crossed. */
  TRIANGLES,
  /** Six to a cube, around its diagonal. */
  TETRAHEDRA,
  /** Quadrilaterals or hexahedra, whose inner vertices are moved at random before refinement. */
  DISTORTED;

  /** The furthest that a vertex moves along an axis, in cells. */
  private static final double SHIFT = 0.2;

  private static final int[][] CORNERS_OF_TETRAHEDRA = {
    {0, 1, 3, 7}, {0, 1, 5, 7}, {0, 2, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {0, 4, 6, 7}
  };

  /** The same case with these cells in place of its box's coarse ones. */
  public Case apply(Case given) {
    MeshSpec box = given.meshSpec();
    MeshSpec spec =
        new MeshSpec(
            new Shape.Imported(mesh((Shape.Box) box.shape()), ((Shape.Box) box.shape()).map()),
            box.refine(),
            box.periodic(),
            box.scale(),
            box.extrude(),
            box.axisymmetric());
    return given.on(spec, spec.plan());
  }

  private CoarseMesh mesh(Shape.Box box) {
    int d = box.dimension();
    int[] counts = box.cells();
    int vertices = Arrays.stream(counts).map(n -> n + 1).reduce(1, Math::multiplyExact);
    double[] coordinates = new double[vertices * d];
    Random random = new Random(1);
    List<int[]> cells = new ArrayList<>();
    for (int vertex = 0; vertex < vertices; vertex++) {
      int[] at = place(vertex, counts);
      boolean inner = IntStream.range(0, d).allMatch(a -> at[a] > 0 && at[a] < counts[a]);
      for (int a = 0; a < d; a++) {
        double shift = this == DISTORTED && inner ? SHIFT * (2 * random.nextDouble() - 1) : 0;
        double share = (at[a] + shift) / counts[a];
        coordinates[vertex * d + a] = (1 - share) * box.lower()[a] + share * box.upper()[a];
      }
      if (IntStream.range(0, d).allMatch(a -> at[a] < counts[a])) {
        int first = vertex;
        for (int[] corners : corners(d, Arrays.stream(at).sum())) {
          cells.add(Arrays.stream(corners).map(bits -> first + offset(bits, counts)).toArray());
        }
      }
    }
    CellType type =
        switch (this) {
          case TRIANGLES -> CellType.TRIANGLE;
          case TETRAHEDRA -> CellType.TETRAHEDRON;
          case DISTORTED -> d == 2 ? CellType.QUADRILATERAL : CellType.HEXAHEDRON;
        };
    return new CoarseMesh(
        d,
        coordinates,
        Collections.nCopies(cells.size(), type).toArray(CellType[]::new),
        cells.stream().flatMapToInt(Arrays::stream).toArray(),
        faces(cells, type, counts),
        List.of(),
        () -> "the tiled box");
  }

  /** The cells of one square or cube. Bit a of a corner is its coordinate along axis a. */
  private int[][] corners(int d, int parity) {
    return switch (this) {
      case TRIANGLES ->
          parity % 2 == 0 ? new int[][] {{0, 1, 3}, {0, 3, 2}} : new int[][] {{0, 1, 2}, {1, 3, 2}};
      case TETRAHEDRA -> CORNERS_OF_TETRAHEDRA;
      case DISTORTED -> new int[][] {Arrays.copyOf(new int[] {0, 1, 3, 2, 4, 5, 7, 6}, 1 << d)};
    };
  }

  private static List<CoarseMesh.Face> faces(List<int[]> cells, CellType type, int[] counts) {
    List<CoarseMesh.Face> faces = new ArrayList<>();
    for (int wall = 0; wall < 2 * counts.length; wall++) {
      int axis = wall / 2;
      int end = wall % 2 * counts[axis];
      String name = "xyz".charAt(axis) + (end == 0 ? "min" : "max");
      for (int[] cell : cells) {
        for (int side = 0; side < type.sideCount(); side++) {
          int[] face = new int[type.sideCornerCount(side)];
          for (int k = 0; k < face.length; k++) {
            face[k] = cell[type.sideCorner(side, k)];
          }
          if (Arrays.stream(face).allMatch(vertex -> place(vertex, counts)[axis] == end)) {
            faces.add(new CoarseMesh.Face(name, face));
          }
        }
      }
    }
    return faces;
  }

  private static int[] place(int vertex, int[] counts) {
    int[] at = new int[counts.length];
    int rest = vertex;
    for (int a = 0; a < counts.length; a++) {
      at[a] = rest % (counts[a] + 1);
      rest /= counts[a] + 1;
    }
    return at;
  }

  private static int offset(int bits, int[] counts) {
    int offset = 0;
    for (int a = counts.length - 1; a >= 0; a--) {
      offset = offset * (counts[a] + 1) + ((bits >> a) & 1);
    }
    return offset;
  }
}
