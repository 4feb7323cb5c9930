package dev.fujin.simulation.record;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.condition.Outflow;
import dev.fujin.mesh.Ring;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.output.Summary;
import dev.fujin.output.netcdf.Progress;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.text.Wording;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Holds the change of a run's mass, momentum and energy against what has crossed the boundary and
 * what the sources gave. Everything is collective.
 */
final class Balances {
  private static final String START = "balance_start";

  /** No sound run loses or gains this share of its energy unexplained, even in single precision. */
  private static final double OPEN = 0.01;

  private final Flow flow;

  /** The integrals when the accounts were opened. Checkpoints of release 0.1.0 have no accounts. */
  private final double[] start;

  Balances(Flow flow, Remembered earlier) {
    this.flow = flow;
    double[] saved = earlier.numbers(START);
    start = saved.length == 0 ? integrals() : saved;
  }

  void save(Progress progress) {
    progress.putDoubles(START, start);
  }

  /** Empty for a steady run, whose iterations conserve nothing. */
  Optional<Summary.Balance> close() {
    return flow.advancer().supply().map(this::close);
  }

  /** Why the run's energy cannot be trusted, if it cannot. */
  Optional<String> unexplainedEnergy() {
    Optional<Summary.Balance> balance = close();
    if (balance.isEmpty()) {
      return Optional.empty();
    }
    if (!(balance.get().energy() < OPEN)) {
      return Optional.of(
          Wording.format(
              "the energy has changed by %.2g %% more than the boundaries and the sources explain."
                  + " Use solver.precision = \"double\", or a lower solver.tolerance.",
              100 * balance.get().energy()));
    }
    Boundaries boundaries = flow.advancer().boundaries();
    int energy = start.length - 1;
    for (int b = 0;
        b < flow.given().conditions().size() && integrals()[energy] > 2 * start[energy];
        b++) {
      int boundary = b;
      if (flow.given().conditions().get(b) instanceof Outflow outflow
          && outflow.back().isEmpty()
          && -boundaries.reactions()
                  .totals(f -> boundaries.facets().get(f).boundary() == boundary)[energy]
              > start[energy]) {
        return Optional.of(
            "more energy has come in through the outflow \""
                + flow.mesh().boundaryNames().get(b)
                + "\" than the gas began with, and nothing there says what enters. Give it a"
                + " pressure, or make it a far-field.");
      }
    }
    return Optional.empty();
  }

  private Summary.Balance close(Supply supply) {
    double[] now = integrals();
    double[] left = flow.advancer().boundaries().reactions().totals();
    double[] given = supply.totals();
    int energy = now.length - 1;
    double[] errors = new double[now.length];
    Arrays.setAll(errors, c -> now[c] - start[c] + left[c] - (c == 0 ? 0 : given[c - 1]));
    // The other sectors push this one across its axis.
    flow.mesh()
        .sector()
        .ifPresent(
            sector -> {
              double[] momentum = Arrays.copyOf(Arrays.copyOfRange(errors, 1, energy), 3);
              System.arraycopy(sector.rotation().axialPart(momentum), 0, errors, 1, energy - 1);
            });
    Arrays.setAll(errors, c -> Math.abs(errors[c]));
    if (flow.mesh().isAxisymmetric()) {
      // Radial forces cancel round a ring, as its radial momentum does.
      errors[1 + Ring.RADIAL] = 0;
    }
    double mass = Math.max(now[0], start[0]);
    double total = Math.max(now[energy], start[energy]);
    return new Summary.Balance(
        errors[0] / mass,
        Arrays.stream(errors, 1, energy).max().orElseThrow()
            / (Math.sqrt(2 * mass) * Math.sqrt(total)),
        errors[energy] / total);
  }

  private double[] integrals() {
    Integrals.Values now = flow.integrals();
    DoubleStream.Builder all = DoubleStream.builder().add(now.mass());
    now.momentum().forEach(all::add);
    return all.add(now.energy()).build().toArray();
  }
}
