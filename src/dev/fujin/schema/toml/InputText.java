package dev.fujin.schema.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The bytes of a small text file, and the encoding in which an editor saved them. */
public final class InputText {
  private InputText() {}

  /**
   * Up to {@code most} bytes of a file.
   *
   * @param wanted what to name in place of a folder
   * @param ifMissing the remedy for a file that does not exist
   */
  public static byte[] bytes(Path file, int most, String wanted, String ifMissing) {
    Location whole = new Location(file.toString(), 0);
    if (Files.isDirectory(file)) {
      throw whole.badInput("this is a folder; name " + wanted);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(most);
    } catch (NoSuchFileException e) {
      throw whole.badInput("there is no such file; " + ifMissing);
    } catch (AccessDeniedException e) {
      throw whole.badInput("you may not read this file; check its permissions");
    } catch (IOException e) {
      throw whole.badInput("the file cannot be read: " + e.getMessage());
    }
  }

  /** A text starts with an ASCII character, so without a mark its zero bytes tell the encoding. */
  public static Charset encoding(byte[] bytes) {
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
