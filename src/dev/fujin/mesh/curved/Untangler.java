package dev.fujin.mesh.curved;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Split;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Mends quadratic cells that would tangle when refined.
 *
 * <p>Mesh generators often curve only the wall, whose bulge may then pierce several thin layers of
 * cells. The bulge is handed on through the layers until a cell is thick enough to absorb it. A
 * cell that stays tangled is made straight, which is always valid.
 */
final class Untangler {
  // The least Jacobian, as a share of the straight cell's, that needs no bending or straightening.
  private static final double BEND_BELOW = 0.2;
  private static final double STRAIGHTEN_BELOW = 0.01;

  /** A bulge moves at least one layer in a sweep. */
  private static final int MAX_BENDING_SWEEPS = 200;

  private final QuadraticCells maps;
  private final Grid grid;
  private final int dimension;
  private final Distortion distortion;
  private final Mesh.Range run;
  private final Communicator ranks;
  private final SharedParts shared;

  /** The sweep in which each part last changed. */
  private final int[] changedIn;

  /** The parts that give a boundary its shape, which bending leaves alone. */
  private final BitSet curvedWall = new BitSet();

  private int sweep;
  private int lastChange;

  Untangler(QuadraticCells maps, Holding holding) {
    run = holding.run();
    ranks = holding.ranks();
    shared = new SharedParts(maps, holding);
    this.maps = maps;
    grid = maps.grid();
    dimension = grid.dimension();
    distortion = new Distortion(maps);
    changedIn = new int[maps.partCount()];
    Faces faces = grid.faces();
    for (int face = 0; face < faces.count(); face++) {
      Split split = splitOf(faces.cell(face));
      for (int point = 0; point < split.pointCount(); point++) {
        int part = maps.part(faces.cell(face), point);
        if (split.liesOn(split.mask(point), faces.side(face)) && maps.bulge(part) != 0) {
          curvedWall.set(part);
        }
      }
    }
  }

  /** Collective. */
  void run() {
    if (repeat(BEND_BELOW, this::bend, MAX_BENDING_SWEEPS)) {
      repeat(STRAIGHTEN_BELOW, this::straighten, Integer.MAX_VALUE);
    }
  }

  /** Treats poor cells until nothing changes, and tells whether it met any. */
  private boolean repeat(double share, IntConsumer treatment, int maxSweeps) {
    Arrays.fill(changedIn, 0);
    lastChange = 0;
    boolean met = false;
    for (sweep = 1; lastChange == sweep - 1 && sweep < maxSweeps; sweep++) {
      met |=
          inTurns(
              cell -> changedLately(cell) && maps.hasBulge(cell) && distortion.isPoor(cell, share),
              treatment);
      lastChange = ranks.any(lastChange == sweep) ? sweep : lastChange;
    }
    return ranks.any(met);
  }

  /**
   * One sweep. A cell's treatment depends on those before it, so the ranks that may have poor cells
   * take turns. Tells whether this one met any.
   */
  private boolean inTurns(IntPredicate isPoor, IntConsumer treatment) {
    boolean met = false;
    boolean waiting = IntStream.range(run.first(), run.end()).anyMatch(isPoor);
    for (int turn = firstWaiting(waiting); turn < ranks.size(); turn = firstWaiting(waiting)) {
      for (int cell = run.first(); turn == ranks.rank() && cell < run.end(); cell++) {
        if (isPoor.test(cell)) {
          treatment.accept(cell);
          met = true;
        }
      }
      int[] told = shared.tell(turn, part -> changedIn[part] == sweep);
      IntStream.of(told).forEach(this::noteChange);
      waiting = ranks.rank() > turn && (waiting || told.length > 0);
    }
    return met;
  }

  private int firstWaiting(boolean waiting) {
    return (int) ranks.min(waiting ? ranks.rank() : ranks.size());
  }

  private boolean changedLately(int cell) {
    for (int point = 0, n = splitOf(cell).pointCount(); point < n; point++) {
      if (changedIn[maps.part(cell, point)] >= sweep - 1) {
        return true;
      }
    }
    return false;
  }

  private Split splitOf(int cell) {
    return Split.of(grid.cells().type(cell));
  }

  private void bend(int cell) {
    CellType type = grid.cells().type(cell);
    switch (type) {
      case TRIANGLE -> bendTriangle(cell);
      case TETRAHEDRON -> bendTetrahedron(cell);
      case PYRAMID -> {
        // It is never thin enough to hand a bulge on; if it stays poor, it is straightened.
      }
      case LINE, QUADRILATERAL, PRISM, HEXAHEDRON -> bendLayer(cell);
    }
  }

