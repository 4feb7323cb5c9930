package dev.fujin.device;

/**
 * What a driver says of a device.
 *
 * @param index the number that {@code --device} takes
 * @param sharesHostMemory whether buffers take the host's memory, as on a CPU or an integrated GPU
 * @param floatLanes how many floats the device's vector registers hold
 */
public record DeviceInfo(
    int index,
    String name,
    String platform,
    String driverVersion,
    boolean isCpu,
    boolean sharesHostMemory,
    int computeUnits,
    long memoryBytes,
    long largestBufferBytes,
    boolean hasDouble,
    int floatLanes) {

  /** Whether a work item should take a vector of rows. Mesa makes its own vectors of work items. */
  public boolean wantsVectors() {
    return isCpu && !platform.equals("rusticl");
  }

  /** Whether a work item can keep a megabyte of arrays, as on the threads of PoCL under Linux. */
  public boolean hasLargeStacks() {
    return isPocl() && "Linux".equals(System.getProperty("os.name"));
  }

  boolean isPocl() {
    return platform.contains("Portable Computing Language");
  }
}
