package dev.fujin.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.Flow;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.field.Readings;
import dev.fujin.parallel.Listening;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Averages of states that change with time in a known way. */
class AveragesTest {
  private static final String CHANNEL =
      """
      [mesh]
      shape = "box"
      lower = [0, 0]
      upper = [2, 1]
      cells = [4, 3]
      refine = 1
      [gas]
      viscosity = 0.5
      [initial]
      density = "t + 1 + x"
      velocity = ["t * y", 0]
      pressure = "5 + t"
      [boundary.default]
      type = "wall"
      [[surface]]
      boundary = "ymin"
      [[line]]
      name = "across"
      from = [1, 0]
      to = [1, 1]
      points = 3
      [average]
      start = 1.5
      [output]
      fields = ["vorticity", "indicator"]
      [time]
      end = 9
      """;

  /** After the start, the states of t = 2, 3 and 5 count for 0.5, 1 and 2. */
  private static final double[] TIMES = {0, 1, 2, 3, 5};

  private static final double MEAN_TIME = 4;

  private static void run(Flows.Flow flow, Monitors monitors, int from, int to) {
    for (int k = from; k < to; k++) {
      flow.setTime(TIMES[k]);
      monitors.sample(flow.state(), TIMES[k], TIMES[k] - TIMES[k - 1]);
    }
  }

  private static void check(Flows.Flow flow, Monitors.Means means) {
    assertThat(means.duration()).isEqualTo(3.5);
    FieldsTest.expect(flow, means.fields().scalar(Quantity.DENSITY), "5 + x", 1e-13);
    FieldsTest.expect(flow, means.fields().scalar(Quantity.VELOCITY), "4 * y", 1e-13);
    FieldsTest.expect(flow, means.fields().scalar(Quantity.VORTICITY), "-4", 1e-12);
    assertThat(means.lines().get(0).column("velocity_x"))
        .containsExactly(new double[] {0, 2, 4}, within(1e-13));
    assertThat(
            Flows.joined(means.surfaces().get(0), flow.stencil().context().communicator())
                .column("pressure"))
        .hasSize(9)
        .containsOnly(new double[] {5 + MEAN_TIME}, within(1e-12));
  }

  @Test
  void stepsCountByTheirLengthAfterTheStart() {
    Flows.on(
        2,
        Flows.read(CHANNEL),
        flow -> {
          Monitors monitors = flow.monitors();
          run(flow, monitors, 1, 2);
          assertThat(monitors.means()).isEmpty();
          run(flow, monitors, 2, 5);
          Monitors.Means means = monitors.means().orElseThrow();
          check(flow, means);
          // The lumped mass stands in for the indicator.
          int node = flow.mesh().ownedNodes().first();
          assertThat(means.fields().scalar(Quantity.INDICATOR).values()[node])
              .isCloseTo(flow.stencil().mass().download(0)[node], within(1e-16));
          return true;
        });
  }

  @Test
  void averagesContinueOnOtherRanksUnlessTheirStartHasMoved() {
    Monitors.Memory saved =
        Flows.on(
                1,
                Flows.read(CHANNEL),
                flow -> {
                  Monitors monitors = flow.monitors();
                  run(flow, monitors, 1, 4);
                  return monitors.save();
                })
            .get(0);
    Flows.on(
        3,
        Flows.read(CHANNEL),
        flow -> {
          Function<String, Optional<double[]>> arrays =
              name ->
                  saved.arrays().stream()
                      .filter(array -> array.name().equals(name))
                      .findFirst()
                      .map(array -> owned(flow.mesh(), array.values()));
          Monitors monitors = flow.monitors();
          assertThat(monitors.restore(3, new double[] {1, 2}, arrays)).isFalse();
          assertThat(monitors.restore(3, saved.scalars(), name -> Optional.empty())).isFalse();
          assertThat(monitors.restore(3, saved.scalars(), arrays)).isTrue();
          run(flow, monitors, 4, 5);
          check(flow, monitors.means().orElseThrow());
          return true;
        });
  }

