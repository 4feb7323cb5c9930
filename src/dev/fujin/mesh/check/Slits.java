package dev.fujin.mesh.check;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.PointTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds outer faces that lie back to back. They are either a wall of no thickness, or a seam whose
 * two sides do not share their vertices, which would act as a wall unasked. There are two signs of
 * a seam: a face has no name, and the corners do not coincide. One gives a warning and both a
 * refusal.
 */
public final class Slits {
  /** As a share of the smaller face's shortest edge. The faces of a cusp are further apart. */
  private static final double TOUCHING = 1e-5;

  private static final double ROUNDING = 1e-14;

  /** Enough to project onto a quadrilateral that is not a parallelogram. */
  private static final int ITERATIONS = 8;

  private static final double[] Z = {0, 0, 1};

  private final List<String> names;
  private final IntFunction<String> describe;
  private final Grid grid;
  private final Faces faces;
  private final List<double[]> centres;

  /** The names are those of the faces' boundaries, and the function names a cell. */
  public Slits(Grid grid, List<String> names, IntFunction<String> describe) {
    this.grid = grid;
    this.names = names;
    this.describe = describe;
    faces = grid.faces();
    centres = IntStream.range(0, faces.count()).mapToObj(this::centre).toList();
  }

  /** The centres of the faces. */
  public PointTree centres() {
    return new PointTree(centres);
  }

  /** A box with every point that may lie on a run of the faces: its lower and upper corner. */
  public double[] reach(int firstFace, int endFace) {
    double[] all = box(corners(firstFace));
    for (int face = firstFace + 1; face < endFace; face++) {
      double[] box = box(corners(face));
      Arrays.setAll(all, k -> k < 3 ? Math.min(all[k], box[k]) : Math.max(all[k], box[k]));
    }
    return all;
  }

  /**
   * The warning about the first doubtful slit, if there is one.
   *
   * @throws BadInput for hanging nodes
   */
  public Optional<String> check() {
    PointTree tree = centres();
    if (grid.dimension() == 1) {
      return Optional.empty();
    }
    List<Slit> doubtful =
        IntStream.range(0, faces.count())
            .parallel()
            .mapToObj(face -> doubtfulOn(face, tree))
            .flatMap(List::stream)
            .toList();
    for (Slit slit : doubtful) {
      if (slit.unnamed() && slit.hanging()) {
        throw new BadInput(message(slit.face(), true, true));
      }
    }
    return doubtful.stream()
        .findFirst()
        .map(slit -> message(slit.face(), slit.unnamed(), slit.hanging()));
  }

  private record Slit(int face, boolean unnamed, boolean hanging) {}

  private List<Slit> doubtfulOn(int face, PointTree tree) {
    double[][] corners = corners(face);
    List<Slit> slits = new ArrayList<>();
    for (int other : tree.within(box(corners))) {
      if (other != face && liesOn(other, corners)) {
        Slit slit =
            new Slit(
                other, isUnnamed(face) || isUnnamed(other), !coincide(corners(other), corners));
        if (slit.unnamed() || slit.hanging()) {
          slits.add(slit);
        }
      }
    }
    return slits;
  }

  private String message(int face, boolean unnamed, boolean hanging) {
    return describe.apply(faces.cell(face))
        + (": the cells that meet at " + grid.describeSide(faces.cell(face), faces.side(face)))
        + (hanging
            ? " do not match corner for corner (hanging nodes)"
            : " have separate nodes in the same places")
        + ", so the face between them is a boundary. To let the gas through, make both sides share"
        + " their nodes; in Gmsh, use Coherence or BooleanFragments."
        + (unnamed ? " If it is a wall of no thickness, put both sides in a named boundary." : "");
  }

  private boolean isUnnamed(int face) {
    return names.get(faces.boundary(face)).equals(FaceMatcher.UNNAMED);
  }

  /** Whether a face has its centre on the face with these corners, and looks the other way. */
  private boolean liesOn(int face, double[][] corners) {
    double[][] own = corners(face);
    return Vectors.dot(normal(own), normal(corners)) < 0
        && distance(centres.get(face), corners) <= Math.min(tolerance(own), tolerance(corners));
  }

  /**
   * From a point to a face, by Gauss-Newton steps that stay on it; too large for a point beside it.
   * The face is c₀ + s u + t v + s t w, with w = 0 in a triangle. An edge is swept along z.
   */
  private static double distance(double[] point, double[][] c) {
    double[] u = Vectors.minus(c[1], c[0]);
    double[] v = c.length == 2 ? Z : Vectors.minus(c[c.length - 1], c[0]);
    double[] w = c.length == 4 ? Vectors.minus(Vectors.minus(c[2], c[3]), u) : new double[3];
    double[] target = Vectors.minus(point, c[0]);
    double[] gap = target;
    double s = 0;
    double t = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] alongS = Vectors.plus(u, t, w);
      double[] alongT = Vectors.plus(v, s, w);
      double[] n = Vectors.cross(alongS, alongT);
      s = clamp(s + Vectors.dot(Vectors.cross(gap, alongT), n) / Vectors.dot(n, n), 1);
      t =
          clamp(
              t + Vectors.dot(Vectors.cross(alongS, gap), n) / Vectors.dot(n, n),
              c.length == 3 ? 1 - s : 1);
      gap = Vectors.plus(Vectors.plus(target, -s, u), -t, Vectors.plus(v, s, w));
    }
    return Vectors.length(gap);
  }

  private static double clamp(double value, double most) {
    return Math.max(0, Math.min(most, value));
  }

  private static boolean coincide(double[][] a, double[][] b) {
    double tolerance = tolerance(a);
    return a.length == b.length
        && Stream.of(a)
            .allMatch(
                x -> Stream.of(b).anyMatch(y -> Vectors.length(Vectors.minus(x, y)) <= tolerance));
  }

  private static double[] normal(double[][] c) {
    return c.length == 2
        ? Vectors.cross(Vectors.minus(c[1], c[0]), Z)
        : Vectors.cross(Vectors.minus(c[2], c[0]), Vectors.minus(c[c.length - 1], c[1]));
  }

  private static double tolerance(double[][] c) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < c.length; k++) {
      shortest = Math.min(shortest, Vectors.length(Vectors.minus(c[k], c[(k + 1) % c.length])));
    }
    return TOUCHING * shortest + ROUNDING * Vectors.length(c[0]);
  }

  private static double[] box(double[][] corners) {
    double margin = tolerance(corners);
    double[] box = new double[6];
    for (int a = 0; a < 3; a++) {
      box[a] = Double.POSITIVE_INFINITY;
      box[3 + a] = Double.NEGATIVE_INFINITY;
      for (double[] corner : corners) {
        box[a] = Math.min(box[a], corner[a] - margin);
        box[3 + a] = Math.max(box[3 + a], corner[a] + margin);
      }
    }
    return box;
  }

  private double[] centre(int face) {
    double[] centre = new double[3];
    for (int a = 0; a < grid.dimension(); a++) {
      centre[a] = grid.sideCentre(faces.cell(face), faces.side(face), a);
    }
    return centre;
  }

  private double[][] corners(int face) {
    int cell = faces.cell(face);
    int side = faces.side(face);
    int d = grid.dimension();
    double[][] corners = new double[grid.cells().type(cell).sideCornerCount(side)][3];
    for (int k = 0; k < corners.length; k++) {
      System.arraycopy(grid.points(), d * grid.cells().sideVertex(cell, side, k), corners[k], 0, d);
    }
    return corners;
  }
}
