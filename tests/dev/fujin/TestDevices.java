package dev.fujin;

import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;

/** The machine's device, and the same one posing as others. */
public final class TestDevices {
  private static Device shared;

  private TestDevices() {}

  public static DeviceInfo real() {
    return Devices.best(Precision.DOUBLE).get(0);
  }

  /** One device for all tests of the main thread, so that each program is built once. */
  public static synchronized Device shared() {
    if (shared == null) {
      shared = new Device(real());
    }
    return shared;
  }

  /** As a CPU it takes the kernels' vector form, and otherwise their one-row form. */
  public static DeviceInfo posing(boolean asCpu, long largestBufferBytes, boolean hasDouble) {
    return posing(asCpu, largestBufferBytes, hasDouble, real().floatLanes());
  }

  /** A CPU whose vectors hold so many floats. */
  public static DeviceInfo withLanes(int floatLanes) {
    return posing(true, Long.MAX_VALUE, true, floatLanes);
  }

  private static DeviceInfo posing(
      boolean asCpu, long largestBufferBytes, boolean hasDouble, int floatLanes) {
    DeviceInfo real = real();
    return new DeviceInfo(
        real.index(),
        real.name(),
        real.platform(),
        real.driverVersion(),
        asCpu,
        asCpu,
        real.computeUnits(),
        real.memoryBytes(),
        Math.min(largestBufferBytes, real.largestBufferBytes()),
        hasDouble,
        floatLanes);
  }
}
