package dev.fujin.device;

import dev.fujin.device.Parameter.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a program's text declares: its kernels' parameters, and its integer constants. The text is
 * read because a driver need not know a parameter's name, and does not for a cached binary.
 * Conditionals are followed, with the driver's own macros taken as undefined.
 */
public final class Declarations {
  private static final Pattern DIRECTIVE = Pattern.compile("#\\s*(\\w+)\\s*((\\w*)(.*))");
  private static final Pattern ENUM = Pattern.compile("enum\\s*\\{([^}]*)}");
  private static final Pattern NAMED = Pattern.compile("(.*?)(\\w+)");
  private static final Set<String> POINTER_TYPES = Set.of("In", "Out", "Index");
  private static final Map<ProgramSource, Declarations> OF_FILES = new ConcurrentHashMap<>();

  /** Where the reader stands in one conditional. */
  private enum Branch {
    TAKEN,
    NONE_YET,
    OVER
  }

  private final String file;

  /** The text of each macro, and an expression for each enumerator. */
  private final Map<String, String> definitions = new HashMap<>();

  private final Map<String, Integer> constants = new ConcurrentHashMap<>();
  private final StringBuilder code = new StringBuilder();

  Declarations(ProgramSource source) {
    file = source.file();
    Deque<Branch> open = new ArrayDeque<>();
    for (String whole : source.text().replace("\\\n", " ").lines().toList()) {
      int comment = whole.indexOf("//");
      String line = (comment < 0 ? whole : whole.substring(0, comment)).strip();
      if (line.startsWith("#")) {
        follow(line, open);
      } else if (isActive(open)) {
        code.append(line).append(' ');
      }
    }
    for (Matcher enumeration = ENUM.matcher(code); enumeration.find(); ) {
      String next = "0";
      for (String enumerator : enumeration.group(1).strip().split(",", 0)) {
        String[] sides = enumerator.split("=", 2);
        definitions.put(sides[0].strip(), sides.length == 2 ? sides[1] : next);
        next = sides[0] + " + 1";
      }
    }
  }

  /** Those of a file under {@code kernels/} and of what it includes. */
  public static Declarations of(String file) {
    return of(new ProgramSource(file, Precision.DOUBLE));
  }

  /** As {@link #of(String)}, for constants that depend on the dimension D. */
  public static Declarations of(String file, int dimension) {
    return of(new ProgramSource(file, Precision.DOUBLE).define("D", dimension));
  }

  /** As {@link #of(String)}, for constants that depend on the source's macros. */
  public static Declarations of(ProgramSource source) {
    return OF_FILES.computeIfAbsent(source, Declarations::new);
  }

  /** The value of an enumerator, or of a macro that is an integer expression. */
  public int constant(String name) {
    Integer known = constants.get(name);
    if (known != null) {
      return known;
    }
    String text = definitions.get(name);
    if (text == null) {
      throw new IllegalArgumentException(file + " declares no constant " + name);
    }
    int value = IntegerExpression.value(text, this::constant, definitions::containsKey);
    constants.put(name, value);
    return value;
  }

  /** A kernel's parameters in their order, with macros that stand for several written out. */
  List<Parameter> parameters(String kernel) {
    String opening = "kernel void " + kernel + "(";
    int start = code.indexOf(opening);
    if (start < 0) {
      throw new IllegalArgumentException(file + " has no kernel " + kernel);
    }
    start += opening.length();
    int end = start;
    for (int depth = 1; depth > 0; end++) {
      depth += code.charAt(end) == '(' ? 1 : code.charAt(end) == ')' ? -1 : 0;
    }
    List<Parameter> parameters = new ArrayList<>();
    addParameters(code.substring(start, end - 1), parameters);
    return parameters;
  }

  private void addParameters(String list, List<Parameter> parameters) {
    for (String entry : list.split(",", -1)) {
      String declaration = entry.strip();
      String macro = definitions.get(declaration);
      if (macro != null) {
        addParameters(macro, parameters);
        continue;
      }
      Matcher named = NAMED.matcher(declaration);
      Optional<Kind> kind = named.matches() ? kind(named.group(1).strip()) : Optional.empty();
      if (kind.isEmpty()) {
        throw new IllegalArgumentException(
            file + ": the parameter '" + declaration + "' is no buffer, int or real");
      }
      parameters.add(new Parameter(named.group(2), kind.get()));
    }
  }

  private static Optional<Kind> kind(String type) {
    if (type.contains("*") || POINTER_TYPES.contains(type)) {
      return Optional.of(Kind.BUFFER);
    }
    return switch (type) {
      case "int" -> Optional.of(Kind.INTEGER);
      case "real" -> Optional.of(Kind.REAL);
      default -> Optional.empty();
    };
  }

  private void follow(String line, Deque<Branch> open) {
    Matcher directive = DIRECTIVE.matcher(line);
    if (!directive.matches()) {
      return;
    }
    String rest = directive.group(2);
    switch (directive.group(1)) {
      case "if" -> open.push(isActive(open) ? branch(rest) : Branch.OVER);
      case "ifdef" -> open.push(isActive(open) ? branch("defined " + rest) : Branch.OVER);
      case "ifndef" -> open.push(isActive(open) ? branch("!defined " + rest) : Branch.OVER);
      case "elif" -> open.push(open.pop() == Branch.NONE_YET ? branch(rest) : Branch.OVER);
      case "else" -> open.push(open.pop() == Branch.NONE_YET ? Branch.TAKEN : Branch.OVER);
      case "endif" -> open.pop();
      case "define" -> {
        if (isActive(open)) {
          definitions.put(directive.group(3), directive.group(4));
          constants.clear();
        }
      }
      default -> {}
    }
  }

  private Branch branch(String condition) {
    int value =
        IntegerExpression.value(
            condition,
            name -> definitions.containsKey(name) ? constant(name) : 0,
            definitions::containsKey);
    return value != 0 ? Branch.TAKEN : Branch.NONE_YET;
  }

  private static boolean isActive(Deque<Branch> open) {
    return open.isEmpty() || open.peek() == Branch.TAKEN;
  }
}
