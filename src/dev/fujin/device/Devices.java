package dev.fujin.device;

import static org.jocl.CL.CL_DEVICE_DOUBLE_FP_CONFIG;
import static org.jocl.CL.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.jocl.CL.CL_DEVICE_MAX_COMPUTE_UNITS;
import static org.jocl.CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.jocl.CL.CL_DEVICE_NAME;
import static org.jocl.CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT;
import static org.jocl.CL.CL_DEVICE_TYPE;
import static org.jocl.CL.CL_DEVICE_TYPE_CPU;
import static org.jocl.CL.CL_DEVICE_TYPE_GPU;
import static org.jocl.CL.CL_DRIVER_VERSION;
import static org.jocl.CL.CL_PLATFORM_NAME;
import static org.jocl.CL.CL_SUCCESS;

import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Finds the machine's OpenCL devices and chooses among them. */
public final class Devices {
  private static final int MOST = 64;
  private static final int LONGEST_TEXT = 1024;

  /** JOCL's own constant is -1, whose upper half Mesa rejects. */
  private static final long ALL_TYPES = 0xFFFFFFFFL;

  /** CL_DEVICE_HOST_UNIFIED_MEMORY, which later versions of OpenCL deprecate but still answer. */
  private static final int HOST_UNIFIED_MEMORY = 0x1035;

  private static final List<Handle> FOUND = new ArrayList<>();

  record Handle(DeviceInfo info, cl_platform_id platform, cl_device_id device) {}

  private Devices() {}

  /** Limits the threads of a CPU device. It has an effect only before the first listing. */
  public static void limitCpuThreads(int threads) {
    Driver.limitCpuThreads(threads);
  }

  /** All devices; never empty. */
  public static List<DeviceInfo> list() {
    return handles().stream().map(Handle::info).toList();
  }

  /**
   * The best devices for a precision, all equally good: those that can compute in it, then discrete
   * GPUs before integrated ones before CPUs, then the most memory, to within the little that
   * differs between equal cards.
   */
  public static List<DeviceInfo> best(Precision precision) {
    return best(list(), precision);
  }

  static List<DeviceInfo> best(List<DeviceInfo> all, Precision precision) {
    Comparator<DeviceInfo> kind =
        Comparator.comparing((DeviceInfo d) -> precision == Precision.SINGLE || d.hasDouble())
            .thenComparing(d -> !d.isCpu())
            .thenComparing(d -> !d.sharesHostMemory());
    DeviceInfo top =
        all.stream().max(kind.thenComparingLong(DeviceInfo::memoryBytes)).orElseThrow();
    return all.stream()
        .filter(d -> kind.compare(d, top) == 0 && d.platform().equals(top.platform()))
        .filter(d -> d.memoryBytes() > 0.9 * (double) top.memoryBytes())
        .toList();
  }

  /** The device with this number, or the first whose name or platform contains this text. */
  public static DeviceInfo named(String choice) {
    String wanted = choice.strip().toLowerCase(Locale.ROOT);
    for (DeviceInfo info : list()) {
      String text = (info.name() + " " + info.platform()).toLowerCase(Locale.ROOT);
      if (wanted.matches("-?\\d+")
          ? wanted.equals(Integer.toString(info.index()))
          : text.contains(wanted) || wanted.equals(info.isCpu() ? "cpu" : "gpu")) {
        return info;
      }
    }
    throw new BadInput(
        "there is no device \""
            + choice
            + "\". Give a number or part of a name:"
            + list().stream()
                .map(d -> "\n  " + d.index() + "  " + d.name())
                .collect(Collectors.joining()));
  }

  static synchronized List<Handle> handles() {
    if (FOUND.isEmpty()) {
      Driver.load();
      cl_platform_id[] platforms = new cl_platform_id[MOST];
      int[] count = {0};
      if (CL.clGetPlatformIDs(MOST, platforms, count) == CL_SUCCESS) {
        for (int p = 0; p < Math.min(count[0], MOST); p++) {
          addDevices(platforms[p]);
        }
      }
    }
    if (FOUND.isEmpty()) {
      throw new MachineLimit("no OpenCL device was found. " + Driver.INSTALL_ADVICE);
    }
    return FOUND;
  }

  private static void addDevices(cl_platform_id platform) {
    cl_device_id[] devices = new cl_device_id[MOST];
    int[] count = {0};
    if (CL.clGetDeviceIDs(platform, ALL_TYPES, MOST, devices, count) != CL_SUCCESS) {
      return;
    }
    byte[] platformName = new byte[LONGEST_TEXT];
    CL.clGetPlatformInfo(platform, CL_PLATFORM_NAME, LONGEST_TEXT, Pointer.to(platformName), null);
    for (int d = 0; d < Math.min(count[0], MOST); d++) {
      cl_device_id device = devices[d];
      // A simulator claims every type, and is treated as a GPU.
      long type = wide(device, CL_DEVICE_TYPE) & (CL_DEVICE_TYPE_CPU | CL_DEVICE_TYPE_GPU);
      DeviceInfo info =
          new DeviceInfo(
              FOUND.size(),
              text(device, CL_DEVICE_NAME),
              decode(platformName),
              text(device, CL_DRIVER_VERSION),
              type == CL_DEVICE_TYPE_CPU,
              type == CL_DEVICE_TYPE_CPU || narrow(device, HOST_UNIFIED_MEMORY) != 0,
              narrow(device, CL_DEVICE_MAX_COMPUTE_UNITS),
              wide(device, CL_DEVICE_GLOBAL_MEM_SIZE),
              wide(device, CL_DEVICE_MAX_MEM_ALLOC_SIZE),
              wide(device, CL_DEVICE_DOUBLE_FP_CONFIG) != 0,
              narrow(device, CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT));
      FOUND.add(new Handle(info, platform, device));
    }
  }

  private static long wide(cl_device_id device, int property) {
    long[] value = {0};
    CL.clGetDeviceInfo(device, property, Long.BYTES, Pointer.to(value), null);
    return value[0];
  }

  private static int narrow(cl_device_id device, int property) {
    int[] value = {0};
    CL.clGetDeviceInfo(device, property, Integer.BYTES, Pointer.to(value), null);
    return value[0];
  }

  private static String text(cl_device_id device, int property) {
    byte[] value = new byte[LONGEST_TEXT];
    CL.clGetDeviceInfo(device, property, value.length, Pointer.to(value), null);
    return decode(value);
  }

  static String decode(byte[] text) {
    return new String(text, StandardCharsets.UTF_8).replace("\0", "").strip();
  }
}
