package dev.fujin.steady.algebra;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Context;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The fine slots that add up to each of this rank's coarse ones.
 *
 * @param lists binds {@code rows}, {@code start} and {@code children}
 * @param shipment fetches those that other ranks own
 */
record Children(int count, Argument lists, Shipment shipment) {
  /** A level's items of one kind, of which this rank's own have the first slots. */
  record Items(Slots slots, int own) {}

  /**
   * Collective. Each fine item's owner tells its parent's, which may hold no graph of the finer
   * level there.
   *
   * @param parents the coarse item of each own fine slot
   * @param turn by own fine slot: in which order a parent's children are added
   */
  static Children of(
      Context context, Slots fine, Items coarse, int[] parents, IntToLongFunction turn, int width) {
    Communicator ranks = context.communicator();
    int[][] sent =
        Ints.grouped(parents.length, ranks.size(), slot -> coarse.slots().owner(parents[slot]));
    long[][] told = new long[ranks.size()][0];
    for (int peer = 0; peer < told.length; peer++) {
      if (peer != ranks.rank()) {
        told[peer] =
            IntStream.of(sent[peer])
                .boxed()
                .flatMapToLong(
                    slot ->
                        LongStream.of(coarse.slots().name(parents[slot]), turn.applyAsLong(slot)))
                .toArray();
      }
    }
    long[][] heard = Collective.allToAll(ranks, told);
    int[] kept = sent[ranks.rank()];
    sent[ranks.rank()] = new int[0];
    int all = kept.length + Stream.of(heard).mapToInt(pairs -> pairs.length / 2).sum();
    int[] slots = Arrays.copyOf(kept, all);
    int[] parentSlots = new int[all];
    long[] turns = new long[all];
    for (int k = 0; k < kept.length; k++) {
      parentSlots[k] = coarse.slots().of(parents[kept[k]]);
      turns[k] = turn.applyAsLong(kept[k]);
    }
    int[][] received = new int[heard.length][];
    for (int peer = 0, k = kept.length; peer < heard.length; peer++) {
      for (int at = 0; at < heard[peer].length; at += 2, k++) {
        slots[k] = fine.spare();
        parentSlots[k] = coarse.slots().ofName(heard[peer][at]);
        turns[k] = heard[peer][at + 1];
      }
      received[peer] = Arrays.copyOfRange(slots, k - heard[peer].length / 2, k);
    }
    return new Children(
        coarse.own(),
        lists(context, new Groups(parentSlots, coarse.own()), slots, turns),
        new Shipment(context, sent, received, width));
  }

  private static Argument lists(Context context, Groups families, int[] slots, long[] turns) {
    int[] start = IntStream.rangeClosed(0, families.count()).map(families::start).toArray();
    int[] sorted = new int[slots.length];
    for (int family = 0; family < families.count(); family++) {
      for (int k = start[family]; k < start[family + 1]; k++) {
        int at = k;
        for (; at > start[family] && turns[sorted[at - 1]] > turns[families.member(k)]; at--) {
          sorted[at] = sorted[at - 1];
        }
        sorted[at] = families.member(k);
      }
    }
    return Argument.all(
        integer("rows", families.count()),
        context.device().upload(start).as("start"),
        context.device().upload(IntStream.of(sorted).map(k -> slots[k]).toArray()).as("children"));
  }
}
