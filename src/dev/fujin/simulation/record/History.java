package dev.fujin.simulation.record;

import dev.fujin.config.Case;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.output.netcdf.Progress;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.time.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Writes history.csv. */
final class History implements Recorder {
  private final Log log;
  private final boolean viscousSolves;

  History(Flow flow, Destination destination) {
    Case given = flow.given();
    viscousSolves = flow.advancer().viscousIterations().isPresent();
    List<String> columns = new ArrayList<>(List.of("step", "time", "dt", "mass", "energy"));
    columns.addAll(List.of("kinetic_energy", "min_density", "min_internal_energy"));
    if (flow.isSteady()) {
      columns.add("residual");
    }
    if (viscousSolves) {
      columns.addAll(List.of("velocity_iterations", "energy_iterations"));
    }
    columns.addAll(SurfaceLoads.columns(given));
    log =
        new Log(
            destination,
            destination.folder().history(),
            columns,
            new Journal(destination.earlier()).lastSample());
  }

  @Override
  public void sample(Flow flow) {
    Step step = flow.step();
    Integrals.Values sums = flow.integrals();
    DoubleStream.Builder row = DoubleStream.builder();
    row.add((double) step.number()).add(step.time()).add(step.dt());
    row.add(sums.mass()).add(flow.trueEnergy(sums)).add(sums.kineticEnergy());
    row.add(step.minDensity()).add(step.minInternalEnergy());
    flow.advancer().residual().ifPresent(row);
    if (viscousSolves) {
      row.add(step.velocityIterations()).add(step.energyIterations());
    }
    SurfaceLoads.row(flow.loads()).forEach(row);
    log.append(List.of(row.build().toArray()));
  }

  @Override
  public void save(Progress progress, List<NodalField> arrays) {
    log.save(progress);
  }

  @Override
  public void show(Exhibits exhibits) {
    exhibits.history().add(log.sample());
  }
}
