package dev.fujin.gas;

import dev.fujin.Flow;

/** The [gas] tables that tests share, and with them their programs. */
public final class Gases {

  /** In reduced units: the critical density, pressure and temperature are 1. */
  public static final String VAN_DER_WAALS =
      "law = \"van-der-waals\", attraction = 3, covolume = \"1/3\", gas_constant = \"8/3\"";

  public static final String CARBON_DIOXIDE =
      "law = \"peng-robinson\", gamma = \"4.5/3.5\", gas_constant = \"8314.462618/44.01\","
          + " critical_temperature = 304.2, critical_pressure = 7.39e6, acentric_factor = 0.228";

  public static final String PRODUCTS =
      "law = \"jwl\", a = 8.545, b = 0.205, r1 = 4.6, r2 = 1.35, omega = 0.25, reference_density ="
          + " 1.84";

  public static final String WARM_WATER =
      "law = \"stiffened\", gamma = 1.187, gas_constant = \"0.187 * 3610\", stiffness = 7.028e8,"
          + " covolume = 6.61e-4, energy_offset = -1177788";

  public static final String TYPED_WATER =
      WARM_WATER.replace("stiffened", "formula")
          + ", pressure = \"(gamma - 1) * rho * (e + 1177788) / (1 - 6.61e-4 * rho) - gamma *"
          + " 7.028e8\"";

  /** Three species, of which the last is the first again. */
  public static final String SPECIES =
      """
      species = [
        { name = "air", gamma = 1.4, gas_constant = 1 },
        { name = "helium", gamma = "5/3", gas_constant = 7 },
        { name = "twin", gamma = 1.4, gas_constant = 1 },
      ]
      """;

  private Gases() {}

  /** The gas of such a table. Its initial state is not checked. */
  public static Gas of(String table) {
    return Flow.read(line(table, "density = 1, pressure = 1, velocity = [0]") + "time.end = 1")
        .gas();
  }

  /** The start of a case on 32 cells of [0, 1], with slip ends unless others follow. */
  public static String line(String gas, String initial) {
    return """
    mesh = { shape = "box", lower = [0], upper = [1], cells = [32] }
    gas = { %s }
    initial = { %s }
    boundary.default.type = "slip"
    """
        .formatted(gas, initial);
  }
}
