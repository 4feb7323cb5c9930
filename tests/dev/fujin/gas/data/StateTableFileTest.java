package dev.fujin.gas.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.failure.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateTableFileTest {
  private static final String TABLE =
      """
      density,internal_energy,pressure,temperature
      0.5,1000,200.5,1.25
      0.5,3000,600.5,3.75
      2,1000,800.5,1.5
      2,3000,2400.5,4
      """;

  @TempDir Path folder;

  private List<List<Double>> read(String text) throws IOException {
    return StateTableFile.read(Files.writeString(folder.resolve("gas.csv"), text))
        .entries()
        .stream()
        .map(row -> List.of(row.rho(), row.e(), row.p(), row.T().orElse(0)))
        .toList();
  }

  @Test
  void rowsAndColumnsComeInAnyOrder() throws IOException {
    assertThat(
            read(
                "Pressure [Pa],note,Internal Energy (J/kg),rho\n"
                    + "4,a,2,3\n"
                    + "1,\"b,c\",-1,1\n"
                    + "3,,-1,3\n"
                    + "2,d,2,1"))
        .containsExactly(
            List.of(1.0, -1.0, 1.0, 0.0),
            List.of(1.0, 2.0, 2.0, 0.0),
            List.of(3.0, -1.0, 3.0, 0.0),
            List.of(3.0, 2.0, 4.0, 0.0));
  }

  @Test
  void spreadsheetsAndScriptsGiveTheSame() throws IOException {
    String german = TABLE.replace(',', ';').replace('.', ',');
    for (String text :
        List.of(
            german,
            german.replace("000", ".000").replace("2400", "2.400"),
            "sep=;\r\nA gas by density; 2024\r\n;;;\r\n" + german.replace("\n", ";\r\n") + ";;;",
            german.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
            TABLE.replace(",", "\t").replace("1000", "1.0D+03"),
            "# " + TABLE.replace(",", "   ") + "# the end",
            TABLE.replace("3000", "\"3,000\""))) {
      assertThat(read(text)).as(text).isEqualTo(read(TABLE));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "temperature | temprature | :1: there is no column temperature; rename \"temprature\"",
        "pressure | pressure (MPa) | :1: the unit of",
        "temperature | p | :1: two columns give the pressure",
        "600.5 | n/a | :3: expected the pressure as a number",
        "600.5 | 1e999 | :3: expected the pressure as a number",
        "600.5 | 600,5 | :3: the row has 5 cells",
        "600.5 | 100 | :3: the pressure is not above that of line 2",
        "3.75 | 1 | :3: the temperature is not above that of line 2",
        "1.25 | -20 | :2: the density and the absolute temperature",
        "2,3000 | 2,1000 | :5: line 4 gives another state",
        "2,3000 | 2,3001 | :5: no row has the density 0.5 with the internal_energy 3001"
      })
  void aMistakeIsRefusedAtItsLine(String good, String bad, String message) {
    assertThatThrownBy(() -> read(TABLE.replace(good, bad)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("gas.csv" + message);
  }

  @Test
  void whatCannotBeToldIsNotGuessed() {
    assertThatThrownBy(() -> read("rho;e;p\n1;1,000;1\n")).hasMessageContaining("may be 1000 or 1");
    assertThatThrownBy(() -> read("1,2,3\n")).hasMessageContaining("no heading");
    assertThatThrownBy(() -> read("rho,e,p\n")).hasMessageContaining("at least two");
    assertThatThrownBy(() -> read("x".repeat(17 << 20))).hasMessageContaining("16 MiB");
  }
}
