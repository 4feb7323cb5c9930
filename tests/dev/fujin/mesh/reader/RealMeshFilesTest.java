package dev.fujin.mesh.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fujin.InputFolders;
import dev.fujin.Job;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Measures;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.TestMeshes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The project's own meshes, and what Gmsh and meshio write. */
class RealMeshFilesTest {
  private static final String PYTHON = "/usr/bin/python3";

  /** A quarter ring of radii 1 and 2, half in quadrilaterals; every entity is in two groups. */
  private static final String RING =
      """
      Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0, 0.4}; Point(3) = {2, 0, 0, 0.4};
      Line(1) = {2, 3};
      a[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 4} { Curve{1}; Layers{3}; Recombine; };
      b[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 4} { Curve{a[0]}; };
      """;

  private static final String RING_2D =
      RING
          + """
          Physical Curve("all", 2) = {1, b[0], a[{2, 3}], b[{2, 3}]};
          Physical Curve("inlet", 1) = {1};
          Physical Surface(1) = {a[1], b[1]}; Physical Surface(2) = {a[1], b[1]};
          Mesh 2;
          """;

  /** Hexahedra and prisms, and tetrahedra on top of the prisms. */
  private static final String RING_3D =
      RING
          + """
          c[] = Extrude {0, 0, 1} { Surface{a[1]}; Layers{2}; Recombine; };
          d[] = Extrude {0, 0, 1} { Surface{b[1]}; Layers{2}; Recombine; };
          e[] = Extrude {0, 0, 1} { Surface{d[0]}; };
          Physical Surface("inlet", 1) = {c[2]};
          Physical Surface("all", 2) = CombinedBoundary{ Volume{c[1], d[1], e[1]}; };
          Physical Volume(1) = {c[1], d[1], e[1]}; Physical Volume(2) = {c[1]};
          Mesh 3;
          """;

  private static final String SAVE_IN_EVERY_FORMAT =
      """
      Macro SaveAll
        Mesh.Binary = 0;
        Mesh.MshFileVersion = 2.2; Save StrCat(name, "-22.msh");
        Mesh.MshFileVersion = 4.0; Save StrCat(name, "-40.msh");
        Mesh.MshFileVersion = 4.1; Save StrCat(name, "-41.msh");
        Mesh.Binary = 1;
        Mesh.MshFileVersion = 2.2; Save StrCat(name, "-22-binary.msh");
        Mesh.MshFileVersion = 4.1; Save StrCat(name, "-41-binary.msh");
      Return
      """;

  private static final List<String> RUNS =
      List.of(
          """
          name = "straight"; Call SaveAll; Save "straight.su2";
          Mesh.SaveParametric = 1; name = "straight-parametric"; Call SaveAll;
          Mesh.SaveParametric = 0; PartitionMesh 3; name = "straight-partitioned"; Call SaveAll;
          """,
          "SetOrder 2; name = \"curved\"; Call SaveAll;\n",
          "Mesh.SecondOrderIncomplete = 1; SetOrder 2; name = \"curved-edges\"; Call SaveAll;\n");

  @TempDir Path folder;

  @Test
  void theWedgeHasItsAreaAndSides() {
    Mesh mesh = built(Path.of("meshes", "wedge.msh.gz"), 0);
    double angle = Math.toRadians(10);
    double rise = Math.tan(angle);
    assertThat(Measures.enclosed(mesh)).isCloseTo(1.5 - rise / 2, within(1e-12));
    assertBoundaries(
        mesh,
        Map.of("inlet", 1.0, "outlet", 1 - rise, "top", 1.5, "wall", 0.5 + 1 / Math.cos(angle)),
        1e-12);
  }

  @Test
  void refiningTheCylinderFollowsItsCircle() {
    Mesh mesh = built(Path.of("meshes", "cylinder.msh.gz"), 1);
    assertThat(mesh.cellTypes()).containsExactly(CellType.TRIANGLE, CellType.QUADRILATERAL);
    assertThat(mesh.boundaryNames()).containsExactlyInAnyOrder("cylinder", "far_field");
    assertThat(Measures.boundaries(mesh).get("cylinder"))
        .isCloseTo(96 * Math.sin(Math.PI / 96), within(1e-9));
  }

