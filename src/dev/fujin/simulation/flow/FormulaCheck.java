package dev.fujin.simulation.flow;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.Condition.Fault;
import dev.fujin.boundary.condition.Prescribed;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Model;
import dev.fujin.gas.Source;
import dev.fujin.gas.Tracer;
import dev.fujin.mesh.Mesh;
import dev.fujin.schema.toml.Location;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Rows;
import dev.fujin.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refuses formulas that give no usable value at t = 0, and says where. */
final class FormulaCheck {

  /** The internal energy must be this many units in the last place of the total energy. */
  private static final double LEAST_ULPS = 8;

  /** Looks at the values of some formulas at one node. */
  private interface Test {
    /** What is wrong, such as "the density is -1", or null. */
    @Nullable Fault of(double[] values);
  }

  private final Case given;
  private final Rows rows;

  FormulaCheck(Case given, Rows rows) {
    this.given = given;
    this.rows = rows;
  }

  /** Whether a density, velocity and pressure are a state that the precision can hold. */
  boolean isUsable(double[] flow) {
    return stateFault(flow) == null;
  }

  /** Checks the initial formulas on the owned nodes. Not collective. */
  void requireInitial() {
    state(given.initial(), ownedNodes(), given.locations().initial(), "the initial");
  }

  /** Checks the boundary and force formulas on the owned nodes. Not collective. */
  void requireBoundariesAndForce() {
    for (int boundary = 0; boundary < given.conditions().size(); boundary++) {
      boundary(boundary);
    }
    for (Tracer tracer : given.tracers()) {
      all(
          List.of(tracer.initial()),
          ownedNodes(),
          given.locations().initial(),
          "the initial",
          finite(tracer.label()));
    }
    if (given.source().isPresent()) {
      Source source = given.source().get();
      Location where = given.locations().force();
      all(source.force(), ownedNodes(), where, "the", finite("force"));
      all(List.of(source.heat()), ownedNodes(), where, "the", finite("heat"));
      source
          .background()
          .ifPresent(resting -> state(resting, ownedNodes(), where, "the background's"));
    }
  }

  private int[] ownedNodes() {
    Mesh.Range owned = rows.mesh().ownedNodes();
    return IntStream.range(owned.first(), owned.end()).toArray();
  }

  private void boundary(int index) {
    Condition condition = given.conditions().get(index);
    Patch patch = new Patch(rows, boundary -> boundary == index);
    int[] nodes = Arrays.stream(patch.rows()).map(rows::node).sorted().toArray();
    Location location = given.locations().boundaries().get(index);
    String whose = "on the boundary \"" + rows.mesh().boundaryNames().get(index) + "\" the";
    condition.outside().ifPresent(state -> state(state, nodes, location, whose));
    for (Tracer tracer : given.tracers()) {
      all(
          tracer.entering().get(index).stream().toList(),
          nodes,
          location,
          whose,
          finite(tracer.label()));
    }
    all(
        given.tracers().stream()
            .filter(Tracer::isSpecies)
            .flatMap(species -> species.entering().get(index).stream())
            .toList(),
        nodes,
        location,
        whose,
        FormulaCheck::fractionFault);
    Prescribed data = condition.data();
    all(data.velocity(), nodes, location, whose, finite("velocity"));
    all(
        data.pressure().stream().toList(),
        nodes,
        location,
        whose,
        values -> positive("pressure", values[0]));
    all(
        data.temperature().stream().toList(),
        nodes,
        location,
        whose,
        values -> positive("temperature", values[0]));
    all(
        data.amount().stream().toList(),
        nodes,
        location,
        whose,
        finite(condition.isHeated() ? "heat flux" : "mass flow"));
    int d = given.dimension();
    FormulaProgram program = FormulaProgram.of(data.formulas(d));
    double[] xyz = new double[3];
    double[] values = new double[program.outputs()];
    for (int node : nodes) {
      rows.position(node, xyz);
      program.evaluate(xyz[0], xyz[1], xyz[2], 0, values);
      double[] velocity = Arrays.copyOf(Arrays.copyOfRange(values, 1, 1 + d), 3);
      Optional<Fault> fault =
          condition.fault(velocity, values[values.length - 1], patch.unitNormal(rows.row(node)));
      if (fault.isPresent()) {
        throw location.badInput(whose + " " + message(fault.get(), xyz));
      }
    }
  }

  private String message(Fault fault, double[] xyz) {
    String place = Wording.point(Arrays.copyOf(xyz, given.dimension()));
    return fault.finding() + " at " + place + ", t = 0. " + fault.remedy();
  }

  private void state(FlowState state, int[] nodes, Location location, String whose) {
    all(state.formulas(), nodes, location, whose, this::stateFault);
  }

