package dev.fujin.mesh.reader;

import dev.fujin.failure.BadInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Reads words, lines and raw numbers from a stream, and knows where it is: by line, or by byte once
 * the file has turned out to be binary. Words never cross a line; {@link #skipBlankLines} does.
 */
final class ByteScanner implements FilePlace {
  private static final int MAX_WORD = 256;
  private static final int MAX_LINE = 4096;
  private static final int MAX_QUOTED = 40;

  private final String name;
  private final InputStream source;
  private final byte[] buffer = new byte[1 << 16];
  private final ByteBuffer raw = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
  private int next;
  private int end;
  private long dropped;
  private boolean drained;
  private long line = 1;
  private boolean binary;

  ByteScanner(String name, InputStream source) throws IOException {
    this.name = name;
    this.source = source;
    if (has(3) && buffer[0] == (byte) 0xef && buffer[1] == (byte) 0xbb) {
      next = 3;
    }
  }

  @Override
  public String name() {
    return name;
  }

  /** The start of the file, one character a byte; to be called before anything is read. */
  String head() {
    return new String(buffer, next, end - next, StandardCharsets.ISO_8859_1);
  }

  @Override
  public long position() {
    return binary ? -(dropped + next) : line;
  }

  BadInput cutOff(String expected) {
    return error(
        "the file ends where " + expected + " should be. It is cut off: copy or export it again.");
  }

  BadInput unexpected(String expected, String found) {
    String remedy =
        found.matches("[-+]?\\d*,\\d+([eE].*)?")
            ? "Write numbers with a decimal point, and blanks between them."
            : "Mend the file or export the mesh again.";
    return error("expected " + expected + " but found " + quote(found) + ". " + remedy);
  }

  /** A short, printable form of text from the file. */
  static String quote(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  /** The next byte, not consumed, or -1 at the end. */
  int peek() throws IOException {
    return has(1) ? buffer[next] & 0xff : -1;
  }

  /** Moves to the next word, on whatever line; false at the end of the file. */
  boolean skipBlankLines() throws IOException {
    while (atLineEnd()) {
      if (!has(1)) {
        return false;
      }
      advance();
    }
    return true;
  }

  /** Skips blanks and tells whether the line holds no more words. */
  boolean atLineEnd() throws IOException {
    while (has(1)) {
      byte character = buffer[next];
      if (character == '\n' || character == '\r') {
        return true;
      } else if (!isBlank(character)) {
        return false;
      }
      next++;
    }
    return true;
  }

  /** Moves past the line's end, whatever is left on it; false if the file ends first. */
  boolean skipLine() throws IOException {
    long current = line;
    while (line == current && has(1)) {
      advance();
    }
    return line != current;
  }

  void requireLineEnd() throws IOException {
    if (!atLineEnd()) {
      throw unexpected("the end of the line", restOfLine());
    }
  }

  /** Moves past the next occurrence of a marker whose first character does not recur in it. */
  void skipPast(String marker) throws IOException {
    int matched = 0;
    while (matched < marker.length()) {
      int character = peek();
      if (character < 0) {
        throw cutOff(quote(marker));
      }
      matched = character == marker.charAt(matched) ? matched : 0;
      matched += character == marker.charAt(matched) ? 1 : 0;
      advance();
    }
  }

  /** What is left of the line, stripped and at most 4096 bytes of it: UTF-8, else Windows-1252. */
  String restOfLine() throws IOException {
    has(MAX_LINE);
    int from = next;
    int limit = Math.min(end, next + MAX_LINE);
    while (next < limit && buffer[next] != '\n' && buffer[next] != '\r') {
      next++;
    }
    return text(from).strip();
  }

  String word(String what) throws IOException {
    return text(scanWord(what));
  }

  long integer(String what) throws IOException {
    int from = scanWord(what);
    long value = Decimals.integer(buffer, from, next);
    if (value == Decimals.NOT_AN_INTEGER) {
      throw unexpected(what, text(from));
    }
    return value;
  }

  /** A number, which may be infinite if it overflows. */
  double real(String what) throws IOException {
    int from = scanWord(what);
    double value = Decimals.real(buffer, from, next);
    if (Double.isNaN(value)) {
      throw unexpected(what, text(from));
    }
    return value;
  }

  /** Reads the binary integer 1 that gives the byte order; positions are offsets from here on. */
  void startBinary() throws IOException {
    int one = rawInt("the byte-order mark");
    if (one == Integer.reverseBytes(1)) {
      raw.order(ByteOrder.BIG_ENDIAN);
    } else if (one != 1) {
      throw error("the header says binary, but no binary data follows. Export the mesh again.");
    }
    binary = true;
  }

  int rawInt(String what) throws IOException {
    return raw.getInt(take(Integer.BYTES, what));
  }

  long rawLong(String what) throws IOException {
    return raw.getLong(take(Long.BYTES, what));
  }

  /**
   * Passes over records of so many bytes each; in a file that is not packed, without reading them.
   */
  void skip(long records, int bytesEach, String what) throws IOException {
    long bytes = Math.min(records, Long.MAX_VALUE / 2 / bytesEach) * bytesEach;
    int buffered = (int) Math.min(bytes, end - next);
    next += buffered;
    try {
      source.skipNBytes(bytes - buffered);
    } catch (EOFException e) {
      throw cutOff(what);
    }
    dropped += bytes - buffered;
  }

  private int take(int bytes, String what) throws IOException {
    if (!has(bytes)) {
      throw cutOff(what);
    }
    next += bytes;
    return next - bytes;
  }

  /** Consumes a word and returns where it starts in the buffer. */
  private int scanWord(String what) throws IOException {
    if (atLineEnd()) {
      throw has(1)
          ? error("the line ends where " + what + " should be. Mend it or export the mesh again.")
          : cutOff(what);
    }
    has(MAX_WORD);
    int from = next;
    int limit = Math.min(end, from + MAX_WORD);
    int to = from;
    while (to < limit && !isBlank(buffer[to])) {
      to++;
    }
    next = to;
    if (to - from == MAX_WORD) {
      throw unexpected(what, text(from));
    }
    return from;
  }

  private static boolean isBlank(byte character) {
    // 0x1a is the end-of-file mark that some DOS tools append.
    return character <= ' '
        && (character == ' ' || (character >= '\t' && character <= '\r') || character == 0x1a);
  }

  private String text(int from) {
    String text = new String(buffer, from, next - from, StandardCharsets.UTF_8);
    return text.indexOf(0xfffd) < 0
        ? text
        : new String(buffer, from, next - from, Charset.forName("windows-1252"));
  }

  /** Consumes one byte; LF, CRLF and a lone CR each end one line. */
  private void advance() throws IOException {
    byte character = buffer[next++];
    if (character == '\n' || (character == '\r' && peek() != '\n')) {
      line++;
    }
  }

  /** Buffers this many bytes if the file has them. */
  private boolean has(int bytes) throws IOException {
    if (end - next < bytes && !drained) {
      refill();
    }
    return end - next >= bytes;
  }

  private void refill() throws IOException {
    System.arraycopy(buffer, next, buffer, 0, end - next);
    dropped += next;
    end -= next;
    next = 0;
    end += source.readNBytes(buffer, end, buffer.length - end);
    drained = end < buffer.length;
  }
}
