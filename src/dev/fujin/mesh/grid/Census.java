package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.IntArrayList;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshSize;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * How many parts of each kind a mesh has, with periodic images counted once. Refining and extruding
 * change the counts by fixed rules, so the size of a mesh is known without building it.
 */
public record Census(
    double nodes,
    double edges,
    double triangles,
    double quadrilaterals,
    double tetrahedra,
    double pyramids,
    double prisms,
    double hexahedra) {

  /** A single point, from which boxes are extruded. */
  public static final Census POINT = new Census(1, 0, 0, 0, 0, 0, 0, 0);

  /** Counts a whole mesh. */
  public static Census of(Grid grid) {
    return of(grid, new Mesh.Range(0, grid.cells().count()), new JoinedNodes(grid).count());
  }

  /**
   * Counts what a run of cells adds to those before it. The grid has all their neighbours, only
   * their faces, and no seams unless the run is the whole.
   */
  public static Census of(Grid grid, Mesh.Range run, int nodes) {
    CellList cells = grid.cells();
    // By the number of corners. An inner or periodic face is two sides; an outer one is added
    // again.
    double[] cellCount = new double[CellType.MAX_CORNERS + 1];
    double[] faceCount = new double[CellType.MAX_CORNERS + 1];
    for (int cell = run.first(); cell < run.end(); cell++) {
      CellType type = cells.type(cell);
      cellCount[type.cornerCount()]++;
      for (int side = 0; side < type.sideCount(); side++) {
        faceCount[type.sideCornerCount(side)] += 0.5;
      }
    }
    Faces faces = grid.faces();
    for (int face = 0; face < faces.count(); face++) {
      faceCount[cells.type(faces.cell(face)).sideCornerCount(faces.side(face))] += 0.5;
    }

    return switch (grid.dimension()) {
      case 1 -> new Census(nodes, cellCount[2], 0, 0, 0, 0, 0, 0);
      case 2 -> new Census(nodes, faceCount[2], cellCount[3], cellCount[4], 0, 0, 0, 0);
      default ->
          new Census(
              nodes,
              solidEdges(grid, run),
              faceCount[3],
              faceCount[4],
              cellCount[4],
              cellCount[5],
              cellCount[6],
              cellCount[8]);
    };
  }

  private static double solidEdges(Grid grid, Mesh.Range run) {
    long apart =
        EdgeCount.of(grid, run.end()) - (run.first() == 0 ? 0 : EdgeCount.of(grid, run.first()));
    return (double) (grid.seams().count() == 0 ? apart : apart - edgesLostToSeams(grid));
  }

  /** By how many parts a grid's seams leave it with fewer. */
  public static Census lostToSeams(Grid grid) {
    double[] faces = new double[CellType.MAX_CORNERS + 1];
    for (int seam = 0; seam < grid.seams().count(); seam++) {
      faces[grid.seams().cornerCount(grid.cells(), seam)]++;
    }
    int nodes = grid.vertexCount() - new JoinedNodes(grid).count();
    return new Census(
        nodes,
        grid.dimension() == 3 ? edgesLostToSeams(grid) : faces[2],
        faces[3],
        faces[4],
        0,
        0,
        0,
        0);
  }

  private static int edgesLostToSeams(Grid grid) {
    SplitPoints edges = new SplitPoints(grid);
    Seams seams = grid.seams();
    IntArrayList pairs = new IntArrayList();
    for (int seam = 0; seam < seams.count(); seam++) {
      CellType type = grid.cells().type(seams.cell(seam));
      int side = seams.side(seam);
      for (int k = 0, n = type.sideCornerCount(side); k < n; k++) {
        int[] ends = {type.sideCorner(side, k), type.sideCorner(side, (k + 1) % n)};
        int[] image = {seams.partnerCorner(seam, k), seams.partnerCorner(seam, (k + 1) % n)};
        pairs.add(edges.number(seams.cell(seam), ends), edges.number(seams.partner(seam), image));
      }
    }
    DisjointSets images = new DisjointSets(edges.count());
    for (int k = 0; k < pairs.size(); k += 2) {
      images.join(pairs.get(k), pairs.get(k + 1));
    }
    return edges.count() - images.count();
  }

  /** With a multiple of another's counts added. */
  public Census plus(int factor, Census other) {
    double[] counts = counts();
    double[] others = other.counts();
    Arrays.setAll(counts, k -> counts[k] + factor * others[k]);
    return ofCounts(counts);
  }

  /** Collective. A run of cells may count half a face. */
  public Census sum(Communicator ranks) {
    long[] halves = DoubleStream.of(counts()).mapToLong(count -> (long) (2 * count)).toArray();
    ranks.allReduce(halves, Communicator.Reduction.SUM);
    return ofCounts(LongStream.of(halves).mapToDouble(count -> (double) count / 2).toArray());
  }

  private double[] counts() {
    return new double[] {
      nodes, edges, triangles, quadrilaterals, tetrahedra, pyramids, prisms, hexahedra
    };
  }

  private static Census ofCounts(double[] n) {
    return new Census(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]);
  }

  /** The mesh swept along a new axis. */
  public Census extruded(int layers, boolean periodic) {
    double planes = periodic ? layers : layers + 1.0;
    return new Census(
        nodes * planes,
        edges * planes + nodes * layers,
        triangles * planes,
        quadrilaterals * planes + edges * layers,
        0,
        0,
        triangles * layers,
        quadrilaterals * layers);
  }

  /** About how many nodes go with the outer faces, which are those that only one cell has. */
  public double outerNodes(int dimension) {
    return switch (dimension) {
      case 1 -> 2 * (nodes - edges);
      case 2 -> 2 * edges - 3 * triangles - 4 * quadrilaterals;
      default ->
          (2 * triangles - 4 * tetrahedra - 4 * pyramids - 2 * prisms) / 2
              + (2 * quadrilaterals - pyramids - 3 * prisms - 6 * hexahedra);
    };
  }

  /** After so many refinements. */
  public Census refined(int refinements) {
    return refinements == 0 ? this : refined().refined(refinements - 1);
  }

  private Census refined() {
    return new Census(
        nodes + edges + quadrilaterals + hexahedra,
        2 * edges
            + 3 * triangles
            + 4 * quadrilaterals
            + tetrahedra
            + 4 * pyramids
            + 3 * prisms
            + 6 * hexahedra,
        4 * triangles + 8 * tetrahedra + 12 * pyramids + 4 * prisms,
        4 * quadrilaterals + pyramids + 6 * prisms + 12 * hexahedra,
        8 * tetrahedra + 4 * pyramids,
        6 * pyramids,
        8 * prisms,
        8 * hexahedra);
  }

  /** The size after refining. Entries are exact unless a period is under three cells long. */
  public MeshSize size(List<CellType> kinds, int refinements) {
    if (refinements > 0) {
      return refined().size(Split.refinedKinds(kinds), refinements - 1);
    }
    int dimension = kinds.get(0).dimension();
    double cells =
        switch (dimension) {
          case 1 -> edges;
          case 2 -> triangles + quadrilaterals;
          default -> tetrahedra + pyramids + prisms + hexahedra;
        };
    double pairs = edges + 2 * quadrilaterals + 4 * hexahedra;
    return new MeshSize(dimension, kinds, cells, nodes, 2 * pairs);
  }
}
