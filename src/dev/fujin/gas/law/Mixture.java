package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Formula;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Ideal gases that share one velocity and one temperature: R and c_v are means by mass. Asked for a
 * state without a composition, it is the first species alone.
 */
public record Mixture(List<Species> all) implements Law {

  /** One ideal gas. */
  public record Species(String name, double gamma, double gasConstant) {

    double cv() {
      return gasConstant / (gamma - 1);
    }
  }

  public Mixture {
    all = List.copyOf(all);
  }

  @Override
  public List<String> species() {
    return all.stream().map(Species::name).toList();
  }

  @Override
  public Law mixed(double[] fractions) {
    Species first = all.get(0);
    double R = first.gasConstant();
    double c_v = first.cv();
    for (int k = 0; k < fractions.length; k++) {
      R += fractions[k] * (all.get(k + 1).gasConstant() - first.gasConstant());
      c_v += fractions[k] * (all.get(k + 1).cv() - first.cv());
    }
    return Stiffened.ideal(1 + R / c_v, R);
  }

  @Override
  public StateAlgebra algebra(List<Formula> fractions) {
    Formula R = Formula.constant(gasConstant());
    for (int k = 0; k < fractions.size(); k++) {
      R = R.plus(fractions.get(k).times(all.get(k + 1).gasConstant() - gasConstant()));
    }
    return new StateAlgebra.Perfect(R);
  }

  @Override
  public Shift shift() {
    return Shift.NONE;
  }

  @Override
  public double gasConstant() {
    return all.get(0).gasConstant();
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    return mixed(new double[0]).atEnergy(rho, e);
  }

  @Override
  public boolean hasRange() {
    return false;
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source
        .choose("GAS_LAW", "mixture")
        .define("SPECIES", all.size() - 1)
        .define(
            "FRACTION_MARGIN",
            Math.min(spread(Species::gasConstant), spread(Species::cv)) / (2 * all.size()))
        .define("SPECIES_R", all.stream().mapToDouble(Species::gasConstant).toArray())
        .define("SPECIES_CV", all.stream().mapToDouble(Species::cv).toArray());
  }

  @Override
  public List<Constant> constants() {
    return all.stream()
        .flatMap(
            one ->
                Stream.of(
                    new Constant("species." + one.name() + ".gamma", one.gamma()),
                    new Constant("species." + one.name() + ".gas_constant", one.gasConstant())))
        .toList();
  }

  /** The least of a property over the greatest. */
  private double spread(ToDoubleFunction<Species> property) {
    DoubleSummaryStatistics range = all.stream().mapToDouble(property).summaryStatistics();
    return range.getMin() / range.getMax();
  }
}
