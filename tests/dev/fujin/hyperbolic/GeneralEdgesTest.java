package dev.fujin.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.gas.Gas;
import dev.fujin.gas.Gases;
import dev.fujin.gas.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The edge functions of any gas. A formula for the pressure lets γ range from 1.001 to 100. */
class GeneralEdgesTest {

  private static final int SAMPLES = 8192;
  private static final double B = 0.5;

  /** γ − 1 = e, whatever the density. */
  private static final Gas GAS =
      Gases.of("law = \"formula\", covolume = 0.5, pressure = \"rho * e^2 / (1 - 0.5 * rho)\"");

  private final Random random = new Random(3);

  private record Side(double rho, double u, double e) {

    double free() {
      return 1 - B * rho;
    }

    double p() {
      return rho * e * e / free();
    }

    double a() {
      return Math.sqrt((1 + e) * p() / (rho * free()));
    }

    double jump(double star) {
      return star > p()
          ? (star - p()) * Math.sqrt(2 * free() / (rho * ((2 + e) * star + e * p())))
          : 2 * a() * free() / e * Math.expm1(e / (2 + 2 * e) * Math.log(star / p()));
    }

    /** A weak wave has the law's own speed, which here is the greater. */
    double speed(double star, boolean ofLaw) {
      double squared = ofLaw ? GAS.law().atEnergy(rho, e).soundSquared() : a() * a();
      return Math.sqrt(squared + (2 + e) / (2 * rho * free()) * Math.max(0, star - p()));
    }
  }

  private Side near(Side other, double decades) {
    double free = other.rho() / other.free() * Math.pow(10, decades * random.nextDouble(-1, 1));
    double e =
        Math.min(99, Math.max(1e-3, other.e() * Math.pow(10, decades * random.nextDouble(-1, 1))));
    Side resting = new Side(Math.min(0.999 / B, free / (1 + B * free)), 0, e);
    return new Side(resting.rho(), random.nextGaussian() * decades * resting.a(), e);
  }

  @Test
  void waveSpeedIsAnUpperBoundWithinAFactorOfTwoAndTheSameFromBothEnds() {
    Side[][] pairs = new Side[SAMPLES][];
    Arrays.setAll(
        pairs,
        k -> {
          double decades = new double[] {0.003, 0.05, 0.5, 5}[k % 4];
          Side middle = near(new Side(0.1, 0, 0.4), 2);
          return new Side[] {near(middle, decades), near(middle, decades)};
        });
    String lines =
        """
        V q[2][PRIMITIVES];
        EACH(side, 2) {
          V u[NC] = {in[3 * side], (V)0, in[3 * side] * in[3 * side + 2]};
          set_primitives(q[side], u);
        }
        result = wave_speed(0.25, 0.25 * in[1], q[0], 0.25 * in[4], q[1]);
        result = result == wave_speed(0.25, -0.25 * in[4], q[1], -0.25 * in[1], q[0]) ? 4 * result : 0;
        """;
    double[][] samples =
        Stream.of(pairs)
            .map(
                pair ->
                    Stream.of(pair)
                        .flatMapToDouble(s -> DoubleStream.of(s.rho(), s.u(), s.e()))
                        .toArray())
            .toArray(double[][]::new);
    double[] bounds = KernelProbe.run("gas/model.cl", new Model(GAS, 1), lines, samples);
    for (int k = 0; k < SAMPLES; k++) {
      Side left = pairs[k][0];
      Side right = pairs[k][1];
      double low = 1e-200;
      double star = 1e40;
      for (int halving = 0; halving < 80; halving++) {
        double p = Math.sqrt(low * star);
        if (left.jump(p) + right.jump(p) > left.u() - right.u()) {
          star = p;
        } else {
          low = p;
        }
      }
      assertThat(bounds[k])
          .as(Arrays.toString(pairs[k]))
          .isGreaterThan(
              (1 - 1e-9)
                  * Math.max(
                      left.speed(star, false) - left.u(), right.u() + right.speed(star, false)))
          .isLessThan(
              2
                  * Math.max(
                      left.speed(star, true) + Math.abs(left.u()),
                      Math.abs(right.u()) + right.speed(star, true)));
    }
  }

  /** A sample is a state, a direction, the density's bounds, Φ_min G at the state, and γ. */
  @Test
  void limiterKeepsTheBoundsAndWastesLittle() {
    double[][] samples = new double[SAMPLES][];
    Arrays.setAll(
        samples,
        k -> {
          double size = k % 2 == 0 ? 1e-4 : 1;
          double rho = random.nextDouble(0.01, 0.95) / B;
          double room = size * Math.min(rho, 1 / B - rho);
          double m = random.nextGaussian() * Math.sqrt(rho);
          return new double[] {
            rho,
            m,
            1 + m * m / (2 * rho),
            room * random.nextGaussian(),
            size * random.nextGaussian(),
            size * random.nextGaussian(),
            rho - room * random.nextDouble(),
            rho + room * random.nextDouble(),
            rho / (1 + size * random.nextDouble()),
            1 + Math.pow(10, random.nextDouble(-2, 1.3))
          };
        });
    String lines =
        """
        V v[CANDIDATE] = {in[0], in[1], in[2]};
        set_room(v, in[7] - in[0], in[6] - in[0], in[8], in[9]);
        result = limiter(v, ray(v, 1, in + 3, rho_epsilon(in + 3)));
        """;
    double[] limiters = KernelProbe.run("hyperbolic/limiter.cl", new Model(GAS, 1), lines, samples);
    for (int k = 0; k < SAMPLES; k++) {
      assertThat(limiters[k]).isBetween(0.0, 1.0);
      assertThat(isWithin(samples[k], limiters[k], 1e-11)).isTrue();
      if (k % 2 == 0 && limiters[k] < 0.9) {
        assertThat(isWithin(samples[k], 1.05 * limiters[k], 0)).isFalse();
      }
    }
  }

  private static boolean isWithin(double[] s, double t, double slack) {
    double rho = s[0] + t * s[3];
    double m = s[1] + t * s[4];
    double free = rho / (1 - B * rho) / (s[0] / (1 - B * s[0]));
    double least = s[8] * Math.pow(rho / s[0], 2) * Math.pow(free, s[9] - 1);
    return rho >= s[6] * (1 - slack)
        && rho <= s[7] * (1 + slack)
        && rho * (s[2] + t * s[5]) - m * m / 2 >= least * (1 - 100 * slack);
  }
}
