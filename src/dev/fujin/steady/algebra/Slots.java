package dev.fujin.steady.algebra;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;

/** Where this rank keeps the items of a distributed array: its own, and copies of some others. */
final class Slots {
  private final int[] slotOf;
  private final int[] ownerOf;
  private final IntToLongFunction nameOf;
  private final LongToIntFunction named;
  private int count;

  /** An item has a name that is the same on all ranks. */
  Slots(int[] ownerOf, IntToLongFunction nameOf, LongToIntFunction named) {
    this.nameOf = nameOf;
    this.named = named;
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

  long name(int item) {
    return nameOf.applyAsLong(item);
  }

  int ofName(long name) {
    return of(named.applyAsInt(name));
  }

  int owner(int item) {
    return ownerOf[item];
  }

  int count() {
    return count;
  }
}
