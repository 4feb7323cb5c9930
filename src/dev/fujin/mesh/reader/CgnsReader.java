package dev.fujin.mesh.reader;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.reader.tree.TreeNode;
import dev.fujin.mesh.reader.tree.Values;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the one unstructured zone of a CGNS file. */
final class CgnsReader implements FilePlace {
  private record Section(TreeNode node, long first, long last) {}

  private final String name;
  private final TreeNode zone;
  private final int dimension;
  private final double version;
  private final Contents contents;
  private final Predicate<String> isUsed;

  /** By the label that a face has until its conditions are known. */
  private final List<List<String>> sectionNames = new ArrayList<>();

  private final long[] fileNodes = new long[CgnsElement.MAX_NODES];
  private final long[] elementNodes = new long[ElementKind.MAX_NODES];

  /** The predicate tells which boundary names the case uses. */
  CgnsReader(String name, TreeNode root, Predicate<String> isUsed, Communicator ranks) {
    this.name = name;
    TreeNode base = base(root);
    dimension = (int) base.values().integer();
    zone = zone(base);
    version = root.find("CGNSLibraryVersion").map(node -> node.values().real()).orElse(0.0);
    contents = new Contents(this, true, ranks);
    this.isUsed = isUsed;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long position() {
    return 0;
  }

  Contents read() {
    Values sizes = zone.values();
    long vertices = sizes.integer();
    long cells = sizes.integer();
    readCoordinates(vertices);
    zone.children("Elements_t").stream()
        .map(CgnsReader::section)
        .sorted(Comparator.comparingLong(Section::first))
        .forEach(this::readSection);
    long found = contents.elements(contents.dimension()).seen();
    // Some writers count the faces too, so only a shortage is a fault.
    if (contents.dimension() < dimension
        || found + contents.elements(contents.dimension() - 1).seen() < cells) {
      throw zone.error(
          "it counts "
              + cells
              + " cells in "
              + dimension
              + "D, but its sections lack some. Export the mesh again, with its volume cells.");
    }
    return contents.named(nameFaces()::groups);
  }

  /** The conditions come last, so that a rank keeps of their lists only what it has use for. */
  private CgnsBoundaries nameFaces() {
    Elements faces = contents.elements(dimension - 1);
    long[] numbers = IntStream.range(0, faces.count()).mapToLong(faces::number).sorted().toArray();
    CgnsBoundaries boundaries =
        new CgnsBoundaries(
            zone,
            isUsed,
            vertex -> contents.nodes().mayBeUsed(vertex - 1),
            face -> Arrays.binarySearch(numbers, face) >= 0);
    long[] keys = contents.nodes().keys();
    contents.relabel(
        dimension - 1,
        face -> {
          long[] corners =
              IntStream.of(faces.corners(face))
                  .mapToLong(node -> keys.length == 0 ? node : keys[node])
                  .toArray();
          return boundaries.label(
              sectionNames.get(faces.label(face)), faces.number(face), corners, corners.length);
        });
    if (boundaries.areOnVertices() && faces.seen() == 0) {
      addSidesAsFaces(boundaries, keys);
    }
    return boundaries;
  }

  /** The base of the highest dimension; others hold surfaces or extracts. */
  private static TreeNode base(TreeNode root) {
    List<TreeNode> bases =
        root.children("CGNSBase_t").stream()
            .filter(base -> !base.children("Zone_t").isEmpty())
            .toList();
    long highest =
        bases.stream()
            .mapToLong(base -> base.values().integer())
            .max()
            .orElseThrow(
                () ->
                    root.error(
                        "it holds no CGNS zone. Save the mesh in CGNS, Gmsh or SU2 format."));
    if (highest < 1 || highest > 3) {
      throw root.error("its cells have " + highest + " dimensions. Export the mesh again.");
    }
    return only(
        root, bases.stream().filter(base -> base.values().integer() == highest).toList(), "bases");
  }

  private static TreeNode zone(TreeNode base) {
    for (TreeNode zone : base.children("Zone_t")) {
      if (!zone.child("ZoneType").values().text().equals("Unstructured")) {
        throw zone.error(
            "structured blocks are not supported. Export the mesh as one unstructured zone.");
      }
    }
    return only(base, base.children("Zone_t"), "zones");
  }

  private static TreeNode only(TreeNode parent, List<TreeNode> nodes, String what) {
    if (nodes.size() > 1) {
      throw parent.error(
          ("it has " + nodes.size() + " " + what + ", among them ")
              + (ByteScanner.quote(nodes.get(0).name())
                  + " and "
                  + ByteScanner.quote(nodes.get(1).name()))
              + ". Several are not joined: export the mesh as one unstructured zone.");
    }
    return nodes.get(0);
  }

  private void readCoordinates(long count) {
    TreeNode grid = zone.child("GridCoordinates");
    Values x = grid.child("CoordinateX").values();
    Optional<Values> y = grid.find("CoordinateY").map(TreeNode::values);
    Optional<Values> z = grid.find("CoordinateZ").map(TreeNode::values);
    List<Values> axes = Stream.of(Optional.of(x), y, z).flatMap(Optional::stream).toList();
    if (axes.size() < dimension || axes.stream().anyMatch(axis -> axis.count() != count)) {
      throw grid.error(
          "it should hold "
              + dimension
              + " Cartesian coordinates for each of "
              + count
              + " vertices. Export the mesh again.");
    }
    contents
        .slicing()
        .through(
            count,
            some -> {
              for (long k = 0; k < some; k++) {
                contents
                    .nodes()
                    .add(
                        x.real(),
                        y.isPresent() ? y.get().real() : 0,
                        z.isPresent() ? z.get().real() : 0);
              }
            },
            others -> {
              axes.forEach(axis -> axis.skip(others));
              contents.nodes().pass(others);
            });
  }

  private static Section section(TreeNode node) {
    Values range = node.child("ElementRange").values();
    return new Section(node, range.integer(), range.integer());
  }

  private void readSection(Section section) {
    TreeNode node = section.node();
    sectionNames.add(CgnsBoundaries.namesOf(node));
    long code = CgnsElement.currentCode(node.values().integer(), version);
    CgnsElement common = code == CgnsElement.MIXED ? null : CgnsElement.of(code, node);
    Values numbers = node.child("ElementConnectivity").values();
    long[] next = {section.first()};
    Slicing.Step<RuntimeException> read =
        some -> {
          readElements(node, common, numbers, next[0], some);
          next[0] += some;
        };
    long count = Math.max(0, section.last() - section.first() + 1);
    if (common != null) {
      contents.expect(common.kind().dimension(), count);
    }
    if (common == null || common.kind().dimension() != dimension) {
      read.take(count);
    } else {
      contents
          .slicing()
          .through(
              count,
              read,
              others -> {
                numbers.skip(
                    Math.min(others, Long.MAX_VALUE / common.nodeCount()) * common.nodeCount());
                contents.elements(dimension).pass(others);
                next[0] += others;
              });
    }
    if (numbers.hasNext()) {
      throw node.error("it holds more elements than its range counts. Export the mesh again.");
    }
  }

  /** With no common type, each element starts with its own. */
  private void readElements(
      TreeNode node, @Nullable CgnsElement common, Values numbers, long first, long count) {
    for (long number = first; number - first < count; number++) {
      CgnsElement type =
          common != null
              ? common
              : CgnsElement.of(CgnsElement.currentCode(numbers.integer(), version), node);
      for (int k = 0; k < type.nodeCount(); k++) {
        long vertex = numbers.integer();
        if (vertex < 1 || vertex > contents.nodes().seen()) {
          throw node.error(
              "element "
                  + number
                  + " uses vertex "
                  + vertex
                  + ", but they are numbered from 1 to "
                  + contents.nodes().seen()
                  + ". Export the mesh again.");
        }
        fileNodes[k] = vertex - 1;
      }
      ElementKind kind = type.kind();
      for (int k = 0; k < kind.nodeCount(); k++) {
        elementNodes[k] = fileNodes[type.places()[k]];
      }

      if (kind.dimension() > dimension) {
        throw node.error(
            "it holds "
                + kind.dimension()
                + "D elements in a "
                + dimension
                + "D base. Export the mesh again.");
      }
      contents.add(kind, sectionNames.size() - 1, number, elementNodes);
    }
  }

  /** For a file that has no faces, and names its boundaries by their vertices alone. */
  private void addSidesAsFaces(CgnsBoundaries boundaries, long[] keys) {
    Elements cells = contents.elements(dimension);
    int[] indices = new int[CellType.MAX_CORNERS];
    for (int cell = 0; cell < cells.count(); cell++) {
      CellType type = cells.kind(cell).cell();
      for (int side = 0; side < type.sideCount(); side++) {
        int corners = type.sideCornerCount(side);
        for (int k = 0; k < corners; k++) {
          indices[k] = cells.node(cell, type.sideCorner(side, k));
          elementNodes[k] = keys.length == 0 ? indices[k] : keys[indices[k]];
        }
        int label = boundaries.label(List.of(), -1, elementNodes, corners);
        if (!boundaries.groups(label).isEmpty()) {
          long place = cells.place(cell) * CellType.MAX_CORNERS + side;
          contents
              .elements(dimension - 1)
              .add(ElementKind.ofSide(corners), label, 0, place, indices);
        }
      }
    }
  }
}
