package dev.fujin.boundary;

import dev.fujin.boundary.condition.Axis;
import dev.fujin.boundary.condition.Condition;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.RadixSort;
import dev.fujin.stencil.space.FaceShares;
import dev.fujin.stencil.space.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The facets of a level's owned nodes. They are ordered by node, and at a node by their first
 * faces, so the ranks' lists joined give the same list for any number of ranks.
 */
public final class Facets {
  /** Faces whose normals differ by more than 50° meet in an edge. */
  static final double SMOOTH = Math.cos(Math.toRadians(50));

  /** Opposite faces, as at the tip of a plate with no thickness, leave no normal. */
  static final double CANCELLED = 1e-12;

  /** The sine below which a face lies along the axis of a sector, but for rounded coordinates. */
  private static final double ALONG_AXIS = 1e-4;

  private static final int FACE_CORNERS = 4;
  private static final Condition AXIS = new Axis();

  /** One corner of one face. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Touch(FaceShares face, int corner, int boundary, boolean isCopy, double[] normal) {
    static Touch of(Mesh mesh, int face, int corner) {
      FaceShares shares = new FaceShares(mesh, face);
      return new Touch(
          shares,
          corner,
          mesh.faceBoundary(face),
          mesh.sector().isPresent() && mesh.sector().get().isCopy(mesh.faceCell(face)),
          shares.area(corner) == 0
              ? new double[] {0, -1, 0}
              : Vectors.unit(shares.integratedNormal(corner), 0));
    }

    double[] integratedNormal() {
      return face.integratedNormal(corner);
    }

    boolean isOnAxis() {
      return face.area(corner) == 0;
    }
  }

  private final Rows rows;
  private final List<Condition> conditions;
  private final boolean onePiece;
  private final List<Facet> all = new ArrayList<>();
  private final Map<Integer, Facet> copiedParts = new HashMap<>();
  private final List<Integer> starts = new ArrayList<>();

  /**
   * The conditions are in the order of the mesh's boundary names.
   *
   * @param onePiece whether all faces of a type at a node count as smooth, as in the paper
   */
  Facets(Rows rows, List<Condition> conditions, boolean onePiece) {
    this.rows = rows;
    this.conditions = conditions;
    this.onePiece = onePiece;
    Mesh mesh = rows.mesh();
    long[] corners = cornersByNode(mesh);
    int[] firsts =
        IntStream.rangeClosed(0, corners.length)
            .filter(
                k ->
                    k == 0
                        || k == corners.length
                        || RadixSort.key(corners[k]) != RadixSort.key(corners[k - 1]))
            .toArray();
    List<List<Made>> byNode =
        IntStream.range(1, firsts.length)
            .parallel()
            .mapToObj(k -> facetsAt(Arrays.copyOfRange(corners, firsts[k - 1], firsts[k])))
            .toList();
    starts.add(0);
    for (List<Made> here : byNode) {
      for (Made made : here) {
        made.copiedPart().ifPresent(part -> copiedParts.put(all.size(), part));
        all.add(made.facet());
      }
      starts.add(all.size());
    }
  }

  private record Made(Facet facet, Optional<Facet> copiedPart) {}

  /** The faces' corners at owned nodes, each below its node. */
  private static long[] cornersByNode(Mesh mesh) {
    long[] corners = new long[Math.multiplyExact(FACE_CORNERS, mesh.faceCount())];
    int count = 0;
    for (int face = 0; face < mesh.faceCount(); face++) {
      for (int corner = 0; corner < FaceShares.corners(mesh, face); corner++) {
        int node = FaceShares.node(mesh, face, corner);
        if (mesh.ownedNodes().contains(node)) {
          corners[count++] = RadixSort.pack(node, FACE_CORNERS * face + corner);
        }
      }
    }
    RadixSort.sort(corners, 0, count);
    return Arrays.copyOf(corners, count);
  }

  public int count() {
    return all.size();
  }

  public Facet get(int facet) {
    return all.get(facet);
  }

  /** The part of a facet whose faces are the copies of a {@link dev.fujin.mesh.Sector}. */
  public Optional<Facet> copiedPart(int facet) {
    return Optional.ofNullable(copiedParts.get(facet));
  }

  /** That of its boundary, but on the axis of an axisymmetric mesh. */
  public Condition condition(Facet facet) {
    return facet.isOnAxis() ? AXIS : conditions.get(facet.boundary());
  }

