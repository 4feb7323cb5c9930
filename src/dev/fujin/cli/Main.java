package dev.fujin.cli;

import dev.fujin.failure.BadInput;
import dev.fujin.parallel.Launch;
import dev.fujin.parallel.Ranks;
import java.io.Console;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The program's entry: finds the command and turns its outcome into the exit status. */
public final class Main {
  private Main() {}

  /** Each is made only when it is reached, since some take a while. */
  private static Stream<Command> commands() {
    return Stream.<Supplier<Command>>of(
            RunCommand::new,
            StudyCommand::new,
            PolarCommand::new,
            CheckCommand::new,
            ExamplesCommand::new,
            VerifyCommand::new,
            DevicesCommand::new,
            BenchCommand::new)
        .map(Supplier::get);
  }

  public static void main(String[] arguments) {
    Session session =
        new Session(Launch.of(arguments), System.out, System.err, isTerminal(), Signals::listen);
    System.exit(run(session));
  }

  static int run(Session session) {
    try {
      return dispatch(session, session.launch().arguments());
    } catch (RuntimeException | Error thrown) {
      return Ranks.failBeforeStart(session.launch(), session::error, thrown);
    } finally {
      session.out().flush();
    }
  }

  private static int dispatch(Session session, List<String> arguments) {
    if (arguments.isEmpty()) {
      throw new BadInput(
          "give a command.\n\n" + Help.overview(commands().toList()).stripTrailing());
    }
    String first = arguments.get(0);
    List<String> rest = arguments.subList(1, arguments.size());
    if (List.of("--version", "-V", "version").contains(first)) {
      String version = Main.class.getPackage().getImplementationVersion();
      session.out().println("fujin " + (version == null ? "(not packaged)" : version));
      return 0;
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      session
          .out()
          .print(rest.isEmpty() ? Help.overview(commands().toList()) : Help.of(find(rest.get(0))));
      return 0;
    }
    Command command = find(first);
    Arguments.parse(command, rest);
    if (command.help) {
      session.out().print(Help.of(command));
      return 0;
    }
    return command.run(session);
  }

  private static Command find(String name) {
    return commands()
        .filter(command -> Help.name(command).equals(name))
        .findFirst()
        .orElseThrow(() -> unknown(name));
  }

  private static BadInput unknown(String name) {
    List<String> names = commands().map(Help::name).toList();
    return new BadInput(
        ("there is no command \"" + name + "\"." + Arguments.suggestion(name, names))
            + (" The commands are " + String.join(", ", names) + "."));
  }

  /** From JDK 22 to 24 there is a console even for a pipe, and a method that tells them apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
