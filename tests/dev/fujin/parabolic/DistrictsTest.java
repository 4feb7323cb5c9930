package dev.fujin.parabolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.boundary.MarchingBoundaries;
import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.mesh.Level;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.steady.DiffusionCycles;
import dev.fujin.steady.algebra.Agglomeration;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Hierarchy;
import dev.fujin.stencil.space.Rows;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

/** Agglomeration of a graph that no rank holds whole. */
class DistrictsTest {
  private record Solved(long checksum, int iterations) {}

  private static Solved solve(int ranks, int districtNodes) {
    Case given =
        Flow.read(
            Cases.vessel(2, 1),
            "mesh={file='meshes/cylinder.msh.gz'}",
            "boundary.cylinder={type=wall, temperature=1}",
            "gas.viscosity=20");
    return ThreadRanks.run(
            ranks,
            communicator -> {
              try (Device device = new Device(Devices.best(Precision.DOUBLE).get(0))) {
                Solver solver = Solver.of(given, device, communicator, warning -> {});
                Rows rows = solver.stencil().space().rows();
                CrankNicolson step =
                    new CrankNicolson(
                        solver.stencil(),
                        new Hierarchy(
                            List.of(new Level(rows.mesh(), new int[0], new int[0])),
                            communicator,
                            false),
                        given.model(),
                        new MarchingBoundaries(solver.boundaries()).viscous(),
                        Optional.empty(),
                        solver.supply(),
                        new Solving(
                            1e-13,
                            Preconditioner.MULTIGRID,
                            Optional.of(new DiffusionCycles(districtNodes)),
                            Assertions::fail));
                Field state = solver.stepper().state();
                CrankNicolson.Result result =
                    step.advance(state, 0.01, new StepControl(solver.stencil()).time(0, 0));
                assertThat(result.failed()).isEmpty();
                double[] energy = state.download(3);
                long bits =
                    IntStream.range(0, rows.owned())
                        .mapToLong(
                            row -> Double.doubleToLongBits(energy[rows.node(row)]) % 1_000_003)
                        .sum();
                return new Solved(communicator.sum(bits), result.velocityIterations());
              }
            })
        .get(0);
  }

  @Test
  void manyDistrictsConvergeLikeOneAndGiveTheSameBitsOnAnyRanks() {
    Solved whole = solve(1, Agglomeration.DISTRICT_NODES);
    Solved divided = solve(1, 300);
    assertThat(divided.checksum()).isNotEqualTo(whole.checksum());
    assertThat((double) divided.iterations()).isLessThan(1.5 * whole.iterations());
    assertThat(solve(5, 300)).isEqualTo(divided);
  }
}
