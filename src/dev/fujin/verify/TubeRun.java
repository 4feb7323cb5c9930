package dev.fujin.verify;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.gas.law.Thermo;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.parallel.Communicator;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.Field;
import dev.fujin.time.Totals;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A one-dimensional case as it runs, with its state on the host. All methods are collective. */
final class TubeRun {
  private final Case given;
  private final Communicator ranks;
  private final Solver solver;
  private final Mesh mesh;
  private final double[] mass;
  private List<double[]> U;

  TubeRun(Case given, Device device, Communicator ranks) {
    this.given = given;
    this.ranks = ranks;
    solver = Solver.of(given, device, ranks, warning -> {});
    mesh = solver.stencil().space().rows().mesh();
    mass = solver.stencil().mass().download(0);
    U = download();
  }

  /** Takes a step, unless the case has reached its end or its most steps. */
  boolean step() {
    if (totals().time() >= given.time().end()
        || totals().steps() >= given.time().maxSteps().orElse(Long.MAX_VALUE)) {
      return false;
    }
    solver.stepper().step(given.time().end());
    U = download();
    return true;
  }

  TubeRun finish() {
    while (step()) {
      // Only the end is wanted.
    }
    return this;
  }

  Totals totals() {
    return solver.stepper().totals();
  }

  Field state() {
    return solver.stepper().state();
  }

  double x(int node) {
    return mesh.coordinate(mesh.vertexOf(node), 0);
  }

  double component(int component, int node) {
    return U.get(component)[node];
  }

  Thermo thermo(int node) {
    return given.model().thermo(U, node);
  }

  double least(IntToDoubleFunction ofNode) {
    return ranks.min(
        IntStream.range(0, owned()).mapToDouble(ofNode).min().orElse(Double.POSITIVE_INFINITY));
  }

  double integral(IntToDoubleFunction ofNode) {
    return sum(node -> mass[node] * ofNode.applyAsDouble(node));
  }

  double sum(IntToDoubleFunction ofNode) {
    return FixedSums.of(ranks, owned(), 1, (node, only) -> ofNode.applyAsDouble(node))[0];
  }

  private int owned() {
    return solver.stencil().space().rows().owned();
  }

  private List<double[]> download() {
    return IntStream.range(0, given.model().components())
        .mapToObj(solver.stepper().state()::download)
        .toList();
  }
}
