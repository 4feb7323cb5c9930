package dev.fujin.gas;

import static dev.fujin.Flow.read;
import static dev.fujin.steady.SteadyFlows.coordinate;
import static dev.fujin.steady.SteadyFlows.field;
import static dev.fujin.steady.SteadyFlows.solved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.failure.BadInput;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.simulation.flow.Flow;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dense van der Waals gas at boundaries and with conduction, against its textbook formulas. */
class RealGasFlowsTest {

  private static final double R = 8.0 / 3;
  private static final double C_V = R / 0.4;

  private static double pressure(double rho, double T) {
    return rho * R * T / (1 - rho / 3) - 3 * rho * rho;
  }

  private static double enthalpy(double rho, double T) {
    return C_V * T - 3 * rho + pressure(rho, T) / rho;
  }

  /**
   * The temperature at a density on the isentrope of the reservoir, which has ρ = 1 and T = 1.75.
   */
  private static double expanded(double rho) {
    return 1.75 * Math.pow(rho / (1 - rho / 3) / 1.5, 0.4);
  }

  private static double massFlux(double rho) {
    return rho * Math.sqrt(2 * (enthalpy(1, 1.75) - enthalpy(rho, expanded(rho))));
  }

  private static Flow duct(String inlet, double backPressure, String method) {
    return solved(
        read(
            Gases.line(Gases.VAN_DER_WAALS, "pressure = 3.5, temperature = 1.7, velocity = [0.3]")
                + """
                boundary.xmin = { type = "inlet", total_temperature = 1.75, %s }
                boundary.xmax = { type = "outflow", pressure = %s }
                surface = [{ boundary = "xmin" }]
                %s
                """
                    .formatted(inlet, backPressure, method),
            "mesh.cells=[4]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"time.end = 60", "[steady]"})
  void aReservoirFeedsADuctAlongTheLawsIsentrope(String method) {
    double back = pressure(0.85, expanded(0.85));
    for (String inlet : List.of("total_pressure = 4", "mass_flow = " + massFlux(0.85))) {
      Flow flow = duct(inlet, back, method);
      assertThat(-flow.loads().get(0).massFlow()).isCloseTo(massFlux(0.85), withinPercentage(1e-3));
      assertThat(field(flow, Quantity.TEMPERATURE, 0)[2]).isCloseTo(expanded(0.85), within(1e-5));
    }
  }

  @Test
  void anInletChokesAtTheGreatestMassFlux() {
    double most =
        IntStream.range(4000, 9000).mapToDouble(k -> massFlux(k / 1e4)).max().orElseThrow();
    assertThat(-duct("total_pressure = 4", 1, "time.end = 60").loads().get(0).massFlow())
        .isCloseTo(most, withinPercentage(0.01));
  }

  /**
   * At rest the heat flux is the integral of κ = μ c_p / Pr over T: μ/Pr times the rise of
   * enthalpy.
   */
  @ParameterizedTest
  @ValueSource(strings = {"time.end = 12", "[steady]"})
  void aPrandtlNumberConductsWithTheLocalHeatCapacity(String method) {
    Flow flow =
        solved(
            read(
                Gases.line(
                        Gases.VAN_DER_WAALS + ", viscosity = 0.05, prandtl = 0.5",
                        "pressure = 2, temperature = \"1.2 + 0.6 * x\", velocity = [0]")
                    + """
                    boundary.xmin = { type = "wall", temperature = 1.2 }
                    boundary.xmax = { type = "wall", temperature = 1.8 }
                    surface = [{ boundary = "xmin" }]
                    """
                    + method,
                "mesh.cells=[16]"));
    double[] rho = field(flow, Quantity.DENSITY, 0);
    double rise = enthalpy(rho[rho.length - 1], 1.8) - enthalpy(rho[0], 1.2);
    assertThat(flow.loads().get(0).heat()).isCloseTo(0.1 * rise, withinPercentage(0.2));
    assertThat(rise).isGreaterThan(1.3 * 0.6 * (C_V + R));
  }

  /**
   * The boundary's density follows from its formulas in a kernel, and the exact one on the host.
   */
  @Test
  void aTemperatureWaveEntersThroughADirichletSide() {
    String state = "pressure = 2, temperature = \"1.5 + 0.2 * sin(2 * (x - t))\", velocity = [1]";
    Flow flow =
        solved(
            read(
                Gases.line(Gases.VAN_DER_WAALS, state).replace("slip", "dirichlet")
                    + "time.end = 0.5",
                "mesh.refine=1"));
    double[] rho = field(flow, Quantity.DENSITY, 0);
    for (int node = 0; node < rho.length; node++) {
      double T = 1.5 + 0.2 * Math.sin(2 * (coordinate(flow, node, 0) - 0.5));
      assertThat(pressure(rho[node], T)).isCloseTo(2, within(5e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type = \"far-field\", pressure = 2, temperature = 1.5, velocity = [0.5]",
        "type = \"outflow\", pressure = 2, non_reflecting = true"
      })
  void aPulseLeavesThroughAnOpenEnd(String end) {
    Flow flow =
        solved(
            read(
                Gases.line(
                        Gases.VAN_DER_WAALS,
                        "pressure = \"2 + 0.01 * exp(-100 * (x - 0.5)^2)\", temperature = 1.5,"
                            + " velocity = [0.5]")
                    + """
                    boundary.xmin = { type = "far-field", pressure = 2, temperature = 1.5, velocity = [0.5] }
                    boundary.xmax = { %s }
                    time.end = 0.6
                    """
                        .formatted(end),
                "mesh.refine=2"));
    assertThat(
            DoubleStream.of(field(flow, Quantity.PRESSURE, 0))
                .map(p -> Math.abs(p - 2))
                .max()
                .orElseThrow())
        .isLessThan(2e-4);
  }

  @Test
  void aRunThatLosesItsPressureStopsWithThePlaceAndTheState() {
    Case given =
        read(
            Gases.line(
                    Gases.VAN_DER_WAALS,
                    "pressure = 1, temperature = 0.8, velocity = [\"x < 0.5 ? -1 : 1\"]")
                + "time.end = 1");
    assertThatThrownBy(() -> solved(given))
        .isInstanceOf(SolutionFailure.class)
        .hasMessageMatching(
            ".* the gas at \\(0\\.[45]\\d+\\) has density 1\\.\\d+, .* no positive pressure"
                + " left.*");
  }

  @Test
  void aStartBeyondTheLawIsRefused() {
    Case given =
        read(
            Gases.line(Gases.VAN_DER_WAALS, "pressure = 1, density = \"4 * x + 1\", velocity = [0]")
                + "time.end = 1");
    assertThatThrownBy(() -> solved(given))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("has no free volume in this gas at (0.5)");
  }
}
