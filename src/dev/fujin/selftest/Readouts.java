package dev.fujin.selftest;

import dev.fujin.config.Probe;
import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.device.Device;
import dev.fujin.gas.Model;
import dev.fujin.gas.law.Thermo;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.average.Averages;
import dev.fujin.monitor.field.Pointwise;
import dev.fujin.monitor.field.Readings;
import dev.fujin.monitor.point.Probes;
import dev.fujin.monitor.surface.WallNodes;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.record.RangeWatch;
import dev.fujin.simulation.record.Remembered;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The monitors' kernels on a linear flow, against what the host makes of the same state. */
final class Readouts {
  private static final String CASE =
      """
      define.dye = "0.2 + 0.5 * x"
      initial = { density = "rho * (1 + 0.02 * x)", velocity = ALONG(0.3 * a + 0.1 * a * y), pressure = "p + 0.01 * K * x" }
      boundary.default.type = "far-field"
      """;

  private final Needs needs;
  private final Flow flow;
  private final Model model;
  private final List<NodalField> fields;

  /** A law's own solves end short of round-off. */
  private final double tolerance;

  Readouts(Device device, Needs needs) {
    this.needs = needs;
    List<String> settings = new ArrayList<>(needs.isImplicit() ? List.of() : List.of("time.end=1"));
    if (needs.has(Trait.AVERAGES)) {
      settings.addAll(List.of("average.start=0", "output.fields=[schlieren]"));
    }
    flow =
        Flow.of(
            new Miniature(needs, 16, 1e-6).read(CASE, settings.toArray(String[]::new)),
            device,
            new SingleRank(),
            warning -> {});
    model = flow.given().model();
    fields = flow.fields().components(Pointwise.fields(model));
    tolerance = Math.sqrt(KnownAnswers.epsilon(needs.precision()));
  }

  List<Check> all() {
    List<Check> checks = new ArrayList<>(List.of(gradients()));
    if (needs.has(Trait.POINTS)) {
      checks.add(probe());
    }
    if (needs.has(Trait.SURFACES)) {
      checks.add(surface());
    }
    if (needs.has(Trait.AVERAGES)) {
      checks.add(averages());
    }
    if (model.gas().law().hasRange()) {
      checks.add(range());
    }
    return checks;
  }

  private Check gradients() {
    Thermo rest = Miniature.rest(model);
    double[] slope = flow.fields().scalar(Quantity.SCHLIEREN).values();
    double[] curl = flow.fields().scalar(Quantity.VORTICITY).values();
    double shear = 0.1 * Math.sqrt(rest.soundSquared());
    return new Check(
        "gradients",
        Miniature.mean(
            flow.stencil(),
            node ->
                Math.abs(slope[node] / (0.02 * rest.rho()) - 1)
                    + Math.abs(Math.abs(curl[node]) / shear - (needs.dimension() > 1 ? 1 : 0))),
        0.01);
  }

  private Check probe() {
    int node = flow.mesh().nodeCount() / 2;
    List<Double> at =
        IntStream.range(0, needs.dimension())
            .mapToObj(axis -> flow.mesh().coordinate(flow.mesh().vertexOf(node), axis))
            .toList();
    Probes probes =
        new Probes(
            flow.stencil().space(),
            model,
            List.of(new Probe("test", at, flow.given().locations().mesh())));
    probes.queue(flow.state(), 0);
    Readings readings = probes.drain().get(0);
    return new Check(
        "probes",
        fields.stream()
            .mapToDouble(field -> missed(readings.column(field.name())[0], field, node))
            .sum(),
        tolerance);
  }

  private Check surface() {
    WallNodes nodes =
        new WallNodes(flow.stencil().space(), model, List.of(0), flow.advancer().boundaries());
    nodes.queue(flow.state());
    List<double[]> values = nodes.download();
    double worst = 0;
    for (NodalField field : fields) {
      int component = nodes.names().indexOf(field.name());
      for (int place = 0; component >= 0 && place < nodes.count(); place++) {
        worst = Math.max(worst, missed(values.get(component)[place], field, nodes.node(place)));
      }
    }
    return new Check("surfaces", worst, tolerance);
  }

  /** Those of a flow that stands still are the flow. */
  private Check averages() {
    Averages averages =
        new Averages(flow.stencil(), flow.given(), flow.advancer().indicator(), Optional.empty());
    averages.add(flow.state(), 0.25);
    averages.add(flow.state(), 0.5);
    List<ResultField> wanted = new ArrayList<>(Pointwise.fields(model));
    wanted.add(Quantity.SCHLIEREN);
    List<NodalField> means = averages.fields().components(wanted);
    List<NodalField> present = flow.fields().components(wanted);
    double worst = 0;
    for (int k = 0; k < means.size(); k++) {
      for (int node = 0; node < flow.mesh().nodeCount(); node++) {
        worst = Math.max(worst, missed(means.get(k).values()[node], present.get(k), node));
      }
    }
    return new Check("averages", worst, tolerance);
  }

  /** Spoils the state, of which one node must then count as outside the law. */
  private Check range() {
    RangeWatch watch = new RangeWatch(flow, Remembered.NOTHING);
    double[] energy = flow.state().download(model.energy());
    flow.state().upload(model.energy(), node -> node == 5 ? Double.NaN : energy[node], energy[0]);
    watch.look();
    return new Check("range of the law", (double) Math.abs(watch.count() - 1), 0);
  }

  /** Relative to the field's largest value, unless it is zero. */
  private static double missed(double value, NodalField field, int node) {
    double size = DoubleStream.of(field.values()).map(Math::abs).max().orElseThrow();
    return Math.abs(value - field.values()[node]) / (size > 0 ? size : 1);
  }
}
