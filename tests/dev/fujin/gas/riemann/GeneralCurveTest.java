package dev.fujin.gas.riemann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.Flow;
import dev.fujin.config.Case;
import dev.fujin.failure.BadInput;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.law.Thermo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneralCurveTest {
  private static final String WATER = "gas={law=stiffened, gamma=4.4, stiffness=6e8}";
  private static final String COVOLUME = "gas={law=stiffened, gamma=1.3, covolume=1e-3}";
  private static final String JWL =
      "gas={law=jwl, a=8.545, b=0.205, r1=4.6, r2=1.35, omega=0.25, reference_density=1.84}";
  private static final String WAALS =
      "gas={law=van-der-waals, attraction=3, covolume='1/3', gas_constant='8/3'}";
  private static final String MIXTURE =
      "species=[{name=a, gamma=1.4, gas_constant=1}, {name=b, gamma=1.6, gas_constant=1}]";

  private static Case tube(String gas, double[] left, double[] right, String... more) {
    List<String> settings =
        new ArrayList<>(List.of(gas, "initial.position=0", "initial.exact=true"));
    if (gas.equals(MIXTURE)) {
      settings.add("initial.right.mass_fraction={b=1}");
    }
    settings.addAll(List.of(more));
    return Flow.read(dev.fujin.Cases.tube(left, right, 1), settings.toArray(String[]::new));
  }

  private static double[] at(FormulaProgram solution, double x, double t) {
    double[] flow = new double[solution.outputs()];
    solution.evaluate(x, 0, 0, t, flow);
    return flow;
  }

  private static FormulaProgram solution(Case given) {
    return FormulaProgram.of(given.initial().formulas());
  }

  /** JWL's is Shyue's problem, for which LANL's ExactPack gives the same. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        WATER + "| 1000 1e9 1000 1e5 | 4.557602e8 231.6035 909.8396 1133.427 1967.415",
        COVOLUME + "| 100 1e8 1 1e5 | 5.207414e6 2083.438 11.31364 6.661558 2451.435",
        JWL + "| 1.7 10 1 0.5 | 4.407101 1.695236 0.888076 3.781281 2.304753",
        WAALS + "| 1 4 0.2 0.6 | 1.428602 1.354965 0.564171 0.359156 3.057653",
        MIXTURE + "| 1 1 0.125 0.1 | 0.311681 0.907589 0.434875 0.243387 1.865872"
      })
  void matchesKnownStarStates(String gas, String sides, String known) {
    double[] s = Stream.of(sides.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] star = Stream.of(known.split(" ")).mapToDouble(Double::parseDouble).toArray();
    FormulaProgram exact =
        solution(tube(gas, new double[] {s[0], 0, s[1]}, new double[] {s[2], 0, s[3]}));
    double[] left = at(exact, star[1] * (1 - 2e-6), 1);
    double[] found = {left[2], left[1], left[0], at(exact, star[1] * (1 + 2e-6), 1)[0]};
    for (int k = 0; k < found.length; k++) {
      assertThat(found[k]).isCloseTo(star[k], withinPercentage(2e-4));
    }
    assertThat(at(exact, star[4] * (1 - 1e-6), 1)[0]).isEqualTo(found[3]);
    assertThat(at(exact, star[4] * (1 + 1e-6), 1)[0]).isEqualTo(s[2]);
  }

  @Test
  void anIdealGasAsAFormulaHasTheClosedFormEverywhere() {
    Random random = new Random(2);
    for (int trial = 0; trial < 12; trial++) {
      double[] r = random.doubles(6, -1, 1).toArray();
      double[] left = {Math.exp(r[0]), r[1], Math.exp(4 * r[2] + 3)};
      double[] right = {Math.exp(r[3]), r[4], Math.exp(4 * r[5] + 3)};
      FormulaProgram closed = solution(tube("gas.gamma=1.4", left, right));
      FormulaProgram found =
          solution(tube("gas={law=formula, pressure='0.4 * rho * e'}", left, right));
      for (double x = -40; x < 40; x += 0.0625) {
        for (int k = 0; k < 3; k++) {
          double wanted = at(closed, x, 1)[k];
          assertThat(at(found, x, 1)[k]).isCloseTo(wanted, within(1e-8 * (1 + Math.abs(wanted))));
        }
      }
    }
  }

  /** The air's fan crosses both ends of a fit, and a table's every seam is like them. */
  @ParameterizedTest
  @ValueSource(strings = {JWL, WAALS, MIXTURE, "gas={law=thermally-perfect, name=air}"})
  void whatEntersTheTubeIsInIt(String gas) {
    double unit = gas.contains("air") ? 300 : 1;
    double[] left = {1, -0.2 * unit, 5 * unit * unit};
    Case given = tube(gas, left, new double[] {0.2, 0.3 * unit, 0.6 * unit * unit});
    FormulaProgram exact = solution(given);
    double half = 6 * unit;
    int points = 100_000;
    double[] gained = new double[3];
    for (int i = 0; i < points; i++) {
      double x = half * (2 * (i + 0.5) / points - 1);
      double[] now = conserved(given, at(exact, x, 1));
      double[] start = conserved(given, at(exact, x, 0));
      Arrays.setAll(gained, k -> gained[k] + (now[k] - start[k]) * 2 * half / points);
    }
    for (int k = 0; k < 3; k++) {
      double inflow = flux(given, at(exact, -half, 0))[k] - flux(given, at(exact, half, 0))[k];
      assertThat(gained[k]).isCloseTo(inflow, within(5e-4 * Math.pow(unit, k + 1)));
    }
  }

  private static double[] conserved(Case given, double[] flow) {
    Thermo state = given.model().thermo(flow);
    return new double[] {flow[0], flow[0] * flow[1], flow[0] * (state.e() + flow[1] * flow[1] / 2)};
  }

  private static double[] flux(Case given, double[] flow) {
    double[] U = conserved(given, flow);
    return new double[] {U[1], U[1] * flow[1] + flow[2], (U[2] + flow[2]) * flow[1]};
  }

  /** The first is Argrow's dense gas, whose fan turns into an expansion shock. */
  @Test
  void wavesThatAreNotSimpleAreNotCalledExact() {
    String dense = WAALS.replace("}", ", gamma=1.0125}");
    double[] left = {0.879, 0, 1.09};
    double[] right = {0.562, 0, 0.885};
    assertThatThrownBy(() -> tube(dense, left, right))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("not convex");
    FormulaProgram start = solution(tube(dense, left, right, "initial.exact=false"));
    assertThat(at(start, -1e-9, 0)).containsExactly(left);
    assertThat(at(start, 1e-9, 0)).containsExactly(right);
    assertThatThrownBy(
            () -> tube(WATER, new double[] {1000, -2000, 1e5}, new double[] {1000, 2000, 1e5}))
        .hasMessageContaining("vacuum");
  }
}
