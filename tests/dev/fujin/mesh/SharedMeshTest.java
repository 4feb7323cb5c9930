package dev.fujin.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.fujin.InputFolders;
import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.TestMeshes.Kind;
import dev.fujin.mesh.reader.MeshFiles;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Listening;
import dev.fujin.parallel.ThreadRanks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ranks that read a file in shares get the parts that they would cut from the whole of it. */
class SharedMeshTest {
  @TempDir Path folder;

  private record Request(
      int refine,
      List<PeriodicPair> periodic,
      List<String> walls,
      Ordering ordering,
      Optional<Extrusion> extrusion) {
    Request(int refine, List<PeriodicPair> periodic, List<String> walls, Ordering ordering) {
      this(refine, periodic, walls, ordering, Optional.empty());
    }

    Request extruded(int layers) {
      return new Request(
          refine, periodic, walls, ordering, Optional.of(new Extrusion(0.7, layers)));
    }

    MeshPlan plan(Shape shape) {
      return new MeshSpec(shape, refine, periodic, 1, extrusion).plan();
    }

    MeshPlan whole(Path file) {
      return plan(new Shape.Imported(MeshFiles.read(file), Optional.empty(), walls, ordering));
    }

    MeshPlan shared(Path file, Communicator ranks) {
      return plan(
          new Shape.Shared(
              MeshFiles.share(file, name -> false, ranks), Optional.empty(), walls, ordering));
    }
  }

  private static Request plain(Ordering ordering) {
    return new Request(0, List.of(), List.of(), ordering);
  }

  private static MeshPlan assertSameParts(Path file, Request request, int... rankCounts) {
    MeshPlan whole = request.whole(file);
    for (int count : rankCounts) {
      List<MeshPlan> plans = ThreadRanks.run(count, ranks -> request.shared(file, ranks));
      for (int rank = 0; rank < count; rank++) {
        MeshPlan plan = plans.get(rank);
        assertThat(plan.size()).isEqualTo(whole.size());
        assertThat(plan.periodicImages()).isEqualTo(whole.periodicImages());
        assertThat(plan.boundaryNames()).isEqualTo(whole.boundaryNames());
        assertThat(plan.innerGroups()).isEqualTo(whole.innerGroups());
        assertThat(plan.warning().isPresent()).isEqualTo(whole.warning().isPresent());
        assertThat(Arrays.mismatch(facts(plan.build(rank, count)), facts(whole.build(rank, count))))
            .as("the first difference on rank %d of %d in %s", rank, count, file)
            .isNegative();
      }
    }
    return whole;
  }

