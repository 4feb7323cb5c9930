package dev.fujin.gas.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.gas.Model;
import dev.fujin.gas.data.CommonGases;
import dev.fujin.hyperbolic.KernelProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The laws that come from files: thermally perfect gases and tables. */
class DataLawsTest {
  private static final String NITROGEN =
      """
      N2
       2 tpis78 N   2.00    0.00    0.00    0.00    0.00 0   28.0134000          0.000
          200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8670.104
       2.210371497D+04-3.818461820D+02 6.082738360D+00-8.530914410D-03 1.384646189D-05
      -9.625793620D-09 2.519705809D-12                 7.108460860D+02-1.076003744D+01
         1000.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8670.104
       5.877124060D+05-2.239249073D+03 6.066949220D+00-6.139685500D-04 1.491806679D-07
      -1.923105485D-11 1.061954386D-15                 1.283210415D+04-1.586640027D+01
      """;
  private static final Law CARBON_DIOXIDE = new PengRobinson(188.92, 661.22, 304.2, 7.39e6, 0.228);
  private static final Law WATER = new Stiffened(1.187, 675, new Shift(6.61e-4, 7.028e8, -1177788));
  private static final String WATER_SHIFT =
      ", covolume=6.61e-4, stiffness=7.028e8, energy_offset=-1177788";

  @TempDir Path folder;

  private static Model model(String gas, double rho, double p) {
    double[] state = {rho, 0, p};
    return Flow.read(Cases.tube(state, state, 1), "gas={" + gas + "}").model();
  }

  private String file(String text) throws IOException {
    return "file='" + Files.writeString(folder.resolve("gas.txt"), text) + "'";
  }

