package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.schema.toml.ScratchFile;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One fluid for each law. All studies share them, so that each program is built once. */
enum Fluid {
  WATER(
      "stiffened water",
      "gas={law='stiffened', gamma=4.4, stiffness=6e8, gas_constant=2000}",
      1000,
      1e9),
  COVOLUME("a covolume gas", "gas={law='stiffened', gamma=1.3, covolume=1e-3}", 100, 1e8),
  VAN_DER_WAALS(
      "van der Waals",
      "gas={law='van-der-waals', gamma=1.4, attraction=3, covolume='1/3', gas_constant='8/3'}",
      0.5,
      3),
  PENG_ROBINSON(
      "Peng-Robinson carbon dioxide",
      "gas={law='peng-robinson', gamma='9/7', gas_constant=188.92, critical_temperature=304.2,"
          + " critical_pressure=7.39e6, acentric_factor=0.228}",
      100,
      9e6),
  JWL(
      "JWL",
      "gas={law='jwl', a=8.545, b=0.205, r1=4.6, r2=1.35, omega=0.25, reference_density=1.84}",
      1,
      1),
  AIR("thermally perfect air", "gas={law='thermally-perfect', name='air'}", 0.4, 1e5),
  TABLE("a table of that air", "gas={law='table', file=FILE}", 0.4, 1e5),
  FORMULA(
      "a formula",
      "gas={law='formula', pressure='0.4 * rho * e * (1 + rho / (1 + rho))', temperature='e'}",
      1,
      1),
  MIXTURE(
      "a mixture",
      "species=[{name='a', gamma=1.4, gas_constant=1}, {name='b', gamma=1.6, gas_constant=1}]",
      1,
      1);

  private static final String TUBE =
      """
      mesh = { shape = "box", lower = [0], upper = [1], cells = [25] }
      """;
  private static final int TABLE_ENERGIES = 60;

  private final String title;
  private final String gas;
  private final double density;
  private final double pressure;

  Fluid(String title, String gas, double density, double pressure) {
    this.title = title;
    this.gas = gas;
    this.density = density;
    this.pressure = pressure;
  }

  String title() {
    return title;
  }

  /** Of a typical state, as is the pressure. */
  double density() {
    return density;
  }

  double pressure() {
    return pressure;
  }

  /** A case on 25 cells of [0, 1], with the rest given as for {@code --set}. */
  Case tube(String... settings) {
    return this == TABLE
        ? ScratchFile.with(tableOfAir(), file -> read(gas.replace("FILE", file), settings))
        : read(gas, settings);
  }

  private Case read(String first, String... others) {
    return CaseReader.read(
        TUBE, Path.of("."), title, Stream.concat(Stream.of(first), Stream.of(others)).toList());
  }

  /** A ring of 25 cells with a state in it. */
  Case ring(String initial, String... settings) {
    return tube(
        Stream.concat(
                Stream.of("mesh.periodic=[['xmin', 'xmax']]", "initial={" + initial + "}"),
                Stream.of(settings))
            .toArray(String[]::new));
  }

  Law law() {
    return ring("density=" + density + ", velocity=[0], pressure=" + pressure, "time.end=1")
        .gas()
        .law();
  }

  /** From 200 to 6000 K, with the energy counted from 0 K. */
  private static String tableOfAir() {
    Law air = AIR.law();
    StringBuilder text = new StringBuilder("density,internal_energy,pressure,temperature\n");
    for (double rho : new double[] {0.01, 0.1, 1, 10}) {
      for (int k = 0; k < TABLE_ENERGIES; k++) {
        Thermo state = air.atTemperature(rho, 200 * StrictMath.pow(30, k / (TABLE_ENERGIES - 1.0)));
        text.append(
            rho
                + ","
                + (state.e() - air.shift().energyOffset())
                + ","
                + state.p()
                + ","
                + state.T()
                + "\n");
      }
    }
    return text.toString();
  }
}
