package dev.fujin.steady.algebra;

import java.util.Arrays;

/** A division of some items into numbered groups, each with its members in an order. */
final class Groups {
  private final int[] groupOf;
  private final int[] start;
  private final int[] members;

  /** Members ascend. */
  Groups(int[] groupOf, int count) {
    this(groupOf, count, ascending(groupOf.length));
  }

  /** Members keep the order that they have in a list of all items. */
  Groups(int[] groupOf, int count, int[] order) {
    this.groupOf = groupOf;
    start = new int[count + 1];
    for (int group : groupOf) {
      start[group + 1]++;
    }
    for (int group = 0; group < count; group++) {
      start[group + 1] += start[group];
    }
    members = new int[groupOf.length];
    int[] next = Arrays.copyOf(start, count);
    for (int item : order) {
      members[next[groupOf[item]]++] = item;
    }
  }

  static int[] ascending(int count) {
    int[] items = new int[count];
    Arrays.setAll(items, item -> item);
    return items;
  }

  int count() {
    return start.length - 1;
  }

  int items() {
    return groupOf.length;
  }

  int[] byItem() {
    return groupOf;
  }

  int of(int item) {
    return groupOf[item];
  }

  /** Where a group begins in the list of all members; after the last group, where that ends. */
  int start(int group) {
    return start[group];
  }

  int size(int group) {
    return start[group + 1] - start[group];
  }

  int member(int k) {
    return members[k];
  }

  /** The same items, by the groups that these groups belong to, and in the order of both. */
  Groups within(Groups outer) {
    int[] outerOf = new int[items()];
    int[] order = new int[items()];
    int end = 0;
    for (int group : outer.members) {
      for (int k = start[group]; k < start[group + 1]; k++) {
        outerOf[members[k]] = outer.of(group);
        order[end++] = members[k];
      }
    }
    return new Groups(outerOf, outer.count(), order);
  }
}
