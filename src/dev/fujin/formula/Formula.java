package dev.fujin.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real function of x, y, z and t.
 *
 * <p>A formula refers to its operands and never copies them, so one that is used twice is stored
 * and computed once. Operations on constants are done as the formula is built. A comparison gives 1
 * or 0, and every value but 0 counts as true. Formulas are equal only if they are the same object.
 */
public final class Formula {
  public static final Formula X = variable(Operation.X, 0);
  public static final Formula Y = variable(Operation.Y, 1);
  public static final Formula Z = variable(Operation.Z, 2);
  public static final Formula T = variable(Operation.T, 3);
  public static final Formula ZERO = constant(0);
  public static final Formula ONE = constant(1);

  private static final int LARGEST_MULTIPLIED_POWER = 64;

  private final Operation operation;
  private final List<Formula> operands;
  private final double value;

  /** Bits 0 to 3 say whether x, y, z and t occur. */
  private final int variables;

  private final @Nullable Call call;

  private Formula(Operation operation, List<Formula> operands, double value, int variables) {
    this(operation, operands, value, variables, null);
  }

  private Formula(
      Operation operation,
      List<Formula> operands,
      double value,
      int variables,
      @Nullable Call call) {
    this.call = call;
    this.operation = operation;
    this.operands = operands;
    this.value = value;
    this.variables = variables;
  }

  public static Formula constant(double value) {
    return new Formula(Operation.CONSTANT, List.of(), value, 0);
  }

  private static Formula variable(Operation operation, int bit) {
    return new Formula(operation, List.of(), 0, 1 << bit);
  }

  static Formula of(Operation operation, Formula... operands) {
    int variables = 0;
    double[] values = new double[3];
    for (int k = 0; k < operands.length; k++) {
      variables |= operands[k].variables;
      values[k] = operands[k].value;
    }
    return variables == 0
        ? constant(operation.apply(values[0], values[1], values[2]))
        : new Formula(operation, List.of(operands), 0, variables);
  }

  static Formula calling(Call call, Formula a, Formula b) {
    int variables = a.variables | b.variables;
    return variables == 0
        ? constant(call.onHost().applyAsDouble(a.value, b.value))
        : new Formula(Operation.CALL, List.of(a, b), 0, variables, call);
  }

  public boolean isConstant() {
    return variables == 0;
  }

  /** Whether this is the constant 0. */
  public boolean isZero() {
    return is(0);
  }

  /** The value of a formula that {@link #isConstant}. */
  public double constantValue() {
    if (!isConstant()) {
      throw new IllegalStateException("the formula is not constant");
    }
    return value;
  }

  public boolean dependsOnTime() {
    return (variables & T.variables) != 0;
  }

  /** How many numbers and operations it has, with shared ones counted once. */
  public int size() {
    return nodes(List.of(this)).size();
  }

  /** The value at one point. For many points, make a {@link FormulaProgram}. */
  public double at(double x, double y, double z, double t) {
    double[] out = new double[1];
    FormulaProgram.of(List.of(this)).evaluate(x, y, z, t, out);
    return out[0];
  }

  public Formula negate() {
    return of(Operation.NEGATE, this);
  }

  public Formula plus(Formula other) {
    return other.is(0) ? this : is(0) ? other : of(Operation.ADD, this, other);
  }

  public Formula plus(double other) {
    return plus(constant(other));
  }

  public Formula minus(Formula other) {
    return other.is(0) ? this : of(Operation.SUBTRACT, this, other);
  }

  public Formula minus(double other) {
    return minus(constant(other));
  }

  public Formula times(Formula other) {
    return other.is(1) ? this : is(1) ? other : of(Operation.MULTIPLY, this, other);
  }

  public Formula times(double other) {
    return times(constant(other));
  }

  public Formula dividedBy(Formula other) {
    return other.is(1) ? this : of(Operation.DIVIDE, this, other);
  }

  public Formula dividedBy(double other) {
    return dividedBy(constant(other));
  }

  /** This to a power. Small whole exponents become multiplications, and ½ a square root. */
  public Formula pow(Formula exponent) {
    double n = exponent.value;
    if (exponent.is(0.5)) {
      return sqrt();
    }
    if (!exponent.isConstant() || n != Math.rint(n) || Math.abs(n) > LARGEST_MULTIPLIED_POWER) {
      return of(Operation.POWER, this, exponent);
    }
    Formula product = ONE;
    Formula square = this;
    for (int bits = (int) Math.abs(n); bits > 0; bits >>= 1) {
      product = (bits & 1) == 0 ? product : product.times(square);
      square = square.times(square);
    }
    return n < 0 ? ONE.dividedBy(product) : product;
  }

  public Formula pow(double exponent) {
    return pow(constant(exponent));
  }

  public Formula sqrt() {
    return of(Operation.SQRT, this);
  }

  public Formula exp() {
    return of(Operation.EXP, this);
  }

  /** ln(1 + this), accurate for small values too. */
  public Formula log1p() {
    return of(Operation.LOG1P, this);
  }

  public Formula abs() {
    return of(Operation.ABS, this);
  }

  public Formula min(Formula other) {
    return of(Operation.MIN, this, other);
  }

  public Formula max(Formula other) {
    return of(Operation.MAX, this, other);
  }

  public Formula lessThan(Formula other) {
    return of(Operation.LESS, this, other);
  }

  public Formula atMost(Formula other) {
    return of(Operation.LESS_OR_EQUAL, this, other);
  }

  public Formula equalTo(Formula other) {
    return of(Operation.EQUAL, this, other);
  }

  /** {@code this ? whenTrue : whenFalse}. A NaN in the branch that is not taken does no harm. */
  public Formula select(Formula whenTrue, Formula whenFalse) {
    if (isConstant()) {
      return value != 0 ? whenTrue : whenFalse;
    }
    boolean same = whenFalse.isConstant() && whenTrue.is(whenFalse.value);
    return same ? whenTrue : of(Operation.SELECT, this, whenTrue, whenFalse);
  }

  Operation operation() {
    return operation;
  }

  @Nullable Call call() {
    return call;
  }

  List<Formula> operands() {
    return operands;
  }

  /** Every node under the roots once, operands before their users. Depth costs no stack. */
  static List<Formula> nodes(List<Formula> roots) {
    List<Formula> order = new ArrayList<>();
    Set<Formula> opened = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Formula> listed = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Formula> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Formula node = pending.getFirst();
      if (opened.add(node)) {
        for (int k = node.operands.size() - 1; k >= 0; k--) {
          pending.addFirst(node.operands.get(k));
        }
      } else if (listed.add(pending.removeFirst())) {
        order.add(node);
      }
    }
    return order;
  }

  private boolean is(double number) {
    return isConstant() && value == number;
  }
}
