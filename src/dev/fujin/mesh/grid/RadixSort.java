package dev.fujin.mesh.grid;

import java.util.Arrays;

/** Sorts items that are packed as a key, which is not negative, above an index. */
public final class RadixSort {
  private static final int BITS = 11;
  private static final int DIGITS = 1 << BITS;

  /** Fewer items than this do not pay for clearing the counts. */
  private static final int FEWEST = 200;

  private RadixSort() {}

  public static long pack(int key, int index) {
    return (long) key << Integer.SIZE | index;
  }

  public static int key(long item) {
    return (int) (item >> Integer.SIZE);
  }

  /** By the keys. Items with equal keys keep their order if their indices ascend. */
  public static void sort(long[] items, int first, int end) {
    int count = end - first;
    if (count < FEWEST) {
      Arrays.sort(items, first, end);
      return;
    }
    long differing = 0;
    for (int k = first; k < end; k++) {
      differing |= items[k] ^ items[first];
    }
    long[] spare = new long[count];
    boolean inSpare = false;
    for (int shift = Integer.SIZE; shift < Long.SIZE && differing >>> shift != 0; shift += BITS) {
      scatter(
          inSpare ? spare : items,
          inSpare ? 0 : first,
          inSpare ? items : spare,
          inSpare ? first : 0,
          count,
          shift);
      inSpare = !inSpare;
    }
    if (inSpare) {
      System.arraycopy(spare, 0, items, first, count);
    }
  }

  private static void scatter(long[] from, int first, long[] to, int target, int count, int shift) {
    int[] next = new int[DIGITS + 1];
    for (int k = first; k < first + count; k++) {
      next[((int) (from[k] >>> shift) & (DIGITS - 1)) + 1]++;
    }
    next[0] = target;
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int k = first; k < first + count; k++) {
      to[next[(int) (from[k] >>> shift) & (DIGITS - 1)]++] = from[k];
    }
  }
}
