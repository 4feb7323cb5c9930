package dev.fujin.time;

import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds where a solution has failed, for the message. */
public final class FailurePlace {
  private FailurePlace() {}

  /**
   * Collective: the place of the least internal energy per volume. NaN counts as zero, because it
   * spreads from a node that may itself still hold its negative number.
   */
  static String place(Field state) {
    int d = state.space().context().dimension();
    double[] density = state.download(0);
    double[] epsilon = state.download(d + 1);
    for (int axis = 0; axis < d; axis++) {
      double[] momentum = state.download(1 + axis);
      for (int node = 0; node < epsilon.length; node++) {
        epsilon[node] -= momentum[node] * momentum[node] / (2 * density[node]);
      }
    }
    return placeOfLeast(
            state.space(),
            node -> density[node] > 0 && Double.isFinite(epsilon[node]) ? epsilon[node] : 0)
        .orElse("an unknown place");
  }

  /** Collective: a place where some component is not finite, if there is one. */
  static Optional<String> placeOfNonFinite(Field field) {
    return placeOfNonFinite(field, 0, field.components());
  }

  /** The same among the components from one up to another. */
  static Optional<String> placeOfNonFinite(Field field, int first, int end) {
    List<double[]> all = IntStream.range(first, end).mapToObj(field::download).toList();
    return placeOfLeast(
        field.space(),
        node ->
            all.stream().allMatch(values -> Double.isFinite(values[node]))
                ? Double.POSITIVE_INFINITY
                : 0);
  }

  /** Collective: empty if all values are infinite. */
  public static Optional<String> placeOfLeast(Space space, IntToDoubleFunction valueOfNode) {
    return least(space, valueOfNode, List.of()).map(Found::place);
  }

  /** A place, and what some arrays hold there. */
  public record Found(String place, List<Double> values) {}

  /** Collective: empty if all values are infinite. */
  public static Optional<Found> least(
      Space space, IntToDoubleFunction valueOfNode, List<double[]> arrays) {
    double[] held = new double[arrays.size()];
    Rows rows = space.rows();
    double least = Double.POSITIVE_INFINITY;
    double[] xyz = new double[3];
    for (int row = 0; row < rows.owned(); row++) {
      int node = rows.node(row);
      double value = valueOfNode.applyAsDouble(node);
      if (value < least) {
        least = value;
        rows.position(node, xyz);
        Arrays.setAll(held, k -> arrays.get(k)[node]);
      }
    }
    Communicator ranks = space.context().communicator();
    double overall = ranks.min(least);
    if (overall == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    double finder = ranks.min(overall == least ? ranks.rank() : ranks.size());
    StringJoiner place = new StringJoiner(", ", "(", ")");
    for (int axis = 0; axis < rows.mesh().dimension(); axis++) {
      double x = ranks.min(finder == ranks.rank() ? xyz[axis] : Double.POSITIVE_INFINITY);
      place.add(String.format(Locale.ROOT, "%.6g", x));
    }
    return Optional.of(
        new Found(
            place.toString(),
            DoubleStream.of(held)
                .map(x -> ranks.min(finder == ranks.rank() ? x : Double.POSITIVE_INFINITY))
                .boxed()
                .toList()));
  }
}
