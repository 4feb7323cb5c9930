package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Derivative;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import java.util.List;
import java.util.stream.Stream;

/** A law that the case gives as formulas in ρ and e. They are differentiated exactly. */
final class FormulaLaw implements Law {

  private static final Type<Formula> OF_STATE =
      new Type<>(
          "a formula in rho and e", (value, scope) -> scope.names().function(value, "rho", "e"));

  static final Keys KEYS = new Keys("[gas] with law = \"formula\"");
  private static final Key<Formula> PRESSURE =
      KEYS.required("pressure", OF_STATE, "With e the internal energy per mass.");
  private static final Key<Formula> TEMPERATURE =
      KEYS.optional(
          "temperature",
          OF_STATE,
          "By default (pressure + stiffness) (1 - covolume rho) / (rho gas_constant).");

  private static final Formula RHO = Formula.X;
  private static final Formula E = Formula.Y;

  private final double gasConstant;
  private final Shift shift;

  /** p and T, each followed by its derivatives by ρ and e. */
  private final FormulaProgram program;

  FormulaLaw(Formula p, Formula T, double gasConstant, Shift shift) {
    this.gasConstant = gasConstant;
    this.shift = shift;
    program =
        FormulaProgram.of(
            Stream.of(p, T)
                .flatMap(f -> Stream.of(f, Derivative.of(f, RHO), Derivative.of(f, E)))
                .toList());
  }

  static Law read(LawInput input) {
    Section gas = input.section();
    Shift shift = Shift.read(gas);
    Formula p = gas.get(PRESSURE);
    Formula X = Formula.ONE.minus(RHO.times(shift.covolume()));
    Formula T =
        gas.find(TEMPERATURE)
            .orElse(p.plus(shift.stiffness()).times(X).dividedBy(RHO.times(input.gasConstant())));
    if (Derivative.of(p, E).isZero()) {
      throw gas.refuse(PRESSURE, "it must rise with e, since states are given by their pressure");
    }
    if (Derivative.of(T, E).isZero()) {
      throw gas.refuse(TEMPERATURE, "it must rise with e; add that, or remove the key");
    }
    return new FormulaLaw(p, T, input.gasConstant(), shift);
  }

  @Override
  public Shift shift() {
    return shift;
  }

  @Override
  public double gasConstant() {
    return gasConstant;
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    double[] f = new double[6];
    program.evaluate(rho, e, 0, 0, f);
    return Thermo.byEnergy(
        rho, e, new Thermo.Slopes(f[0], f[1], f[2]), new Thermo.Slopes(f[3], f[4], f[5]));
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source.choose("GAS_LAW", "formula").withFunctions(program.openClOnLanes("typed_law"));
  }

  /** The generated code names no more than operations and numbers, so spelling does not count. */
  @Override
  public List<Constant> constants() {
    return List.of(new Constant("formula", program.openCl("law").hashCode()));
  }
}
