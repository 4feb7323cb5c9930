package dev.fujin.device;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The few C library calls that Java lacks. They do nothing where they do not exist. */
final class CLibrary {
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_POPULATE_WRITE = 23;
  private static final long PAGE = 1 << 16;
  private static final long HUGE_PAGE = 1 << 21;

  private CLibrary() {}

  /** Sets an environment variable for native code, unless the user has set it. */
  static void setDefault(String name, String value) {
    if (!Platform.isWindows()) {
      call("setenv", name, value, 0);
    }
  }

  /**
   * Asks for huge pages under the memory that starts where the direct buffer does.
   *
   * @param now whether to take them at once, on all cores. A driver's fill takes them on one, and a
   *     virtual machine may need seconds for a gigabyte.
   */
  static void adviseHugePages(ByteBuffer start, long bytes, boolean now) {
    if (Platform.isLinux() && Platform.is64Bit()) {
      long address = Pointer.nativeValue(Native.getDirectBufferPointer(start));
      long first = (address + PAGE - 1) & -PAGE;
      long end = (address + bytes) & -PAGE;
      advise(first, end, MADV_HUGEPAGE);
      if (now) {
        LongStream.rangeClosed(first / HUGE_PAGE, (end - 1) / HUGE_PAGE)
            .parallel()
            .map(page -> page * HUGE_PAGE)
            .forEach(
                at ->
                    advise(
                        Math.max(first, at), Math.min(end, at + HUGE_PAGE), MADV_POPULATE_WRITE));
      }
    }
  }

  private static void advise(long first, long end, int advice) {
    call("madvise", new Pointer(first), end - first, advice);
  }

  /** Whether a file belongs to the user of this process. Windows keeps a profile private. */
  static boolean isOwn(Path file) throws IOException {
    return Platform.isWindows() || Files.getAttribute(file, "unix:uid").equals(call("geteuid"));
  }

  /** Of the clock of macOS: about 42 on Apple's own processors. */
  static double nanosecondsPerTick() {
    int[] fraction = {1, 1};
    if (Platform.isMac()) {
      call("mach_timebase_info", fraction);
    }
    return (double) fraction[0] / fraction[1];
  }

  static void signalAction(int signal, byte @Nullable [] next, byte @Nullable [] present) {
    call("sigaction", signal, next, present);
  }

  private static int call(String function, @Nullable Object... arguments) {
    return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
        .getFunction(function)
        .invokeInt(arguments);
  }
}
