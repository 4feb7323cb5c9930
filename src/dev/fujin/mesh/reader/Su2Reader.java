package dev.fujin.mesh.reader;

import dev.fujin.failure.BadInput;
import dev.fujin.parallel.Communicator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads SU2's native format: one zone, sections in any order, points numbered by their place. */
final class Su2Reader {
  private static final int NO_MARKER = -1;
  private static final String POINT = "another of the points that NPOIN= counts";

  private record Keyword(String name, String value) {}

  private final ByteScanner in;
  private final Contents contents;
  private final List<String> markers = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();
  private final long[] elementNodes = new long[ElementKind.MAX_NODES];
  private final List<Su2Element> types = new ArrayList<>();
  private int dimension;
  private boolean endsInMidLine;
  private long[] lastFace = {};
  private long highestPoint = -1;
  private long placeOfHighest;

  Su2Reader(ByteScanner in, Communicator ranks) {
    this.in = in;
    contents = new Contents(in, true, ranks);
  }

  Contents read() throws IOException {
    boolean inUnknownSection = true;
    while (nextLine()) {
      String line = in.restOfLine();
      if (line.indexOf('=') >= 0) {
        inUnknownSection = !readSection(keyword(line));
      } else if (inUnknownSection) {
        in.skipLine();
      } else {
        throw in.unexpected("a keyword, after as many lines as the last one counts,", line);
      }
    }
    for (String required : List.of("NELEM", "NPOIN")) {
      if (!seen.contains(required)) {
        throw in.cutOff(required + "=");
      }
    }
    requireKnownPoints();
    if (endsInMidLine) {
      requireWholeLastLine();
    }
    return contents.named(label -> label == NO_MARKER ? List.of() : List.of(markers.get(label)));
  }

  private boolean readSection(Keyword keyword) throws IOException {
    switch (keyword.name()) {
      case "NZONE" -> {
        if (count(keyword) > 1) {
          throw in.error("meshes of several zones are not supported. Export one zone.");
        }
      }
      case "NDIME" -> {
        long value = count(keyword);
        if (value < 1 || value > 3) {
          throw in.unexpected("a dimension of 1, 2 or 3", keyword.value());
        }
        dimension = (int) value;
      }
      case "NELEM" -> readElements(count(keyword), NO_MARKER);
      case "NPOIN" -> readPoints(count(keyword));
      case "NMARK" -> readMarkers(count(keyword));
      case "MARKER_TAG" -> throw in.error("there are more markers than NMARK= counts. Mend it.");
      default -> {
        return false;
      }
    }
    if (!seen.add(keyword.name())) {
      throw in.error(keyword.name() + "= has come twice. Export one mesh of one zone.");
    }
    return true;
  }

  private void readPoints(long count) throws IOException {
    requireDimension();
    for (long i = 0; i < count; i++) {
      nextLine();
      double x = in.real(POINT);
      double y = dimension > 1 ? in.real("a point's y") : 0;
      double z = dimension > 2 ? in.real("a point's z") : 0;
      contents.nodes().add(x, y, z);
      finishLine();
    }
  }

  private void readElements(long count, int marker) throws IOException {
    requireDimension();
    contents.expect(marker == NO_MARKER ? dimension : dimension - 1, count);
    for (long i = 0; i < count; i++) {
      nextLine();
      Su2Element type = typeOf(in.integer("another of the elements counted"));
      ElementKind kind = type.kind();
      if (kind.dimension() > (marker == NO_MARKER ? dimension : dimension - 1)) {
        throw in.error(
            "a " + kind.dimension() + "D element cannot be here with NDIME= " + dimension + ".");
      }
      for (int k = 0; k < type.nodeCount(); k++) {
        long point = in.integer("an element's point");
        if (point < 0) {
          throw in.unexpected("an element's point", Long.toString(point));
        }
        if (point > highestPoint) {
          highestPoint = point;
          placeOfHighest = in.position();
        }
        for (int corner = 0; corner < kind.nodeCount(); corner++) {
          elementNodes[corner] = type.corners()[corner] == k ? point : elementNodes[corner];
        }
      }
      contents.add(kind, marker, i, elementNodes);
      if (kind.dimension() == dimension - 1) {
        lastFace = Arrays.copyOf(elementNodes, kind.cornerCount());
      }
      finishLine();
    }
  }

  private Su2Element typeOf(long code) {
    for (Su2Element type : types) {
      if (type.code() == code) {
        return type;
      }
    }
    types.add(Su2Element.of(code, in));
    return types.get(types.size() - 1);
  }

  private void readMarkers(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      String name = expect("MARKER_TAG").value().replaceAll("^[\"'](.*)[\"']$", "$1").strip();
      if (name.equals("SEND_RECEIVE")) {
        throw in.error(
            "this mesh has halo cells from an old SU2 tool. Use the mesh that it was made from,"
                + " and mesh.periodic for periodic sides.");
      }
      markers.add(name.isEmpty() ? Long.toString(i + 1) : name);
      readElements(count(expect("MARKER_ELEMS")), markers.size() - 1);
    }
  }

  private Keyword expect(String name) throws IOException {
    if (!nextLine()) {
      throw in.cutOff(name + "=");
    }
    String line = in.restOfLine();
    Keyword keyword = keyword(line);
    if (!keyword.name().equals(name)) {
      throw in.unexpected(name + "=", line);
    }
    return keyword;
  }

  private static Keyword keyword(String line) {
    int equals = line.indexOf('=');
    return new Keyword(
        line.substring(0, Math.max(equals, 0)).strip().toUpperCase(Locale.ROOT),
        line.substring(equals + 1).replaceFirst("\\s%.*", "").strip());
  }

  /** The first number of the value: NPOIN= may have a second. */
  private long count(Keyword keyword) {
    String first = keyword.value().split("[\\s%]", 2)[0];
    if (!first.matches("\\d{1,18}")) {
      throw in.unexpected("a count after " + keyword.name() + "=", keyword.value());
    }
    return Long.parseLong(first);
  }

  /** Moves to the next line that is not blank or a comment; false at the end of the file. */
  private boolean nextLine() throws IOException {
    while (in.skipBlankLines() && in.peek() == '%') {
      in.skipLine();
    }
    return in.peek() >= 0;
  }

  /** Skips the running numbers that may follow the data. */
  private void finishLine() throws IOException {
    endsInMidLine = in.peek() < 0;
    in.skipLine();
  }

  private void requireDimension() {
    if (dimension == 0) {
      throw in.error("NDIME= must come before the points and elements. Move it to the top.");
    }
  }

  private void requireKnownPoints() {
    long points = contents.nodes().seen();
    if (highestPoint >= points) {
      throw in.errorAt(
          placeOfHighest,
          "the element uses point "
              + highestPoint
              + ", but the "
              + points
              + " points are numbered from 0. Mend the file or export the mesh again.");
    }
  }

  /** The format has no end mark, so a file cut inside its last number would still parse. */
  private void requireWholeLastLine() {
    BadInput refusal =
        in.error(
            "the file seems cut off in its last line. Copy it again, or if it is whole, end it with"
                + " a line break.");
    if (lastFace.length == 0) {
      throw refusal;
    }
    contents.requireCellWith(lastFace, refusal);
  }
}
