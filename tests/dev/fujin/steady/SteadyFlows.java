package dev.fujin.steady;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.TestDevices;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Advancer;
import dev.fujin.simulation.flow.Flow;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steady cases for the tests. All have air's gas constant, as the examples do, and so share their
 * programs.
 */
public final class SteadyFlows {
  private SteadyFlows() {}

  /**
   * Gas at rest in a unit box, between a wall at y = 0 and a hotter one at y = 1 that slides at a
   * speed of 1.
   */
  public static String couette(int dimension) {
    return """
    mesh = { shape = "box", lower = %s, upper = %s, cells = %s, periodic = [["xmin", "xmax"]%s] }
    gas = { gas_constant = 287.05, viscosity = 0.1, conductivity = 100 }
    initial = { density = 1, velocity = %1$s, temperature = 0.01 }
    boundary.ymin = { type = "wall", temperature = 0.01 }
    boundary.ymax = { type = "wall", temperature = 0.012, velocity = [1, 0%s] }
    surface = [{ boundary = "ymin" }, { boundary = "ymax" }]
    [steady]
    """
        .formatted(
            Collections.nCopies(dimension, 0),
            Collections.nCopies(dimension, 1),
            Collections.nCopies(dimension, 6),
            dimension == 3 ? ", [\"zmin\", \"zmax\"]" : "",
            dimension == 3 ? ", 0" : "");
  }

  public static Case example(String name, String... overrides) {
    return CaseReader.read(Path.of("run-configs", name + ".toml"), List.of(overrides));
  }

  public static Flow solved(Case given) {
    return solved(given, TestDevices.shared(), new SingleRank());
  }

  /** Asserts that the run converges, and that every iterate is admissible. */
  public static Flow solved(Case given, Device device, Communicator ranks) {
    Flow flow = Flow.of(given, device, ranks, warning -> {});
    while (flow.advancer().ending().isEmpty()) {
      flow.advance(given.time().end());
    }
    Advancer.Finish finish = flow.advancer().ending().orElseThrow();
    assertThat(finish.reached()).as(finish.message().orElse("")).isTrue();
    assertThat(flow.totals().minDensity()).isPositive();
    assertThat(flow.totals().minInternalEnergy()).isPositive();
    return flow;
  }

  public static double[] field(Flow flow, Quantity quantity, int component) {
    return flow.fields().components(List.of(quantity)).get(component).values();
  }

  public static double coordinate(Flow flow, int node, int axis) {
    return flow.mesh().coordinate(flow.mesh().vertexOf(node), axis);
  }

  /** The node nearest to a point of the plane. */
  public static int nodeAt(Flow flow, double x, double y) {
    return IntStream.range(0, flow.mesh().nodeCount())
        .boxed()
        .min(
            Comparator.comparingDouble(
                node -> Math.hypot(coordinate(flow, node, 0) - x, coordinate(flow, node, 1) - y)))
        .orElseThrow();
  }
}