  /** On n densities and n energies, each from its least to 1.5 times that. */
  private String table(Law law, double rho, double e, int n, boolean temperature)
      throws IOException {
    StringBuilder text = new StringBuilder(temperature ? "rho,e,p,T\n" : "rho,e,p,unused\n");
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double energy = e * (1 + 0.5 * j / (n - 1));
        Thermo state = law.atEnergy(rho * (1 + 0.5 * i / (n - 1)), energy);
        text.append(state.rho() + "," + energy + "," + state.p() + "," + state.T() + "\n");
      }
    }
    return "law=table, " + file(text.toString());
  }

  @Test
  void airHasItsKnownHeatsAndHoldsThemBeyondItsRange() {
    Law air = model("law=thermally-perfect, name=air", 1, 1e5).gas().law();
    assertThat(air.shift().energyOffset()).isCloseTo(-301063, within(1.0));
    assertThat(air.atTemperature(1, 300).c_v() + air.gasConstant())
        .isCloseTo(1011.44, within(0.01));
    assertThat(air.atTemperature(1, 9000).c_v()).isEqualTo(air.atTemperature(1, 6000).c_v());
    assertThat(air.atTemperature(1, 20).c_v()).isEqualTo(air.atTemperature(1, 200).c_v());
    assertThat(
            DoubleStream.of(199, 201, 5999, 6001)
                .mapToObj(T -> air.outside(air.atTemperature(1, T)).isPresent()))
        .containsExactly(true, false, false, true);
  }

  @Test
  void everyBuiltInGasFindsItsTemperatureFromItsEnergy() {
    for (String name : CommonGases.names()) {
      Law law = new ThermallyPerfect(CommonGases.named(name).orElseThrow());
      for (double T = 10; T < 20_000; T *= 1.03) {
        assertThat(law.atEnergy(1, law.atTemperature(1, T).e()).T())
            .as(name)
            .isCloseTo(T, within(1e-11 * T));
      }
    }
  }

  @Test
  void aTableConvergesToItsSourceAtThirdOrder() throws IOException {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      Law law = model(table(CARBON_DIOXIDE, 150, 1.7e5, 8 << k | 1, true), 200, 1e7).gas().law();
      Random random = new Random(1);
      for (int trial = 0; trial < 500; trial++) {
        Thermo wanted =
            CARBON_DIOXIDE.atEnergy(
                150 * random.nextDouble(1, 1.5), 1.7e5 * random.nextDouble(1, 1.5));
        Thermo found = law.atPressure(wanted.rho(), wanted.p());
        errors[k] +=
            (Math.abs(found.e() / wanted.e() - 1) + Math.abs(found.T() / wanted.T() - 1)) / 500;
        assertThat(found.soundSquared() / wanted.soundSquared()).isCloseTo(1, within(0.03));
      }
    }
    assertThat(errors[1]).isLessThan(errors[0] / 6).isLessThan(1e-5);
  }

  @Test
  void fourEntriesGiveAStiffenedGasEvenFarBeyondThem() throws IOException {
    for (boolean temperature : List.of(true, false)) {
      Law law =
          model(
                  table(WATER, 900, 1e5, 2, temperature) + WATER_SHIFT + ", gas_constant=675",
                  1000,
                  1e5)
              .gas()
              .law();
      for (double rho : new double[] {500, 1000, 1400}) {
        Thermo wanted = WATER.atEnergy(rho, 1.2e5);
        Thermo found = law.atEnergy(rho, 1.2e5);
        assertThat(
                new double[] {
                  found.p() / wanted.p(),
                  found.T() / wanted.T(),
                  found.soundSquared() / wanted.soundSquared()
                })
            .containsExactly(new double[] {1, 1, 1}, within(1e-10));
        assertThat(law.outside(found).isEmpty()).isEqualTo(rho == 1000);
      }
    }
  }

  /** As where a liquid boils, the pressure all but stops rising over one interval. */
  @Test
  void aTableWithAKinkStillRisesEverywhere() throws IOException {
    StringBuilder text = new StringBuilder("rho,e,p\n");
    double[] pressures = {1, 2, 2.001, 8, 9};
    for (int k = 0; k < 2 * pressures.length; k++) {
      text.append((1 + k % 2) + "," + (1 + k / 2) + "," + (1 + k % 2) * pressures[k / 2] + "\n");
    }
    Law law = model("law=table, " + file(text.toString()), 1.5, 2).gas().law();
    for (double e = 0.5; e < 6; e += 0.01) {
      assertThat(law.atEnergy(1.5, e + 0.01).p()).isGreaterThan(law.atEnergy(1.5, e).p());
    }
    assertThat(law.atEnergy(2, 3).p()).isCloseTo(4.002, within(1e-6));
  }

  @Test
  void aTableThatCannotServeIsRefusedWithARemedy() throws IOException {
    String large = table(CARBON_DIOXIDE, 150, 1.7e5, 89, true);
    assertThatThrownBy(() -> model(large, 200, 1e7))
        .hasMessageContaining("thin or cut it to about 87 x 87");
    model(table(CARBON_DIOXIDE, 150, 1.7e5, 87, true), 200, 1e7);
    String negative = table(WATER, 1000, -1e5, 2, true);
    assertThatThrownBy(() -> model(negative + ", stiffness=7.028e8", 1000, 1e5))
        .hasMessageContaining("gas.txt:3: the energy")
        .hasMessageContaining("gas.energy_offset");
  }

  @Test
  void theDeviceHasTheHostsStatesWithinTheRangeAndBeyond() throws IOException {
    assertSameOnDevice(
        model("law=thermally-perfect, name=N2, " + file(NITROGEN), 1, 1e5), 1, 1e6, 20);
    String shift = ", covolume=6e-4, stiffness=1e6, energy_offset=-1e5";
    assertSameOnDevice(
        model(table(CARBON_DIOXIDE, 150, 1.7e5, 7, true) + shift, 200, 1e7), 190, 3e5, 1.4);
  }

  /** Also holds the host's derivatives to its own differences. */
  private static void assertSameOnDevice(Model model, double rho, double epsilon, double spread) {
    Law law = model.gas().law();
    Random random = new Random(4);
    int quantities = 7;
    double[][] samples = new double[64 * quantities][];
    Arrays.setAll(
        samples,
        k ->
            new double[] {
              rho * Math.pow(spread, random.nextDouble(-1, 1)),
              epsilon * Math.pow(spread, random.nextDouble(-1, 1)),
              k % quantities
            });
    double[] found =
        KernelProbe.run(
            "gas/thermo.cl",
            model,
            """
            Composition Y = composition(in, 0);
            Thermo t = at_energy(in[0], in[1], Y);
            V all[] = {t.p, t.T, t.c_v, t.p_rho, sound_squared(t), at_temperature(in[0], t.T, Y).e, IS_OUTSIDE(t) ? (V)2 : (V)1};
            EACH(k, 7) result = in[2] == k ? all[k] : result;
            """,
            samples);
    for (int k = 0; k < samples.length; k++) {
      double[] in = samples[k];
      Thermo t = law.atEnergy(in[0], in[1] + law.shift().leastEnergy(in[0]));
      double[] wanted = {
        t.p() + law.shift().stiffness(),
        t.T(),
        t.c_v(),
        t.p_rho(),
        t.soundSquared(),
        in[1],
        law.outside(t).isPresent() ? 2 : 1
      };
      assertThat(found[k] / wanted[k % quantities])
          .as("quantity " + k % quantities)
          .isCloseTo(1, within(1e-11));
      double d = 1e-7 * t.rho();
      Thermo denser = law.atEnergy(t.rho() + d, t.e() + t.p() / (t.rho() * t.rho()) * d);
      assertThat((denser.p() - t.p()) / d / t.soundSquared()).isCloseTo(1, within(1e-5));
    }
  }
}
