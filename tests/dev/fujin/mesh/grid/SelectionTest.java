package dev.fujin.mesh.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.parallel.ThreadRanks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Test
  void findsWhatASortOfAllValuesFinds() {
    double[] all =
        DoubleStream.concat(
                new Random(1)
                    .doubles(200, -9, 9)
                    .map(x -> Math.rint(x) * Math.exp(Math.rint(3 * x))),
                DoubleStream.of(0.0, -0.0, Double.MAX_VALUE, -Double.MIN_VALUE))
            .toArray();
    int[] starts = {0, 7, 7, all.length};
    long[] places = LongStream.range(0, all.length).toArray();
    for (double[] found :
        ThreadRanks.run(
            3,
            ranks ->
                Selection.at(
                    ranks,
                    Arrays.stream(all, starts[ranks.rank()], starts[ranks.rank() + 1]),
                    places))) {
      assertThat(found).containsExactly(DoubleStream.of(all).sorted().toArray());
    }
  }
}
