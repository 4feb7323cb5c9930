package dev.fujin.mesh.shape;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.check.Jacobians;
import dev.fujin.mesh.grid.BoundaryNames;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Census;
import dev.fujin.mesh.grid.Curvature;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.HilbertOrder;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Placement;
import dev.fujin.mesh.grid.Seams;
import dev.fujin.mesh.periodic.PeriodicMatcher;
import dev.fujin.mesh.refine.Distribution;
import dev.fujin.mesh.refine.LevelBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Plans a box. Its vertices are refined as counts of coarse cells, which is exact, and each is
 * placed from its counts alone, so a grid line has the same bits everywhere.
 */
final class BoxMesh {
  private static final List<String> NAMES = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");
  private static final List<CellType> TYPES =
      List.of(CellType.LINE, CellType.QUADRILATERAL, CellType.HEXAHEDRON);

  private final int[] counts;
  private final int dimension;
  private final CellType type;
  private final Placement placement;
  private final int refinements;
  private final BoundaryNames boundaries;

  private BoxMesh(MeshSpec spec, Shape.Box given) {
    dimension = spec.dimension();
    type = TYPES.get(dimension - 1);
    double[] lower = Arrays.copyOf(given.lower(), dimension);
    double[] upper = Arrays.copyOf(given.upper(), dimension);
    int[] cells = Arrays.copyOf(given.cells(), dimension);
    if (spec.extrude().isPresent()) {
      upper[2] = spec.extrude().get().length();
      cells[2] = spec.extrude().get().cells();
    }
    int halvings = Integer.numberOfTrailingZeros(Arrays.stream(cells).reduce(0, (a, b) -> a | b));
    counts = Arrays.stream(cells).map(count -> count >> halvings).toArray();
    refinements = spec.refine() + halvings;
    Shape.Box lattice = new Shape.Box(lower, upper, counts, Optional.empty());
    placement = new Placement(Optional.of(lattice), given.map(), given.dimension());
    boundaries = BoundaryNames.of(NAMES.subList(0, 2 * dimension), spec.periodic());
  }

  static MeshPlan plan(MeshSpec spec, Shape.Box box) {
    check(box);
    BoxMesh mesh = new BoxMesh(spec, box);
    BoundaryNames boundaries = mesh.boundaries;
    for (BoundaryNames.Pair pair : boundaries.pairs()) {
      if (pair.first() / 2 != pair.second() / 2) {
        throw boundaries.mismatch(pair, "they are not opposite sides of the box");
      }
    }
    Census census = Census.POINT;
    Census apart = Census.POINT;
    for (int a = 0; a < mesh.dimension; a++) {
      census = census.extruded(mesh.counts[a], boundaries.isPeriodic(2 * a));
      apart = apart.extruded(mesh.counts[a], false);
    }
    LazyPlan.Outline outline =
        new LazyPlan.Outline(
            census,
            apart,
            List.of(mesh.type),
            boundaries,
            mesh.refinements,
            Optional.empty(),
            List.of());
    return new LazyPlan(outline, spec, Optional.empty(), mesh::root);
  }

  private static void check(Shape.Box box) {
    int d = box.dimension();
    Require.that(
        d >= 1 && d <= 3 && box.lower().length == d && box.upper().length == d,
        "mesh.lower, mesh.upper and mesh.cells must have the same length, from 1 to 3.");
    for (int a = 0; a < d; a++) {
      String along = " along " + NAMES.get(2 * a).charAt(0);
      Require.positive("mesh.cells" + along, box.cells()[a]);
      Require.positive("mesh.upper minus mesh.lower" + along, box.upper()[a] - box.lower()[a]);
    }
  }

  private LevelBuilder.Root root() {
    Grid lattice = lattice();
    if (placement.map().isPresent()
        && Jacobians.isInsideOut(lattice, lattice.cells().count() / 2, placement, refinements)) {
      lattice = mirrored(lattice);
    }
    Grid sorted = lattice.select(HilbertOrder.of(lattice.centres(), dimension));
    Grid joined = PeriodicMatcher.join(sorted, sorted, boundaries);
    return new LevelBuilder.Root(
        joined, Curvature.NONE, placement, cell -> "The box", new Distribution.ByCells());
  }

  private Grid lattice() {
    int[] strides = new int[dimension + 1];
    strides[0] = 1;
    long cellCount = 1;
    for (int a = 0; a < dimension; a++) {
      strides[a + 1] = Ints.checkedLength(strides[a] * (counts[a] + 1L));
      cellCount *= counts[a];
    }
    int[] offsets = new int[type.cornerCount()];
    for (int corner = 0; corner < offsets.length; corner++) {
      for (int a = 0; a < dimension; a++) {
        offsets[corner] += type.referenceCoordinate(corner, a) * strides[a];
      }
    }
    double[] points = new double[Ints.checkedLength((long) strides[dimension] * dimension)];
    CellList cells = new CellList(List.of(type), cellCount, cell -> type);
    Faces.Builder faces = new Faces.Builder();
    int[] at = new int[dimension];
    int cell = 0;
    for (int vertex = 0; vertex < strides[dimension]; vertex++) {
      boolean startsCell = true;
      for (int a = 0; a < dimension; a++) {
        at[a] = vertex / strides[a] % (counts[a] + 1);
        points[vertex * dimension + a] = at[a];
        startsCell &= at[a] < counts[a];
      }
      if (startsCell) {
        for (int corner = 0; corner < offsets.length; corner++) {
          cells.setVertex(cell, corner, vertex + offsets[corner]);
        }
        addFaces(cell++, at, faces);
      }
    }
    return new Grid(cells, points, faces.build(), Seams.NONE);
  }

  private void addFaces(int cell, int[] at, Faces.Builder faces) {
    for (int a = 0; a < dimension; a++) {
      if (at[a] == 0) {
        faces.add(cell, sideAt(a, 0), 2 * a);
      }
      if (at[a] == counts[a] - 1) {
        faces.add(cell, sideAt(a, 1), 2 * a + 1);
      }
    }
  }

  /** The side of the reference cell on which a coordinate has a value. */
  private int sideAt(int axis, int value) {
    int side = 0;
    int k = 0;
    while (k < type.sideCornerCount(side)) {
      if (type.referenceCoordinate(type.sideCorner(side, k), axis) == value) {
        k++;
      } else {
        side++;
        k = 0;
      }
    }
    return side;
  }

  /** Runs the last axis backwards, in place, so that a mirroring map gives right-handed cells. */
  private Grid mirrored(Grid lattice) {
    int last = dimension - 1;
    double[] points = lattice.points();
    for (int i = last; i < points.length; i += dimension) {
      points[i] = counts[last] - points[i];
    }
    Faces faces = lattice.faces();
    Faces.Builder renamed = new Faces.Builder();
    for (int face = 0; face < faces.count(); face++) {
      int boundary = faces.boundary(face);
      renamed.add(faces.cell(face), faces.side(face), boundary ^ (boundary / 2 == last ? 1 : 0));
    }
    return new Grid(lattice.cells(), points, renamed.build(), Seams.NONE);
  }
}
