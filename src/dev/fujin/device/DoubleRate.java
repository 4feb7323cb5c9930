package dev.fujin.device;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import java.util.Optional;

/**
 * Finds out whether a GPU's doubles are slow. Those made for computing run them at half the rate of
 * floats, and all others at a sixteenth or less, so a rough timing tells them apart.
 */
final class DoubleRate {

  private static final String KEY = "slow doubles";
  private static final double SLOW = 6;
  private static final int ROUNDS = 2048;
  private static final int TRIES = 5;

  private DoubleRate() {}

  /** The answer is kept, so that later runs have the same bits. */
  static boolean isSlow(Device device) {
    Optional<byte[]> known = device.cache().read(device.info(), KEY);
    if (known.isPresent()) {
      return known.get().length > 0 && known.get()[0] == 1;
    }
    boolean slow = ratio(device) > SLOW;
    device.cache().write(device.info(), KEY, new byte[] {(byte) (slow ? 1 : 0)});
    return slow;
  }

  /** The time of some multiply-adds in doubles over that in floats. */
  static double ratio(Device device) {
    return nanoseconds(device, Precision.DOUBLE) / nanoseconds(device, Precision.SINGLE);
  }

  private static double nanoseconds(Device device, Precision precision) {
    int items = device.info().computeUnits() << 12;
    Kernel kernel =
        device
            .program(new ProgramSource("device/multiply_add.cl", precision).define("LANES", 1))
            .kernel("multiply_add");
    long least = Long.MAX_VALUE;
    try (Buffer result = device.allocate((long) items * precision.bytes())) {
      for (int k = 0; k < TRIES; k++) {
        long start = System.nanoTime();
        kernel.launch(items, integer("rounds", ROUNDS), real("factor", 0.5), result.as("result"));
        device.finish();
        least = Math.min(least, System.nanoTime() - start);
      }
    }
    return (double) least;
  }
}
