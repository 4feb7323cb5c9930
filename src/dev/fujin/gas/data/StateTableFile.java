package dev.fujin.gas.data;

import dev.fujin.failure.BadInput;
import dev.fujin.schema.toml.Location;
import dev.fujin.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the rows of a CSV file on their grid, and checks that they describe a substance. */
public final class StateTableFile {
  private StateTableFile() {}

  /**
   * The table in a file, whose rows and columns may come in any order.
   *
   * @throws BadInput with the line of the first mistake
   */
  public static StateTable read(Path file) {
    List<StateTable.Entry> rows = CsvStates.read(file);
    Map<List<Double>, StateTable.Entry> byPlace = new HashMap<>();
    for (StateTable.Entry row : rows) {
      if (row.rho() <= 0 || row.T().orElse(1) <= 0) {
        throw row.location()
            .badInput(
                "the density and the absolute temperature must be above 0; correct the row, or cut"
                    + " the table short of it");
      }
      StateTable.Entry twin = byPlace.putIfAbsent(List.of(row.rho(), row.e() + 0.0), row);
      if (twin != null && (twin.p() != row.p() || !twin.T().equals(row.T()))) {
        throw row.location()
            .badInput(
                "line "
                    + twin.location().line()
                    + " gives another state at this density and energy; remove one, or write more"
                    + " digits");
      }
    }
    List<Double> densities = rows.stream().map(StateTable.Entry::rho).distinct().sorted().toList();
    List<Double> energies = rows.stream().map(row -> row.e() + 0.0).distinct().sorted().toList();
    if (densities.size() < 2 || energies.size() < 2) {
      throw new Location(file.toString(), 0)
          .badInput("a table needs at least two densities and two energies; add rows");
    }
    List<StateTable.Entry> entries = new ArrayList<>();
    for (double rho : densities) {
      for (double e : energies) {
        StateTable.Entry entry = byPlace.get(List.of(rho, e));
        if (entry == null) {
          throw hole(rows, rho, e);
        }
        if (e > energies.get(0)) {
          requireRise(entries.get(entries.size() - 1), entry);
        }
        entries.add(entry);
      }
    }
    return new StateTable(densities, energies, List.copyOf(entries));
  }

  /** Points at the rarer of the two values, which is the likelier slip. */
  private static BadInput hole(List<StateTable.Entry> rows, double rho, double e) {
    List<StateTable.Entry> sameDensity = rows.stream().filter(row -> row.rho() == rho).toList();
    List<StateTable.Entry> sameEnergy = rows.stream().filter(row -> row.e() == e).toList();
    return (sameDensity.size() <= sameEnergy.size() ? sameDensity : sameEnergy)
        .get(0)
        .location()
        .badInput(
            "no row has the density "
                + Wording.number(rho, 15)
                + " with the internal_energy "
                + Wording.number(e, 15)
                + "; give every density with every energy, each always with the same digits");
  }

  private static void requireRise(StateTable.Entry cooler, StateTable.Entry entry) {
    if (entry.p() <= cooler.p() || entry.T().orElse(1) <= cooler.T().orElse(0)) {
      throw entry
          .location()
          .badInput(
              "the "
                  + (entry.p() <= cooler.p() ? "pressure" : "temperature")
                  + " is not above that of line "
                  + cooler.location().line()
                  + ", which has the same density and less energy; correct the row, or write more"
                  + " digits");
    }
  }
}
