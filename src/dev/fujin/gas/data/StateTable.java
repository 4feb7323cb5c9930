package dev.fujin.gas.data;

import dev.fujin.schema.toml.Location;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Pressures, and perhaps temperatures, on a rectangular grid. Both rise with the energy.
 *
 * @param densities in rising order, at least two
 * @param energies per mass, in rising order, at least two
 * @param entries for each density in turn, those of all energies
 */
public record StateTable(List<Double> densities, List<Double> energies, List<Entry> entries) {
  /** One row of the file. */
  public record Entry(Location location, double rho, double e, double p, OptionalDouble T) {}

  public Entry at(int density, int energy) {
    return entries.get(density * energies.size() + energy);
  }

  public boolean hasTemperature() {
    return entries.get(0).T().isPresent();
  }
}
