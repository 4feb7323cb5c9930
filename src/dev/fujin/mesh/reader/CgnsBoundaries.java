package dev.fujin.mesh.reader;

import dev.fujin.mesh.reader.tree.TreeNode;
import dev.fujin.mesh.reader.tree.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The names of a zone's faces. A face may have three: its condition's family, its condition, and
 * its section. It takes the first that the case uses, and otherwise the first that it has.
 */
final class CgnsBoundaries {
  /** What Pointwise calls the family of all faces that were given no condition. */
  private static final String NO_FAMILY = "Unspecified";

  /**
   * A BC_t node.
   *
   * @param onVertices whether it lists vertices, and so holds the faces that have all theirs listed
   * @param first the start of its range, which is empty if it has a list
   * @param listed ascending
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
  private record Condition(
      List<String> names, boolean onVertices, long first, long last, long[] listed) {
    boolean has(long number) {
      return (number >= first && number <= last) || Arrays.binarySearch(listed, number) >= 0;
    }

    boolean holds(long element, long[] vertices, int count) {
      for (int k = 0; onVertices && k < count; k++) {
        if (!has(vertices[k] + 1)) {
          return false;
        }
      }
      return onVertices || has(element);
    }
  }

  private record Membership(List<String> sectionNames, List<Integer> conditions) {}

  private final List<Condition> conditions;
  private final Predicate<String> isUsed;
  private final Map<Membership, Integer> labels = new HashMap<>();
  private final List<List<String>> groups = new ArrayList<>();

  /**
   * The last two predicates tell, by their numbers in the file, the vertices and faces that may be
   * asked about.
   */
  CgnsBoundaries(
      TreeNode zone, Predicate<String> isUsed, LongPredicate vertices, LongPredicate faces) {
    this.isUsed = isUsed;
    conditions =
        zone.children("ZoneBC_t").stream()
            .flatMap(all -> all.children("BC_t").stream())
            .map(node -> condition(node, vertices, faces))
            .toList();
  }

  /** A node's family, if it has one, and its own name. */
  static List<String> namesOf(TreeNode node) {
    Stream<String> family =
        node.children("FamilyName_t").stream()
            .map(name -> name.values().text().replaceFirst(".*/", ""))
            .filter(name -> !name.isEmpty() && !name.equals(NO_FAMILY));
    return Stream.concat(family, Stream.of(node.name())).toList();
  }

  boolean areOnVertices() {
    return conditions.stream().anyMatch(Condition::onVertices);
  }

  /** The label of a face, given its number in the file and its corners. */
  int label(List<String> sectionNames, long element, long[] vertices, int count) {
    List<Integer> holding = new ArrayList<>();
    for (int k = 0; k < conditions.size(); k++) {
      if (conditions.get(k).holds(element, vertices, count)) {
        holding.add(k);
      }
    }
    return labels.computeIfAbsent(new Membership(sectionNames, holding), this::newLabel);
  }

  List<String> groups(int label) {
    return groups.get(label);
  }

  private int newLabel(Membership face) {
    List<List<String>> choices =
        face.conditions().isEmpty()
            ? List.of(List.of())
            : face.conditions().stream().map(k -> conditions.get(k).names()).toList();
    groups.add(
        choices.stream()
            .flatMap(
                names ->
                    choose(Stream.concat(names.stream(), face.sectionNames().stream()).toList())
                        .stream())
            .distinct()
            .toList());
    return groups.size() - 1;
  }

  private Optional<String> choose(List<String> names) {
    return names.stream().filter(isUsed).findFirst().or(() -> names.stream().findFirst());
  }

  private static Condition condition(TreeNode node, LongPredicate vertices, LongPredicate faces) {
    boolean atVertices =
        node.find("GridLocation").map(at -> at.values().text().equals("Vertex")).orElse(true);
    TreeNode set =
        Stream.of("ElementRange", "ElementList", "PointRange", "PointList")
            .flatMap(name -> node.find(name).stream())
            .findFirst()
            .orElseThrow(() -> node.error("it lists no faces or points. Export the mesh again."));
    boolean onVertices = atVertices && set.name().startsWith("Point");
    Values numbers = set.values();
    if (set.name().endsWith("Range")) {
      return new Condition(
          namesOf(node), onVertices, numbers.integer(), numbers.integer(), new long[0]);
    }
    LongStream.Builder listed = LongStream.builder();
    while (numbers.hasNext()) {
      long number = numbers.integer();
      if ((onVertices ? vertices : faces).test(number)) {
        listed.add(number);
      }
    }
    return new Condition(namesOf(node), onVertices, 1, 0, listed.build().sorted().toArray());
  }
}
