package dev.fujin.mesh.spread;

import dev.fujin.mesh.grid.PointTree;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Brings each rank the cells of those faces that lie where it looks. */
final class Nearby {
  /** A rank looks into so many boxes; one would take in much of the other ranks' faces. */
  private static final int BOXES = 64;

  private static final int BOX = 6;

  /** Where a run of a rank's items looks: the lower and the upper corner of a box. */
  @FunctionalInterface
  interface Reach {
    double[] of(int first, int end);
  }

  private Nearby() {}

  /**
   * Collective.
   *
   * @param centres of the faces that this rank offers
   * @param cellOfFace the cell of the batch that has each of them
   */
  static CellBatch cells(
      CellBatch batch,
      PointTree centres,
      IntUnaryOperator cellOfFace,
      int items,
      Reach reach,
      Communicator ranks) {
    int step = items / BOXES + 1;
    long[][] boxes =
        Collective.allGather(
            ranks,
            IntStream.iterate(0, item -> item < items, item -> item + step)
                .mapToObj(item -> reach.of(item, Math.min(items, item + step)))
                .flatMapToDouble(DoubleStream::of)
                .mapToLong(Double::doubleToLongBits)
                .toArray());
    return batch.send(
        rank -> within(boxes[rank], centres).map(cellOfFace).distinct().toArray(), ranks);
  }

  private static IntStream within(long[] boxes, PointTree centres) {
    BitSet found = new BitSet();
    for (int at = 0; at < boxes.length; at += BOX) {
      for (int face :
          centres.within(
              Arrays.stream(boxes, at, at + BOX).mapToDouble(Double::longBitsToDouble).toArray())) {
        found.set(face);
      }
    }
    return found.stream();
  }
}
