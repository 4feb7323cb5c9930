package dev.fujin.mesh.reader;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * A file's nodes, with three coordinates each. One of several ranks keeps only those whose home it
 * is while it reads, and afterwards fetches those that its elements use.
 */
final class FileNodes {
  private final FilePlace in;
  private final Communicator ranks;
  private final NodeNumbers kept;
  private final Slicing slicing;

  // The nodes of this rank's slices, which go to their homes afterwards.
  private final LongArrayList slicedNumbers = new LongArrayList();
  private final DoubleArrayList slicedPoints = new DoubleArrayList();

  /** Whether nodes are numbered by their place from 0, and so may be used before they come. */
  private final boolean byPlace;

  /** On one of several ranks, the index of each number that an element uses. */
  private final LongIntHashMap used = new LongIntHashMap();

  /** Which of the nodes that have a number but no coordinates yet are kept. */
  private final BitSet waiting = new BitSet();

  private int numbered;
  private int placed;
  private double[] coordinates = new double[0];
  private int count;
  private long seen;
  private long digest;

  FileNodes(FilePlace in, boolean byPlace, Communicator ranks, Slicing slicing) {
    this.slicing = slicing;
    this.in = in;
    this.byPlace = byPlace;
    this.ranks = ranks;
    kept = new NodeNumbers(in);
  }

  /** Numbers a node whose coordinates come after those of the nodes numbered before it. */
  void number(long number) {
    if (slicing.isOwn()) {
      slicedNumbers.add(number);
      return;
    }
    if (VertexHomes.home(number, ranks.size()) == ranks.rank()) {
      kept.add(number);
      waiting.set(numbered);
    }
    numbered++;
  }

  void add(double x, double y, double z) {
    if (!Double.isFinite(x + y + z)) {
      throw in.error("a node's coordinates are not finite. Mend them or export the mesh again.");
    }
    if (byPlace) {
      number(seen);
    }
    seen++;
    if (slicing.isOwn()) {
      slicedPoints.add(x, y, z);
      return;
    }
    digest = 31 * digest + Double.doubleToLongBits(x + 2 * y + 4 * z);
    if (waiting.get(placed++)) {
      keep(x, y, z);
    }
    if (placed == numbered) {
      waiting.clear();
      numbered = 0;
      placed = 0;
    }
  }

  private void keep(double x, double y, double z) {
    if (3L * count + 3 > coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, Growth.lengthFor(3L * count + 3, in));
    }
    coordinates[3 * count] = x;
    coordinates[3 * count + 1] = y;
    coordinates[3 * count + 2] = z;
    count++;
  }

  /** Counts nodes that other ranks read. */
  void pass(long others) {
    seen += others;
  }

  private void sendSlicesHome() {
    int[][] byHome =
        Ints.grouped(
            slicedNumbers.size(),
            ranks.size(),
            node -> VertexHomes.home(slicedNumbers.get(node), ranks.size()));
    long[][] parcels = new long[ranks.size()][];
    for (int home = 0; home < parcels.length; home++) {
      int[] nodes = byHome[home];
      parcels[home] = new long[4 * nodes.length];
      Arrays.setAll(
          parcels[home],
          k ->
              k % 4 == 3
                  ? slicedNumbers.get(nodes[k / 4])
                  : Double.doubleToLongBits(slicedPoints.get(3 * nodes[k / 4] + k % 4)));
    }
    slicedNumbers.release();
    slicedPoints.release();
    long[][] arrived = Collective.allToAll(ranks, parcels);
    Collective.agreeOn(
        ranks,
        () -> {
          for (long[] parcel : arrived) {
            for (int at = 0; at < parcel.length; at += 4) {
              kept.add(parcel[at + 3]);
              keep(
                  Double.longBitsToDouble(parcel[at]),
                  Double.longBitsToDouble(parcel[at + 1]),
                  Double.longBitsToDouble(parcel[at + 2]));
            }
          }
        });
  }

  /** How many nodes the file has had so far. */
  long seen() {
    return seen;
  }

  /** A hash of their number, and of the coordinates that all ranks read. */
  long digest() {
    return digest + seen;
  }

  /** The index by which an element refers to a node; negative if it is known not to exist. */
  int indexOf(long number) {
    if (ranks.size() > 1) {
      return Ints.number(used, number);
    }
    return byPlace ? (int) Math.min(number, Integer.MAX_VALUE) : kept.indexOf(number);
  }

  /** False only if no element that is kept here uses a node. */
  boolean mayBeUsed(long number) {
    return ranks.size() == 1 || used.containsKey(number);
  }

  /** On one of several ranks, the file's number of each index; otherwise empty. */
  long[] keys() {
    long[] keys = new long[used.size()];
    for (LongIntCursor entry : used) {
      keys[entry.value] = entry.key;
    }
    return keys;
  }

  /**
   * Collective: three coordinates for each index, which are NaN where the file has no such node.
   */
  double[] fetch() {
    if (ranks.size() == 1) {
      return Arrays.copyOf(coordinates, 3 * count);
    }
    sendSlicesHome();
    long[] keys = keys();
    int[] homes =
        LongStream.of(keys).mapToInt(key -> VertexHomes.home(key, ranks.size())).toArray();
    long[] bits =
        Collective.ask(
            ranks,
            homes,
            keys,
            3,
            (key, answer) -> {
              int node = kept.indexOf(key);
              Arrays.setAll(
                  answer,
                  a -> Double.doubleToLongBits(node < 0 ? Double.NaN : coordinates[3 * node + a]));
            });
    return LongStream.of(bits).mapToDouble(Double::longBitsToDouble).toArray();
  }
}
