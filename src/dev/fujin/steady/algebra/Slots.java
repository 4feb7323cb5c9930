package dev.fujin.steady.algebra;

import java.util.Arrays;

/** Where this rank keeps the items of a distributed array: its own, and copies of some others. */
final class Slots {
  private final int[] slotOf;
  private final int[] ownerOf;
  private int count;

  Slots(int[] ownerOf) {
    this.ownerOf = ownerOf;
    slotOf = new int[ownerOf.length];
    Arrays.fill(slotOf, -1);
  }

  /** An item's slot. Slots are given out in the order of asking. */
  int of(int item) {
    if (slotOf[item] < 0) {
      slotOf[item] = count++;
    }
    return slotOf[item];
  }

  /** A slot that belongs to no item. */
  int spare() {
    return count++;
  }

  int owner(int item) {
    return ownerOf[item];
  }

  int count() {
    return count;
  }
}
