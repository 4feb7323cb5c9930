package dev.fujin.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.jocl.CL;
import org.jocl.cl_event;

/**
 * Where a device's time went: in each kernel by the device's own clock, and in the host's waits.
 */
public final class DeviceTimes {
  private static final int MOST_PENDING = 4096;

  /** The total for one kernel name. */
  public record Entry(String kernel, long launches, double seconds) {}

  private record Queued(KernelLaunch launch, cl_event event) {}

  private final double secondsPerTick;
  private final Map<String, Entry> totals = new HashMap<>();
  private final List<Queued> pending = new ArrayList<>();
  private ObjDoubleConsumer<KernelLaunch> listener = (launch, seconds) -> {};
  private boolean recording;
  private long waits;
  private long waitNanoseconds;

  DeviceTimes(double secondsPerTick) {
    this.secondsPerTick = secondsPerTick;
  }

  /** Forgets all so far, and records kernels from now on. */
  public void start() {
    collect();
    totals.clear();
    waits = 0;
    waitNanoseconds = 0;
    recording = true;
  }

  /** Runs the work, and gives the listener each of its launches with the seconds that it took. */
  public void trace(Runnable work, ObjDoubleConsumer<KernelLaunch> each) {
    start();
    listener = each;
    try {
      work.run();
      collect();
    } finally {
      stop();
      listener = (launch, seconds) -> {};
    }
  }

  public void stop() {
    recording = false;
  }

  /** The kernels recorded, the most costly first. It waits for those still queued. */
  public List<Entry> kernels() {
    collect();
    return totals.values().stream()
        .sorted(Comparator.comparingDouble(Entry::seconds).reversed())
        .toList();
  }

  /** How often the host has waited for the device. */
  public long waits() {
    return waits;
  }

  public double waitSeconds() {
    return 1e-9 * (double) waitNanoseconds;
  }

  boolean isRecording() {
    return recording;
  }

  void addWait(long nanoseconds) {
    waits++;
    waitNanoseconds += nanoseconds;
  }

  void add(KernelLaunch launch, cl_event event) {
    pending.add(new Queued(launch, event));
    if (pending.size() >= MOST_PENDING) {
      collect();
    }
  }

  private void collect() {
    for (Queued queued : pending) {
      CL.clWaitForEvents(1, new cl_event[] {queued.event()});
      double seconds = secondsPerTick * Events.ticks(queued.event());
      CL.clReleaseEvent(queued.event());
      String kernel = queued.launch().kernel();
      totals.merge(
          kernel,
          new Entry(kernel, 1, seconds),
          (a, b) -> new Entry(kernel, a.launches() + 1, a.seconds() + b.seconds()));
      listener.accept(queued.launch(), seconds);
    }
    pending.clear();
  }
}
