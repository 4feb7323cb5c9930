package dev.fujin;

import dev.fujin.config.Case;
import dev.fujin.config.Surface;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.monitor.surface.Load;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.space.Rows;
import dev.fujin.text.Resources;
import dev.fujin.time.Stepper;
import dev.fujin.time.Totals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A case on one rank with no files, whose state a test reads by node and adds up on the host. */
public final class Flow {
  private final Case given;
  private final Solver solver;
  private final List<String> warnings = new ArrayList<>();

  public Flow(Case given, Device device) {
    this.given = given;
    solver = Solver.of(given, device, new SingleRank(), warnings::add);
  }

  public static Flow of(String text, String... overrides) {
    return new Flow(read(text, overrides), TestDevices.shared());
  }

  public static Case read(String text, String... overrides) {
    return CaseReader.read(text, Path.of("").toAbsolutePath(), "test", List.of(overrides));
  }

  /** The case on another mesh with the same boundary names. */
  public static Case on(MeshPlan mesh, Case given) {
    return given.on(given.meshSpec(), mesh);
  }

  /** The largest difference of two states, relative to the largest value of each component. */
  public static double distance(double[][] a, double[][] b) {
    double most = 0;
    for (int c = 0; c < a.length; c++) {
      double size = 0;
      double difference = 0;
      for (int node = 0; node < a[c].length; node++) {
        // Momentum may be zero everywhere; sqrt(rho E) has its units.
        boolean momentum = c > 0 && c < a.length - 1;
        double scale = momentum ? Math.sqrt(a[0][node] * a[a.length - 1][node]) : a[c][node];
        size = Math.max(size, scale);
        difference = Math.max(difference, Math.abs(a[c][node] - b[c][node]));
      }
      most = Math.max(most, difference / size);
    }
    return most;
  }

  /** Runs to the case's end or its most steps. */
  public Flow run() {
    long most = given.time().maxSteps().orElse(Long.MAX_VALUE);
    while (totals().time() < given.time().end() && totals().steps() < most) {
      stepper().step(given.time().end());
    }
    return this;
  }

  public Solver solver() {
    return solver;
  }

  public Stepper stepper() {
    return solver.stepper();
  }

  public Totals totals() {
    return stepper().totals();
  }

  public List<String> warnings() {
    return warnings;
  }

  public Rows rows() {
    return solver.stencil().space().rows();
  }

  public double coordinate(int node, int axis) {
    return rows().mesh().coordinate(rows().mesh().vertexOf(node), axis);
  }

  /** The conserved variables by component and node. */
  public double[][] state() {
    return IntStream.range(0, given.dimension() + 2)
        .mapToObj(stepper().state()::download)
        .toArray(double[][]::new);
  }

  /** The specific internal energy by node. */
  public double[] internalEnergy() {
    double[][] U = state();
    double[] e = U[U.length - 1].clone();
    for (int node = 0; node < e.length; node++) {
      for (int c = 1; c < U.length - 1; c++) {
        e[node] -= U[c][node] * U[c][node] / (2 * U[0][node]);
      }
      e[node] /= U[0][node];
    }
    return e;
  }

  public double integral(IntToDoubleFunction valueOfNode) {
    double[] m_i = solver.stencil().mass().download(0);
    return IntStream.range(0, m_i.length)
        .mapToDouble(node -> m_i[node] * valueOfNode.applyAsDouble(node))
        .sum();
  }

  public double integral(int component) {
    double[] values = stepper().state().download(component);
    return integral(node -> values[node]);
  }

  public double mass() {
    return integral(0);
  }

  public double energy() {
    return integral(given.dimension() + 1);
  }

  /** What the last step gave a surface. */
  public Load load(String surface) {
    int index = given.surfaces().stream().map(Surface::name).toList().indexOf(surface);
    return SurfaceLoads.of(given, solver.boundaries(), new SingleRank()).get(index);
  }

  /** By node. */
  public double[] pressure() {
    double[] rho = state()[0];
    double[] p = internalEnergy();
    Arrays.setAll(
        p,
        node ->
            given
                .gas()
                .law()
                .atEnergy(rho[node], p[node] + given.gas().law().shift().leastEnergy(rho[node]))
                .p());
    return p;
  }

  /** One component, by node. */
  public double[] velocity(int axis) {
    double[][] U = state();
    return IntStream.range(0, U[0].length)
        .mapToDouble(node -> U[1 + axis][node] / U[0][node])
        .toArray();
  }

  /** The greatest size of a value among the nodes. */
  public double largest(IntToDoubleFunction valueOfNode) {
    return IntStream.range(0, rows().owned())
        .mapToDouble(valueOfNode)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  public int nodeNearest(double x, double y) {
    return IntStream.range(0, rows().owned())
        .boxed()
        .min(
            Comparator.comparingDouble(
                node -> Math.hypot(coordinate(node, 0) - x, coordinate(node, 1) - y)))
        .orElseThrow();
  }

  /** A bundled case. */
  public static Flow example(String name, String... overrides) {
    return of(Resources.text("run-configs/" + name + ".toml"), overrides);
  }
}
