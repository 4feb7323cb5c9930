package dev.fujin.gas.data;

import dev.fujin.failure.BadInput;
import dev.fujin.schema.toml.InputText;
import dev.fujin.schema.toml.Location;
import dev.fujin.text.Wording;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A line of a file of gas data, and where it stands. */
record DataLine(Location location, String text) {
  private static final int MAX_MEBIBYTES = 16;
  private static final int MAX_LINES = 300_000;
  private static final int MAX_LENGTH = 4096;
  private static final int MAX_QUOTED = 40;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char MINUS_SIGN = 0x2212;

  /** Byte order marks, zero-width spaces and the end-of-file mark of DOS. */
  private static final Pattern UNSEEN = Pattern.compile("[\\x{FEFF}\\x{200B}\\x1A]");

  private static final Pattern ODD_SPACE = Pattern.compile("[\\h&&[^\\t ]]");

  /** All lines of a text in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ending. */
  static List<DataLine> read(Path file) {
    Location whole = new Location(file.toString(), 0);
    int most = MAX_MEBIBYTES << 20;
    byte[] bytes = InputText.bytes(file, most + 1, "a text file", "check the path");
    if (bytes.length > most) {
      throw whole.badInput(
          "the file is over the limit of " + MAX_MEBIBYTES + " MiB; is it the right one?");
    }
    Charset encoding = InputText.encoding(bytes);
    String text = new String(bytes, encoding);
    if (encoding.equals(StandardCharsets.UTF_8) && text.indexOf(REPLACEMENT) >= 0) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw whole.badInput("this is not text; unpack it, or save it as plain text or CSV");
    }
    text = ODD_SPACE.matcher(UNSEEN.matcher(text).replaceAll("")).replaceAll(" ");
    List<DataLine> lines = new ArrayList<>();
    for (String line :
        text.replace(MINUS_SIGN, '-')
            .replace("\r\r\n", "\n")
            .lines()
            .limit(MAX_LINES + 1)
            .toList()) {
      Location location = new Location(whole.source(), lines.size() + 1);
      if (line.length() > MAX_LENGTH || lines.size() == MAX_LINES) {
        throw location.badInput(
            Wording.format(
                "a file has at most %,d lines of %,d characters; is it the right one?",
                MAX_LINES, MAX_LENGTH));
      }
      lines.add(new DataLine(location, line));
    }
    return lines;
  }

  /** A short, printable form of text from a file, in quotes. */
  static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "\"" + shown.replaceAll("\\p{C}", "?") + "\"";
  }

  BadInput refuse(String message) {
    return location.badInput(message);
  }

  BadInput unexpected(String expected, String remedy) {
    return refuse("expected " + expected + " but found " + quote(text.strip()) + "; " + remedy);
  }
}