  @Test
  void theDuctHasItsVolumeAndSides() {
    Mesh mesh = built(Path.of("meshes", "duct.msh.gz"), 0);
    assertThat(mesh.cellTypes())
        .containsExactly(CellType.TETRAHEDRON, CellType.PRISM, CellType.HEXAHEDRON);
    assertThat(Measures.enclosed(mesh)).isCloseTo(2.5, within(1e-12));
    assertBoundaries(mesh, Map.of("inlet", 0.5, "outlet", 1.0, "wall", 11.5), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void readsWhatGmshWritesInEveryFormat(int dimension) throws IOException {
    assumeTrue(Job.isInstalled("gmsh"), "Gmsh is not installed");
    for (String run : RUNS) {
      String geometry = dimension == 2 ? RING_2D : RING_3D;
      Files.writeString(folder.resolve("ring.geo"), geometry + SAVE_IN_EVERY_FORMAT + run);
      Job.Result gmsh = Job.run(folder, List.of("gmsh", "ring.geo", "-"));
      assertThat(gmsh.status()).as(gmsh.err()).isZero();
    }
    Files.delete(folder.resolve("ring.geo"));
    Mesh reference = built(folder.resolve("straight-41.msh"), 1);
    double exact = 0.75 * Math.PI * (dimension == 2 ? 1 : 1.5);
    double straightError = Math.abs(Measures.enclosed(reference) - exact);
    assertThat(straightError).isLessThan(0.02 * exact);
    assertThat(filesIn(folder)).hasSize(26);
    for (Path file : filesIn(folder)) {
      Mesh mesh = built(file, 1);
      assertThat(mesh.cellCount()).as("%s", file).isEqualTo(reference.cellCount());
      assertThat(mesh.boundaryNames()).as("%s", file).containsExactlyInAnyOrder("inlet", "all");
      assertThat(Measures.boundaries(mesh).get("inlet")).isCloseTo(1, within(1e-9));
      if (file.getFileName().toString().startsWith("curved")) {
        // Halving the chords of an arc leaves a quarter of the error.
        assertThat(Measures.enclosed(mesh)).isCloseTo(exact, within(0.35 * straightError));
        assertPointsLieBetweenTheirCorners(MeshFiles.read(file));
      } else {
        assertBoundaries(mesh, Measures.boundaries(reference), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Mesh.ElementOrder = 2;",
        "Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;"
      })
  void pyramidsOnACurvedWallFillTheDomain(String order) throws IOException {
    CoarseMesh coarse =
        gmsh(
            3,
            RING
                + order
                + """

                c[] = Extrude {0, 0, 1} { Surface{a[1]}; Layers{2}; Recombine; };
                d[] = Extrude {0, 0, 1} { Surface{c[0]}; };
                Physical Volume(1) = {c[1], d[1]};
                """);
    assertThat(coarse.cellTypes()).contains(CellType.PYRAMID);
    Mesh mesh = TestMeshes.finest(TestMeshes.plan(coarse, 2));
    assertThat(Measures.enclosed(mesh))
        .isCloseTo(0.75 * Math.PI, within(order.isEmpty() ? 0.04 : 0.003));
    if (!order.isEmpty()) {
      assertPointsLieBetweenTheirCorners(coarse);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2, 0, 0; 0, 0, 1", "0, 2, 0; 0, 0, 1"})
  void aPlaneMeshKeepsTheOrderOfItsTwoAxes(String sides) throws IOException {
    String[] along = sides.split(";", -1);
    Mesh mesh =
        TestMeshes.finest(
            TestMeshes.plan(
                gmsh(
                    2,
                    "Point(1) = {3, 3, 0}; a[] = Extrude {"
                        + along[0]
                        + "} { Point{1}; };"
                        + (" Extrude {" + along[1] + "} { Curve{a[1]}; }\n")),
                0));
    assertThat(Measures.enclosed(mesh)).isCloseTo(2, within(1e-12));
    assertThat(IntStream.range(0, mesh.vertexCount()).mapToDouble(v -> mesh.coordinate(v, 1)).max())
        .hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void anEmbeddedPlateIsAWallWithTwoSidesIfTheCaseNamesIt(int dimension) throws IOException {
    String plane =
        """
        Rectangle(1) = {-1, -1, 0, 3, 2};
        Point(11) = {0, 0, 0, 0.2}; Point(12) = {1, 0, 0, 0.2}; Line(11) = {11, 12};
        Curve{11} In Surface{1};
        Physical Curve("Plate") = {11}; Physical Surface(2) = {1};
        """;
    String solid =
        """
        Box(1) = {-1, -1, -1, 3, 3, 2};
        Rectangle(11) = {0, 0, 0, 1, 1};
        Surface{11} In Volume{1};
        Physical Surface("Plate") = {11}; Physical Volume(2) = {1};
        """;
    CoarseMesh coarse =
        gmsh(
            dimension,
            "SetFactory(\"OpenCASCADE\"); Mesh.ElementOrder = 2;\n"
                + (dimension == 2 ? plane : solid));
    MeshPlan whole = TestMeshes.plan(coarse, 1);
    assertThat(whole.boundaryNames()).containsExactly("default");
    assertThat(whole.innerGroups()).containsExactly("Plate");

    MeshPlan cut =
        TestMeshes.plan(
            new Shape.Imported(coarse, Optional.empty(), List.of("plate"), Ordering.CURVE), 1);
    assertThat(cut.warning()).isEmpty();
    Mesh mesh = TestMeshes.finest(cut);
    assertThat(Measures.boundaries(mesh).get("Plate")).isCloseTo(2, within(1e-12));
    // Exactly the vertices within the plate, and not those on its rim, are there twice.
    Mesh before = TestMeshes.finest(whole);
    long within =
        IntStream.range(0, before.vertexCount())
            .filter(
                v ->
                    Math.abs(before.coordinate(v, dimension - 1)) < 1e-12
                        && IntStream.range(0, dimension - 1)
                            .allMatch(a -> Math.abs(before.coordinate(v, a) - 0.5) < 0.499))
            .count();
    assertThat(within).isPositive().isEqualTo(mesh.nodeCount() - before.nodeCount());
    assertThat(cut.size().nodes()).isEqualTo(mesh.nodeCount());
  }

  private CoarseMesh gmsh(int dimension, String geometry) throws IOException {
    assumeTrue(Job.isInstalled("gmsh"), "Gmsh is not installed");
    Files.writeString(folder.resolve("shape.geo"), geometry);
    Job.Result gmsh = Job.run(folder, List.of("gmsh", "-" + dimension, "shape.geo"));
    assertThat(gmsh.status()).as(gmsh.err()).isZero();
    return MeshFiles.read(folder.resolve("shape.msh"));
  }

  /** A node given to the wrong edge or face would be half a cell away. */
  private static void assertPointsLieBetweenTheirCorners(CoarseMesh mesh) {
    assertThat(mesh.curvedPoints()).isNotEmpty();
    int d = mesh.dimension();
    for (CoarseMesh.CurvedPoint point : mesh.curvedPoints()) {
      for (int axis = 0; axis < d; axis++) {
        double sum = 0;
        for (int vertex : point.vertices()) {
          sum += mesh.coordinates()[d * vertex + axis];
        }
        assertThat(point.position()[axis]).isCloseTo(sum / point.vertices().length, within(0.02));
      }
    }
  }

  @Test
  void readsTheBinaryFormat40ThatMeshioWrites() {
    runMeshio(
        """
        points = numpy.array([[0.0, 0, 0], [2, 0, 0], [2, 1, 0], [0, 1, 0]])
        cells = [("triangle", numpy.array([[0, 1, 2], [0, 2, 3]], dtype="int32"))]
        meshio.gmsh.write("a.msh", meshio.Mesh(points, cells), fmt_version="4.0", binary=True)
        """,
        List.of());
    assertThat(Samples.describe(MeshFiles.read(folder.resolve("a.msh"))))
        .isEqualTo(
            "2D [0.0, 0.0, 2.0, 0.0, 2.0, 1.0, 0.0, 1.0]"
                + " [TRIANGLE, TRIANGLE] [0, 1, 2, 0, 2, 3] []");
  }

  @Test
  void agreesWithMeshioOnMeshFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path file : InputFolders.meshes()) {
      String name = file.getFileName().toString().replaceFirst("\\.gz$", "");
      // meshio neither unpacks nor reads the CGNS of other programs.
      if (!name.endsWith(".cgns")) {
        try (InputStream in = Files.newInputStream(file)) {
          files.add(folder.resolve(name));
          Files.copy(file.endsWith(name) ? in : new GZIPInputStream(in), folder.resolve(name));
        }
      }
    }
    String printed =
        runMeshio(
            """
            counts = dict(tri=3, qua=4, tet=4, pyr=5, wed=6, hex=8)
            for file in sys.argv[1:]:
                mesh = meshio.read(file)
                top = max(block.dim for block in mesh.cells)
                blocks = [b.data[:, : counts[b.type[:3]]] for b in mesh.cells if b.dim == top]
                squares = sum((mesh.points[b][:, :, :top] ** 2).sum() for b in blocks)
                print("=", top, sum(map(len, blocks)), repr(float(squares)))
            """,
            files);
    List<String> lines = printed.lines().filter(line -> line.startsWith("=")).toList();
    assertThat(lines).isNotEmpty().hasSameSizeAs(files);
    for (int i = 0; i < files.size(); i++) {
      CoarseMesh mesh = MeshFiles.read(files.get(i));
      int d = mesh.dimension();
      double squares =
          Arrays.stream(mesh.cellVertices())
              .boxed()
              .flatMapToDouble(v -> Arrays.stream(mesh.coordinates(), d * v, d * v + d))
              .map(x -> x * x)
              .sum();
      String counts = "= " + d + " " + mesh.cellTypes().size() + " ";
      assertThat(lines.get(i)).as("%s", files.get(i)).startsWith(counts);
      assertThat(Double.parseDouble(lines.get(i).substring(counts.length())))
          .isCloseTo(squares, within(1e-12 * squares));
      assertThat(built(files.get(i), 1).cellCount()).isEqualTo(mesh.cellTypes().size() << d);
    }
  }

  private String runMeshio(String script, List<Path> files) {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && Job.run(folder, List.of(PYTHON, "-c", "import meshio")).status() == 0,
        "meshio is not installed");
    List<String> command =
        new ArrayList<>(List.of(PYTHON, "-c", "import meshio, numpy, sys\n" + script));
    files.forEach(file -> command.add(file.toString()));
    Job.Result result = Job.run(folder, command);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  private static void assertBoundaries(Mesh mesh, Map<String, Double> expected, double tolerance) {
    Map<String, Double> sizes = Measures.boundaries(mesh);
    assertThat(sizes).containsOnlyKeys(expected.keySet());
    expected.forEach(
        (name, size) -> assertThat(sizes.get(name)).isCloseTo(size, within(tolerance)));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static Mesh built(Path file, int refine) {
    return TestMeshes.finest(TestMeshes.plan(MeshFiles.read(file), refine));
  }
}
