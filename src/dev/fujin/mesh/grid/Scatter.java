package dev.fujin.mesh.grid;

import dev.fujin.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Passes over cells that write to their vertices, on several threads. Each thread has one part of
 * the cells and arrays of its own, so the result is that of one pass in order.
 */
public final class Scatter {
  /** Each part takes memory for all vertices. */
  private static final int MOST_PARTS = 4;

  private static final int SMALLEST_PART = 1 << 14;

  private Scatter() {}

  /**
   * Items by their keys.
   *
   * @param start where each key's items begin, and then the end of all
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
  public record Lists(int[] start, int[] items) {}

  /** Takes the items of a part twice: to count them, and then to list them. */
  public static final class Lister {
    private final int[] next;
    private int[] items = new int[0];

    private Lister(int keys) {
      next = new int[keys];
    }

    public void add(int key, int item) {
      int at = next[key]++;
      if (items.length > 0) {
        items[at] = item;
      }
    }
  }

  /** Lists what some cells give, which must be the same each time that they are asked. */
  public static Lists lists(int cells, int keys, BiConsumer<Mesh.Range, Lister> give) {
    List<Mesh.Range> parts = parts(cells);
    Lister[] listers = parts.stream().map(part -> new Lister(keys)).toArray(Lister[]::new);
    visit(parts, (run, part) -> give.accept(run, listers[part]));
    int[] start = new int[keys + 1];
    long total = 0;
    for (int key = 0; key < keys; key++) {
      for (Lister lister : listers) {
        int count = lister.next[key];
        lister.next[key] = (int) total;
        total += count;
      }
      start[key + 1] = Ints.checkedLength(total);
    }
    int[] items = new int[start[keys]];
    for (Lister lister : listers) {
      lister.items = items;
    }
    visit(parts, (run, part) -> give.accept(run, listers[part]));
    return new Lists(start, items);
  }

  /** For each key, the sum of what the cells add to an array. */
  public static long[] sums(int cells, int keys, BiConsumer<Mesh.Range, long[]> add) {
    long[][] parts = reduce(cells, keys, 0, add);
    for (int part = 1; part < parts.length; part++) {
      for (int key = 0; key < keys; key++) {
        parts[0][key] += parts[part][key];
      }
    }
    return parts[0];
  }

  /** For each key, the least to which the cells lower an array of {@code Long.MAX_VALUE}. */
  public static long[] minima(int cells, int keys, BiConsumer<Mesh.Range, long[]> lower) {
    long[][] parts = reduce(cells, keys, Long.MAX_VALUE, lower);
    for (int part = 1; part < parts.length; part++) {
      for (int key = 0; key < keys; key++) {
        parts[0][key] = Math.min(parts[0][key], parts[part][key]);
      }
    }
    return parts[0];
  }

  private static long[][] reduce(
      int cells, int keys, long neutral, BiConsumer<Mesh.Range, long[]> change) {
    List<Mesh.Range> parts = parts(cells);
    long[][] values = new long[parts.size()][keys];
    for (int part = 0; part < values.length && neutral != 0; part++) {
      Arrays.fill(values[part], neutral);
    }
    visit(parts, (run, part) -> change.accept(run, values[part]));
    return values;
  }

  /** As few equal parts as keep the threads busy. */
  static List<Mesh.Range> parts(int count) {
    int threads = Math.min(MOST_PARTS, ForkJoinPool.getCommonPoolParallelism() + 1);
    int parts = Math.max(1, Math.min(threads, count / SMALLEST_PART));
    return IntStream.range(0, parts)
        .mapToObj(
            k -> new Mesh.Range((int) ((long) count * k / parts), (int) (count * (k + 1L) / parts)))
        .toList();
  }

  /** Run by run, since the JIT compiler serves a short loop sooner than a long one. */
  private static void visit(List<Mesh.Range> parts, ObjIntConsumer<Mesh.Range> action) {
    IntStream.range(0, parts.size())
        .parallel()
        .forEach(
            part -> parts.get(part).runs().sequential().forEach(run -> action.accept(run, part)));
  }
}
