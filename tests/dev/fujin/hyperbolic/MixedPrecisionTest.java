package dev.fujin.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The form of the stage for devices with slow doubles. */
class MixedPrecisionTest {

  private static final int SAMPLES = 1 << 15;
  private static final Model AIR = new Model(Gas.inviscid(1.4), 1);

  private final Random random = new Random(7);

  private double spread(double decades) {
    return Math.pow(10, decades * random.nextDouble(-1, 1));
  }

  /**
   * The exact weak bound is that of the same lines with no floats; a sample's last number is |c|.
   */
  @Test
  void floatsOnlyRaiseAWaveSpeed() {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(
        samples,
        k -> {
          double rho = spread(k % 8 == 0 ? 60 : 5);
          double p = spread(k % 8 == 0 ? 60 : 5);
          double near = spread(2) / 200;
          double a = Math.sqrt(p / rho);
          double u = a * spread(2) * random.nextGaussian();
          return new double[] {
            rho,
            u,
            p,
            rho * spread(near),
            u + a * near * random.nextGaussian(),
            p * spread(near),
            spread(k % 8 == 1 ? 40 : 6)
          };
        });
    String lines =
        """
        V q[2][PRIMITIVES];
        EACH(side, 2) {
          V u[NC] = {in[3 * side], 0, in[3 * side + 2] / (GAMMA - 1)};
          set_primitives(q[side], u);
        }
        Mask strong = 0;
        result = weak_wave_speed(&strong, in[6], in[6] * in[1], q[0], in[6] * in[4], q[1]);
        if (strong || result != weak_wave_speed(&strong, in[6], -in[6] * in[4], q[1], -in[6] * in[1], q[0])) result = strong ? 0 : -1;
        """;
    double[] exact = KernelProbe.runByRow("gas/model.cl", AIR, false, lines, samples);
    double[] rough = KernelProbe.runByRow("gas/model.cl", AIR, true, lines, samples);
    for (int k = 0; k < SAMPLES; k++) {
      if (rough[k] != 0 && exact[k] != 0) {
        assertThat(rough[k] / exact[k]).isBetween(1.0, 1.0001);
      }
    }
    assertThat(DoubleStream.of(rough).filter(d -> d > 0).count()).isGreaterThan(SAMPLES / 2);
  }

  /** Each direction is stretched to the very edge of the bounds, then by a little more or less. */
  @Test
  void theScreenPassesNothingThatNeedsLimiting() {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(
        samples,
        k -> {
          double rho = spread(k % 8 == 0 ? 30 : 4);
          double epsilon = spread(k % 8 == 0 ? 30 : 4);
          double m = random.nextGaussian() * Math.sqrt(rho * epsilon);
          double E = epsilon + m * m / (2 * rho);
          double beyond = k % 2 == 0 ? 1 + 1e-7 * spread(3) : 0.9;
          return new double[] {
            rho,
            m,
            E,
            rho * random.nextGaussian(),
            Math.sqrt(rho * E) * random.nextGaussian(),
            E * random.nextGaussian(),
            1e-4 * spread(3),
            1e-4 * spread(3),
            beyond,
            spread(k % 8 == 2 ? 40 : 6)
          };
        });
    String lines =
        """
        V v[CANDIDATE] = {in[0], in[1], in[2]}, A[NC];
        set_room(v, in[0] * in[6], -in[0] * in[6], rho_epsilon(v) * (1 - in[7]), GAMMA);
        V t = in[8] * limiter(v, ray(v, 1, in + 3, rho_epsilon(in + 3)));
        float rough[NC];
        EACH(c, NC) rough[c] = A[c] = t * in[3 + c] / in[9];
        result = surely_fits(v, in[9], rough) ? (needs_limiting(v, ray(v, in[9], A, rho_epsilon(A))) ? -1 : 1) : 0;
        """;
    double[] verdicts = KernelProbe.runByRow("hyperbolic/screen.cl", AIR, true, lines, samples);
    assertThat(verdicts).doesNotContain(-1);
    assertThat(DoubleStream.of(verdicts).sum()).isGreaterThan(0.45 * SAMPLES);
  }

  @Test
  void aBlastIntoANearVacuumStaysPositiveAndKeepsItsTotalsInDoubles() {
    Case given =
        Flow.read(
            Cases.tube(new double[] {1, 0, 1}, new double[] {1e-9, 0, 1e-12}, 0.05),
            "boundary.default.type=slip");
    try (Device device =
        new Device(TestDevices.posing(false, Long.MAX_VALUE, true)).withSlowDoubles()) {
      Flow mixed = new Flow(given, device);
      double mass = mixed.mass();
      double energy = mixed.energy();
      mixed.run();
      assertThat(mixed.totals().minInternalEnergy()).isPositive();
      assertThat(mixed.mass()).isCloseTo(mass, withinPercentage(1e-12));
      assertThat(mixed.energy()).isCloseTo(energy, withinPercentage(1e-12));
      assertThat(Flow.distance(mixed.state(), new Flow(given, TestDevices.shared()).run().state()))
          .isBetween(1e-12, 1e-3);
    }
  }
}
