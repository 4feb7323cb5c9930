package dev.fujin.mesh.reader;

import com.carrotsearch.hppc.LongArrayList;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Makes a mesh, or a rank's share of it, of what was kept of a file. */
final class FileMesh {
  /** A mesh is flat if its thickness is below this part of its extent. */
  private static final double FLAT = 1e-7;

  private final Communicator ranks;
  private final String name;
  private final int dimension;
  private final Elements cells;
  private final long[] keys;
  private final double[] points;
  private final FaceGroups groups;
  private final LongArrayList curvedPlaces = new LongArrayList();
  private final CoarseMesh mesh;

  /** Collective. */
  FileMesh(Contents contents, Communicator ranks) {
    this.ranks = ranks;
    name = contents.file().name();
    if (LongStream.of(ranks.allGather(contents.digest())).distinct().count() > 1) {
      throw new BadInput(
          name + ": the ranks see different files of this name. Give all hosts the same one.");
    }
    dimension = contents.dimension();
    cells = contents.elements(dimension);
    contents.witness().ifPresent(this::requireCell);
    keys = contents.nodes().keys();
    points = contents.nodes().fetch();
    Collective.agreeOn(ranks, () -> requireDefinedNodes(contents));

    int[] corners = cells.corners();
    BitSet used = used(corners);
    int[] axes = spannedAxes(used);
    double[] coordinates = dimension == 3 ? points : new double[points.length / 3 * dimension];
    if (dimension < 3) {
      Arrays.setAll(coordinates, i -> points[i / dimension * 3 + axes[i % dimension]]);
    }
    groups =
        new FaceGroups(contents.elements(dimension - 1), contents.groupsOfLabel(), used, ranks);
    mesh =
        new CoarseMesh(
            dimension,
            coordinates,
            cells.cellTypes(),
            corners,
            groups.faces(),
            CurvedPoints.of(
                cells, coordinates, dimension, cell -> curvedPlaces.add(cells.place(cell))),
            cells.origin());
  }

  /** Of a single rank. */
  CoarseMesh whole() {
    return mesh;
  }

  /** Collective, on several ranks. */
  MeshShare share() {
    return new MeshShare(
        new CoarseMesh(
            dimension,
            mesh.coordinates(),
            mesh.cellTypes(),
            mesh.cellVertices(),
            mesh.faces(),
            mesh.curvedPoints(),
            new Named(name)),
        keys,
        ofCells(cells::place),
        ofCells(cells::position),
        ofCells(cells::number),
        Elements.citation(name),
        groups.names(),
        curvedPlaces.toArray(),
        ranks);
  }

  private record Named(String describe) implements CoarseMesh.Origin {}

  private long[] ofCells(IntToLongFunction value) {
    return IntStream.range(0, cells.count()).mapToLong(value).toArray();
  }

  private void requireCell(Contents.Witness witness) {
    if (!ranks.any(
        IntStream.range(0, cells.count())
            .anyMatch(cell -> cells.hasCorners(cell, witness.corners())))) {
      throw witness.refusal();
    }
  }

  private void requireDefinedNodes(Contents contents) {
    for (int d = 0; ranks.size() > 1 && d <= dimension; d++) {
      Elements elements = contents.elements(d);
      for (int element = 0; element < elements.count(); element++) {
        for (int k = 0; k < elements.kind(element).nodeCount(); k++) {
          int node = elements.node(element, k);
          if (Double.isNaN(points[3 * node])) {
            throw contents
                .file()
                .errorAt(
                    elements.position(element),
                    Contents.undefined(elements.number(element), keys[node]));
          }
        }
      }
    }
  }

  /** The nodes that are corners of a cell on any rank. */
  private BitSet used(int[] corners) {
    long[] words = new long[points.length / 3 / Long.SIZE + 1];
    for (int node : corners) {
      words[node / Long.SIZE] |= 1L << node;
    }
    BitSet used = BitSet.valueOf(words);
    long[] marks = new long[keys.length];
    Arrays.setAll(marks, node -> used.get(node) ? -1 : 0);
    new VertexHomes(keys, ranks).min(marks);
    IntStream.range(0, marks.length).filter(node -> marks[node] < 0).forEach(used::set);
    return used;
  }

  /** The file's axes that become the mesh's, in their order; along the others it must be flat. */
  private int[] spannedAxes(BitSet used) {
    if (dimension == 3) {
      return new int[] {0, 1, 2};
    }
    double[] spreads = IntStream.range(0, 3).mapToDouble(axis -> spread(axis, used)).toArray();
    double extent = Math.max(spreads[0], Math.max(spreads[1], spreads[2]));
    // Only x counts for lines: others are mostly the outline of a domain that was not meshed.
    for (int across = 2; across >= (dimension == 2 ? 0 : 2); across--) {
      int dropped = across;
      if (spreads[dropped] <= FLAT * extent && (dimension == 2 || spreads[1] <= FLAT * extent)) {
        return IntStream.range(0, 3).filter(axis -> axis != dropped).toArray();
      }
    }
    throw new BadInput(name + ": " + notFlat(dimension));
  }

  private double spread(int axis, BitSet used) {
    DoubleSummaryStatistics range =
        used.stream().mapToDouble(node -> points[3 * node + axis]).summaryStatistics();
    return ranks.max(range.getMax()) - ranks.min(range.getMin());
  }

  private static String notFlat(int dimension) {
    return dimension == 1
        ? "the file holds only lines, and they do not lie along x. For a 2D mesh, add a Physical"
            + " Surface and run `gmsh -2`: once there are groups, Gmsh saves nothing else."
        : "the file holds only surface cells, and they are not at one x, y or z. Turn a 2D mesh"
            + " into the x-y plane. For a 3D mesh, add a Physical Volume and run `gmsh -3`: once"
            + " there are groups, Gmsh saves nothing else.";
  }
}
