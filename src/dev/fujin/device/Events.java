package dev.fujin.device;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_event;

/** What a driver tells of a queued command. Nothing here waits. */
final class Events {
  private Events() {}

  static boolean hasEnded(cl_event event) {
    int[] status = {CL.CL_QUEUED};
    CL.clGetEventInfo(
        event, CL.CL_EVENT_COMMAND_EXECUTION_STATUS, Integer.BYTES, Pointer.to(status), null);
    return status[0] == CL.CL_COMPLETE;
  }

  /** How long a command that has ended took, in ticks of the device's clock. */
  static double ticks(cl_event event) {
    long start = clock(event, CL.CL_PROFILING_COMMAND_START);
    return (double) (clock(event, CL.CL_PROFILING_COMMAND_END) - start);
  }

  /** OpenCL prescribes nanoseconds, but Apple's driver gives the ticks of the system's clock. */
  static double secondsPerTick(DeviceInfo device) {
    return 1e-9 * (device.platform().equals("Apple") ? CLibrary.nanosecondsPerTick() : 1);
  }

  private static long clock(cl_event event, int moment) {
    long[] nanoseconds = {0};
    CL.clGetEventProfilingInfo(event, moment, Long.BYTES, Pointer.to(nanoseconds), null);
    return nanoseconds[0];
  }
}
