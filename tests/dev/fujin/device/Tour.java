package dev.fujin.device;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.config.Case;
import dev.fujin.gas.Gases;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.steady.SteadyFlows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Tiny cases that between them launch every kernel of a step. As a program it prints their names,
 * and those of the threads that are left.
 */
public final class Tour {
  /** The final states, and the kernels that made them. */
  record Result(List<double[][]> states, Set<String> kernels) {}

  /** Oclgrind is not safe for threads, so a rank gives up its turn only while it communicates. */
  private static final Lock TURN = new ReentrantLock();

  private record TakingTurns(Communicator ranks) implements Communicator {
    @Override
    public int rank() {
      return ranks.rank();
    }

    @Override
    public int size() {
      return ranks.size();
    }

    @Override
    public void allReduce(long[] values, Reduction reduction) {
      outOfTurn(() -> ranks.allReduce(values, reduction));
    }

    @Override
    public void exchange(List<Message> sends, List<Message> receives) {
      outOfTurn(() -> ranks.exchange(sends, receives));
    }

    private static void outOfTurn(Runnable waiting) {
      TURN.unlock();
      try {
        waiting.run();
      } finally {
        TURN.lock();
      }
    }
  }

  private Tour() {}

  public static void main(String[] arguments) {
    DeviceInfo device = Devices.list().get(0);
    System.out.println(device.name() + " " + run(device).kernels());
    Thread.getAllStackTraces().keySet().forEach(thread -> System.out.println(thread.getName()));
  }

  static Result run(DeviceInfo info) {
    Result result = new Result(new ArrayList<>(), new ConcurrentSkipListSet<>());
    for (Case given : cases()) {
      // A device of its own, because Oclgrind goes through all of a device's memory at each launch.
      try (Device device = new Device(info)) {
        device.profile().start();
        result.states().add(new Flow(given, device).run().state());
        note(device, result);
      }
    }
    Case split = Flow.read(Cases.vessel(2, 6));
    ThreadRanks.run(
        2,
        ranks -> {
          TURN.lock();
          try (Device device = new Device(info)) {
            device.profile().start();
            Solver.of(split, device, new TakingTurns(ranks), warning -> {}).stepper().step(1);
            iterate(device, new TakingTurns(ranks));
            note(device, result);
            return 0;
          } finally {
            TURN.unlock();
          }
        });
    return result;
  }

  /** Up to the first step by GMRES, on enough nodes for a coarser level. */
  private static void iterate(Device device, Communicator ranks) {
    Case given = Flow.read(SteadyFlows.couette(2), "turbulence={}", "force.heat=0.1");
    var flow = dev.fujin.simulation.flow.Flow.of(given, device, ranks, warning -> {});
    while (flow.totals().stages() == flow.totals().steps()) {
      flow.advance(Double.POSITIVE_INFINITY);
    }
    flow.advancer().nextStepSize();
    dev.fujin.simulation.flow.Flow.of(
            Flow.read(SteadyFlows.couette(2), "turbulence={}", "steady=unset", "time.end=1"),
            device,
            ranks,
            warning -> {})
        .advance(1);
  }

  private static void note(Device device, Result result) {
    device.profile().kernels().forEach(entry -> result.kernels().add(entry.kernel()));
  }

  /** Those that take steps in time on one rank. */
  public static List<Case> cases() {
    Case everyCondition =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "gas.viscosity={law=sutherland, value=2, temperature=1, constant=0.4}",
            "solver={preconditioner=multigrid, tolerance=1e-3}",
            "force.acceleration=[0, -1]",
            "boundary.xmin={type=dirichlet, density=1, velocity=[\"0.2 + t\", 0], pressure=1}",
            "boundary.xmax={type=far-field}",
            "boundary.ymax={type=far-field, method=godunov}",
            "boundary.ymin={type=wall, velocity=[0.1, 0], temperature=1}");
    Case hotSpot =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "gas.viscosity={law=sutherland, value=20, temperature=1, constant=0.4}",
            "solver={preconditioner=diagonal, tolerance=1e-3}",
            "boundary.xmax={type=outflow, pressure=0.02}",
            "initial={density=1, velocity=[0, 0], pressure=\"x == 0.5 && y == 0.5 ? 10 : 0.01\"}");
    // Enough rows for the reductions to need a second level.
    Case firstOrder = Flow.read(Cases.vessel(2, 33), "time.max_steps=1", "solver.limiter_passes=0");
    Case solid =
        Flow.on(
            TestMeshes.distorted(TestMeshes.Kind.MIXED_3D, 2, 5, 0),
            Flow.read(
                Cases.vessel(3, 1),
                "time.max_steps=1",
                "gas.viscosity=0.01",
                "solver={preconditioner=diagonal, tolerance=1e-3}"));
    Case fed =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "mesh.map=[x, 'y + 0.1 * x * x']",
            "gas.viscosity={law=sutherland, value=0.1, temperature=1, constant=0.4}",
            "tracer=[{name=dye, schmidt=1e-3}]",
            "initial.tracer.dye='x == 0.5'",
            "boundary.xmin={type=inlet, total_pressure=13, total_temperature=6, tracer.dye=t}",
            "boundary.xmax={type=outflow, pressure=1, non_reflecting=true}",
            "boundary.ymax={type=wall, heat_flux=0.1}");
    Case atmosphere =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "solver.boundaries=nodal",
            "force={acceleration=[0, -1], background={temperature=1, pressure='exp(-y)'}}",
            "boundary.ymax.type=far-field");
    // The two forms smooth in different zones, and so agree only where they have converged.
    Case unrefined =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "mesh={shape=cylinder}",
            "gas.viscosity=0.1",
            "solver={preconditioner=multigrid, tolerance=1e-14}");
    Case mixture =
        Flow.read(
            Gases.SPECIES
                + Gases.line(
                    "viscosity = 1, schmidt = 0.01",
                    "pressure = 1, density = 1, velocity = [0], mass_fraction.helium = 'x == 0.5'"),
            "time={end=1, max_steps=1}",
            "mesh.cells=[8]");
    Case sector =
        Flow.read(
            Cases.vessel(2, 4),
            "time.max_steps=1",
            "mesh={file='" + quarter() + "', periodic=[['start', 'end']]}",
            "gas.viscosity=0.1",
            "solver={preconditioner=multigrid, tolerance=1e-14}");
    return List.of(
        sector, mixture, unrefined, everyCondition, hotSpot, firstOrder, solid, fed, atmosphere);
  }

  /** A square whose two sides at the origin are a quarter turn apart. */
  private static Path quarter() {
    String text =
"""
NDIME= 2
NELEM= 4
9 0 1 4 3
9 1 2 5 4
9 3 4 7 6
9 4 5 8 7
NPOIN= 9
0 0
0.4 0
1 0
0 0.4
0.5 0.45
1 0.5
0 1
0.5 1
1 1
NMARK= 2
MARKER_TAG= start
MARKER_ELEMS= 2
3 0 1
3 1 2
MARKER_TAG= end
MARKER_ELEMS= 2
3 0 3
3 3 6
""";
    try {
      Path file = Files.createTempFile("quarter", ".su2");
      file.toFile().deleteOnExit();
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
