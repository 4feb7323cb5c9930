package dev.fujin.mesh.grid;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.PeriodicPair;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The boundaries of a shape, and which of them are periodic.
 *
 * @param names all of them, the periodic ones too
 */
public record BoundaryNames(List<String> names, List<BoundaryNames.Pair> pairs) {
  /** A periodic pair, by indices into the names. */
  public record Pair(int first, int second) {
    Pair reversed() {
      return new Pair(/* first= */ second, /* second= */ first);
    }

    boolean has(int boundary) {
      return first == boundary || second == boundary;
    }
  }

  /** Looks up the pairs' names. A pair that is given twice counts once. */
  public static BoundaryNames of(List<String> names, List<PeriodicPair> periodic) {
    List<Pair> pairs = new ArrayList<>();
    BitSet used = new BitSet();
    for (PeriodicPair given : periodic) {
      Pair pair = new Pair(indexOf(names, given.first()), indexOf(names, given.second()));
      if (pairs.contains(pair) || pairs.contains(pair.reversed())) {
        continue;
      }
      for (int boundary : new int[] {pair.first(), pair.second()}) {
        if (used.get(boundary)) {
          throw new BadInput(
              "mesh.periodic names the boundary \""
                  + names.get(boundary)
                  + "\" twice. Pair each periodic boundary with exactly one other.");
        }
        used.set(boundary);
      }
      pairs.add(pair);
    }
    return new BoundaryNames(List.copyOf(names), List.copyOf(pairs));
  }

  private static int indexOf(List<String> names, String name) {
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "mesh.periodic names the boundary \""
                        + name
                        + "\", which the mesh does not have. Choose from: "
                        + String.join(", ", names)
                        + "."));
  }

  public boolean isPeriodic(int boundary) {
    return pairs.stream().anyMatch(pair -> pair.has(boundary));
  }

  /** The names of the boundaries that take a condition. */
  public List<String> remaining() {
    return IntStream.range(0, names.size())
        .filter(boundary -> !isPeriodic(boundary))
        .mapToObj(names::get)
        .toList();
  }

  /** Each boundary's index among the remaining ones, or -1. */
  public int[] remainingIndices() {
    int[] indices = new int[names.size()];
    int next = 0;
    for (int boundary = 0; boundary < indices.length; boundary++) {
      indices[boundary] = isPeriodic(boundary) ? -1 : next++;
    }
    return indices;
  }

  /** The refusal of a pair whose sides differ. */
  public BadInput mismatch(Pair pair, String cause) {
    return new BadInput(
        "mesh.periodic: the boundaries \""
            + names.get(pair.first())
            + "\" and \""
            + names.get(pair.second())
            + "\" do not match: "
            + cause
            + ". One must be a translation or a rotation of the other, vertex for vertex, after"
            + " any mesh.map; in Gmsh, declare them Periodic.");
  }
}
