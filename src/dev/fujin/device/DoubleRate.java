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
  private static final int MOST_ROUNDS = 1 << 16;
  private static final double LONG_ENOUGH_NANOSECONDS = 5e6;
  private static final int TRIES = 3;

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

  /** The time of some multiply-adds in doubles over that in floats. A simulator gets only a few. */
  static double ratio(Device device) {
    for (int rounds = 4; ; rounds *= 4) {
      double doubles = nanoseconds(device, Precision.DOUBLE, rounds);
      if (doubles > LONG_ENOUGH_NANOSECONDS || rounds >= MOST_ROUNDS) {
        return doubles / nanoseconds(device, Precision.SINGLE, rounds);
      }
    }
  }

  private static double nanoseconds(Device device, Precision precision, int rounds) {
    int items = device.info().computeUnits() << 12;
    Kernel kernel =
        device
            .program(new ProgramSource("device/multiply_add.cl", precision).define("LANES", 1))
            .kernel("multiply_add");
    long least = Long.MAX_VALUE;
    try (Buffer result = device.allocate((long) items * precision.bytes())) {
      for (int k = 0; k < TRIES; k++) {
        long start = System.nanoTime();
        kernel.launch(items, integer("rounds", rounds), real("factor", 0.5), result.as("result"));
        device.finish();
        least = Math.min(least, System.nanoTime() - start);
      }
    }
    return (double) least;
  }
}
