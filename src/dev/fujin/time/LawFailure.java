package dev.fujin.time;

import dev.fujin.gas.Model;
import dev.fujin.gas.law.Thermo;
import dev.fujin.stencil.space.Field;
import dev.fujin.text.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells whether a run has failed because its gas has come to the end of its law. */
public final class LawFailure {

  /** In units of the energy, so far below any sound gas's value that the end must be the cause. */
  private static final double VANISHING = 1e-3;

  private static final List<String> NEEDED = List.of("temperature", "pressure", "speed of sound");

  private LawFailure() {}

  /** Collective: from the last state that a step has reached. */
  public static Optional<String> cause(Model model, Field state) {
    if (!model.gas().law().hasRange()) {
      return Optional.empty();
    }
    List<double[]> U = IntStream.range(0, state.components()).mapToObj(state::download).toList();
    IntToDoubleFunction margin =
        node -> {
          double least = Collections.min(margins(model, model.thermo(U, node)));
          return least < VANISHING ? least : Double.POSITIVE_INFINITY;
        };
    return FailurePlace.least(state.space(), margin, U)
        .map(
            found -> {
              Thermo there =
                  model.thermo(found.values().stream().map(x -> new double[] {x}).toList(), 0);
              List<Double> margins = margins(model, there);
              return Wording.format(
                  "the gas at %s has %s, where its law has no positive %s left",
                  found.place(),
                  there.describe(),
                  NEEDED.get(margins.indexOf(Collections.min(margins))));
            });
  }

  /** What is needed, in units of the energy. What is no number counts as lacking. */
  private static List<Double> margins(Model model, Thermo state) {
    double e = model.epsilon(state) / state.rho();
    double Pi = state.p() + model.gas().law().shift().stiffness();
    // A liquid's pressure is small beside its stiffness long before it is beside its energy.
    double softness = Math.min(1, e / Math.abs(state.soundSquared()));
    return DoubleStream.of(
            state.c_v() * state.T(), softness * Pi / state.rho(), state.soundSquared())
        .map(x -> Double.isNaN(x / e) ? -Double.MAX_VALUE : x / e)
        .boxed()
        .toList();
  }
}
