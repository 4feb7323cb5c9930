package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets the ranks that hold a vertex agree on it without knowing of each other. Every vertex has a
 * key, and the key a home rank, through which they talk. All calls are collective.
 */
public final class VertexHomes {
  /** Keys go to the ranks in turn, in runs of 2^6. */
  private static final int RUN_BITS = 6;

  private final Communicator ranks;

  /** The vertices held here, by their home. */
  private final int[][] byHome;

  /** For each rank's vertices that are at home here, a number that is the same for equal keys. */
  private final int[][] slots;

  private final int slotCount;

  /** A key may come more than once. */
  public VertexHomes(long[] keys, Communicator ranks) {
    this.ranks = ranks;
    byHome = Ints.grouped(keys.length, ranks.size(), vertex -> home(keys[vertex], ranks.size()));
    long[][] held = Collective.allToAll(ranks, pick(byHome, keys));
    LongIntHashMap slotOfKey = new LongIntHashMap();
    slots = new int[held.length][];
    for (int rank = 0; rank < held.length; rank++) {
      slots[rank] = new int[held[rank].length];
      for (int k = 0; k < held[rank].length; k++) {
        slots[rank][k] = Ints.number(slotOfKey, held[rank][k]);
      }
    }
    slotCount = slotOfKey.size();
  }

  /** Of a rank that holds every vertex, once. */
  public static VertexHomes alone() {
    return new VertexHomes(new long[0], new SingleRank());
  }

  public static int home(long key, int ranks) {
    return Math.floorMod(key >> RUN_BITS, ranks);
  }

  public Communicator ranks() {
    return ranks;
  }

  /** Replaces each vertex's value by the least that any of its holders has. */
  public void min(long[] values) {
    combine(values, Long.MAX_VALUE, Math::min);
  }

  /** Replaces each vertex's value by the sum over its holders. */
  public void sum(long[] values) {
    combine(values, 0, Long::sum);
  }

  private void combine(long[] values, long neutral, LongBinaryOperator operation) {
    long[][] offered = Collective.allToAll(ranks, pick(byHome, values));
    long[] combined = new long[slotCount];
    Arrays.fill(combined, neutral);
    for (int rank = 0; rank < slots.length; rank++) {
      for (int k = 0; k < slots[rank].length; k++) {
        combined[slots[rank][k]] =
            operation.applyAsLong(combined[slots[rank][k]], offered[rank][k]);
      }
    }
    long[][] agreed = Collective.allToAll(ranks, pick(slots, combined));
    for (int home = 0; home < byHome.length; home++) {
      for (int k = 0; k < byHome[home].length; k++) {
        values[byHome[home][k]] = agreed[home][k];
      }
    }
  }

  /** Gives each vertex all the marks that any of its holders has given it. */
  public SortedMap<Integer, BitSet> unite(SortedMap<Integer, BitSet> verticesByMark) {
    long[][] told = new long[byHome.length][];
    Arrays.setAll(told, home -> marksOf(byHome[home], verticesByMark));
    long[][] heard = Collective.allToAll(ranks, told);
    LongArrayList bySlot = new LongArrayList();
    for (int rank = 0; rank < heard.length; rank++) {
      for (long mark : heard[rank]) {
        bySlot.add(pair(slots[rank][first(mark)], (int) mark));
      }
    }
    long[] all = bySlot.toArray();
    Arrays.sort(all);
    int[] start = new int[slotCount + 1];
    for (long mark : all) {
      start[first(mark) + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    Arrays.setAll(told, rank -> answer(slots[rank], all, start));
    heard = Collective.allToAll(ranks, told);
    SortedMap<Integer, BitSet> united = new TreeMap<>();
    for (int home = 0; home < heard.length; home++) {
      for (long mark : heard[home]) {
        united.computeIfAbsent((int) mark, unused -> new BitSet()).set(byHome[home][first(mark)]);
      }
    }
    return united;
  }

  /** The pairs of a position in the list and a mark. */
  private static long[] marksOf(int[] vertices, SortedMap<Integer, BitSet> verticesByMark) {
    LongArrayList pairs = new LongArrayList();
    verticesByMark.forEach(
        (mark, marked) -> {
          for (int k = 0; k < vertices.length; k++) {
            if (marked.get(vertices[k])) {
              pairs.add(pair(k, mark));
            }
          }
        });
    return pairs.toArray();
  }

  private static long[] answer(int[] asked, long[] all, int[] start) {
    LongArrayList pairs = new LongArrayList();
    for (int k = 0; k < asked.length; k++) {
      for (int at = start[asked[k]]; at < start[asked[k] + 1]; at++) {
        if (at == 0 || all[at] != all[at - 1]) {
          pairs.add(pair(k, (int) all[at]));
        }
      }
    }
    return pairs.toArray();
  }

  private static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  private static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  private static long[][] pick(int[][] lists, long[] values) {
    return Stream.of(lists)
        .map(list -> IntStream.of(list).mapToLong(k -> values[k]).toArray())
        .toArray(long[][]::new);
  }
}
