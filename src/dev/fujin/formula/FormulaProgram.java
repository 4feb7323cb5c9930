package dev.fujin.formula;

import dev.fujin.device.ProgramSource;
import dev.fujin.text.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several formulas as one straight line of instructions, in which equal subexpressions are computed
 * once. It runs on the host, from any number of threads, or is written out as OpenCL C.
 */
public final class FormulaProgram {
  private static final List<Formula> VARIABLES =
      List.of(Formula.X, Formula.Y, Formula.Z, Formula.T);

  /** Fills one register: with a constant, or from the registers a, b and c. */
  private record Instruction(
      Operation operation, double constant, int a, int b, int c, @Nullable Call call) {}

  /** Instruction k fills register k; the first four registers are the variables. */
  private final Instruction[] instructions;

  /** The registers that change from point to point, in the order they are computed. */
  private final int[] computed;

  private final int[] results;
  private final ThreadLocal<double[]> registers;

  private FormulaProgram(List<Instruction> list, int[] results) {
    this.instructions = list.toArray(new Instruction[0]);
    this.results = results;
    this.computed =
        IntStream.range(VARIABLES.size(), list.size())
            .filter(k -> list.get(k).operation() != Operation.CONSTANT)
            .toArray();
    double[] constants = list.stream().mapToDouble(Instruction::constant).toArray();
    this.registers = ThreadLocal.withInitial(constants::clone);
  }

  /** A program whose output k is formula k. */
  public static FormulaProgram of(List<Formula> formulas) {
    List<Formula> roots = new ArrayList<>(VARIABLES);
    roots.addAll(formulas);
    List<Instruction> instructions = new ArrayList<>();
    Map<Instruction, Integer> known = new HashMap<>();
    IdentityHashMap<Formula, Integer> registerOf = new IdentityHashMap<>();
    for (Formula node : Formula.nodes(roots)) {
      int[] from = new int[3];
      for (int k = 0; k < node.operands().size(); k++) {
        from[k] = Objects.requireNonNull(registerOf.get(node.operands().get(k)));
      }
      double constant = node.isConstant() ? node.constantValue() : 0;
      var instruction =
          new Instruction(node.operation(), constant, from[0], from[1], from[2], node.call());
      if (known.putIfAbsent(instruction, instructions.size()) == null) {
        instructions.add(instruction);
      }
      registerOf.put(node, known.get(instruction));
    }
    int[] results =
        formulas.stream().mapToInt(root -> Objects.requireNonNull(registerOf.get(root))).toArray();
    return new FormulaProgram(instructions, results);
  }

  /** The number of formulas. */
  public int outputs() {
    return results.length;
  }

  /**
   * Puts the value of formula k in {@code out[k]}. Allocates nothing after a thread's first call.
   */
  public void evaluate(double x, double y, double z, double t, double[] out) {
    double[] r = registers.get();
    r[0] = x;
    r[1] = y;
    r[2] = z;
    r[3] = t;
    for (int k : computed) {
      Instruction i = instructions[k];
      double a = r[i.a()];
      double b = r[i.b()];
      // The general method is too large to be inlined, so the commonest cases skip the call.
      r[k] =
          switch (i.operation()) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case CALL -> Objects.requireNonNull(i.call()).onHost().applyAsDouble(a, b);
            default -> i.operation().apply(a, b, r[i.c()]);
          };
    }
    for (int k = 0; k < results.length; k++) {
      out[k] = r[results[k]];
    }
  }

  /** Adds {@link #openCl} to a program, after the functions that it calls. */
  public ProgramSource addTo(ProgramSource source, String functionName) {
    List<Call.Library> libraries =
        Stream.of(instructions)
            .map(Instruction::call)
            .filter(Objects::nonNull)
            .map(Call::library)
            .distinct()
            .toList();
    for (Call.Library library : libraries) {
      source = library.addTo(source);
    }
    return source.withFunctions(openCl(functionName));
  }

  /**
   * The program as {@code static inline void NAME(real x, real y, real z, real t, real *out)} in
   * scalar OpenCL C 1.2. It needs the type {@code real} and the macro {@code REAL}, which gives an
   * unsigned literal that type. No text that a formula was parsed from appears in it.
   */
  public String openCl(String functionName) {
    return function(functionName, false);
  }

  /** The same with the type V of {@code device/lanes.cl} in place of {@code real}. */
  public String openClOnLanes(String functionName) {
    return "#include \"device/lanes.cl\"\n" + function(functionName, true);
  }

  private String function(String functionName, boolean onLanes) {
    if (!functionName.matches("[A-Za-z_][A-Za-z0-9_]*")) {
      throw new IllegalArgumentException("not a C name: " + functionName);
    }
    String type = onLanes ? "V" : "real";
    IntFunction<String> name = k -> onLanes ? "((V)" + name(k) + ")" : name(k);
    StringBuilder code = new StringBuilder("static inline void ").append(functionName);
    code.append(Wording.format("(%1$s x, %1$s y, %1$s z, %1$s t, %1$s *out) {", type)).append('\n');
    for (int k : computed) {
      Instruction i = instructions[k];
      Call call = i.call();
      String form =
          call != null
              ? call.name() + "(%s, %s)"
              : onLanes ? i.operation().openClOnLanes() : i.operation().openCl();
      code.append("  const ").append(type).append(' ').append(name(k)).append(" = ");
      code.append(Wording.format(form, name.apply(i.a()), name.apply(i.b()), name.apply(i.c())))
          .append(";\n");
    }
    for (int k = 0; k < results.length; k++) {
      code.append("  out[").append(k).append("] = ").append(name(results[k])).append(";\n");
    }
    return code.append("}\n").toString();
  }

  private String name(int register) {
    Instruction instruction = instructions[register];
    if (register < VARIABLES.size()) {
      return instruction.operation().openCl();
    }
    return instruction.operation() == Operation.CONSTANT
        ? literal(instruction.constant())
        : "v" + register;
  }

  /** A literal that reads back to the same bits. */
  private static String literal(double value) {
    if (Double.isNaN(value)) {
      return "((real)NAN)";
    }
    if (Math.copySign(1, value) < 0) {
      return "(-" + literal(-value) + ")";
    }
    if (Double.isInfinite(value)) {
      return "((real)INFINITY)";
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    int decimals = Math.max(1, decimal.precision() - 1);
    return Wording.format("REAL(%." + decimals + "e)", decimal);
  }
}