  private static double[] owned(Mesh mesh, double[] ofOneRank) {
    List<Level> levels = Flows.read(CHANNEL).mesh().build(0, 1);
    Mesh whole = levels.get(levels.size() - 1).mesh();
    long[] ids = IntStream.range(0, whole.nodeCount()).mapToLong(whole::nodeId).toArray();
    return IntStream.range(0, mesh.nodeCount())
        .mapToDouble(
            n ->
                mesh.ownedNodes().contains(n)
                    ? ofOneRank[Arrays.binarySearch(ids, mesh.nodeId(n))]
                    : Double.NaN)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void spanMeanLeavesWhatDoesNotVaryAlongZ(boolean periodic) {
    Case given =
        Shapes.PRISMS.of(
            CHANNEL,
            "mesh.periodic=" + (periodic ? "[['zmin', 'zmax']]" : "[]"),
            "solver.precision=single",
            "average.span=true",
            "line=[]",
            "output.fields=[]",
            "initial.density='t + 1 + x + cos(2 * pi * z)'",
            "initial.velocity=['t * y * (1 + cos(2 * pi * z))', 0, 0]");
    Function<Flows.Flow, Readings> body =
        flow -> {
          Monitors monitors = flow.monitors();
          run(flow, monitors, 1, 5);
          Monitors.Means means = monitors.means().orElseThrow();
          FieldsTest.expect(flow, means.fields().scalar(Quantity.DENSITY), "5 + x", 1e-5);
          return Flows.joined(means.surfaces().get(0), flow.stencil().context().communicator());
        };
    Readings wall = Flows.on(1, given, body).get(0);
    assertThat(wall.columns()).startsWith("x", "y", "density");
    assertThat(wall.column("x")).hasSize(7).isSorted();
    assertThat(wall.column("pressure")).containsOnly(new double[] {5 + MEAN_TIME}, within(1e-5));
    assertThat(Flows.on(3, given, body).get(1)).usingRecursiveComparison().isEqualTo(wall);
  }

  /** First the lowest plane has half of the nodes, and then the surface. */
  @Test
  void noRankIsSentAWholePlaneOrSurfaceForItsMeans() {
    for (String cells : List.of("[80, 80, 1]", "[200, 1, 40]")) {
      Case given =
          Flow.read(
              CHANNEL,
              "mesh={shape=box, lower=[0, 0, 0], upper=[2, 1, 1], cells=" + cells + "}",
              "average.span=true",
              "line=[]",
              "output.fields=[]",
              "initial.velocity=[0, 0, 0]");
      IntToLongFunction most =
          count ->
              Collections.max(
                  Flows.on(
                      count,
                      given,
                      flow -> {
                        Listening ranks = (Listening) flow.stencil().context().communicator();
                        long before = ranks.received();
                        var unused = flow.monitors();
                        return ranks.received() - before;
                      }));
      // What all ranks gather does not fall. A share does, but for the curve that the first walks.
      assertThat(most.applyAsLong(8)).isLessThan(most.applyAsLong(2) * 4 / 5);
    }
  }

  @Test
  void spanMeanOfAGradedBoxIsTheIntegralAlongZ() {
    Case given =
        Flow.read(
            CHANNEL,
            "mesh={shape=box, lower=[0, 0, -1], upper=[2, 1, 0], cells=[2, 3, 5], map=[x, 'y^2', '2"
                + " * z - z^2']}",
            "average.span=true",
            "line=[]",
            "output.fields=[]",
            "initial.density='4 + x + z'",
            "initial.velocity=[0, 0, 0]");
    Flows.on(
        2,
        given,
        flow -> {
          Monitors monitors = flow.monitors();
          monitors.sample(flow.state(), 2, 2);
          // z runs from -3 to 0.
          FieldsTest.expect(
              flow,
              monitors.means().orElseThrow().fields().scalar(Quantity.DENSITY),
              "2.5 + x",
              1e-13);
          return true;
        });
  }

  @Test
  void singlePrecisionKeepsAddingStepsTooSmallForItsSums() {
    Case given =
        Shapes.PRISMS.of(
            CHANNEL,
            "solver.precision=single",
            "average.start=0",
            "line=[]",
            "surface=[]",
            "output.fields=[]",
            "initial.velocity=[0, 0, 0]");
    Flows.on(
        1,
        given,
        flow -> {
          Monitors monitors = flow.monitors();
          monitors.sample(flow.state(), 1, 1);
          for (int step = 1; step <= 1000; step++) {
            monitors.sample(flow.state(), 1 + step * 1e-8, 1e-8);
          }
          NodalField density = monitors.means().orElseThrow().fields().scalar(Quantity.DENSITY);
          FieldsTest.expect(flow, density, "1 + x", 5e-7);
          return true;
        });
  }
}
