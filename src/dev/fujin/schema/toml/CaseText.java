package dev.fujin.schema.toml;

import java.nio.file.Path;

/** Turns the bytes of a case file into text, however an editor saved them. */
public final class CaseText {
  public static final int MAX_BYTES = 256 << 10;

  private CaseText() {}

  /** Bytes that are not UTF-8 become U+FFFD, which does no harm in a comment. */
  public static String read(Path file) {
    byte[] bytes =
        InputText.bytes(
            file,
            MAX_BYTES + 1,
            "a case file, such as case.toml",
            "check the path, or see \"fujin examples\"");
    checkSize(bytes.length, new Location(file.toString(), 0));
    return new String(bytes, InputText.encoding(bytes));
  }

  public static void checkSize(int size, Location whole) {
    if (size > MAX_BYTES) {
      throw whole.badInput("a case file has at most 256 KiB; name a mesh under [mesh] as its file");
    }
  }
}
