package dev.fujin.steady.equation;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Parameters;
import dev.fujin.device.Precision;
import dev.fujin.gas.Model;
import dev.fujin.steady.Unknowns;
import java.util.Arrays;
import java.util.List;

/** The numbers that hold for the whole flow during an iteration; the kernels' {@code scales}. */
public final class Scales implements Argument {
  /** The means over the domain, and the greatest size of each carried quantity. */
  public record Typical(
      double density,
      double temperature,
      double speedSquared,
      double soundSquared,
      List<Double> carried) {}

  /** The ν̃/ν of a turbulent layer, which weighs its equation while there is none yet. */
  private static final double TYPICAL_EDDY = 1000;

  private final Unknowns unknowns;
  private final double[] enteringTracers;
  private final Precision precision;
  private final Buffer buffer;
  private final double[] numbers;
  private final int speed;
  private final int weights;
  private final int sizes;

  Scales(Unknowns unknowns, double[] enteringTracers) {
    this.enteringTracers = enteringTracers;
    this.unknowns = unknowns;
    Declarations layout = Declarations.of(unknowns.nodeSource("boundary_blocks.cl"));
    numbers = new double[layout.constant("SCALES")];
    speed = layout.constant("TYPICAL_SPEED_2");
    weights = layout.constant("EQUATION_WEIGHT");
    sizes = layout.constant("CARRIED_SIZE");
    precision = unknowns.context().precision();
    buffer = unknowns.context().device().allocate((long) Double.BYTES * numbers.length);
  }

  /** The speed may differ from the mean while that settles. */
  public void set(Typical typical, double speedSquared) {
    Model model = unknowns.model();
    double fastest = Math.sqrt(typical.speedSquared() + typical.soundSquared());
    double massFlux = typical.density() * fastest;
    double momentumFlux = massFlux * Math.sqrt(speedSquared);
    numbers[speed] = speedSquared;
    numbers[weights] = 1 / massFlux;
    Arrays.fill(numbers, weights + 1, weights + model.energy(), 1 / momentumFlux);
    numbers[weights + model.energy()] = 1 / (2 * momentumFlux * fastest);
    for (int s = 0; s < unknowns.carried(); s++) {
      double greatest = typical.carried().get(s);
      if (s < enteringTracers.length) {
        greatest = Math.max(greatest, enteringTracers[s]);
        greatest = greatest > 0 ? greatest : 1;
        numbers[sizes + s] = greatest;
      } else {
        numbers[sizes + s] = model.gas().viscosity().at(typical.temperature()) / typical.density();
        greatest = Math.max(greatest, TYPICAL_EDDY * numbers[sizes + s]);
      }
      numbers[weights + model.flowComponents() + s] = 1 / (massFlux * greatest);
    }
    buffer.write(precision, 0, numbers, numbers.length);
  }

  @Override
  public void bind(Parameters parameters) {
    buffer.as("scales").bind(parameters);
  }
}
