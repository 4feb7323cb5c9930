package dev.fujin.mesh.search;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The distance from each node to the nearest point of the wall faces, or of their periodic images.
 * It is exact, takes n log n time, and has the same bits on any number of ranks.
 */
public final class WallDistance {
  private static final int FACE = 12;

  /** The nodes whose periodic images are looked up together. */
  private static final int BATCH = 1 << 16;

  private WallDistance() {}

  /**
   * Collective.
   *
   * @param isWall tells the walls by their index into the mesh's boundary names
   * @return by node; set at the owned ones, and infinite there if the mesh has no wall
   */
  public static double[] of(Mesh mesh, IntPredicate isWall, Communicator ranks) {
    Walls walls = new Walls(mesh, isWall);
    NearestSearch search = new NearestSearch(walls, ranks);
    Mesh.Range owned = mesh.ownedNodes();
    double[] points =
        IntStream.range(owned.first(), owned.end())
            .mapToObj(node -> Vectors.vertex(mesh, mesh.vertexOf(node)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] distances = new double[owned.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    search.find(points, distances, new double[0][]);
    if (ranks.any(walls.count() > 0)) {
      Lattice lattice = new Lattice(mesh.periods());
      tryImages(lattice, walls, search, points, distances, ranks);
      if (mesh.sector().isPresent()) {
        Rotation rotation = mesh.sector().get().rotation();
        int most = mostTurns(mesh, rotation, ranks);
        for (int turns :
            IntStream.rangeClosed(1, most).flatMap(k -> IntStream.of(k, -k)).toArray()) {
          double[] turned = turned(points, rotation, turns);
          search.find(turned, distances, new double[0][]);
          tryImages(lattice, walls, search, turned, distances, ranks);
        }
      }
    }
    double[] byNode = new double[mesh.nodeCount()];
    System.arraycopy(distances, 0, byNode, owned.first(), owned.size());
    return byNode;
  }

  /**
   * The nearest image of a point of a wall is within half the rotation's angle, so the mesh's own
   * angle bounds the turns.
   */
  private static int mostTurns(Mesh mesh, Rotation rotation, Communicator ranks) {
    List<double[]> across = rotation.across();
    double span = Math.PI;
    // Angles jump on one side of the axis, so try two.
    for (int side : new int[] {1, -1}) {
      DoubleSummaryStatistics angles =
          IntStream.range(mesh.ownedVertices().first(), mesh.ownedVertices().end())
              .filter(
                  vertex ->
                      !mesh.sector()
                          .orElseThrow()
                          .isOnAxis(mesh.sector().orElseThrow().original(mesh.nodeOf(vertex))))
              .mapToObj(vertex -> Vectors.minus(Vectors.vertex(mesh, vertex), rotation.centre()))
              .mapToDouble(
                  x ->
                      StrictMath.atan2(
                          side * Vectors.dot(x, across.get(1)),
                          side * Vectors.dot(x, across.get(0))))
              .summaryStatistics();
      span = Math.min(span, ranks.max(angles.getMax()) - ranks.min(angles.getMin()));
    }
    return (int) Math.max(1, span / rotation.angle() + 0.5);
  }

  private static double[] turned(double[] points, Rotation rotation, int turns) {
    return IntStream.range(0, points.length / 3)
        .mapToObj(k -> rotation.point(Arrays.copyOfRange(points, 3 * k, 3 * k + 3), turns))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static void tryImages(
      Lattice lattice,
      Walls walls,
      NearestSearch search,
      double[] points,
      double[] distances,
      Communicator ranks) {
    double[] lowest = new double[lattice.size()];
    double[] highest = new double[lattice.size()];
    for (int period = 0; period < lattice.size(); period++) {
      lowest[period] = ranks.min(walls.least(lattice, period, 1));
      highest[period] = -ranks.min(walls.least(lattice, period, -1));
    }
    for (int from = 0; lattice.size() > 0 && ranks.any(from < distances.length); ) {
      int end = from + Math.min(BATCH, distances.length - from);
      List<double[]> images = new ArrayList<>();
      IntStream.Builder sources = IntStream.builder();
      for (int k = from; k < end; k++) {
        double[] x = Arrays.copyOfRange(points, 3 * k, 3 * k + 3);
        for (double[] image : lattice.images(x, lowest, highest)) {
          images.add(image);
          sources.add(k);
        }
      }
      int[] nodes = sources.build().toArray();
      double[] found = Arrays.stream(nodes).mapToDouble(k -> distances[k]).toArray();
      search.find(
          images.stream().flatMapToDouble(Arrays::stream).toArray(), found, new double[0][]);
      for (int k = 0; k < nodes.length; k++) {
        distances[nodes[k]] = Math.min(distances[nodes[k]], found[k]);
      }
      from = end;
    }
  }

  /** The wall faces of the owned cells. */
  private static final class Walls implements NearestSearch.Items {
    /** Room for four corners of each face. */
    private final double[] corners;

    private final int[] cornerCounts;

    Walls(Mesh mesh, IntPredicate isWall) {
      int[] faces =
          IntStream.range(0, mesh.faceCount())
              .filter(face -> mesh.ownedCells().contains(mesh.faceCell(face)))
              .filter(face -> isWall.test(mesh.faceBoundary(face)))
              .toArray();
      corners = new double[FACE * faces.length];
      cornerCounts = new int[faces.length];
      for (int item = 0; item < faces.length; item++) {
        int cell = mesh.faceCell(faces[item]);
        int side = mesh.faceSide(faces[item]);
        CellType type = mesh.cellType(cell);
        cornerCounts[item] = type.sideCornerCount(side);
        for (int k = 0; k < cornerCounts[item]; k++) {
          double[] x = Vectors.vertex(mesh, mesh.vertex(cell, type.sideCorner(side, k)));
          System.arraycopy(x, 0, corners, FACE * item + 3 * k, 3);
        }
      }
    }

    /** The least coordinate along a period, times a sign. */
    double least(Lattice lattice, int period, int sign) {
      double least = Double.POSITIVE_INFINITY;
      for (int item = 0; item < count(); item++) {
        for (int at = FACE * item; at < FACE * item + 3 * cornerCounts[item]; at += 3) {
          double[] x = Arrays.copyOfRange(corners, at, at + 3);
          least = Math.min(least, sign * lattice.along(period, x));
        }
      }
      return least;
    }

    @Override
    public int count() {
      return cornerCounts.length;
    }

    /** Only the distance matters, so of equally near faces any will do. */
    @Override
    public long id(int item) {
      return 0;
    }

    @Override
    public void of(int item, double[] box) {
      BoxTree.clear(box, 0);
      for (int k = 0; k < 3 * cornerCounts[item]; k++) {
        box[k % 3] = Math.min(box[k % 3], corners[FACE * item + k]);
        box[3 + k % 3] = Math.max(box[3 + k % 3], corners[FACE * item + k]);
      }
    }

    @Override
    public NearestSearch.Gauge gauge() {
      FaceDistance distance = new FaceDistance();
      return (item, x) -> distance.of(corners, FACE * item, cornerCounts[item], x);
    }
  }
}
