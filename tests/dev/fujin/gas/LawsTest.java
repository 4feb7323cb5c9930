package dev.fujin.gas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.Flow;
import dev.fujin.failure.BadInput;
import dev.fujin.formula.Derivative;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaParser;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {

  static Stream<Arguments> laws() {
    return Stream.of(
        Arguments.of(Gases.VAN_DER_WAALS, 2.0, 1.1),
        Arguments.of(Gases.CARBON_DIOXIDE, 900, 320),
        Arguments.of(Gases.PRODUCTS, 4, 0.5),
        Arguments.of(Gases.WARM_WATER, 1200, 300),
        Arguments.of(Gases.TYPED_WATER, 1200, 300));
  }

  /** Only p(ρ, e) is trusted: a² = ∂p/∂ρ + (p/ρ²) ∂p/∂e, and every inversion leads back. */
  @ParameterizedTest
  @MethodSource("laws")
  void derivativesAndInversionsAgreeWithThePressure(String table, double densest, double coldest) {
    Law law = Gases.of(table).law();
    Random random = new Random(5);
    for (int k = 0; k < 200; k++) {
      double rho = densest * random.nextDouble(0.01, 1);
      Thermo state = law.atTemperature(rho, coldest * random.nextDouble(1, 4));
      double e = state.e();
      double h = 1e-5;
      double de = h * state.c_v() * state.T();
      double byDensity =
          (law.atEnergy(rho * (1 + h), e).p() - law.atEnergy(rho * (1 - h), e).p()) / (2 * h * rho);
      double byEnergy = (law.atEnergy(rho, e + de).p() - law.atEnergy(rho, e - de).p()) / (2 * de);
      assertThat(state.soundSquared())
          .isCloseTo(byDensity + state.p() / (rho * rho) * byEnergy, withinPercentage(0.01));
      assertThat(law.atEnergy(rho, e).T()).isCloseTo(state.T(), withinPercentage(1e-8));
      assertThat(law.atPressure(rho, state.p()).T()).isCloseTo(state.T(), withinPercentage(1e-8));
      assertThat(law.atPressureAndTemperature(state.p(), state.T()).rho())
          .isCloseTo(rho, withinPercentage(1e-8));
    }
  }

  /** The values are Cantera's, to the 3e-5 by which its constants differ. */
  @Test
  void carbonDioxideHasItsKnownState() {
    Thermo state = Gases.of(Gases.CARBON_DIOXIDE).law().atTemperature(200, 350);
    assertThat(state.p()).isCloseTo(9.0564e6, withinPercentage(0.005));
    assertThat(state.e()).isCloseTo(171767, withinPercentage(0.005));
    assertThat(state.c_v()).isCloseTo(729.90, withinPercentage(0.005));
    assertThat(Math.sqrt(state.soundSquared())).isCloseTo(263.67, withinPercentage(0.005));
  }

  /** At T = 0.9 van der Waals's fluid boils at p = 0.6470, with densities of 0.4257 and 1.6573. */
  @Test
  void theDomeIsMaxwellsAndDecidesThePhase() {
    Law law = Gases.of(Gases.VAN_DER_WAALS).law();
    assertThat(
            DoubleStream.of(0.425, 0.4265, 1.6565, 1.658)
                .mapToObj(rho -> law.outside(law.atTemperature(rho, 0.9)).isPresent()))
        .containsExactly(false, true, true, false);
    assertThat(law.atPressureAndTemperature(0.6469, 0.9).rho()).isCloseTo(0.4257, within(5e-4));
    assertThat(law.atPressureAndTemperature(0.6471, 0.9).rho()).isCloseTo(1.6573, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^y + 2^(x*y) - x/y",
        "sqrt(x*y) * cbrt(x + y)",
        "exp(x*y) + expm1(x) + log(x*y) + log1p(x) + log10(x)",
        "sin(x*y) + cos(x) * tan(x)",
        "asin(x*y) + 2*acos(x) + atan(x) + atan2(x, x*x + y)",
        "sinh(x) + cosh(x*y) + tanh(x) + hypot(x, y) + erf(x)",
        "min(x, y) + 2*max(x*x, y) + abs(y - x) + floor(x) + (x < y ? x^3 : -x)"
      })
  void formulasAreDifferentiatedAsDifferencesSay(String text) {
    Formula f = FormulaParser.parse(text);
    for (double[] at : new double[][] {{0.3, 0.7}, {0.8, 0.2}}) {
      double difference =
          (f.at(at[0] + 1e-6, at[1], 0, 0) - f.at(at[0] - 1e-6, at[1], 0, 0)) / 2e-6;
      assertThat(Derivative.of(f, Formula.X).at(at[0], at[1], 0, 0))
          .isCloseTo(difference, within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          gas.law=stifened | did you mean "stiffened"
          gas.stiffness=1 | belongs to [gas] with law = "stiffened"
          gas.law=van-der-waals | gas.attraction: missing
          gas={law="formula", pressure="rho * e * x"} | x changes with place or time
          gas={law="formula", pressure="rho * T"} | "T" is not defined
          gas={law="formula", pressure="rho^2"} | must rise with e
          gas.schmidt=1 | nothing diffuses
          species=[{name="a", gamma=1.4, gas_constant=1}] | two or more
          initial.mass_fraction.a=1 | no [[species]] has this name
          """)
  void mistakesAreNamed(String override, String remedy) {
    String text = Gases.line("", "density = 1, pressure = 1, velocity = [0]") + "time.end = 1";
    assertThatThrownBy(() -> Flow.read(text, override))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(remedy);
  }
}
