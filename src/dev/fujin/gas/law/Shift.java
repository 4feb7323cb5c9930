package dev.fujin.gas.law;

import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;

/**
 * The three constants that bound a law's states: X = 1 − bρ, p + p∞ and e − q − p∞X/ρ are positive.
 * The kernels work with the last two in place of p and e, which leaves the equations as they are.
 *
 * @param covolume b
 * @param stiffness p∞
 * @param energyOffset q
 */
public record Shift(double covolume, double stiffness, double energyOffset) {

  public static final Shift NONE = new Shift(0, 0, 0);

  public static final Keys KEYS =
      new Keys("[gas] with law = \"stiffened\", \"table\" or \"formula\"");
  private static final Key<Double> STIFFNESS =
      KEYS.withDefault("stiffness", Types.NOT_NEGATIVE, 0, "The pressure stays above minus this.");
  private static final Key<Double> COVOLUME =
      KEYS.withDefault("covolume", Types.NOT_NEGATIVE, 0, "The volume per mass stays above this.");
  private static final Key<Double> ENERGY_OFFSET =
      KEYS.withDefault(
          "energy_offset", Types.NUMBER, 0, "The internal energy per mass stays above this.");

  static Shift read(Section gas) {
    return new Shift(gas.get(COVOLUME), gas.get(STIFFNESS), gas.get(ENERGY_OFFSET));
  }

  /** X, the share of the volume that is free. */
  public double freeShare(double rho) {
    return 1 - covolume * rho;
  }

  /** The internal energy per mass that the kernels count from. */
  public double leastEnergy(double rho) {
    return energyOffset + stiffness * freeShare(rho) / rho;
  }

  /** What the kernels' energy lacks of the true one, for a mass in a volume. */
  public double energyOf(double mass, double volume) {
    return energyOffset * mass + stiffness * (volume - covolume * mass);
  }
}
