package dev.fujin.mesh.reader;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A list of numbers, kept as runs of equal steps. What a file says about its elements is mostly a
 * few such runs.
 */
final class Progressions {
  private final IntArrayList starts = new IntArrayList();
  private final LongArrayList firsts = new LongArrayList();
  private final LongArrayList steps = new LongArrayList();
  private int size;
  private long last;

  void add(long value) {
    int run = starts.size() - 1;
    if (run >= 0 && size == starts.buffer[run] + 1) {
      steps.buffer[run] = value - last;
    } else if (run < 0 || value - last != steps.buffer[run]) {
      starts.add(size);
      firsts.add(value);
      steps.add(0);
    }
    last = value;
    size++;
  }

  long get(int index) {
    int run = 0;
    if (starts.size() > 1) {
      int found = Arrays.binarySearch(starts.buffer, 0, starts.size(), index);
      run = found < 0 ? -found - 2 : found;
    }
    return firsts.buffer[run] + (index - starts.buffer[run]) * steps.buffer[run];
  }

  /** The entries at some indices. */
  Progressions select(BitSet kept) {
    Progressions some = new Progressions();
    kept.stream().forEach(index -> some.add(get(index)));
    return some;
  }
}
