package dev.fujin.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  private static final DeviceInfo CARD = card("Card", "1.0");
  private static final byte[] CONTENT = {1, 2, 3};

  @TempDir Path folder;

  private static DeviceInfo card(String name, String driver) {
    return new DeviceInfo(0, name, "Maker", driver, false, false, 1, 1, 1, true, 1);
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void anEntryBelongsToOneKeyDeviceAndDriver() {
    Cache.in(folder.resolve("new")).write(CARD, "key", CONTENT);
    Cache cache = Cache.in(folder.resolve("new"));
    assertThat(cache.read(CARD, "key")).contains(CONTENT);
    assertThat(cache.read(CARD, "other")).isEmpty();
    assertThat(cache.read(card("Other", "1.0"), "key")).isEmpty();
    assertThat(cache.read(card("Card", "1.1"), "key")).isEmpty();
  }

  @Test
  void damagedAndMisplacedEntriesAreAbsent() throws IOException {
    Cache cache = Cache.in(folder);
    cache.write(CARD, "other", CONTENT);
    byte[] misplaced = Files.readAllBytes(files(folder).get(0));
    Files.delete(files(folder).get(0));
    cache.write(CARD, "key", CONTENT);
    Path file = files(folder).get(0);
    byte[] good = Files.readAllBytes(file);
    for (int k = 0; k < good.length; k++) {
      byte[] flipped = good.clone();
      flipped[k] ^= 1;
      for (byte[] bad : List.of(flipped, Arrays.copyOf(good, k), misplaced)) {
        Files.write(file, bad);
        assertThat(cache.read(CARD, "key")).isEmpty();
      }
    }
  }

  @Test
  void anotherUsersEntryIsAbsent() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
    Cache.in(folder).write(CARD, "key", CONTENT);
    try {
      Files.setAttribute(files(folder).get(0), "unix:uid", 12345);
    } catch (IOException e) {
      assumeTrue(false, "this system has no other users");
    }
    assertThat(Cache.in(folder).read(CARD, "key")).isEmpty();
  }

  @Test
  void folderThatCannotBeMadeIsIgnored() throws IOException {
    Cache cache = Cache.in(Files.createFile(folder.resolve("file")).resolve("cache"));
    cache.write(CARD, "key", CONTENT);
    assertThat(cache.read(CARD, "key")).isEmpty();
  }

  @Test
  void readersNeverSeeHalfAnEntry() {
    Cache cache = Cache.in(folder);
    cache.write(CARD, "key", CONTENT);
    IntStream.range(0, 200)
        .parallel()
        .forEach(
            k -> {
              cache.write(CARD, "key", new byte[100 * k]);
              assertThat(cache.read(CARD, "key")).isPresent();
            });
  }

  @Test
  void theOldestEntriesMakeRoomAndOtherFilesStay() throws IOException {
    Cache cache = new Cache(folder, 2500);
    Path notes = Files.write(folder.resolve("notes"), new byte[5000]);
    cache.write(CARD, "old", new byte[1000]);
    for (Path file : files(folder)) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
    }
    cache.write(CARD, "newer", new byte[1000]);
    cache.write(CARD, "newest", new byte[1000]);
    assertThat(cache.read(CARD, "old")).isEmpty();
    assertThat(files(folder)).hasSize(3).contains(notes);
  }

  @Test
  void theFolderFollowsTheSystemsCustom() {
    assertThat(Cache.folder(Map.of(), "Linux", "/h")).isEqualTo(Path.of("/h/.cache/fujin"));
    assertThat(Cache.folder(Map.of(), "Mac OS X", "/h"))
        .isEqualTo(Path.of("/h/Library/Caches/fujin"));
    assertThat(Cache.folder(Map.of("XDG_CACHE_HOME", "/c"), "Linux", "/h"))
        .isEqualTo(Path.of("/c/fujin"));
    assertThat(Cache.folder(Map.of("FUJIN_CACHE", "/f"), "Linux", "/h")).isEqualTo(Path.of("/f"));
    assertThat(Cache.folder(Map.of("FUJIN_CACHE", "off"), "Linux", "/h")).isNull();
    assertThat(Cache.folder(Map.of(), "Linux", "?")).isNull();
  }

  @Test
  void theKernelsFingerprintFollowsEveryFile() throws IOException {
    Path file = Files.createDirectories(folder.resolve("deep")).resolve("a.cl");
    Files.writeString(file, "x = 1;");
    String before = KernelFiles.ofFolder(folder);
    Files.writeString(file, "x = 2;");
    assertThat(KernelFiles.ofFolder(folder)).isNotEqualTo(before);
    assertThat(KernelFiles.fingerprint()).isEqualTo(KernelFiles.ofFolder(Path.of("kernels")));
  }
}
