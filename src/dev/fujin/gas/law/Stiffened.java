package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Formula;
import java.util.List;

/**
 * The Noble–Abel stiffened gas, (p + p∞)(1 − bρ) = ρRT with a constant c_v. With no shift it is the
 * ideal gas.
 */
public record Stiffened(double gamma, double gasConstant, Shift shift) implements Law {

  public static Stiffened ideal(double gamma, double gasConstant) {
    return new Stiffened(gamma, gasConstant, Shift.NONE);
  }

  static Stiffened read(LawInput input) {
    return new Stiffened(input.gamma(), input.gasConstant(), Shift.read(input.section()));
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    return atTemperature(rho, (e - shift.leastEnergy(rho)) / cv());
  }

  @Override
  public Thermo atTemperature(double rho, double T) {
    double X = shift.freeShare(rho);
    double p_T = rho * gasConstant / X;
    return Thermo.consistent(
        rho,
        shift.leastEnergy(rho) + cv() * T,
        p_T * T - shift.stiffness(),
        T,
        gasConstant * T / (X * X),
        p_T,
        cv());
  }

  @Override
  public Thermo atPressure(double rho, double p) {
    return atTemperature(rho, (p + shift.stiffness()) * shift.freeShare(rho) / (rho * gasConstant));
  }

  @Override
  public boolean hasRange() {
    return false;
  }

  @Override
  public StateAlgebra algebra(List<Formula> fractions) {
    return shift.equals(Shift.NONE)
        ? new StateAlgebra.Perfect(Formula.constant(gasConstant))
        : Law.super.algebra(fractions);
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source.choose("GAS_LAW", "stiffened").define("LAW_CV", cv());
  }

  @Override
  public List<Constant> constants() {
    return List.of();
  }

  private double cv() {
    return gasConstant / (gamma - 1);
  }
}
