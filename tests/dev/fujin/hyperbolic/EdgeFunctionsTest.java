package dev.fujin.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.formula.Formula;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.RiemannProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFunctionsTest {
  private static final int SAMPLES = 4096;

  private final Random random = new Random(11);

  private double spread(double decades) {
    return Math.pow(10, decades * random.nextDouble(-1, 1));
  }

  @Test
  void powerAgreesWithTheLibrary() {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(samples, k -> new double[] {spread(k % 2 == 0 ? 0.5 : 100)});
    double[] powers =
        KernelProbe.run("device/powers.cl", 1.4, "result = power(in[0], GAMMA);", samples);
    for (int k = 0; k < SAMPLES; k++) {
      // Rounding the logarithm costs its size in units of the last place.
      double allowed = 5e-16 * (1 + Math.abs(Math.log(samples[k][0])));
      assertThat(Math.abs(powers[k] / Math.pow(samples[k][0], 1.4) - 1)).isLessThan(allowed);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.4, 20})
  void seriesNearOneIsAsExactAsThePower(double gamma) {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(samples, k -> new double[] {spread(0.15 / (gamma + 1))});
    double[] powers =
        KernelProbe.run(
            "device/powers.cl",
            1.4,
            "result = power_near_one(in[0], " + (gamma + 1) + ");",
            samples);
    for (int k = 0; k < SAMPLES; k++) {
      assertThat(Math.abs(powers[k] / Math.pow(samples[k][0], gamma + 1) - 1)).isLessThan(7e-16);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.01, 1.4, 5.0 / 3, 2, 3})
  void waveSpeedIsAnUpperBoundAndNearlySharp(double gamma) {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(
        samples,
        k -> {
          double decades = new double[] {0.01, 0.4, 2, 9}[random.nextInt(4)];
          double[] s = {spread(decades), 0, spread(decades), spread(decades), 0, spread(decades)};
          s[1] = random.nextGaussian() * decades * Math.sqrt(s[2] / s[0]);
          s[4] = random.nextGaussian() * decades * Math.sqrt(s[5] / s[3]);
          return s;
        });
    String lines =
        """
        V q[2][PRIMITIVES];
        EACH(side, 2) {
          V rho = in[3 * side], p = in[3 * side + 2];
          q[side][INVERSE_DENSITY] = 1 / rho;
          q[side][PRESSURE] = p;
          q[side][SOUND_SPEED] = sqrt(GAMMA * p / rho);
          q[side][PRESSURE_POWER] = power(p, (1 - GAMMA) / (2 * GAMMA));
        }
        result = wave_speed(0.25, 0.25 * in[1], q[0], 0.25 * in[4], q[1]) * 4;
        """;
    double[] bounds = KernelProbe.run("gas/model.cl", gamma, lines, samples);
    for (int k = 0; k < SAMPLES; k++) {
      assertThat(bounds[k] / fastestWave(gamma, samples[k]))
          .as(Arrays.toString(samples[k]))
          .isBetween(1 - 1e-11, 2.0);
    }
  }

  private static double fastestWave(double gamma, double[] s) {
    double p = new RiemannProblem(gamma, side(s, 0), side(s, 3)).starPressure();
    double left = Math.sqrt((gamma * s[2] + (gamma + 1) / 2 * Math.max(p - s[2], 0)) / s[0]);
    double right = Math.sqrt((gamma * s[5] + (gamma + 1) / 2 * Math.max(p - s[5], 0)) / s[3]);
    return Math.max(Math.abs(s[1] - left), Math.abs(s[4] + right));
  }

  private static FlowState side(double[] s, int at) {
    return new FlowState(
        Formula.constant(s[at]), List.of(Formula.constant(s[at + 1])), Formula.constant(s[at + 2]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1.4, 3})
  void limiterKeepsTheBoundsAndWastesLittle(double gamma) {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(samples, k -> limiterSample(gamma, k % 2 == 0 ? 0.01 : 10));
    String lines =
        """
        V v[CANDIDATE] = {in[0], in[1], in[2]};
        set_room(v, in[7] - in[0], in[6] - in[0], in[8] * power(in[0], GAMMA + 1), GAMMA);
        result = limiter(v, ray(v, 1, in + 3, rho_epsilon(in + 3)));
        """;
    double[] limiters = KernelProbe.run("hyperbolic/limiter.cl", gamma, lines, samples);
    for (int k = 0; k < SAMPLES; k++) {
      double t = limiters[k];
      assertThat(t).isBetween(0.0, 1.0);
      assertThat(isWithin(gamma, samples[k], t, 1e-11)).isTrue();
      if (k % 2 == 0 && t < 0.99) {
        assertThat(isWithin(gamma, samples[k], 1.01 * t, 0)).isFalse();
      }
    }
    assertThat(Arrays.stream(limiters).filter(t -> t == 1).count()).isBetween(100L, 3000L);
  }

  /** A state, a direction P, rho_min, rho_max and Phi_min. */
  private double[] limiterSample(double gamma, double size) {
    double rho = spread(3);
    double epsilon = spread(3);
    double m = random.nextGaussian() * Math.sqrt(rho * epsilon);
    double E = epsilon + m * m / (2 * rho);
    return new double[] {
      rho,
      m,
      E,
      size * rho * random.nextGaussian(),
      size * Math.sqrt(rho * E) * random.nextGaussian(),
      size * E * random.nextGaussian(),
      rho / (1 + size * random.nextDouble()),
      rho * (1 + size * random.nextDouble()),
      epsilon * Math.pow(rho, -gamma) / (1 + size * random.nextDouble())
    };
  }

  private static boolean isWithin(double gamma, double[] s, double t, double slack) {
    double rho = s[0] + t * s[3];
    double m = s[1] + t * s[4];
    double phi = (s[2] + t * s[5] - m * m / (2 * rho)) * Math.pow(rho, -gamma);
    return rho >= s[6] * (1 - slack)
        && rho <= s[7] * (1 + slack)
        && phi >= s[8] * (1 - 100 * slack);
  }
}
