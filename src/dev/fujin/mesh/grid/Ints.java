package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.failure.MachineLimit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Arrays of mesh data, which have 32-bit indices. */
public final class Ints {
  /** The longest array that every JVM allows. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private Ints() {}

  /** The length for an array of mesh data. */
  public static int checkedLength(long length) {
    if (length > MAX_LENGTH) {
      throw new MachineLimit(
          "One rank's part of the mesh is too large for 32-bit indices."
              + " Run on more ranks, or lower mesh.refine.");
    }
    return (int) length;
  }

  /** An array of -1, which stands for "none" throughout this package. */
  public static int[] none(int length) {
    int[] values = new int[length];
    Arrays.fill(values, -1);
    return values;
  }

  /** The numbers below a count, ascending, by their group. */
  public static int[][] grouped(int count, int groups, IntUnaryOperator groupOf) {
    int[] groupOfMember = new int[count];
    Arrays.setAll(groupOfMember, groupOf);
    int[] sizes = new int[groups];
    for (int group : groupOfMember) {
      sizes[group]++;
    }
    int[][] members = new int[groups][];
    Arrays.setAll(members, group -> new int[sizes[group]]);
    for (int member = count - 1; member >= 0; member--) {
      members[groupOfMember[member]][--sizes[groupOfMember[member]]] = member;
    }
    return members;
  }

  /** A key's number; a new key gets the next one. */
  public static int number(LongIntHashMap numbers, long key) {
    int index = numbers.indexOf(key);
    if (numbers.indexExists(index)) {
      return numbers.indexGet(index);
    }
    numbers.indexInsert(index, key, numbers.size());
    return numbers.size() - 1;
  }

  /** Replaces each index by its own new one, and leaves -1. */
  public static void follow(int[] indices, int[] newIndex) {
    for (int k = 0; k < indices.length; k++) {
      indices[k] = indices[k] < 0 ? -1 : newIndex[indices[k]];
    }
  }

  /** Some lists, one after the other. */
  public static int[] joined(List<int[]> lists) {
    int[] all = new int[checkedLength(lists.stream().mapToLong(list -> list.length).sum())];
    int at = 0;
    for (int[] list : lists) {
      System.arraycopy(list, 0, all, at, list.length);
      at += list.length;
    }
    return all;
  }
}
