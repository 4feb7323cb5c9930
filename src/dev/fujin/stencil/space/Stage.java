package dev.fujin.stencil.space;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Parameters;
import java.util.List;

/**
 * A Runge–Kutta stage. Times are in units of tau. As an argument it is the kernels' {@code stage},
 * {@code first_weight} and {@code second_weight}.
 *
 * @param number counted from zero
 * @param earlierWeights of the earlier stages' fluxes in its high-order flux; its own takes what is
 *     missing from one
 * @param keep its result is keep U^0 + (1 − keep) (the update of its state)
 * @param holdWeight the share of its result in that of the last stage
 * @param start the time of its state
 * @param end the time of its result
 * @param damping the factor on its background dissipation: one stage gives that of the whole step
 */
public record Stage(
    int number,
    List<Double> earlierWeights,
    double keep,
    double holdWeight,
    double start,
    double end,
    double damping)
    implements Argument {
  /** The time for which its fluxes act on the result of the last stage. */
  public double fluxWeight() {
    return holdWeight * (1 - keep);
  }

  @Override
  public void bind(Parameters parameters) {
    as("stage", "first_weight", "second_weight").bind(parameters);
  }

  /** The same three under other names. */
  public Argument as(String stage, String firstWeight, String secondWeight) {
    return Argument.all(
        integer(stage, number),
        real(firstWeight, earlierWeights.isEmpty() ? 0 : earlierWeights.get(0)),
        real(secondWeight, earlierWeights.size() > 1 ? earlierWeights.get(1) : 0));
  }
}
