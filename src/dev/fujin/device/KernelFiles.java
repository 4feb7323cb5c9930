package dev.fujin.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The files under {@code kernels/}, as a whole. */
public final class KernelFiles {
  private static final String FOLDER = "kernels/";

  private KernelFiles() {}

  /** A text that changes when any of them does. A jar knows its files' checksums without a read. */
  public static String fingerprint() {
    URL known =
        Objects.requireNonNull(KernelFiles.class.getResource("/" + FOLDER + "device/real.cl"));
    try {
      if (known.openConnection() instanceof JarURLConnection jar) {
        return jar.getJarFile().stream()
            .filter(entry -> entry.getName().startsWith(FOLDER))
            .mapToLong(JarEntry::getCrc)
            .sorted()
            .boxed()
            .toList()
            .toString();
      }
      return ofFolder(
          Objects.requireNonNull(Path.of(known.toURI()).getParent()).resolve("..").toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static String ofFolder(Path folder) throws IOException {
    CRC32 sum = new CRC32();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        sum.update(Files.readAllBytes(file));
      }
    }
    return Long.toHexString(sum.getValue());
  }
}
