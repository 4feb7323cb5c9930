package dev.fujin.formula;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Differentiates formulas. Steps and comparisons count as flat. */
public final class Derivative {

  private final IdentityHashMap<Formula, Formula> known = new IdentityHashMap<>();

  private Derivative() {}

  /** By one of the variables x, y, z and t. The formula must have no {@link Call}. */
  public static Formula of(Formula formula, Formula variable) {
    Derivative all = new Derivative();
    for (Formula node : Formula.nodes(List.of(formula))) {
      all.known.put(node, node.equals(variable) ? Formula.ONE : all.of(node));
    }
    return all.slope(formula);
  }

  private Formula slope(Formula node) {
    return Objects.requireNonNull(known.get(node));
  }

  private Formula of(Formula f) {
    List<Formula> operands = f.operands();
    if (operands.stream().allMatch(operand -> slope(operand).isZero())) {
      return Formula.ZERO;
    }
    Formula a = operands.get(0);
    Formula b = operands.get(Math.min(1, operands.size() - 1));
    Formula one = Formula.ONE;
    return switch (f.operation()) {
      case CONSTANT, X, Y, Z, T, LESS, LESS_OR_EQUAL, EQUAL, FLOOR -> Formula.ZERO;
      case CALL -> throw new IllegalArgumentException("a call has no derivative");
      case NEGATE -> slope(a).negate();
      case ADD -> slope(a).plus(slope(b));
      case SUBTRACT -> slope(a).minus(slope(b));
      case MULTIPLY -> chain(b, a).plus(chain(a, b));
      case DIVIDE -> slope(a).minus(chain(f, b)).times(one.dividedBy(b));
      case POWER -> f.times(chain(b.dividedBy(a), a).plus(chain(Formula.of(Operation.LOG, a), b)));
      case SELECT -> a.select(slope(b), slope(operands.get(2)));
      case MIN -> a.lessThan(b).select(slope(a), slope(b));
      case MAX -> b.lessThan(a).select(slope(a), slope(b));
      case ABS -> a.lessThan(Formula.ZERO).select(slope(a).negate(), slope(a));
      case SQRT -> slope(a).dividedBy(f.times(2));
      case CBRT -> slope(a).dividedBy(f.times(f).times(3));
      case EXP -> chain(f, a);
      case EXPM1 -> chain(f.plus(1), a);
      case LOG -> slope(a).dividedBy(a);
      case LOG1P -> slope(a).dividedBy(a.plus(1));
      case LOG10 -> slope(a).dividedBy(a.times(Math.log(10)));
      case SIN -> chain(Formula.of(Operation.COS, a), a);
      case COS -> chain(Formula.of(Operation.SIN, a).negate(), a);
      case TAN -> chain(f.times(f).plus(1), a);
      case ASIN -> slope(a).dividedBy(one.minus(a.times(a)).sqrt());
      case ACOS -> slope(a).dividedBy(one.minus(a.times(a)).sqrt()).negate();
      case ATAN -> slope(a).dividedBy(a.times(a).plus(1));
      case ATAN2 -> chain(b, a).minus(chain(a, b)).dividedBy(a.times(a).plus(b.times(b)));
      case SINH -> chain(Formula.of(Operation.COSH, a), a);
      case COSH -> chain(Formula.of(Operation.SINH, a), a);
      case TANH -> chain(one.minus(f.times(f)), a);
      case HYPOT -> chain(a, a).plus(chain(b, b)).dividedBy(f);
      case ERF -> chain(a.times(a).negate().exp().times(2 / Math.sqrt(Math.PI)), a);
    };
  }

  /** A factor times an operand's derivative. Where that is zero the factor may be no number. */
  private Formula chain(Formula factor, Formula operand) {
    return slope(operand).isZero() ? Formula.ZERO : factor.times(slope(operand));
  }
}
