package dev.fujin.device;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is worth keeping between runs about a device and its driver. It only ever saves time: an
 * entry that is damaged or another user's counts as absent, and a failure to write is ignored. Any
 * number of processes may share the folder.
 */
public final class Cache {
  private static final long MOST_BYTES = 256L << 20;
  private static final int DIGEST_BYTES = 32;

  /** An entry, or the draft of one. Nothing else in the folder is ever removed. */
  private static final String OWN_FILES = "[0-9a-f]{64}(\\d+\\.tmp)?";

  private record Entry(File file, long written, long bytes) {}

  private final @Nullable Path folder;
  private final long mostBytes;

  Cache(@Nullable Path folder, long mostBytes) {
    this.folder = folder;
    this.mostBytes = mostBytes;
  }

  public static Cache in(Path folder) {
    return new Cache(folder, MOST_BYTES);
  }

  /** In the folder that FUJIN_CACHE names, nowhere if that is "off", or in the usual place. */
  public static Cache ofUser() {
    return new Cache(
        folder(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home")),
        MOST_BYTES);
  }

  static @Nullable Path folder(Map<String, String> environment, String system, String home) {
    String named = environment.getOrDefault("FUJIN_CACHE", "");
    String base = environment.get(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    try {
      if (!named.isEmpty()) {
        return named.equals("off") ? null : Path.of(named);
      }
      Path usual =
          base != null && Path.of(base).isAbsolute()
              ? Path.of(base)
              : Path.of(
                  environment.getOrDefault("HOME", home),
                  system.startsWith("Mac") ? "Library/Caches" : ".cache");
      // A user with no account has the home "?".
      return usual.isAbsolute() ? usual.resolve("fujin") : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** What was last written under the key for this kind of device and this driver. */
  public Optional<byte[]> read(DeviceInfo device, String key) {
    if (folder == null) {
      return Optional.empty();
    }
    String name = name(device, key);
    Path file = folder.resolve(name);
    try {
      // Entries hold code that will run, so only the user's own count.
      if (!Files.isRegularFile(file) || Files.size(file) > mostBytes || !CLibrary.isOwn(file)) {
        return Optional.empty();
      }
      byte[] all = Files.readAllBytes(file);
      byte[] content = Arrays.copyOf(all, Math.max(0, all.length - DIGEST_BYTES));
      return Arrays.equals(all, sealed(name, content)) ? Optional.of(content) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Replaces an entry at one stroke. */
  public void write(DeviceInfo device, String key, byte[] content) {
    if (folder == null) {
      return;
    }
    String name = name(device, key);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = Files.createTempFile(folder, name, ".tmp");
      try {
        Files.write(draft, sealed(name, content));
        Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      dropOldest(folder);
    } catch (IOException ignored) {
      // The next run does the work again.
    }
  }

  private void dropOldest(Path from) throws IOException {
    File[] files = from.toFile().listFiles((parent, name) -> name.matches(OWN_FILES));
    long total = 0;
    for (Entry entry :
        Stream.of(files == null ? new File[0] : files)
            .map(file -> new Entry(file, file.lastModified(), file.length()))
            .sorted(Comparator.comparingLong(Entry::written).reversed())
            .toList()) {
      total += entry.bytes();
      if (total > mostBytes) {
        Files.deleteIfExists(entry.file().toPath());
      }
    }
  }

  private static String name(DeviceInfo device, String key) {
    String all = String.join("\0", device.name(), device.platform(), device.driverVersion(), key);
    return HexFormat.of().formatHex(digest(all).digest());
  }

  /** The content, then a digest that ties it to its name. */
  private static byte[] sealed(String name, byte[] content) {
    byte[] all = Arrays.copyOf(content, content.length + DIGEST_BYTES);
    System.arraycopy(digest(name).digest(content), 0, all, content.length, DIGEST_BYTES);
    return all;
  }

  private static MessageDigest digest(String start) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(start.getBytes(StandardCharsets.UTF_8));
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
