package dev.fujin.formula;

/** What a node of a formula does, on the host and in OpenCL C. Truth is 1 and falsehood 0. */
enum Operation {
  CONSTANT(""),
  X("x"),
  Y("y"),
  Z("z"),
  T("t"),
  NEGATE("-%s"),
  ADD("%s + %s"),
  SUBTRACT("%s - %s"),
  MULTIPLY("%s * %s"),
  DIVIDE("%s / %s"),
  POWER("pow(%s, %s)"),
  LESS("(real)(%s < %s)"),
  LESS_OR_EQUAL("(real)(%s <= %s)"),
  EQUAL("(real)(%s == %s)"),
  SELECT("%s != REAL(0.0e+00) ? %s : %s"),
  // Not fmin and fmax, which would hide a NaN.
  MIN("(isnan(%1$s) || %1$s < %2$s) ? %1$s : %2$s"),
  MAX("(isnan(%1$s) || %1$s > %2$s) ? %1$s : %2$s"),
  ABS("fabs(%s)"),
  FLOOR("floor(%s)"),
  SQRT("sqrt(%s)"),
  CBRT("cbrt(%s)"),
  EXP("exp(%s)"),
  EXPM1("expm1(%s)"),
  LOG("log(%s)"),
  LOG1P("log1p(%s)"),
  LOG10("log10(%s)"),
  SIN("sin(%s)"),
  COS("cos(%s)"),
  TAN("tan(%s)"),
  ASIN("asin(%s)"),
  ACOS("acos(%s)"),
  ATAN("atan(%s)"),
  ATAN2("atan2(%s, %s)"),
  SINH("sinh(%s)"),
  COSH("cosh(%s)"),
  TANH("tanh(%s)"),
  HYPOT("hypot(%s, %s)"),
  ERF("erf(%s)"),
  CALL("");

  private final String openCl;

  Operation(String openCl) {
    this.openCl = openCl;
  }

  /** The expression in OpenCL C, as a format that takes the names of the operands. */
  String openCl() {
    return openCl;
  }

  /** The same for vectors, whose comparisons give −1 and cannot be cast. */
  String openClOnLanes() {
    return openCl.startsWith("(real)")
        ? openCl.substring("(real)".length()) + " ? (V)1 : (V)0"
        : openCl;
  }

  /** How many it takes as a function of its own name; 0 if formulas spell it in another way. */
  int arguments() {
    return this != POWER && openCl.matches("\\w+\\(.*") ? openCl.split(",", -1).length : 0;
  }

  /** The result for these operands; those that the operation does not take are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, X, Y, Z, T, CALL -> throw new IllegalStateException(this + " has no rule");
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case LESS -> a < b ? 1 : 0;
      case LESS_OR_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case SELECT -> a != 0 ? b : c;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case LOG10 -> Math.log10(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case HYPOT -> Math.hypot(a, b);
      case ERF -> erf(a);
    };
  }

  /**
   * erf x = 2/√π · exp(−x²) · Σ 2ⁿ x²ⁿ⁺¹/(2n+1)!!, whose terms share a sign and so never cancel.
   */
  private static double erf(double x) {
    if (Math.abs(x) > 6) {
      return Math.signum(x);
    }
    double term = x;
    double sum = x;
    for (int n = 1; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
      term *= 2 * x * x / (2 * n + 1);
      sum += term;
    }
    return Math.max(-1, Math.min(1, 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum));
  }
}
