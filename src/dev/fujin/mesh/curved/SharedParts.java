package dev.fujin.mesh.curved;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Split;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The edges and faces that a rank's run has in common with other runs, whose bulges must agree. */
final class SharedParts {
  /** More than any cell's split has. */
  private static final int POINTS = 32;

  private final QuadraticCells maps;
  private final Communicator ranks;

  /** A part's key tells the first cell that has it, and the point at which. */
  private final LongIntHashMap partOfKey = new LongIntHashMap();

  SharedParts(QuadraticCells maps, Holding holding) {
    this.maps = maps;
    ranks = holding.ranks();
    CellList cells = maps.grid().cells();
    BitSet inside = new BitSet();
    BitSet outside = new BitSet();
    for (int cell = 0; cell < cells.count(); cell++) {
      for (int point = 0; point < Split.of(cells.type(cell)).pointCount(); point++) {
        (holding.run().contains(cell) ? inside : outside).set(maps.part(cell, point));
      }
    }
    outside.and(inside);
    for (int cell = 0; cell < cells.count() && !outside.isEmpty(); cell++) {
      for (int point = 0; point < Split.of(cells.type(cell)).pointCount(); point++) {
        if (outside.get(maps.part(cell, point))) {
          outside.clear(maps.part(cell, point));
          partOfKey.put(holding.ids().applyAsLong(cell) * POINTS + point, maps.part(cell, point));
        }
      }
    }
  }

  /**
   * Collective: one rank tells the others the bulges that it has changed. Returns the parts that
   * this one was told.
   */
  int[] tell(int teller, IntPredicate isChanged) {
    int d = maps.grid().dimension();
    LongArrayList news = new LongArrayList();
    if (ranks.rank() == teller) {
      for (LongIntCursor part : partOfKey) {
        if (isChanged.test(part.value)) {
          news.add(part.key);
          IntStream.range(0, d)
              .forEach(axis -> news.add(Double.doubleToLongBits(maps.get(part.value, axis))));
        }
      }
    }
    long[] heard = Collective.joined(ranks, news.toArray());
    IntArrayList told = new IntArrayList();
    for (int at = 0; at < heard.length; at += 1 + d) {
      int part = partOfKey.getOrDefault(heard[at], -1);
      if (part >= 0) {
        told.add(part);
        for (int axis = 0; axis < d; axis++) {
          maps.set(part, axis, Double.longBitsToDouble(heard[at + 1 + axis]));
        }
      }
    }
    return told.toArray();
  }
}
