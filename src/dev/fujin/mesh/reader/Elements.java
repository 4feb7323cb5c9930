package dev.fujin.mesh.reader;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.MeshShare;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The file's elements of one dimension. A label is whatever leads to an element's groups. */
final class Elements {
  private static final ElementKind[] KINDS = ElementKind.values();

  private final FilePlace in;

  private Progressions labels = new Progressions();
  private Progressions numbers = new Progressions();
  private Progressions positions = new Progressions();
  private Progressions places = new Progressions();

  /** Their ordinals. */
  private byte[] kinds = new byte[0];

  private int[] starts = new int[0];
  private int[] nodes = new int[0];
  private int count;
  private int nodesUsed;
  private long claimed;
  private long seen;
  private int lastLabel;
  private boolean hasSeveralLabels;

  Elements(FilePlace in) {
    this.in = in;
  }

  /** Counts an element of the file, kept here or not, and returns its place among them. */
  long see(int label) {
    hasSeveralLabels |= seen > 0 && label != lastLabel;
    lastLabel = label;
    return seen++;
  }

  /** Counts elements that other ranks read. */
  void pass(long others) {
    seen += others;
  }

  long seen() {
    return seen;
  }

  /** Notes that so many more are said to come. */
  void expect(long more) {
    claimed = count + Math.min(more, Integer.MAX_VALUE);
  }

  /** Keeps the element that has just been read. */
  @SuppressWarnings("EnumOrdinal") // Never leaves the process.
  void add(ElementKind kind, int label, long number, long place, int[] elementNodes) {
    if (count == kinds.length) {
      int length = Growth.lengthFor(count + 1L, claimed, in);
      kinds = Arrays.copyOf(kinds, length);
      starts = Arrays.copyOf(starts, length);
    }
    long needed = (long) nodesUsed + kind.nodeCount();
    if (needed > nodes.length) {
      nodes =
          Arrays.copyOf(
              nodes,
              Growth.lengthFor(needed, nodesUsed + (claimed - count) * kind.nodeCount(), in));
    }
    kinds[count] = (byte) kind.ordinal();
    places.add(place);
    labels.add(label);
    numbers.add(number);
    positions.add(in.position());
    starts[count++] = nodesUsed;
    for (int k = 0; k < kind.nodeCount(); k++) {
      nodes[nodesUsed++] = elementNodes[k];
    }
  }

  int count() {
    return count;
  }

  ElementKind kind(int element) {
    return KINDS[kinds[element]];
  }

  int label(int element) {
    return (int) labels.get(element);
  }

  long position(int element) {
    return positions.get(element);
  }

  long number(int element) {
    return numbers.get(element);
  }

  /** A number that ascends with an element's place in the file, on all ranks. */
  long place(int element) {
    return places.get(element);
  }

  int node(int element, int k) {
    return nodes[starts[element] + k];
  }

  int[] corners(int element) {
    int start = starts[element];
    return Arrays.copyOfRange(nodes, start, start + kind(element).cornerCount());
  }

  /** Of elements that are no points. An array of so many references would slow every collection. */
  List<CellType> cellTypes() {
    return new Types(kinds, count);
  }

  private static final class Types extends AbstractList<CellType> {
    private final byte[] kinds;
    private final int count;

    Types(byte[] kinds, int count) {
      this.kinds = kinds;
      this.count = count;
    }

    @Override
    public CellType get(int element) {
      return KINDS[kinds[Objects.checkIndex(element, count)]].cell();
    }

    @Override
    public int size() {
      return count;
    }
  }

  /** The corners of all elements, one after the other; not to be written. */
  int[] corners() {
    int total = 0;
    for (int element = 0; element < count; element++) {
      total += kind(element).cornerCount();
    }
    if (total == nodes.length) {
      return nodes;
    }
    int[] corners = new int[total];
    for (int element = 0, at = 0; element < count; element++) {
      for (int k = 0, n = kind(element).cornerCount(); k < n; k++) {
        corners[at++] = node(element, k);
      }
    }
    return corners;
  }

  /** Keeps one of each set of elements that have the same corners, as groups may repeat them. */
  void dropRepeats() {
    if (!hasSeveralLabels) {
      return;
    }
    int[] keptPlusOne = new int[Growth.lengthFor(count, in)];
    BitSet firstOfItsSet = new BitSet();
    int kept = 0;
    for (int element = 0; element < count; element++) {
      int slot = Math.floorMod(hash(element), keptPlusOne.length);
      while (keptPlusOne[slot] != 0 && !sameCorners(keptPlusOne[slot] - 1, element)) {
        slot = (slot + 1) % keptPlusOne.length;
      }
      if (keptPlusOne[slot] == 0) {
        firstOfItsSet.set(element);
        kinds[kept] = kinds[element];
        starts[kept] = starts[element];
        keptPlusOne[slot] = ++kept;
      }
    }
    if (kept < count) {
      labels = labels.select(firstOfItsSet);
      numbers = numbers.select(firstOfItsSet);
      positions = positions.select(firstOfItsSet);
      places = places.select(firstOfItsSet);
    }
    count = kept;
  }

  /** Ignores the corners' order: a group with a negative number repeats an element reversed. */
  private long hash(int element) {
    long sum = 0;
    for (int k = 0; k < kind(element).cornerCount(); k++) {
      long mixed = (node(element, k) + 1L) * 0x9e3779b97f4a7c15L;
      sum += (mixed ^ (mixed >>> 29)) * 0xbf58476d1ce4e5b9L;
    }
    return sum >>> 16;
  }

  private boolean sameCorners(int first, int second) {
    return kinds[first] == kinds[second]
        && hasCorners(first, corners(second))
        && hasCorners(second, corners(first));
  }

  boolean hasCorners(int element, int[] wanted) {
    for (int node : wanted) {
      boolean found = false;
      for (int corner = 0; corner < kind(element).cornerCount(); corner++) {
        found |= node(element, corner) == node;
      }
      if (!found) {
        return false;
      }
    }
    return true;
  }

  /** Names an element of a file, given its position and its number. */
  static MeshShare.Citation citation(String name) {
    return (position, number) -> FilePlace.describe(name, position) + ": element " + number;
  }

  /** Names these elements in later messages, without keeping their nodes in memory. */
  CoarseMesh.Origin origin() {
    return new FileOrigin(in.name(), positions, numbers);
  }

  private record FileOrigin(String name, Progressions positions, Progressions numbers)
      implements CoarseMesh.Origin {
    @Override
    public String describe() {
      return name;
    }

    @Override
    public String describeCell(int cell) {
      return citation(name).of(positions.get(cell), numbers.get(cell));
    }
  }
}
