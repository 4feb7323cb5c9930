package dev.fujin.schema.toml;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Lets a built-in case name a file that the program itself has made up. */
public final class ScratchFile {
  private ScratchFile() {}

  /** Gives {@code use} the path, in TOML's quotes, of a file that holds a text until it returns. */
  public static <T> T with(String text, Function<String, T> use) {
    try {
      Path file = Files.createTempFile("fujin-", ".txt");
      try {
        Files.writeString(file, text);
        return use.apply(TomlWriter.inline(Value.of(file.toString(), new Location("", 0))));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
