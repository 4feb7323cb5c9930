package dev.fujin.bench;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Kernel;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.space.Context;
import java.util.DoubleSummaryStatistics;

/**
 * The best that a device did in kernels that do nothing else.
 *
 * @param doubleFlopsPerSecond zero if it has no double precision
 */
public record Peaks(
    double bytesPerSecond, double doubleFlopsPerSecond, double singleFlopsPerSecond) {
  /** Three of these are more than any cache of one device. */
  private static final long STREAM_BYTES = 256 << 20;

  private static final int CHAINS = Declarations.of("device/multiply_add.cl").constant("CHAINS");
  private static final double LONG_ENOUGH_SECONDS = 0.02;

  static Peaks of(DeviceInfo info) {
    try (Device device = new Device(info)) {
      Context single = new Context(device, new SingleRank(), 1, Precision.SINGLE);
      return new Peaks(
          bandwidth(single),
          info.hasDouble() ? arithmetic(single.in(Precision.DOUBLE)) : 0,
          arithmetic(single));
    }
  }

  double flopsPerSecond(Precision precision) {
    return precision == Precision.DOUBLE ? doubleFlopsPerSecond : singleFlopsPerSecond;
  }

  private static double bandwidth(Context context) {
    DeviceInfo info = context.device().info();
    long room = Math.min(info.largestBufferBytes(), info.memoryBytes() / 8);
    long bytes = Long.highestOneBit(Math.min(STREAM_BYTES, room));
    int items = (int) (bytes / Float.BYTES / context.lanes() / run(context));
    Kernel update = context.kernel(source(context), "update_stream");
    Kernel read = context.kernel(source(context), "read_stream");
    try (Buffer a = context.device().allocate(bytes);
        Buffer b = context.device().allocate(bytes);
        Buffer c = context.device().allocate(bytes)) {
      return Math.max(
          4.0
              * (double) bytes
              / least(
                  context.device(), () -> update.launch(items, a.as("a"), b.as("b"), c.as("c"))),
          3.0
              * (double) bytes
              / least(context.device(), () -> read.launch(items, a.as("a"), b.as("b"), c.as("c"))));
    }
  }

  private static double arithmetic(Context context) {
    DeviceInfo info = context.device().info();
    int items = info.computeUnits() * (info.isCpu() ? 1 << 10 : 1 << 13);
    long numbers = (long) items * context.lanes();
    Kernel kernel = context.kernel(source(context), "multiply_add");
    try (Buffer result = context.device().allocate(numbers * context.precision().bytes())) {
      double best = 0;
      for (int rounds = 64; ; rounds *= 4) {
        int count = rounds;
        double seconds =
            least(
                context.device(),
                () ->
                    kernel.launch(
                        items, integer("rounds", count), real("factor", 0.5), result.as("result")));
        best = Math.max(best, 2.0 * (double) numbers * CHAINS * rounds / seconds);
        if (seconds >= LONG_ENOUGH_SECONDS || rounds >= 1 << 18) {
          return best;
        }
      }
    }
  }

  /** The least time of a launch. A GPU gets enough of them to try each work-group size. */
  static double least(Device device, Runnable launch) {
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (int k = 0; k < (device.info().isCpu() ? 6 : 24); k++) {
      device.profile().trace(launch, (done, seconds) -> times.accept(seconds));
    }
    return times.getMin();
  }

  private static int run(Context context) {
    return context.lanes() == 1 ? 1 : 8;
  }

  private static ProgramSource source(Context context) {
    return context.laneSource("bench/peaks.cl").define("RUN", run(context));
  }
}