  /** Opposite sides across the thinnest direction get the larger of their bulges. */
  private void bendLayer(int cell) {
    Split split = splitOf(cell);
    int thin = thinnestAxis(cell);
    for (int point = 0; point < split.pointCount(); point++) {
      int part = maps.part(cell, point);
      int size = split.corners(point).length;
      if (split.position(point)[thin] == 0.5) {
        if (size > 2 && !curvedWall.get(part)) {
          straightenPart(part);
        }
      } else if (size > 1) {
        raise(maps.part(cell, across(split, point, thin)), part, 1);
      }
    }
  }

  /** Bends all edges along the parabola of the most curved one. */
  private void bendTriangle(int cell) {
    Split split = splitOf(cell);
    int most = -1;
    double largest = 0;
    for (int point = 0; point < split.pointCount(); point++) {
      if (split.corners(point).length == 2 && maps.bulge(maps.part(cell, point)) > largest) {
        most = point;
        largest = maps.bulge(maps.part(cell, point));
      }
    }
    for (int point = 0; most >= 0 && point < split.pointCount(); point++) {
      if (split.corners(point).length == 2) {
        int[] curved = split.corners(most);
        double along = dot(cell, split.corners(point), curved) / dot(cell, curved, curved);
        raise(maps.part(cell, point), maps.part(cell, most), along * along);
      }
    }
  }

  /** In a layer, one edge is short, and the edges from its two ends run side by side. */
  private void bendTetrahedron(int cell) {
    Split split = splitOf(cell);
    int[] shortest = split.edges()[0];
    for (int[] edge : split.edges()) {
      shortest = dot(cell, edge, edge) < dot(cell, shortest, shortest) ? edge : shortest;
    }
    int ends = (1 << shortest[0]) | (1 << shortest[1]);
    for (int point = 0; point < split.pointCount(); point++) {
      int[] edge = split.corners(point);
      if (edge.length == 2 && dot(cell, edge, edge) > 4 * dot(cell, shortest, shortest)) {
        for (int beside = 0; beside < split.pointCount(); beside++) {
          if (split.mask(beside) == (split.mask(point) ^ ends)
              && split.corners(beside).length == 2) {
            raise(maps.part(cell, beside), maps.part(cell, point), 1);
          }
        }
      }
    }
  }

  private double dot(int cell, int[] edge, int[] other) {
    double sum = 0;
    for (int a = 0; a < dimension; a++) {
      sum += extent(cell, edge, a) * extent(cell, other, a);
    }
    return sum;
  }

  private double extent(int cell, int[] edge, int axis) {
    CellList cells = grid.cells();
    return grid.coordinate(cells.vertex(cell, edge[1]), axis)
        - grid.coordinate(cells.vertex(cell, edge[0]), axis);
  }

  /** The tensor-product axis that has the shortest edge. */
  private int thinnestAxis(int cell) {
    Split split = splitOf(cell);
    int thinnest = dimension - 1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int point = 0; point < split.pointCount(); point++) {
      int[] ends = split.corners(point);
      for (int a = grid.cells().type(cell).simplexAxes(); ends.length == 2 && a < dimension; a++) {
        if (split.position(point)[a] == 0.5 && dot(cell, ends, ends) < shortest) {
          thinnest = a;
          shortest = dot(cell, ends, ends);
        }
      }
    }
    return thinnest;
  }

  private static int across(Split split, int point, int axis) {
    double[] mirrored = split.position(point).clone();
    mirrored[axis] = 1 - mirrored[axis];
    int other = 0;
    while (!Arrays.equals(split.position(other), mirrored)) {
      other++;
    }
    return other;
  }

  /** Gives a part a multiple of another's bulge, if that is more than it has. */
  private void raise(int part, int source, double factor) {
    if (!curvedWall.get(part) && factor * maps.bulge(source) > maps.bulge(part) * (1 + 1e-9)) {
      for (int a = 0; a < dimension; a++) {
        maps.set(part, a, factor * maps.get(source, a));
      }
      noteChange(part);
    }
  }

  private void straighten(int cell) {
    Split split = splitOf(cell);
    for (int point = 0; point < split.pointCount(); point++) {
      if (split.corners(point).length > 1) {
        straightenPart(maps.part(cell, point));
      }
    }
  }

  private void straightenPart(int part) {
    if (maps.bulge(part) != 0) {
      maps.straighten(part);
      noteChange(part);
    }
  }

  private void noteChange(int part) {
    changedIn[part] = sweep;
    lastChange = sweep;
  }
}
