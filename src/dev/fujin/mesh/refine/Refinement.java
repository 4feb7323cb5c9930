package dev.fujin.mesh.refine;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.grid.Split;
import dev.fujin.mesh.grid.SplitPoints;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits those cells of a piece that its rank needs, and links the result to it. */
final class Refinement {
  private static final int MAX_POINTS = 27;

  private final Piece coarse;
  private final CellList parents;
  private final int dimension;

  private final Families families;

  /** The cells that are split. */
  private final int[] chosen;

  private final CellList children;
  private final int[] firstCells;

  /** The point at which each fine vertex lies in the split of its first cell's parent. */
  private final byte[] splitPoints;

  private final Piece fine;

  Refinement(Piece coarse, Curvature curvature) {
    this.coarse = coarse;
    Grid grid = coarse.grid();
    parents = grid.cells();
    dimension = grid.dimension();
    chosen = coarse.partition().neededCells(parents, coarse.nodes(), coarse.ids());
    families = new Families(parents, chosen);
    children =
        new CellList(
            Split.refinedKinds(parents.kinds()),
            families.childCount(),
            child -> splitOf(child).childType(families.birth(child)));
    firstCells = children.firstCells(numberVertices());
    splitPoints = new byte[firstCells.length];
    double[] points = new double[Ints.checkedLength((long) firstCells.length * dimension)];
    Stream<Mesh.Range> runs = new Mesh.Range(0, firstCells.length).runs();
    // A curvature need not serve several threads.
    (curvature.equals(Curvature.NONE) ? runs : runs.sequential())
        .forEach(run -> placeVertices(run, curvature, points));
    int[] positions = grid.positionsIn(chosen);
    Grid split =
        new Grid(
            children,
            points,
            splitFaces(positions),
            splitSeams(grid.seams().renumbered(positions)));
    fine =
        new Piece(
            coarse.level() + 1,
            split,
            new JoinedNodes(split),
            firstCells,
            coarse.ids().children(chosen, families),
            coarse.partition().refined(families.bits()),
            coarse.roots(),
            coarse.rootIndex());
  }

  Piece fine() {
    return fine;
  }

  /** The fine mesh with the coarse parents of its nodes. */
  Level link(Mesh mesh) {
    JoinedNodes nodes = fine.nodes();
    int[] start = new int[nodes.count() + 1];
    for (int node = 0; node < nodes.count(); node++) {
      start[node + 1] =
          Ints.checkedLength((long) start[node] + parentCorners(nodes.vertexOf(node)).length);
    }
    int[] parentNodes = new int[start[nodes.count()]];
    for (int node = 0; node < nodes.count(); node++) {
      int vertex = nodes.vertexOf(node);
      int parent = parentOf(firstCells[vertex]);
      int at = start[node];
      for (int corner : parentCorners(vertex)) {
        parentNodes[at++] = coarse.nodes().nodeOf(parents.vertex(parent, corner));
      }
    }
    return new Level(mesh, start, parentNodes);
  }

  /** The coarse vertices between which a fine one lies. */
  int[] parentVertices(int vertex) {
    int parent = parentOf(firstCells[vertex]);
    return IntStream.of(parentCorners(vertex))
        .map(corner -> parents.vertex(parent, corner))
        .toArray();
  }

  private int parentOf(int child) {
    return chosen[families.of(child)];
  }

  private Split splitOf(int child) {
    return Split.of(parents.type(parentOf(child)));
  }

  private int[] parentCorners(int vertex) {
    return splitOf(firstCells[vertex]).corners(splitPoints[vertex]);
  }

  /** Fills in the children's corners, and returns the number of fine vertices. */
  private int numberVertices() {
    SplitPoints points = new SplitPoints(coarse.grid());
    int[] vertices = new int[MAX_POINTS];
    for (int family = 0; family < chosen.length; family++) {
      numberFamily(family, points, vertices);
    }
    return points.count();
  }

  private void numberFamily(int family, SplitPoints points, int[] vertices) {
    Split split = Split.of(parents.type(chosen[family]));
    for (int point = 0; point < split.pointCount(); point++) {
      vertices[point] = points.number(chosen[family], split.corners(point));
    }
    for (int child = 0, cell = families.firstChild(family);
        child < split.childCount();
        child++, cell++) {
      for (int corner = 0, corners = children.cornerCount(cell); corner < corners; corner++) {
        children.setVertex(cell, corner, vertices[split.point(child, corner)]);
      }
    }
  }

  /** Finds their split points too. */
  private void placeVertices(Mesh.Range run, Curvature curvature, double[] points) {
    double[] position = new double[dimension];
    double[] xi = new double[dimension];
    double[] scratch = new double[dimension];
    boolean mayCurve = !curvature.equals(Curvature.NONE);
    for (int vertex = run.first(); vertex < run.end(); vertex++) {
      int cell = firstCells[vertex];
      int parent = parentOf(cell);
      Split split = Split.of(parents.type(parent));
      int point = split.point(families.birth(cell), children.cornerOf(cell, vertex));
      splitPoints[vertex] = (byte) point;
      int[] corners = split.corners(point);
      for (int a = 0; a < dimension; a++) {
        position[a] = mean(parent, corners, a);
      }
      if (mayCurve && corners.length > 1 && curvature.isCurved(coarse.root(parent))) {
        System.arraycopy(split.position(point), 0, xi, 0, dimension);
        toRoot(parent, xi, scratch);
        curvature.place(coarse.root(parent), xi, position);
      }
      for (int a = 0; a < dimension; a++) {
        points[vertex * dimension + a] = position[a];
      }
    }
  }

