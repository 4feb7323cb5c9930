package dev.fujin.mesh.periodic;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.grid.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The faces that one boundary has in a grid, counted in their order. */
public final class SideFaces {
  private final Grid grid;
  private final int[] faces;

  public SideFaces(Grid grid, int boundary) {
    this.grid = grid;
    faces =
        IntStream.range(0, grid.faces().count())
            .filter(face -> grid.faces().boundary(face) == boundary)
            .toArray();
  }

  Grid grid() {
    return grid;
  }

  public int count() {
    return faces.length;
  }

  public int cell(int face) {
    return grid.faces().cell(faces[face]);
  }

  public int side(int face) {
    return grid.faces().side(faces[face]);
  }

  CellType type(int face) {
    return grid.cells().type(cell(face));
  }

  public int[] vertices(int face) {
    return grid.cells().sideVertices(cell(face), side(face));
  }

  /** With three coordinates. */
  public double[] centre(int face) {
    double[] x = new double[3];
    Arrays.setAll(
        x, axis -> axis < grid.dimension() ? grid.sideCentre(cell(face), side(face), axis) : 0);
    return x;
  }

  /** How far each coordinate of a face's image may be from its partner's. */
  double tolerance(int face) {
    return PeriodicMatcher.TOLERANCE * grid.shortestEdge(cell(face));
  }

  /**
   * A box round the centres that the partners of a run of faces may have: its lower and upper
   * corner.
   */
  public double[] reach(int firstFace, int endFace, Motion motion) {
    double[] box = new double[6];
    Arrays.setAll(box, k -> k < 3 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int face = firstFace; face < endFace; face++) {
      double[] image = motion.apply(centre(face), 1);
      // Twice, to leave room for round-off.
      double margin = 2 * tolerance(face);
      Arrays.setAll(
          box,
          k ->
              k < 3
                  ? Math.min(box[k], image[k] - margin)
                  : Math.max(box[k], image[k - 3] + margin));
    }
    return box;
  }

  String where(int face) {
    return grid.describeSide(cell(face), side(face));
  }

  /** The fault of a face that has no partner. */
  public String unmatched(int face, Motion motion) {
    return "the face at "
        + where(face)
        + " has no partner under "
        + motion.describe(grid.dimension());
  }
}
