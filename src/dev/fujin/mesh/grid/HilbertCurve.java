package dev.fujin.mesh.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distance of a lattice point along a Hilbert curve. From the top bit down, the lower bits are
 * reflected or exchanged into the frame of the sub-cube; the interleaved bits are then the Gray
 * code of the distance. A table has the step from each frame, for the next six interleaved bits.
 */
final class HilbertCurve {
  private static final int ALL_BITS = 30;
  private static final int STEP_BITS = 6;
  private static final int STEP_MASK = (1 << STEP_BITS) - 1;
  private static final int PART_BITS = 10;
  private static final List<HilbertCurve> BY_DIMENSION =
      List.of(new HilbertCurve(1), new HilbertCurve(2), new HilbertCurve(3));

  private final int dimension;
  private final int bits;

  /** The next frame's first entry, plus the sub-cubes' bits in their frames. */
  private final int[] steps;

  /** A part of a coordinate, with room between its bits for those of the others. */
  private final int[] spread = new int[1 << PART_BITS];

  /**
   * A frame lists, for each of its axes, the lattice's axis; or its complement, if that is
   * reflected.
   */
  private HilbertCurve(int dimension) {
    this.dimension = dimension;
    bits = ALL_BITS / dimension;
    List<List<Integer>> frames =
        new ArrayList<>(List.of(IntStream.range(0, dimension).boxed().toList()));
    IntStream.Builder table = IntStream.builder();
    for (int known = 0; known < frames.size(); known++) {
      for (int cube = 0; cube < 1 << dimension; cube++) {
        List<Integer> next = new ArrayList<>(frames.get(known));
        int digit = 0;
        for (int a = 0; a < dimension; a++) {
          int axis = frames.get(known).get(a);
          int set = (axis < 0 ? ~cube >> ~axis : cube >> axis) & 1;
          digit = digit << 1 | set;
          if (set == 1) {
            next.set(0, ~next.get(0));
          } else {
            Collections.swap(next, 0, a);
          }
        }
        if (!frames.contains(next)) {
          frames.add(next);
        }
        table.add(frames.indexOf(next) << dimension | digit);
      }
    }
    int[] single = table.build().toArray();
    steps = new int[frames.size() << STEP_BITS];
    for (int entry = 0; entry < steps.length; entry++) {
      steps[entry] = longStep(single, entry);
    }
    for (int part = 1; part < spread.length; part++) {
      spread[part] = spread[part >> 1] << dimension | (part & 1);
    }
  }

  private int longStep(int[] single, int entry) {
    int digits = (1 << dimension) - 1;
    int frame = entry >> STEP_BITS;
    int gray = 0;
    for (int shift = STEP_BITS - dimension; shift >= 0; shift -= dimension) {
      int step = single[frame << dimension | ((entry >> shift) & digits)];
      frame = step >> dimension;
      gray = gray << dimension | (step & digits);
    }
    return frame << STEP_BITS | gray;
  }

  static HilbertCurve of(int dimension) {
    return BY_DIMENSION.get(dimension - 1);
  }

  /** The greatest coordinate of the lattice. */
  int side() {
    return (1 << bits) - 1;
  }

  /** Coordinates beyond the dimension are zero. */
  int place(int x, int y, int z) {
    int interleaved = spread(x) | spread(y) << 1 | spread(z) << 2;
    int gray = 0;
    for (int shift = ALL_BITS - STEP_BITS, step = 0; shift >= 0; shift -= STEP_BITS) {
      step = steps[(step & ~STEP_MASK) | ((interleaved >> shift) & STEP_MASK)];
      gray = gray << STEP_BITS | (step & STEP_MASK);
    }
    for (int shift = 1; shift < Integer.SIZE; shift *= 2) {
      gray ^= gray >>> shift;
    }
    return gray;
  }

  private int spread(int coordinate) {
    int all = 0;
    for (int bit = 0; bit < bits; bit += PART_BITS) {
      all |= spread[(coordinate >> bit) & (spread.length - 1)] << (bit * dimension);
    }
    return all;
  }
}
