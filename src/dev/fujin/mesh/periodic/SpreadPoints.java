package dev.fujin.mesh.periodic;

import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points of which each rank has a run. All calls are collective, and their results do not depend on
 * the ranks.
 *
 * @param own this rank's, each with as many numbers as any other
 */
record SpreadPoints(List<double[]> own, Communicator ranks) {

  /** Of the first so many numbers. */
  double[] sum(int width) {
    return FixedSums.of(ranks, own.size(), width, (point, k) -> own.get(point)[k]);
  }

  double[] mean(int width) {
    long count = ranks.sum(own.size());
    return DoubleStream.of(sum(width)).map(sum -> sum / (double) count).toArray();
  }

  /** The first of those with the greatest measure. */
  double[] farthest(ToDoubleFunction<double[]> measure) {
    double most =
        ranks.max(own.stream().mapToDouble(measure).reduce(Double.NEGATIVE_INFINITY, Math::max));
    Optional<double[]> found =
        own.stream().filter(x -> measure.applyAsDouble(x) == most).findFirst();
    boolean isFirst = ranks.min(found.isPresent() ? ranks.rank() : ranks.size()) == ranks.rank();
    return Collective.joined(ranks, isFirst ? found.orElseThrow() : new double[0]);
  }

  /** The few that pass a test, each once, with three numbers. */
  List<double[]> where(Predicate<double[]> test) {
    double[] all =
        Collective.joined(
            ranks, own.stream().filter(test).flatMapToDouble(DoubleStream::of).toArray());
    return IntStream.range(0, all.length / 3)
        .mapToObj(k -> List.of(all[3 * k], all[3 * k + 1], all[3 * k + 2]))
        .distinct()
        .map(Vectors::of)
        .toList();
  }
}
