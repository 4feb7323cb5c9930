package dev.fujin.config.reader;

import dev.fujin.formula.Formula;
import dev.fujin.gas.Amounts;
import dev.fujin.gas.BeckerShock;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.RiemannProblem;
import dev.fujin.gas.StateKeys;
import dev.fujin.gas.Transport;
import dev.fujin.gas.law.Law;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.Value;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads [initial]. */
final class InitialSection {
  private enum Solution {
    BECKER,
    RIEMANN
  }

  static final Keys KEYS = new Keys("[initial]");
  private static final Key<Solution> SOLUTION =
      KEYS.optional(
          "solution", Types.choice(Solution.class), "A built-in solution, in place of a state.");
  static final Key<String> FROM =
      KEYS.optional(
          "from",
          Types.TEXT,
          "The results folder of another run, on any mesh; its last state is the start.");
  static final Key<Boolean> EXACT =
      KEYS.withDefault(
          "exact",
          Types.FLAG,
          false,
          "Says that this solves the problem for all t, so that errors are reported.");

  static final Keys BECKER = new Keys("[initial] with solution = \"becker\"");
  private static final Key<Double> CENTRE =
      BECKER.withDefault("position", Types.NUMBER, 0, "The x of the shock at t = 0.");
  private static final Key<Double> FRAME_VELOCITY =
      BECKER.withDefault("frame_velocity", Types.NUMBER, 0, "The speed of the shock.");
  private static final Key<Double> UPSTREAM_DENSITY =
      BECKER.required("upstream_density", Types.POSITIVE, "The density far to the left.");
  private static final Key<Double> UPSTREAM_VELOCITY =
      BECKER.required(
          "upstream_velocity",
          Types.POSITIVE,
          "The velocity far to the left, relative to the shock.");
  private static final Key<Double> DOWNSTREAM_VELOCITY =
      BECKER.required(
          "downstream_velocity",
          Types.POSITIVE,
          "The velocity far to the right, relative to the shock.");

  static final Keys RIEMANN = new Keys("[initial] with solution = \"riemann\"");
  private static final Key<Double> DIAPHRAGM =
      RIEMANN.withDefault("position", Types.NUMBER, 0, "The x of the diaphragm.");
  private static final Key<Value.Table> LEFT =
      RIEMANN.required("left", Types.TABLE, "The constant state at smaller x.");
  private static final Key<Value.Table> RIGHT =
      RIEMANN.required("right", Types.TABLE, "The constant state at larger x.");

  private InitialSection() {}

  static FlowState read(Section initial, Optional<Gas> gas) {
    if (!initial.has(SOLUTION)) {
      return StateKeys.read(initial.check(KEYS, StateKeys.KEYS, StateKeys.CARRIED), gas);
    }
    return switch (initial.get(SOLUTION)) {
      case BECKER -> becker(initial.check(KEYS, BECKER, StateKeys.CARRIED), Skipped.unless(gas));
      case RIEMANN -> riemann(initial.check(KEYS, RIEMANN, StateKeys.CARRIED), gas);
    };
  }

  /** Each tracer's start. A Riemann problem may give it for each side. */
  static List<Formula> tracers(Section initial, List<String> names) {
    if (initial.has(StateKeys.TRACER)
        || !initial.find(SOLUTION).equals(Optional.of(Solution.RIEMANN))) {
      return Amounts.tracers(initial, names);
    }
    List<Formula> left = Amounts.tracers(initial.child(LEFT), names);
    List<Formula> right = Amounts.tracers(initial.child(RIGHT), names);
    Formula isLeft = Formula.X.lessThan(Formula.constant(initial.get(DIAPHRAGM)));
    return IntStream.range(0, names.size())
        .mapToObj(k -> isLeft.select(left.get(k), right.get(k)))
        .toList();
  }

  private static FlowState becker(Section initial, Gas gas) {
    double viscosity = gas.viscosity().value();
    double prandtl = gas.cp() * viscosity / gas.conductivity().value();
    if (!(gas.isIdeal()
        && gas.viscosity() instanceof Transport.Constant
        && gas.conductivity() instanceof Transport.Constant
        && gas.bulkViscosity() == 0
        && Math.abs(prandtl - BeckerShock.PRANDTL) < 1e-9)) {
      initial.report(
          SOLUTION,
          "Becker's shock does not exist in this gas; under [gas] keep the ideal law, and set a"
              + " constant viscosity above 0, prandtl = 0.75 and no bulk_viscosity");
    }
    double v0 = initial.get(UPSTREAM_VELOCITY);
    double v1 = initial.get(DOWNSTREAM_VELOCITY);
    double least = v0 * (gas.gamma() - 1) / (gas.gamma() + 1);
    if (v1 <= least || v1 >= v0) {
      throw initial.refuse(
          DOWNSTREAM_VELOCITY,
          String.format(
              Locale.ROOT, "no shock gives it; choose it between %.6g and %.6g", least, v0));
    }
    return new BeckerShock(
            initial.get(CENTRE), initial.get(FRAME_VELOCITY), initial.get(UPSTREAM_DENSITY), v0, v1)
        .state(gas.gamma(), viscosity, initial.dimension());
  }

  private static FlowState riemann(Section initial, Optional<Gas> gas) {
    Optional<FlowState> left = Mistakes.attempt(() -> constantState(initial.child(LEFT), gas));
    FlowState right = constantState(initial.child(RIGHT), gas);
    if (initial.has(StateKeys.MASS_FRACTION)) {
      throw initial.refuse(
          StateKeys.MASS_FRACTION,
          "each side of a Riemann problem has its own; move it to left and right");
    }
    RiemannProblem problem =
        new RiemannProblem(Skipped.unless(gas).law(), Skipped.unless(left), right);
    if (initial.get(EXACT)) {
      problem
          .flaw()
          .ifPresent(
              flaw ->
                  initial.report(
                      EXACT,
                      "the exact solution is not known, since "
                          + flaw
                          + "; remove this key to run from the two states"));
    }
    return problem.state(initial.get(DIAPHRAGM));
  }

  private static FlowState constantState(Section side, Optional<Gas> gas) {
    FlowState state = StateKeys.read(side.check(StateKeys.KEYS, StateKeys.CARRIED), gas);
    if (!state.formulas().stream().allMatch(Formula::isConstant)) {
      throw side.refuse("the states of a Riemann problem are constant; remove x, y, z and t");
    }
    Law law =
        Skipped.unless(gas)
            .law()
            .mixed(state.fractions().stream().mapToDouble(Formula::constantValue).toArray());
    Optional<String> lack =
        law.lacks(
            law.atPressure(state.density().constantValue(), state.pressure().constantValue()));
    if (lack.isPresent()) {
      throw side.refuse(
          "in this gas the state has no positive "
              + lack.get()
              + "; check it against the keys of [gas]");
    }
    return state;
  }
}