  /** Reports the first bad node in the order of ids, which is the same for any partition. */
  private void all(List<Formula> formulas, int[] nodes, Location where, String whose, Test test) {
    if (formulas.isEmpty()) {
      return;
    }
    FormulaProgram program = FormulaProgram.of(formulas);
    boolean uniform = formulas.stream().allMatch(Formula::isConstant);
    int count = uniform ? Math.min(1, nodes.length) : nodes.length;
    Optional<String> message =
        new Mesh.Range(0, count)
            .runs()
            .map(run -> firstFault(program, nodes, run, test))
            .flatMap(Optional::stream)
            .findFirst();
    if (message.isPresent()) {
      throw where.badInput(whose + " " + message.get());
    }
  }

  private Optional<String> firstFault(
      FormulaProgram program, int[] nodes, Mesh.Range run, Test test) {
    double[] xyz = new double[3];
    double[] values = new double[program.outputs()];
    for (int k = run.first(); k < run.end(); k++) {
      rows.position(nodes[k], xyz);
      program.evaluate(xyz[0], xyz[1], xyz[2], 0, values);
      Fault fault = test.of(values);
      if (fault != null) {
        return Optional.of(message(fault, xyz));
      }
    }
    return Optional.empty();
  }

  private @Nullable Fault stateFault(double[] flow) {
    int d = given.dimension();
    Fault fault = positive("density", flow[0]);
    fault = fault != null ? fault : positive("pressure", flow[d + 1]);
    double speedSquared = 0;
    for (int axis = 1; axis <= d; axis++) {
      fault = fault != null ? fault : finite("velocity", flow[axis]);
      speedSquared += flow[axis] * flow[axis];
    }
    fault = fault != null || given.gas().isIdeal() ? fault : lawFault(flow);
    if (fault != null) {
      return fault;
    }
    double internal = given.model().internalEnergy(flow);
    double total = internal + flow[0] * speedSquared / 2;
    if (!fits(total) || !fits(internal / flow[0]) || !fits(total / flow[0])) {
      return outOfRange("energy");
    }
    if (internal < LEAST_ULPS * total * (isSingle() ? Math.ulp(1f) : Math.ulp(1.0))) {
      return new Fault(
          "internal energy is lost to round-off, being "
              + Wording.number(internal / total)
              + " of the total energy",
          "Raise the pressure or lower the speed" + orDouble());
    }
    return null;
  }

  private @Nullable Fault lawFault(double[] flow) {
    Model model = given.model();
    Fault fault = fractionFault(Arrays.copyOfRange(flow, model.flowComponents(), flow.length));
    if (fault != null) {
      return fault;
    }
    String state =
        Wording.format(
            "state with density %.6g and pressure %.6g has no ", flow[0], flow[model.energy()]);
    return model
        .lawOf(flow)
        .lacks(model.thermo(flow))
        .map(
            lacking ->
                new Fault(
                    state + lacking + " in this gas",
                    "Check the state and the law's constants, and that they have the same units."))
        .orElse(null);
  }

  private static @Nullable Fault fractionFault(double[] fractions) {
    double least =
        Math.min(DoubleStream.of(fractions).min().orElse(0), 1 - DoubleStream.of(fractions).sum());
    return least >= -1e-14
        ? null
        : new Fault(
            "least mass fraction is " + Wording.number(least),
            "Each must be 0 or more, and together at most 1; the first species makes up the rest.");
  }

  private Test finite(String name) {
    return values -> {
      Fault fault = null;
      for (int k = 0; fault == null && k < values.length; k++) {
        fault = finite(name, values[k]);
      }
      return fault;
    };
  }

  private @Nullable Fault finite(String name, double value) {
    if (!Double.isFinite(value)) {
      return new Fault(name + " is " + value, "Give a formula that is finite there.");
    }
    return isSingle() && !Float.isFinite((float) value) ? outOfRange(name) : null;
  }

  private @Nullable Fault positive(String name, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      return new Fault(
          name + " is " + Wording.number(value),
          "Density, pressure and temperature must be positive and finite.");
    }
    return fits(value) ? null : outOfRange(name);
  }

  private Fault outOfRange(String name) {
    return new Fault(
        name + " is out of the range of " + Wording.word(given.solver().precision()) + " precision",
        "Choose other units" + orDouble());
  }

  private String orDouble() {
    return isSingle() ? ", or set solver.precision = \"double\"." : ".";
  }

  private boolean fits(double positive) {
    return isSingle()
        ? positive >= Float.MIN_NORMAL && positive <= Float.MAX_VALUE
        : positive >= Double.MIN_NORMAL && positive <= Double.MAX_VALUE;
  }

  private boolean isSingle() {
    return given.solver().precision() == Precision.SINGLE;
  }
}
