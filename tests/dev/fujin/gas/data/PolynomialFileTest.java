package dev.fujin.gas.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fujin.failure.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialFileTest {
  private static final String CHEMKIN =
      """
      SPECIES
      O2 N2
      END
      THERMO ALL
         300.000  1000.000  5000.000
      ! McBride, Gordon and Reno, 1993, at 25 °C
      O2                TPIS89O   2               G   200.000  6000.000 1000.00      1
       3.66096083E+00 6.56365523E-04-1.41149485E-07 2.05797658E-11-1.29913248E-15    2
      -1.21597725E+03 3.41536184E+00 3.78245636E+00-2.99673415E-03 9.84730200E-06    3
      -9.68129508E-09 3.24372836E-12-1.06394356E+03 3.65767573E+00                   4
      CH4               L 8/88C  1.H  4.   0.   0.G   200.000  6000.000  B  16.04276 1
       1.63552643E+00 1.00842795E-02-3.36916254E-06 5.34958667E-10-3.15518833E-14    2
      -1.00056455E+04 9.99313326E+00 5.14987613E+00-1.36709788E-02 4.91800599E-05    3
      -4.84743026E-08 1.66693956E-11-1.02466476E+04-4.64130376E+00-8.97226656E+03    4
      END
      """;
  private static final String GLENN =
      """
      thermo
          200.00   1000.00   6000.00  20000.   9/09/04
      N2                Ref-Elm. Gurvich,1978 pt1 p280 pt2 p207.
       2 tpis78 N   2.00    0.00    0.00    0.00    0.00 0   28.0134000          0.000
          200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8670.104
       2.210371497D+04-3.818461820D+02 6.082738360D+00-8.530914410D-03 1.384646189D-05
      -9.625793620D-09 2.519705809D-12                 7.108460860D+02-1.076003744D+01
         1000.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         8670.104
       5.877124060D+05-2.239249073D+03 6.066949220D+00-6.139685500D-04 1.491806679D-07
      -1.923105485D-11 1.061954386D-15 0.000000000D+00 1.283210415D+04-1.586640027D+01
      END PRODUCTS
      """;

  @TempDir Path folder;

  private NasaGas read(String text, String name) throws IOException {
    return PolynomialFile.read(Files.writeString(folder.resolve("therm.dat"), text), name);
  }

  private static double molarHeat(NasaGas gas, double T) {
    return gas.fitAt(T).heatCapacity(T) * gas.gasConstant() * gas.molarMass() / 1000;
  }

  /** In J/(mol K) and kJ/mol, from the JANAF tables; methane's are Gurvich's later ones. */
  @ParameterizedTest
  @CsvSource({
    "nitrogen, 29.124, 32.697, 0",
    "oxygen, 29.376, 34.870, 0",
    "argon, 20.786, 20.786, 0",
    "helium, 20.786, 20.786, 0",
    "hydrogen, 28.836, 30.205, 0",
    "steam, 33.590, 41.268, -241.826",
    "Carbon dioxide, 37.129, 54.308, -393.522",
    "carbon_monoxide, 29.142, 33.183, -110.527",
    "methane, 35.69, 73.6, -74.6"
  })
  void builtInGasesHaveTheirKnownHeats(String name, double cool, double hot, double formation) {
    NasaGas gas = CommonGases.named(name).orElseThrow();
    assertThat(molarHeat(gas, 298.15)).isCloseTo(cool, within(0.01));
    assertThat(molarHeat(gas, 999.99)).isCloseTo(hot, within(0.05));
    assertThat(molarHeat(gas, 1000.01)).isCloseTo(hot, within(0.05));
    assertThat(gas.fitAt(298.15).enthalpy(298.15) * 8.31446e-3).isCloseTo(formation, within(0.02));
    assertThat(gas.fitAt(1001).enthalpy(1000))
        .isCloseTo(gas.fitAt(999).enthalpy(1000), within(1e-3));
  }

  @Test
  void airIsFourFifthsNitrogen() {
    NasaGas air = CommonGases.named("air").orElseThrow();
    assertThat(air.gasConstant()).isCloseTo(288.190, within(1e-3));
    assertThat(air.fitAt(2000).heatCapacity(2000) * air.gasConstant())
        .isCloseTo(1261.57, within(0.01));
  }

  @Test
  void chemkinGivesTheMassOfTheElementsOrTheStatedOne() throws IOException {
    assertThat(read(CHEMKIN, "o2")).isEqualTo(CommonGases.named("oxygen").orElseThrow());
    assertThat(read(CHEMKIN, "CH4"))
        .isEqualTo(new NasaGas(16.04276, CommonGases.named("methane").orElseThrow().fits()));
    String ownLine =
        CHEMKIN.replace("O   2 ", "      ").replace("1000.00      1", "1000.00      1&\nO 2 C 1");
    assertThat(read(ownLine, "O2").molarMass()).isCloseTo(44.009, within(1e-9));
  }

  @Test
  void nineTermsAgreeWithSeven() throws IOException {
    NasaGas nine = read(GLENN, "N2");
    NasaGas seven = CommonGases.named("nitrogen").orElseThrow();
    assertThat(nine.molarMass()).isEqualTo(28.0134);
    for (double T = 210; T < 6000; T *= 1.3) {
      assertThat(molarHeat(nine, T)).isCloseTo(molarHeat(seven, T), within(0.1));
      assertThat(nine.fitAt(T).enthalpy(T))
          .isCloseTo(seven.fitAt(T).enthalpy(T), withinPercentage(0.2));
    }
    assertThat(read(GLENN.replaceAll(" +", " "), "N2")).isEqualTo(nine);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "windows-1252"})
  void anyEncodingLineEndingAndDecimalMarkGivesTheSame(String encoding) throws IOException {
    for (String ending : List.of("\r\n", "\r", "  \n\n  ")) {
      String text = (CHEMKIN + GLENN).replace("\n", ending).replace('.', ',');
      Path file = Files.write(folder.resolve("saved"), text.getBytes(Charset.forName(encoding)));
      assertThat(PolynomialFile.read(file, "O2")).isEqualTo(read(CHEMKIN, "O2"));
      assertThat(PolynomialFile.read(file, "N2")).isEqualTo(read(GLENN, "N2"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "O2 | 6.56365523E-04 | 6.5636x523E-04 | :8: expected 5 coefficients",
        "O2 | 6.56365523E-04 | 6.56365523E-03 | :7: its c_p or enthalpy jumps",
        "O2 | 3.78245636E+00 | 0.78245636E+00 | :7: its c_v is not a positive",
        "O2 | 'O   2    ' | 'O 2' | :7: a Chemkin head has its elements in columns",
        "O2 | 89O   2 | 89QQ  2 | :7: the weight of the element \"QQ\"",
        "O2 | ' G ' | ' L ' | :7: this species is a liquid",
        "O2 | ' 1000.00 ' | ' 7000.00 ' | :7: 7000 is neither",
        "CH44 | END | END | did you mean \"CH4\"?",
        "N2 | ' 2 tpis' | ' 3 tpis' | :26: expected two temperatures",
        "N2 | '  1000.000   6000' | '  1100.000   6000' | :18: its ranges",
        "N2 | 28.0134000 | heavy | :18: this line and the next open a species in neither"
      })
  void aDamagedSpeciesIsRefusedAtItsLine(String name, String good, String bad, String message) {
    assertThatThrownBy(() -> read((CHEMKIN + GLENN).replace(good, bad), name))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFileCutAnywhereIsReadRightOrRefused() throws IOException {
    for (String text : List.of(CHEMKIN, GLENN)) {
      String name = text.equals(GLENN) ? "N2" : "O2";
      NasaGas whole = read(text, name);
      for (int length = 0; length < text.length(); length++) {
        try {
          assertThat(read(text.substring(0, length), name)).isEqualTo(whole);
        } catch (BadInput refusal) {
          assertThat(refusal).hasMessageContaining("therm.dat");
        }
      }
    }
  }
}
