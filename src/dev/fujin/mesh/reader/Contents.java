package dev.fujin.mesh.reader;

import dev.fujin.failure.BadInput;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a rank keeps of a file, whatever its format, while it streams by. An element goes to the
 * home of its lowest corner, so that its repeats meet; but one of a {@link Slicing} stays where it
 * is read. Nothing here is collective.
 */
final class Contents {
  /** A face that shows a file to be cut off unless some cell has all its corners. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written.
  record Witness(int[] corners, BadInput refusal) {}

  private final FilePlace in;
  private final Communicator ranks;
  private final Slicing slicing;
  private final FileNodes nodes;
  private final List<Elements> byDimension;
  private final int[] indices = new int[ElementKind.MAX_NODES];
  private IntFunction<List<String>> groupsOfLabel = label -> List.of();
  private Optional<Witness> witness = Optional.empty();
  private long digest;

  /** The nodes are numbered by their place from 0, or else by the file. */
  Contents(FilePlace in, boolean byPlace, Communicator ranks) {
    this.in = in;
    this.ranks = ranks;
    slicing = new Slicing(ranks);
    nodes = new FileNodes(in, byPlace, ranks, slicing);
    byDimension = new ArrayList<>(Stream.generate(() -> new Elements(in)).limit(4).toList());
  }

  /** Takes the element that has just been read, with its nodes as the file numbers them. */
  void add(ElementKind kind, int label, long number, long[] numbers) {
    Elements elements = elements(kind.dimension());
    long place = elements.see(label);
    long lowest = Long.MAX_VALUE;
    for (int k = 0; k < kind.cornerCount(); k++) {
      lowest = Math.min(lowest, numbers[k]);
      digest = slicing.isOwn() ? digest : 31 * digest + numbers[k] + label;
    }
    if (slicing.isOwn() || VertexHomes.home(lowest, ranks.size()) == ranks.rank()) {
      for (int k = 0; k < kind.nodeCount(); k++) {
        indices[k] = nodes.indexOf(numbers[k]);
        if (indices[k] < 0) {
          throw in.error(undefined(number, numbers[k]));
        }
      }
      elements.add(kind, label, number, place, indices);
    }
  }

  /** Notes that so many elements of a dimension are said to come. */
  void expect(int dimension, long count) {
    if (ranks.size() == 1) {
      elements(dimension).expect(count);
    }
  }

  /**
   * Gives each element of a dimension another label, in a file whose elements have no positions.
   */
  void relabel(int dimension, IntUnaryOperator labelOf) {
    Elements old = elements(dimension);
    Elements anew = new Elements(in);
    anew.pass(old.seen());
    for (int element = 0; element < old.count(); element++) {
      for (int k = 0; k < old.kind(element).nodeCount(); k++) {
        indices[k] = old.node(element, k);
      }
      anew.add(
          old.kind(element),
          labelOf.applyAsInt(element),
          old.number(element),
          old.place(element),
          indices);
    }
    byDimension.set(dimension, anew);
  }

  static String undefined(long element, long node) {
    return "element "
        + element
        + " uses node "
        + node
        + ", which no $Nodes section before it defines. Export the mesh again.";
  }

  /** Ends the reading, given the names of the groups that a face's label stands for. */
  Contents named(IntFunction<List<String>> groups) {
    groupsOfLabel = groups;
    return this;
  }

  void requireCellWith(long[] corners, BadInput refusal) {
    witness =
        Optional.of(
            new Witness(LongStream.of(corners).mapToInt(nodes::indexOf).toArray(), refusal));
  }

  Slicing slicing() {
    return slicing;
  }

  FilePlace file() {
    return in;
  }

  FileNodes nodes() {
    return nodes;
  }

  Elements elements(int dimension) {
    return byDimension.get(dimension);
  }

  IntFunction<List<String>> groupsOfLabel() {
    return groupsOfLabel;
  }

  Optional<Witness> witness() {
    return witness;
  }

  /** A hash of the nodes and elements that all ranks read, and of the numbers of all. */
  long digest() {
    return digest + nodes.digest() + byDimension.stream().mapToLong(Elements::seen).sum();
  }

  /** That of the cells: the highest of any element. */
  int dimension() {
    for (int dimension = 3; dimension > 0; dimension--) {
      if (elements(dimension).seen() > 0) {
        return dimension;
      }
    }
    throw new BadInput(
        in.name()
            + ": the file holds no cells. It is cut off, or was saved before meshing: run `gmsh"
            + " -2` or `gmsh -3` on the geometry.");
  }
}
