package dev.fujin.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes 2D meshes with spiral sides round the origin, out to a radius of 2, as SU2 files. */
final class Sectors {
  private Sectors() {}

  /**
   * The boundaries are "outer", "inner" unless that radius is zero, and "start" and "end" unless
   * the mesh is closed.
   *
   * @param parts of a whole turn that one sector is
   * @param sectors how many of them the mesh has
   */
  static Path write(Path file, double inner, int rings, int spokes, int parts, int sectors)
      throws IOException {
    int around = spokes * sectors;
    int lines = sectors == parts ? around : around + 1;
    IntBinaryOperator node = (i, j) -> inner == 0 && i == 0 ? 0 : i * lines + j % lines;
    List<String> points = new ArrayList<>();
    for (int i = 0; i <= rings; i++) {
      for (int j = 0; j < lines; j++) {
        double shake = i % rings == 0 ? 0 : 0.2 * Math.sin(7 * i + 5 * (j % spokes));
        double r = inner + (2 - inner) * (i + shake) / rings;
        double angle = 0.2 * r + 2 * Math.PI * j / spokes / parts;
        points.add(r * Math.cos(angle) + " " + r * Math.sin(angle));
      }
    }
    List<String> cells = new ArrayList<>();
    Map<String, List<String>> sides = new TreeMap<>();
    for (int i = 0; i < rings; i++) {
      for (int j = 0; j < around; j++) {
        int a = node.applyAsInt(i, j);
        int b = node.applyAsInt(i + 1, j);
        int c = node.applyAsInt(i + 1, j + 1);
        int d = node.applyAsInt(i, j + 1);
        cells.addAll(
            a == d
                ? List.of(line(5, a, b, c))
                : i % 3 == 1
                    ? List.of(line(5, a, b, c), line(5, a, c, d))
                    : List.of(line(9, a, b, c, d)));
        add(sides, "inner", i == 0 && inner > 0, a, d);
        add(sides, "outer", i == rings - 1, b, c);
        add(sides, "start", j == 0 && sectors < parts, a, b);
        add(sides, "end", j == around - 1 && sectors < parts, d, c);
      }
    }
    List<String> text = new ArrayList<>(List.of("NDIME= 2", "NELEM= " + cells.size()));
    text.addAll(cells);
    text.add("NPOIN= " + points.size());
    text.addAll(points);
    text.add("NMARK= " + sides.size());
    sides.forEach(
        (name, faces) -> {
          text.addAll(List.of("MARKER_TAG= " + name, "MARKER_ELEMS= " + faces.size()));
          text.addAll(faces);
        });
    return Files.write(file, text);
  }

  private static void add(
      Map<String, List<String>> sides, String name, boolean lies, int a, int b) {
    if (lies) {
      sides.computeIfAbsent(name, unused -> new ArrayList<>()).add(line(3, a, b));
    }
  }

  private static String line(int... numbers) {
    return IntStream.of(numbers).mapToObj(Integer::toString).collect(Collectors.joining(" "));
  }
}
