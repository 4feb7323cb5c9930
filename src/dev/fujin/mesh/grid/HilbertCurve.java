package dev.fujin.mesh.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distance of a lattice point along a Hilbert curve. From the top bit down, the lower bits are
 * reflected or exchanged into the frame of the sub-cube; the interleaved bits are then the Gray
 * code of the distance. A table has the step from each frame, for each sub-cube.
 */
final class HilbertCurve {
  private static final List<HilbertCurve> BY_DIMENSION =
      List.of(new HilbertCurve(1), new HilbertCurve(2), new HilbertCurve(3));

  private final int dimension;
  private final int bits;

  /** The next frame's first entry, plus the sub-cube's bits in this frame. */
  private final int[] steps;

  /**
   * A frame lists, for each of its axes, the lattice's axis; or its complement, if that is
   * reflected.
   */
  private HilbertCurve(int dimension) {
    this.dimension = dimension;
    bits = 30 / dimension;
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
    steps = table.build().toArray();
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
    int digits = (1 << dimension) - 1;
    int gray = 0;
    int step = 0;
    for (int bit = bits - 1; bit >= 0; bit--) {
      step =
          steps[
              (step & ~digits) | ((x >> bit) & 1) | ((y >> bit) & 1) << 1 | ((z >> bit) & 1) << 2];
      gray = gray << dimension | (step & digits);
    }
    for (int shift = 1; shift < Integer.SIZE; shift *= 2) {
      gray ^= gray >>> shift;
    }
    return gray;
  }
}