  /** The number of nodes that have facets. */
  public int nodes() {
    return starts.size() - 1;
  }

  /** The first facet of the k-th of those nodes; past the last node, the count. */
  public int first(int k) {
    return starts.get(k);
  }

  /** The facets of the k-th of those nodes. */
  public List<Facet> at(int k) {
    return all.subList(first(k), first(k + 1));
  }

  public Rows rows() {
    return rows;
  }

  List<Condition> conditions() {
    return conditions;
  }

  /** From the corners at one node. */
  private List<Made> facetsAt(long[] corners) {
    int node = RadixSort.key(corners[0]);
    List<Touch> touches = new ArrayList<>();
    for (long corner : corners) {
      // Integrating a face for each of its corners costs less than keeping them all.
      touches.add(Touch.of(rows.mesh(), (int) corner / FACE_CORNERS, (int) corner % FACE_CORNERS));
    }
    List<Made> made = new ArrayList<>(1);
    int number = 0;
    for (List<Touch> piece : groups(touches, this::joins)) {
      double[] normal =
          piece.get(0).isOnAxis()
              ? piece.get(0).normal()
              : Vectors.unit(sum(piece, Touch::integratedNormal), CANCELLED * area(piece));
      if (rows.isOnAxis(rows.row(node))) {
        normal = onAxis(normal);
      }
      double bend = 0;
      for (Touch touch : piece) {
        bend = Math.max(bend, Vectors.length(Vectors.cross(normal, touch.normal())));
      }
      for (List<Touch> part : groups(piece, (a, b) -> a.boundary() == b.boundary())) {
        List<Touch> copies =
            rows.mesh().sector().isEmpty()
                ? List.of()
                : part.stream().filter(Touch::isCopy).toList();
        made.add(
            new Made(
                facet(node, part, normal, number, bend),
                copies.isEmpty()
                    ? Optional.empty()
                    : Optional.of(facet(node, copies, normal, number, bend))));
      }
      number++;
    }
    return made;
  }

  private Facet facet(int node, List<Touch> part, double[] normal, int piece, double bend) {
    double[] position = new double[3];
    rows.position(node, position);
    return new Facet(
        rows.row(node),
        node,
        part.get(0).boundary(),
        sum(part, Touch::integratedNormal),
        area(part),
        normal,
        piece,
        bend,
        sum(part, Facets::towardsMiddle),
        position,
        part.get(0).isOnAxis()
            ? position
            : Vectors.plus(
                new double[3],
                1 / area(part),
                sum(part, touch -> touch.face().moment(touch.corner()))));
  }

  /**
   * The normal of a piece together with its images round the axis, unless the piece lies along
   * that.
   */
  private double[] onAxis(double[] normal) {
    double[] axial =
        Vectors.unit(rows.mesh().sector().orElseThrow().rotation().axialPart(normal), ALONG_AXIS);
    return Vectors.length(axial) > 0 ? axial : normal;
  }

  private boolean joins(Touch a, Touch b) {
    if (a.isOnAxis() || b.isOnAxis()) {
      return a.isOnAxis() && b.isOnAxis();
    }
    return conditions.get(a.boundary()).getClass() == conditions.get(b.boundary()).getClass()
        && (onePiece || Vectors.dot(a.normal(), b.normal()) > SMOOTH);
  }

  /** Each touch goes to the first group whose first member it belongs with. */
  private static List<List<Touch>> groups(List<Touch> touches, BiPredicate<Touch, Touch> together) {
    List<List<Touch>> groups = new ArrayList<>();
    for (Touch touch : touches) {
      int k = 0;
      while (k < groups.size() && !together.test(groups.get(k).get(0), touch)) {
        k++;
      }
      if (k == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(k).add(touch);
    }
    return groups;
  }

  private static double[] towardsMiddle(Touch touch) {
    double[] sum = new double[3];
    for (int k = 0; k < touch.face().corners(); k++) {
      sum = Vectors.plus(sum, 1, touch.face().edge(touch.corner(), k));
    }
    return Vectors.unit(sum, 0);
  }

  private static double area(List<Touch> touches) {
    double area = 0;
    for (Touch touch : touches) {
      area += touch.face().area(touch.corner());
    }
    return area;
  }

  private static double[] sum(List<Touch> touches, Function<Touch, double[]> vector) {
    double[] sum = new double[3];
    for (Touch touch : touches) {
      sum = Vectors.plus(sum, 1, vector.apply(touch));
    }
    return sum;
  }
}
