package dev.fujin.mesh.reader;

import dev.fujin.mesh.CoarseMesh;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** One small mesh in every format: a square and two triangles that fill [0, 2] x [0, 1]. */
final class Samples {
  static final String GMSH_2 =
      """
      $MeshFormat
      2.2 0 8
      $EndMeshFormat
      $PhysicalNames
      2
      1 1 "inlet"
      2 1 "fluid"
      $EndPhysicalNames
      $Nodes
      6
      1 0 0 0
      2 1.0 0 0
      3 2.0 0 0
      4 2.0 1.0 0
      5 1.0 1.0 0
      6 0 1.0 0
      $EndNodes
      $Elements
      6
      1 1 2 1 1 6 1
      2 1 2 7 2 1 2
      3 1 2 7 2 2 3
      4 3 2 1 1 1 2 5 6
      5 2 2 1 1 2 3 4
      6 2 2 1 1 2 4 5
      $EndElements
      """;

  /** With gaps in the numbering, parametric nodes and a stray point, at z = 3. */
  static final String GMSH_41 =
      """
      $MeshFormat
      4.1 0 8
      $EndMeshFormat
      $PhysicalNames
      1
      1 1 "inlet"
      $EndPhysicalNames
      $Entities
      1 2 1 0
      9 0 0 3 1 1
      1 0 0 3 0 1 3 1 1 0
      2 0 0 3 2 0 3 1 -7 2 9 -9
      1 0 0 3 2 1 3 1 1 0
      $EndEntities
      $Nodes
      2 6 10 60
      1 2 1 3
      10
      20
      30
      0 0 3 0
      1.0 0 3 0.5
      2.0 0 3 1
      2 1 0 3
      40
      50
      60
      2.0 1.0 3
      1.0 1.0 3
      0 1.0 3
      $EndNodes
      $Elements
      5 7 1 7
      0 9 15 1
      7 10
      1 1 1 1
      1 60 10
      1 2 1 2
      2 10 20
      3 20 30
      2 1 3 1
      4 10 20 50 60
      2 1 2 2
      5 20 30 40
      6 20 40 50
      $EndElements
      """;

  static final String SU2 =
      """
      % A square and two triangles
      NDIME= 2
      NELEM= 3
      9 0 1 4 5 0
      5 1 2 3 1
      5 1 3 4 2
      NPOIN= 6
      0 0 0
      1.0 0 1
      2.0 0 2
      2.0 1.0 3
      1.0 1.0 4
      0 1.0 5
      NMARK= 2
      MARKER_TAG= inlet
      MARKER_ELEMS= 1
      3 5 0
      MARKER_TAG= 7
      MARKER_ELEMS= 2
      3 0 1
      3 1 2
      """;

  /** What {@link #describe} gives for each of them. */
  static final String EXPECTED =
      "2D [0.0, 0.0, 1.0, 0.0, 2.0, 0.0, 2.0, 1.0, 1.0, 1.0, 0.0, 1.0]"
          + " [QUADRILATERAL, TRIANGLE, TRIANGLE] [0, 1, 4, 5, 1, 2, 3, 1, 3, 4]"
          + " [inlet[5, 0], 7[0, 1], 7[1, 2]]";

  private Samples() {}

  static List<String> texts() {
    return List.of(GMSH_2, GMSH_41, SU2);
  }

  static byte[] binaryGmsh2(ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(order);
    out.put(bytes("$MeshFormat\n2.2 1 8\n")).putInt(1);
    out.put(bytes(between(GMSH_2, "\n$EndMeshFormat", "1 0 0 0")));
    double[][] nodes = {{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}, {0, 1}};
    for (int i = 0; i < nodes.length; i++) {
      out.putInt(i + 1).putDouble(nodes[i][0]).putDouble(nodes[i][1]).putDouble(0);
    }
    out.put(bytes("\n$EndNodes\n$Elements\n6\n"));
    put(out, "i", "1 3 1  1 1 6 1  2 7 1 2  3 7 2 3");
    put(out, "i", "3 1 0  4 1 2 5 6  2 2 0  5 2 3 4  6 2 4 5");
    out.put(bytes("\n$EndElements\n"));
    return Arrays.copyOf(out.array(), out.position());
  }

  /** The text sample, field by field, with a size_t of 4 or 8 bytes. */
  static byte[] binaryGmsh41(ByteOrder order, int sizeBytes) {
    ByteBuffer out = ByteBuffer.allocate(2000).order(order);
    out.put(bytes("$MeshFormat\n4.1 1 " + sizeBytes + "\n")).putInt(1);
    out.put(bytes(between(GMSH_41, "\n$EndMeshFormat", "$Entities")));
    String box = "idddddd";
    String[][] layouts = {
      {"Entities", "ssss idddsi" + box + "sis" + box + "sisii" + box + "sis"},
      {"Nodes", "ssss iiis sss" + "d".repeat(12) + "iiis sss" + "d".repeat(9)},
      {"Elements", "ssss iiis ss iiis sss iiis ssssss iiis sssss iiis s"}
    };
    for (String[] section : layouts) {
      String start = "$" + section[0] + "\n";
      out.put(bytes(start));
      put(
          out,
          section[1].replace(" ", "").replace('s', sizeBytes == 4 ? 'i' : 'l'),
          between(GMSH_41, start, "$End" + section[0]).substring(start.length()));
      out.put(bytes("\n$End" + section[0] + "\n"));
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Each number as an int, long or double; the last of the types repeats. */
  private static void put(ByteBuffer out, String types, String numbers) {
    String[] words = numbers.strip().split("\\s+", -1);
    for (int i = 0; i < words.length; i++) {
      switch (types.charAt(Math.min(i, types.length() - 1))) {
        case 'i' -> out.putInt(Integer.parseInt(words[i]));
        case 'l' -> out.putLong(Long.parseLong(words[i]));
        default -> out.putDouble(Double.parseDouble(words[i]));
      }
    }
  }

  static String between(String text, String from, String upTo) {
    return text.substring(text.indexOf(from), text.indexOf(upTo));
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static CoarseMesh read(byte[] content) {
    return MeshFiles.read("sample", new ByteArrayInputStream(content));
  }

  static CoarseMesh read(String text) {
    return read(bytes(text));
  }

  static String describe(CoarseMesh mesh) {
    return String.join(
        " ",
        mesh.dimension() + "D",
        Arrays.toString(mesh.coordinates()),
        mesh.cellTypes().toString(),
        Arrays.toString(mesh.cellVertices()),
        mesh.faces().stream()
            .map(face -> face.boundary() + Arrays.toString(face.vertices()))
            .toList()
            .toString());
  }
}
