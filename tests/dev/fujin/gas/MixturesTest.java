package dev.fujin.gas;

import static dev.fujin.Flow.read;
import static dev.fujin.steady.SteadyFlows.coordinate;
import static dev.fujin.steady.SteadyFlows.field;
import static dev.fujin.steady.SteadyFlows.solved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Flow;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All have the same three species in one dimension, and so share their programs. */
class MixturesTest {

  private static final String DIFFUSING = "viscosity = 0.01, schmidt = 0.5";

  private static Case given(String gas, String initial, String rest, String... overrides) {
    return read(Gases.SPECIES + Gases.line(gas, initial) + rest, overrides);
  }

  /** From the state itself, since the fields round to the range. */
  private static double[] fraction(Flow flow, int species) {
    List<NodalField> U = flow.conserved();
    double[] rho = U.get(0).values();
    return IntStream.range(0, rho.length)
        .mapToDouble(
            i ->
                (species > 0
                        ? U.get(2 + species).values()[i]
                        : rho[i] - U.get(3).values()[i] - U.get(4).values()[i])
                    / rho[i])
        .toArray();
  }

  @Test
  void anInterfaceAtOneTemperatureMovesWithoutSound() {
    Flow flow =
        solved(
            given(
                "",
                "pressure = 1, temperature = 1, velocity = [1], mass_fraction.helium = \"abs(x -"
                    + " 0.5) < 0.2\"",
                "time.end = 1",
                "mesh.refine=2",
                "mesh.periodic=[[\"xmin\", \"xmax\"]]",
                "boundary={}"));
    assertThat(DoubleStream.of(field(flow, Quantity.PRESSURE, 0)))
        .allMatch(p -> Math.abs(p - 1) < 1e-11);
    assertThat(DoubleStream.of(fraction(flow, 1)).filter(Y -> Y > 0.01 && Y < 0.99).count())
        .isLessThan(40);
    assertThat(fraction(flow, 1)[64]).isCloseTo(1, within(1e-4));
  }

  /**
   * With much viscosity the steps are long beside the cells' diffusion time, and need the limiter.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", DIFFUSING, "viscosity = 1, schmidt = 0.3"})
  void aBlastKeepsEachSpeciesPositiveAndWhole(String gas) {
    Case given =
        given(
            gas,
            "pressure = \"x < 0.2 ? 1000 : 1\", temperature = \"x < 0.3 ? 10 : 1\", velocity = [0],"
                + " mass_fraction = { helium = \"abs(x - 0.5) < 0.1\", twin = \"x > 0.6 ? 0.7 : 0\""
                + " }",
            "time.end = 0.05");
    Flow flow = Flow.of(given, TestDevices.shared(), new SingleRank(), warning -> {});
    Integrals.Values start = flow.integrals();
    while (flow.advancer().ending().isEmpty()) {
      flow.advance(0.05);
      for (int species = 0; species < 3; species++) {
        assertThat(DoubleStream.of(fraction(flow, species)).min().orElseThrow())
            .isGreaterThan(-1e-12);
      }
    }
    Integrals.Values end = flow.integrals();
    assertThat(end.energy()).isCloseTo(start.energy(), withinPercentage(1e-10));
    for (int k = 0; k < 2; k++) {
      assertThat(end.tracers().get(k)).isCloseTo(start.tracers().get(k), withinPercentage(1e-10));
    }
  }

  @Test
  void aWaveOfCompositionDecaysByFicksLaw() {
    Flow flow =
        solved(
            given(
                DIFFUSING,
                "density = 2, temperature = 1, velocity = [0], mass_fraction.twin = \"0.5 + 0.4 *"
                    + " cos(pi * x)\"",
                "time.end = 1",
                "mesh.refine=1"));
    assertThat(fraction(flow, 2)[0])
        .isCloseTo(0.5 + 0.4 * Math.exp(-0.01 * Math.PI * Math.PI), within(1e-4));
  }

  /** Ideal gases mix without heat; that holds only if each carries its enthalpy along. */
  @Test
  void slowMixingLeavesTheTemperature() {
    Flow flow =
        solved(
            given(
                DIFFUSING + ", conductivity = 0",
                "pressure = 100, temperature = 100, velocity = [0], mass_fraction.helium = \"0.5 +"
                    + " 0.4 * cos(pi * x)\"",
                "time.end = 1"));
    assertThat(fraction(flow, 1)[0]).isLessThan(0.8);
    assertThat(DoubleStream.of(field(flow, Quantity.TEMPERATURE, 0)))
        .allMatch(T -> Math.abs(T - 100) < 0.2);
  }

  /**
   * Against a mass flux G, Y = Y₁ (exp(Pe x) − 1)/(exp(Pe) − 1) with Pe = G/(ρD), whatever the
   * density.
   */
  @ParameterizedTest
  @ValueSource(strings = {"time.end = 25", "[steady]"})
  void heliumDiffusesUpstream(String method) {
    Flow flow =
        solved(
            given(
                DIFFUSING,
                "pressure = 1, temperature = 1, velocity = [0.08]",
                """
                boundary.xmin = { type = "dirichlet" }
                boundary.xmax = { type = "dirichlet", pressure = 1, temperature = 1, velocity = [0.224], mass_fraction.helium = 0.3 }
                """
                    + method));
    double[] Y = fraction(flow, 1);
    for (int node = 0; node < Y.length; node++) {
      assertThat(Y[node])
          .isCloseTo(0.3 * Math.expm1(4 * coordinate(flow, node, 0)) / Math.expm1(4), within(3e-3));
      assertThat(field(flow, Quantity.TEMPERATURE, 0)[node]).isCloseTo(1, within(0.02));
    }
  }

  /** The reservoir's own R and γ decide the flow: q² = 2 c_p T₀ (1 − (p/p₀)^((γ − 1)/γ)). */
  @ParameterizedTest
  @ValueSource(strings = {"time.end = 20", "[steady]"})
  void anInletFlushesADuctWithItsOwnGas(String method) {
    Flow flow =
        solved(
            given(
                "",
                "pressure = 1, temperature = 1, velocity = [0.2]",
                """
                boundary.xmin = { type = "inlet", total_pressure = 1.2, total_temperature = 1, mass_fraction.helium = 1 }
                boundary.xmax = { type = "outflow", pressure = 1 }
                """
                    + method,
                "mesh.cells=[8]"));
    assertThat(fraction(flow, 1)[8]).isCloseTo(1, within(1e-6));
    assertThat(field(flow, Quantity.VELOCITY, 0)[4])
        .isCloseTo(Math.sqrt(35 * (1 - Math.pow(1.2, -0.4))), withinPercentage(0.01));
  }

  @Test
  void everySpeciesAndTracerCanBeDrawn() {
    Case given =
        given(
            "",
            "pressure = 1, density = 1, velocity = [0]",
            "time.end = 1",
            "tracer=[{name=\"ink\"}]",
            "output.pictures=[\"mass_fraction_air\", \"tracer_ink\"]");
    assertThat(given.output().pictures().stream().map(ResultField::label))
        .containsExactly("mass_fraction_air", "tracer_ink");
  }

  @Test
  void fractionsBeyondOneAreRefused() {
    Case given =
        given(
            "",
            "pressure = 1, density = 1, velocity = [0], mass_fraction = { helium = \"x\", twin ="
                + " 0.5 }",
            "time.end = 1");
    assertThatThrownBy(() -> solved(given))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("least mass fraction is -0.03125");
  }
}
