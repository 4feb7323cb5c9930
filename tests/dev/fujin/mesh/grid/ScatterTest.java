package dev.fujin.mesh.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScatterTest {
  private static final int KEYS = 1000;

  /** Enough for several threads. The last key has no cell. */
  private final int[] keyOf = new SplittableRandom(1).ints(100_003, 0, KEYS - 1).toArray();

  @Test
  void listsKeepTheOrderOfOnePass() {
    Scatter.Lists lists =
        Scatter.lists(
            keyOf.length,
            KEYS,
            (run, lister) ->
                IntStream.range(run.first(), run.end())
                    .forEach(cell -> lister.add(keyOf[cell], cell)));
    int[][] expected = Ints.grouped(keyOf.length, KEYS, cell -> keyOf[cell]);
    for (int key = 0; key < KEYS; key++) {
      assertThat(Arrays.copyOfRange(lists.items(), lists.start()[key], lists.start()[key + 1]))
          .isEqualTo(expected[key]);
    }
  }

  @Test
  void sumsAndMinimaTakeEveryCell() {
    long[] sums =
        Scatter.sums(
            keyOf.length,
            KEYS,
            (run, values) ->
                IntStream.range(run.first(), run.end())
                    .forEach(cell -> values[keyOf[cell]] += cell));
    long[] minima =
        Scatter.minima(
            keyOf.length,
            KEYS,
            (run, values) ->
                IntStream.range(run.first(), run.end())
                    .forEach(
                        cell -> values[keyOf[cell]] = Math.min(values[keyOf[cell]], cell % 9973)));
    int[][] cells = Ints.grouped(keyOf.length, KEYS, cell -> keyOf[cell]);
    for (int key = 0; key < KEYS; key++) {
      assertThat(sums[key]).isEqualTo(IntStream.of(cells[key]).asLongStream().sum());
      assertThat(minima[key])
          .isEqualTo(
              IntStream.of(cells[key]).mapToLong(cell -> cell % 9973).min().orElse(Long.MAX_VALUE));
    }
  }
}