  private static long[] facts(List<Level> levels) {
    LongStream.Builder facts = LongStream.builder();
    for (Level level : levels) {
      Mesh mesh = level.mesh();
      facts.add(mesh.ownedNodes().first()).add(mesh.ownedNodes().end());
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        facts.add(mesh.cellId(cell));
        for (int vertex : MeshFacts.corners(mesh, cell)) {
          facts
              .add(mesh.vertexId(vertex))
              .add(mesh.nodeId(mesh.nodeOf(vertex)))
              .add(mesh.vertexOwner(vertex));
          DoubleStream.of(MeshFacts.position(mesh, vertex))
              .mapToLong(Double::doubleToLongBits)
              .forEach(facts);
        }
      }
      for (int face = 0; face < mesh.faceCount(); face++) {
        facts.add(mesh.faceCell(face)).add(mesh.faceSide(face)).add(mesh.faceBoundary(face));
      }
      IntStream.of(level.parents()).forEach(facts::add);
    }
    return facts.build().toArray();
  }

  /**
   * In Gmsh's format 2, with scattered node numbers, and every cell twice as in two groups. With
   * curved points, all edges get a node.
   */
  private Path write(CoarseMesh mesh) throws IOException {
    int d = mesh.dimension();
    IntFunction<String> number = vertex -> " " + (vertex * 7919L % 1_000_003 + 5_000_000_000L);
    List<String> names = mesh.faces().stream().map(CoarseMesh.Face::boundary).distinct().toList();
    List<String> nodes = new ArrayList<>();
    for (int vertex = 0; vertex < mesh.coordinates().length / d; vertex++) {
      double[] x =
          Arrays.copyOf(Arrays.copyOfRange(mesh.coordinates(), d * vertex, d * vertex + d), 3);
      nodes.add(number.apply(vertex) + " " + x[0] + " " + x[1] + " " + x[2]);
    }
    List<String> elements = new ArrayList<>();
    for (CoarseMesh.Face face : mesh.faces()) {
      int type = new int[] {15, 1, 2, 3}[face.vertices().length - 1];
      elements.add(
          "1 "
              + type
              + " 1 "
              + (names.indexOf(face.boundary()) + 1)
              + joined(IntStream.of(face.vertices()), number));
    }
    EdgeNodes middles = new EdgeNodes(mesh, nodes);
    int at = 0;
    for (CellType cell : mesh.cellTypes()) {
      int type = d < 3 ? cell.cornerCount() - 1 : new int[] {4, 7, 6, 0, 5}[cell.cornerCount() - 4];
      String corners =
          joined(Arrays.stream(mesh.cellVertices(), at, at + cell.cornerCount()), number);
      if (!mesh.curvedPoints().isEmpty()) {
        corners += middles.of(type, at);
        type = new int[] {8, 9, 16, 11, 17, 18, 19}[type - 1];
      }
      elements.addAll(
          List.of(at + " " + type + " 1 1" + corners, at + " " + type + " 1 2" + corners));
      at += cell.cornerCount();
    }
    List<String> groups =
        names.stream().map(name -> (d - 1) + " " + (names.indexOf(name) + 1) + " " + name).toList();
    return Files.writeString(
        folder.resolve("mesh.msh"),
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
            + section("PhysicalNames", groups)
            + section("Nodes", nodes)
            + section("Elements", elements));
  }

  /** Adds a node to a file's for each edge that it is asked about. */
  private static final class EdgeNodes {
    /** By Gmsh's first-order type. */
    private static final List<String> EDGES =
        List.of(
            "01",
            "01 12 20",
            "01 12 23 30",
            "01 12 20 30 32 31",
            "01 03 04 12 15 23 26 37 45 47 56 67",
            "01 02 03 12 14 25 34 35 45",
            "01 03 04 12 14 23 24 34");

    private final CoarseMesh mesh;
    private final List<String> nodes;
    private final Map<List<Integer>, double[]> curved = new HashMap<>();
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    EdgeNodes(CoarseMesh mesh, List<String> nodes) {
      this.mesh = mesh;
      this.nodes = nodes;
      mesh.curvedPoints()
          .forEach(
              point ->
                  curved.put(
                      IntStream.of(point.vertices()).sorted().boxed().toList(), point.position()));
    }

    String of(int type, int firstCorner) {
      return Stream.of(EDGES.get(type - 1).split(" ", -1))
          .map(
              edge ->
                  edge.chars()
                      .map(digit -> mesh.cellVertices()[firstCorner + digit - '0'])
                      .sorted()
                      .boxed()
                      .toList())
          .map(ends -> " " + numbers.computeIfAbsent(ends, this::add))
          .collect(Collectors.joining());
    }

    private int add(List<Integer> ends) {
      double[] middle = CurvedCellsTest.mean(mesh, new int[] {ends.get(0), ends.get(1)});
      double[] x = Arrays.copyOf(curved.getOrDefault(ends, middle), 3);
      nodes.add(nodes.size() + " " + x[0] + " " + x[1] + " " + x[2]);
      return nodes.size() - 1;
    }
  }

  private static String joined(IntStream vertices, IntFunction<String> number) {
    return vertices.mapToObj(number).collect(Collectors.joining());
  }

  private static String section(String name, List<String> lines) {
    return "$"
        + name
        + "\n"
        + lines.size()
        + "\n"
        + String.join("\n", lines)
        + "\n$End"
        + name
        + "\n";
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyKindOfCellClosedOrPeriodicAndRefined(Kind kind) throws IOException {
    int d = kind.dimension();
    Path file = write(TestMeshes.distortedCoarse(kind, d < 3 ? 14 : 5, 3));
    assertSameParts(file, plain(Ordering.GRAPH), 3, 8);
    assertSameParts(
        file,
        new Request(
            1, TestMeshes.pairs(IntStream.range(0, d).toArray()), List.of(), Ordering.CURVE),
        3);
  }

  @Test
  void periodicSidesThatNeedSnapping() throws IOException {
    assertSameParts(
        write(PeriodicTest.noisy(Kind.MIXED_2D)),
        new Request(2, TestMeshes.pairs(0, 1), List.of(), Ordering.GRAPH),
        2,
        5);
  }

  @Test
  void noisySidesThatMeetInCornersOrTurn() throws IOException {
    assertSameParts(
        write(PeriodicTest.noisy(Kind.TETRAHEDRA)),
        new Request(0, TestMeshes.pairs(0, 1, 2), List.of(), Ordering.CURVE),
        7);
    Random random = new Random(2);
    Rotation tilt =
        new Rotation(Vectors.unit(new double[] {1, 2, 3}, 0), new double[] {3, 1, 2}, 1);
    CoarseMesh sector =
        ImportTest.moved(
            PeriodicTest.bent(Kind.MIXED_3D, 0.7, tilt, 0),
            x -> DoubleStream.of(x).map(value -> value + 1e-9 * random.nextDouble()).toArray(),
            List.of());
    assertSameParts(
        write(sector), new Request(0, TestMeshes.pairs(1, 2), List.of(), Ordering.GRAPH), 5);
  }

  @Test
  void aQuarterWithNoisyNodesOnItsAxis() throws IOException {
    Random random = new Random(3);
    CoarseMesh quarter =
        ImportTest.moved(
            TestMeshes.distortedCoarse(Kind.HEXAHEDRA, 4, 1),
            x ->
                DoubleStream.of(x)
                    .map(value -> Math.rint(8 * value) / 8 + 1e-9 * random.nextDouble())
                    .toArray(),
            List.of());
    List<PeriodicPair> pairs =
        List.of(new PeriodicPair("ymin", "xmin"), new PeriodicPair("zmin", "zmax"));
    assertSameParts(write(quarter), new Request(1, pairs, List.of(), Ordering.CURVE), 6);
  }

  @Test
  void sidesThatDifferGetTheMessageOfOneRank() throws IOException {
    CoarseMesh box = TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 8, 1);
    CoarseMesh dented =
        ImportTest.moved(box, x -> x[0] == 1 && x[1] == 1 ? new double[] {1, 1.01} : x, List.of());
    List<CoarseMesh.Face> faces = new ArrayList<>(box.faces());
    faces.remove(
        faces.stream()
            .filter(
                face ->
                    face.boundary().equals("xmin")
                        && IntStream.of(face.vertices()).anyMatch(vertex -> vertex == 72))
            .findFirst()
            .orElseThrow());
    CoarseMesh shortened =
        new CoarseMesh(
            2,
            box.coordinates(),
            box.cellTypes(),
            box.cellVertices(),
            faces,
            List.of(),
            box.origin());
    Request request = new Request(0, TestMeshes.pairs(0), List.of(), Ordering.CURVE);
    for (CoarseMesh mesh : List.of(dented, shortened)) {
      Path file = write(mesh);
      assertThatThrownBy(() -> ThreadRanks.run(4, ranks -> request.shared(file, ranks)))
          .hasMessageContaining("has no partner")
          .hasMessage(catchThrowable(() -> request.whole(file)).getMessage());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TRIANGLES", "QUADRILATERALS", "TETRAHEDRA", "PRISMS", "HEXAHEDRA"})
  void aBulgeIsHandedOnThroughTheLayersOfSeveralRanks(Kind kind) throws IOException {
    assertSameParts(
        write(CurvedCellsTest.bulgingWall(kind)),
        new Request(1, List.of(), List.of(), Ordering.CURVE),
        3,
        8);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void wildlyCurvedCellsAreMendedAlike(Kind kind) throws IOException {
    CoarseMesh box = TestMeshes.distortedCoarse(kind, 4, 3);
    Random random = new Random(4);
    UnaryOperator<double[]> shake =
        x -> DoubleStream.of(x).map(value -> value + 0.025 * random.nextGaussian()).toArray();
    assertSameParts(
        write(ImportTest.moved(box, x -> x, CurvedCellsTest.curvedPoints(box, shake, 2))),
        new Request(1, List.of(), List.of(), Ordering.CURVE),
        5);
  }

  @Test
  void extrusions() throws IOException {
    assertSameParts(squares(1), plain(Ordering.CURVE).extruded(1), 3);
    Path noisy = write(PeriodicTest.noisy(Kind.MIXED_2D));
    assertSameParts(
        noisy, new Request(0, TestMeshes.pairs(0, 2), List.of(), Ordering.CURVE).extruded(1), 2);
    assertSameParts(
        noisy,
        new Request(1, TestMeshes.pairs(0, 1, 2), List.of(), Ordering.CURVE).extruded(11),
        8);
    assertSameParts(
        write(TestMeshes.distortedCoarse(Kind.MIXED_2D, 14, 3)),
        plain(Ordering.suiting(3)).extruded(5),
        3);
    assertSameParts(
        write(CurvedCellsTest.bulgingWall(Kind.TRIANGLES)),
        new Request(1, List.of(), List.of(), Ordering.CURVE).extruded(3),
        5);
  }

  @Test
  void anAbsurdExtrusionIsCountedAndNotMade() throws IOException {
    Path file = write(TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 10, 3));
    MeshPlan plan =
        ThreadRanks.run(2, ranks -> plain(Ordering.CURVE).extruded(1 << 30).shared(file, ranks))
            .get(0);
    assertThat(plan.size().nodes()).isEqualTo(121.0 * ((1 << 30) + 1));
    assertThatThrownBy(() -> plan.build(0, 2)).isInstanceOf(MachineLimit.class);
  }

  /** With one layer, every cell lies on a periodic side. */
  @Test
  void whatARankReceivesFallsWithTheRanks() throws IOException {
    CoarseMesh box = TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 100, 3);
    UnaryOperator<double[]> bow = x -> new double[] {x[0] + 1e-5, x[1]};
    Path file = write(ImportTest.moved(box, x -> x, CurvedCellsTest.curvedPoints(box, bow, 2)));
    Request request = new Request(1, TestMeshes.pairs(2), List.of(), Ordering.CURVE).extruded(1);
    IntToLongFunction most =
        count ->
            Collections.max(
                ThreadRanks.run(
                    count,
                    ranks -> {
                      Listening listening = new Listening(ranks);
                      request.shared(file, listening);
                      return listening.received();
                    }));
    assertThat(most.applyAsLong(16)).isLessThan(most.applyAsLong(4) / 2);
  }

  @Test
  void cellsThatCrowdIntoOnePlaceOfTheCurve() throws IOException {
    assertSameParts(write(ImportTest.shuffledAndGraded(60)), plain(Ordering.CURVE), 4);
  }

  @Test
  void aMeshThatIsPartitionedByClusters() throws IOException {
    Path file = write(TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 280, 4));
    assertSameParts(file, plain(Ordering.GRAPH), 3);
    assertThat(
            ThreadRanks.run(
                4, ranks -> MeshFiles.share(file, name -> false, ranks).places().length))
        .allMatch(cells -> cells < 0.3 * 280 * 280);
  }

  @Test
  void realFiles() throws IOException {
    for (Path file : InputFolders.meshes()) {
      assertSameParts(file, plain(Ordering.GRAPH), 3);
    }
    for (String name : List.of("house-adf", "house-hdf5", "strip")) {
      assertSameParts(
          Path.of("tests/dev/fujin/mesh/reader/cgns", name + ".cgns.gz"), plain(Ordering.GRAPH), 8);
    }
  }

  @Test
  void aPlateThatCrossesRanks() throws IOException {
    CoarseMesh box = TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 20, 5);
    List<CoarseMesh.Face> faces = new ArrayList<>(box.faces());
    IntStream.range(2, 18)
        .forEach(
            k -> faces.add(new CoarseMesh.Face("plate", new int[] {21 * 9 + k, 21 * 9 + k + 1})));
    Path file =
        write(
            new CoarseMesh(
                2,
                box.coordinates(),
                box.cellTypes(),
                box.cellVertices(),
                faces,
                List.of(),
                box.origin()));
    assertThat(assertSameParts(file, plain(Ordering.GRAPH), 5).innerGroups())
        .containsExactly("plate");
    assertThat(
            assertSameParts(file, new Request(1, List.of(), List.of("plate"), Ordering.GRAPH), 2, 7)
                .size()
                .nodes())
        .isEqualTo(41 * 41 + 31);
    CoarseMesh plated =
        new CoarseMesh(
            2,
            box.coordinates(),
            box.cellTypes(),
            box.cellVertices(),
            faces,
            CurvedCellsTest.curvedPoints(box, x -> new double[] {x[0], x[1] + 0.003}, 2),
            box.origin());
    assertSameParts(
        write(plated),
        new Request(1, TestMeshes.pairs(0), List.of("plate"), Ordering.CURVE).extruded(2),
        6);
  }

  /** Two unit squares side by side, the second with vertices of its own and of some height. */
  private Path squares(double height) throws IOException {
    double[] points = {0, 0, 1, 0, 1, 1, 0, 1, 1, 0, 2, 0, 2, height, 1, height};
    CellType[] types = {CellType.QUADRILATERAL, CellType.QUADRILATERAL};
    return write(
        new CoarseMesh(
            2,
            points,
            types,
            IntStream.range(0, 8).toArray(),
            List.of(),
            List.of(),
            TestMeshes.ORIGIN));
  }

  @Test
  void aSeamBetweenRanksIsFound() throws IOException {
    assertThat(assertSameParts(squares(1), plain(Ordering.CURVE), 2, 3).warning()).isPresent();
    assertRefused(squares(0.5), "hanging nodes");
  }

  @Test
  void faultsAreToldWithTheirLine() throws IOException {
    assertRefused(squares(0), "mesh.msh:\\d+: element 4: the cell at .* is flat");
    Path file = squares(1);
    Files.writeString(file, Files.readString(file).replaceFirst(" 5000007919 ", " 17 "));
    assertRefused(file, "mesh.msh:\\d+: element 0 uses node 5000007919");
  }

  @Test
  void ranksThatSeeDifferentFilesAreRefused() {
    assertThatThrownBy(
            () ->
                ThreadRanks.run(
                    2,
                    ranks ->
                        plain(Ordering.CURVE)
                            .shared(
                                Path.of(
                                    "meshes", ranks.rank() == 0 ? "wedge.msh.gz" : "plate.msh.gz"),
                                ranks)))
        .hasMessageContaining("different files");
  }

  private static void assertRefused(Path file, String pattern) {
    assertThatThrownBy(() -> ThreadRanks.run(3, ranks -> plain(Ordering.CURVE).shared(file, ranks)))
        .isInstanceOf(BadInput.class)
        .hasMessageFindingMatch(pattern);
  }

  @Test
  void aMapThatIsRefined() throws IOException {
    Path file = write(TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 66, 2));
    Optional<PointMap> map =
        Optional.of(
            (from, to) -> {
              to[0] = (1 + from[0]) * Math.cos(from[1]);
              to[1] = (1 + from[0]) * Math.sin(from[1]);
            });
    Request request = new Request(1, TestMeshes.pairs(1), List.of(), Ordering.CURVE);
    MeshPlan whole =
        request.plan(new Shape.Imported(MeshFiles.read(file), map, List.of(), Ordering.CURVE));
    List<MeshPlan> plans =
        ThreadRanks.run(
            3,
            ranks ->
                request.plan(
                    new Shape.Shared(
                        MeshFiles.share(file, name -> false, ranks),
                        map,
                        List.of(),
                        Ordering.CURVE)));
    for (int rank = 0; rank < 3; rank++) {
      assertThat(
              Arrays.mismatch(facts(plans.get(rank).build(rank, 3)), facts(whole.build(rank, 3))))
          .isNegative();
    }
  }

  /** Gmsh 4.1 in binary, with the nodes numbered downwards. */
  private Path writeBinary(CoarseMesh quadrilaterals) throws IOException {
    int nodes = quadrilaterals.coordinates().length / 2;
    int cells = quadrilaterals.cellTypes().size();
    ByteBuffer out =
        ByteBuffer.allocate(1000 + 32 * nodes + 40 * cells).order(ByteOrder.LITTLE_ENDIAN);
    out.put("$MeshFormat\n4.1 1 8\n".getBytes(StandardCharsets.US_ASCII)).putInt(1);
    out.put("\n$EndMeshFormat\n$Nodes\n".getBytes(StandardCharsets.US_ASCII));
    out.putLong(1)
        .putLong(nodes)
        .putLong(1)
        .putLong(nodes)
        .putInt(2)
        .putInt(1)
        .putInt(0)
        .putLong(nodes);
    IntStream.range(0, nodes).forEach(node -> out.putLong(nodes - (long) node));
    for (int node = 0; node < nodes; node++) {
      out.putDouble(quadrilaterals.coordinates()[2 * node])
          .putDouble(quadrilaterals.coordinates()[2 * node + 1])
          .putDouble(0);
    }
    out.put("\n$EndNodes\n$Elements\n".getBytes(StandardCharsets.US_ASCII));
    out.putLong(1)
        .putLong(cells)
        .putLong(1)
        .putLong(cells)
        .putInt(2)
        .putInt(1)
        .putInt(3)
        .putLong(cells);
    for (int cell = 0; cell < cells; cell++) {
      out.putLong(cell + 1L);
      Arrays.stream(quadrilaterals.cellVertices(), 4 * cell, 4 * cell + 4)
          .forEach(node -> out.putLong(nodes - (long) node));
    }
    out.put("\n$EndElements\n".getBytes(StandardCharsets.US_ASCII));
    return Files.write(folder.resolve("mesh.msh"), Arrays.copyOf(out.array(), out.position()));
  }

  @Test
  void ranksReadSlicesOfABinaryFile() throws IOException {
    Path file = writeBinary(TestMeshes.distortedCoarse(Kind.QUADRILATERALS, 110, 4));
    assertSameParts(file, plain(Ordering.CURVE), 3);
    long[] last =
        ThreadRanks.run(3, ranks -> MeshFiles.share(file, name -> false, ranks).places()).get(2);
    assertThat(last).contains(LongStream.range(110 * 110 - 2000, 110 * 110).toArray());
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 50_000));
    assertRefused(file, "cut off");
  }
}
