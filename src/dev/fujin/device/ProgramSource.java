package dev.fujin.device;

import dev.fujin.text.Resources;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * What a program is built from: macros, generated code, and a file under {@code kernels/}. Includes
 * are resolved here, each file once, because drivers cannot read from a jar.
 */
public record ProgramSource(String file, Precision precision, String macros, String generated) {
  private static final Map<String, List<String>> FILES = new ConcurrentHashMap<>();
  private static final String INCLUDE = "#include \"";

  private static final Pattern CHOICE = Pattern.compile("\\{(\\w+)=(\\w+)}");

  public ProgramSource(String file, Precision precision) {
    this(file, precision, precision == Precision.SINGLE ? "#define SINGLE\n" : "", "");
  }

  public ProgramSource define(String name, int value) {
    return define(name, Integer.toString(value));
  }

  public ProgramSource define(String name, double value) {
    return define(name, literal(value));
  }

  /** Defines a table's initialiser. */
  public ProgramSource define(String name, double[] values) {
    StringBuilder list = new StringBuilder("{");
    for (double value : values) {
      list.append(literal(value)).append(", ");
    }
    return define(name, list + "}");
  }

  /** Puts a word in place of {@code {NAME=default}} in the paths of includes. */
  public ProgramSource choose(String name, String word) {
    return define(name, word);
  }

  private ProgramSource define(String name, String text) {
    return new ProgramSource(
        file, precision, macros + "#define " + name + " " + text + "\n", generated);
  }

  /** Adds generated code before the file. It may use {@code real}, {@code REAL} and includes. */
  public ProgramSource withFunctions(String code) {
    return new ProgramSource(file, precision, macros, generated + code);
  }

  /** The value of a macro that was defined as a number, or the default if it was not defined. */
  public double number(String name, double absent) {
    return macro(name)
        .map(text -> Double.parseDouble(text.replace("(", "").replace("f)", "").replace(")", "")))
        .orElse(absent);
  }

  private Optional<String> macro(String name) {
    String start = "#define " + name + " ";
    int at = macros.indexOf(start);
    return at < 0
        ? Optional.empty()
        : Optional.of(macros.substring(at + start.length(), macros.indexOf('\n', at)));
  }

  /** The whole text, as the driver gets it. */
  public String text() {
    StringBuilder text = new StringBuilder(macros);
    Set<String> seen = new HashSet<>();
    append("device/real.cl", seen, text);
    append("generated", generated.lines().toList(), seen, text);
    append(file, seen, text);
    return text.toString();
  }

  private String literal(double value) {
    return "(" + Double.toHexString(value) + (precision == Precision.SINGLE ? "f)" : ")");
  }

  private void append(String name, Set<String> seen, StringBuilder text) {
    if (seen.add(name)) {
      append(
          name,
          FILES.computeIfAbsent("kernels/" + name, path -> Resources.text(path).lines().toList()),
          seen,
          text);
    }
  }

  private void append(String name, List<String> lines, Set<String> seen, StringBuilder text) {
    int number = 0;
    text.append("#line 1 \"").append(name).append("\"\n");
    for (String line : lines) {
      number++;
      if (line.startsWith(INCLUDE) && line.endsWith("\"")) {
        String chosen =
            CHOICE
                .matcher(line.substring(INCLUDE.length(), line.length() - 1))
                .replaceAll(choice -> macro(choice.group(1)).orElse(choice.group(2)));
        append(chosen, seen, text);
        text.append("#line ").append(number + 1).append(" \"").append(name).append("\"\n");
      } else {
        text.append(line).append('\n');
      }
    }
  }
}