  /** Turns reference coordinates in a coarse cell into those in its root. */
  private void toRoot(int cell, double[] xi, double[] scratch) {
    long id = coarse.ids().id(cell);
    int bits = families.bits();
    for (int level = coarse.level(); level > 0; level--) {
      // Only a pyramid has children of another type, so the ancestors' types follow from the
      // root's.
      Split split = Split.of(coarse.rootType(cell));
      int birth = 0;
      for (int down = 1; down <= level; down++) {
        split = down == 1 ? split : Split.of(split.childType(birth));
        birth = (int) (id >> ((coarse.level() - down) * bits)) & ((1 << bits) - 1);
      }
      split.toParent(birth, xi, scratch);
      System.arraycopy(scratch, 0, xi, 0, dimension);
    }
  }

  /** Sums opposite corners first, so that the bits do not depend on which cell is asked. */
  private double mean(int parent, int[] corners, int axis) {
    return switch (corners.length) {
      case 1 -> coordinate(parent, corners[0], axis);
      case 2 -> 0.5 * pair(parent, corners, 0, axis);
      case 4 -> 0.25 * (pair(parent, corners, 0, axis) + pair(parent, corners, 2, axis));
      default ->
          0.125
              * ((pair(parent, corners, 0, axis) + pair(parent, corners, 2, axis))
                  + (pair(parent, corners, 4, axis) + pair(parent, corners, 6, axis)));
    };
  }

  private double pair(int parent, int[] corners, int first, int axis) {
    return coordinate(parent, corners[first], axis) + coordinate(parent, corners[first + 1], axis);
  }

  private double coordinate(int parent, int corner, int axis) {
    return coarse.grid().points()[parents.vertex(parent, corner) * dimension + axis];
  }

  private Faces splitFaces(int[] positions) {
    Faces faces = coarse.grid().faces();
    Faces.Builder split = new Faces.Builder();
    for (int face = 0; face < faces.count(); face++) {
      int boundary = faces.boundary(face);
      if (positions[faces.cell(face)] >= 0) {
        forEachChildSide(
            positions[faces.cell(face)],
            faces.side(face),
            (cell, side) -> split.add(cell, side, boundary));
      }
    }
    return split.build();
  }

  private void forEachChildSide(int family, int parentSide, SideAction action) {
    Split split = Split.of(parents.type(chosen[family]));
    for (int child = 0; child < split.childCount(); child++) {
      for (int side = 0; side < split.childType(child).sideCount(); side++) {
        if (split.parentSide(child, side) == parentSide) {
          action.accept(families.firstChild(family) + child, side);
        }
      }
    }
  }

  /** Splits seams whose cells are given by their positions among the chosen ones. */
  private Seams splitSeams(Seams seams) {
    Seams.Builder split = new Seams.Builder();
    int[] corners = new int[4];
    for (int i = 0; i < seams.count(); i++) {
      int seam = i;
      forEachChildSide(
          seams.cell(seam),
          seams.side(seam),
          (cell, side) -> {
            int partner = partnerChild(seams, seam, cell, side, corners);
            split.add(seams.pair(seam), cell, side, partner, corners);
          });
    }
    return split.build();
  }

  /** The child of a seam's partner that faces a child's side; notes the corners that meet. */
  private int partnerChild(Seams seams, int seam, int cell, int side, int[] corners) {
    CellType type = children.type(cell);
    CellType parentType = parents.type(parentOf(cell));
    Split split = Split.of(parentType);
    Split partnerSplit = Split.of(parents.type(chosen[seams.partner(seam)]));
    int n = type.sideCornerCount(side);
    int[] images = new int[n];
    for (int k = 0; k < n; k++) {
      int mask = split.mask(split.point(families.birth(cell), type.sideCorner(side, k)));
      for (int j = 0; j < n; j++) {
        int member = (mask >> parentType.sideCorner(seams.side(seam), j)) & 1;
        images[k] |= member << seams.partnerCorner(seam, j);
      }
    }
    for (int child = 0; child < partnerSplit.childCount(); child++) {
      int found = 0;
      for (int corner = 0; corner < partnerSplit.childType(child).cornerCount(); corner++) {
        for (int k = 0; k < n; k++) {
          if (partnerSplit.mask(partnerSplit.point(child, corner)) == images[k]) {
            corners[k] = corner;
            found++;
          }
        }
      }
      if (found == n) {
        return families.firstChild(seams.partner(seam)) + child;
      }
    }
    throw new IllegalStateException("No child has the points " + Arrays.toString(images));
  }

  @FunctionalInterface
  private interface SideAction {
    void accept(int cell, int side);
  }
}
