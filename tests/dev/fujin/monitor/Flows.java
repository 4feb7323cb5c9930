package dev.fujin.monitor;

import dev.fujin.boundary.Boundaries;
import dev.fujin.boundary.Holds;
import dev.fujin.boundary.Treatment;
import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.monitor.field.Fields;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.field.Snapshot;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Listening;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Border;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** States given by formulas, on a stencil alone, so that no solver has to be compiled. */
final class Flows {
  /** A rank's part of a flow. */
  record Flow(Case given, Stencil stencil, Field state) {
    Mesh mesh() {
      return stencil.space().rows().mesh();
    }

    /** Sets the owned rows to the case's formulas at a time, and spoils the ghosts. */
    void setTime(double time) {
      int d = given.dimension();
      FormulaProgram program = FormulaProgram.of(given.initial().formulas());
      double[] x = new double[3];
      double[] flow = new double[d + 2];
      for (int c = 0; c < d + 2; c++) {
        int component = c;
        state.upload(
            c,
            node -> {
              stencil.space().rows().position(node, x);
              program.evaluate(x[0], x[1], x[2], time, flow);
              double square = Arrays.stream(flow, 1, d + 1).map(v -> v * v).sum();
              return component <= d
                  ? flow[0] * (component == 0 ? 1 : flow[component])
                  : flow[d + 1] / (given.gas().gamma() - 1) + flow[0] * square / 2;
            },
            c == 0 || c == d + 1 ? 1 : 0);
      }
    }

    Monitors monitors() {
      return new Monitors(
          given,
          stencil,
          stencil.mass(),
          new Boundaries(
              stencil,
              new Border(stencil.space(), 0),
              given.model(),
              new Holds(
                  stencil.space().rows(),
                  given.conditions(),
                  Treatment.FLUX,
                  given.gas().isViscous())));
    }

    Snapshot snapshot() {
      return new Fields(stencil, given.model(), stencil::mass, Optional.empty()).snapshot(state);
    }

    double coordinate(int node, int axis) {
      return axis < given.dimension() ? mesh().coordinate(mesh().vertexOf(node), axis) : 0;
    }
  }

  private Flows() {}

  static Case read(String text, String... overrides) {
    return CaseReader.read(text, Path.of("."), "flow.toml", List.of(overrides));
  }

  /** Runs a body on each rank. A single-precision case takes the one-row form of a GPU. */
  static <T> List<T> on(int ranks, Case given, Function<Flow, T> body) {
    Precision precision = given.solver().precision();
    DeviceInfo cpu = Devices.best(Precision.DOUBLE).get(0);
    DeviceInfo info =
        new DeviceInfo(
            cpu.index(),
            cpu.name(),
            cpu.platform(),
            cpu.driverVersion(),
            cpu.isCpu() && precision == Precision.DOUBLE,
            cpu.sharesHostMemory(),
            cpu.computeUnits(),
            cpu.memoryBytes(),
            cpu.largestBufferBytes(),
            cpu.hasDouble(),
            cpu.floatLanes());
    return ThreadRanks.run(
        ranks,
        communicator -> {
          try (Device device = new Device(info)) {
            List<Level> levels = given.mesh().build(communicator.rank(), ranks);
            Rows rows = new Rows(levels.get(levels.size() - 1).mesh(), communicator);
            Space space =
                new Space(
                    new Context(device, new Listening(communicator), given.dimension(), precision),
                    rows);
            Flow flow = new Flow(given, new Stencil(space), space.field(given.dimension() + 2));
            flow.setTime(0);
            return body.apply(flow);
          }
        });
  }

  /** Collective: a surface's whole table, from each rank's run. */
  static Readings joined(Readings run, Communicator ranks) {
    double[] all =
        Collective.joined(ranks, run.rows().stream().flatMapToDouble(DoubleStream::of).toArray());
    int width = run.columns().size();
    return new Readings(
        run.name(),
        run.columns(),
        IntStream.range(0, all.length / width)
            .mapToObj(k -> Arrays.copyOfRange(all, k * width, (k + 1) * width))
            .toList());
  }
}
