package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Cache;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Precision;
import dev.fujin.failure.MachineLimit;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.space.Context;
import dev.fujin.text.Wording;
import dev.fujin.time.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Known answers that catch a driver which compiles the kernels wrongly. */
public final class DeviceTest {
  private static final String SWITCH = "FUJIN_DEVICE_TEST";

  /** Nearer to one the powers lose digits by right, which must not be laid to the driver. */
  private static final double LEAST_GAMMA = 1.1;

  /** All that the programs of the hyperbolic step depend on. */
  public record Form(int dimension, double gamma, Scheme scheme, Precision precision) {}

  private DeviceTest() {}

  /**
   * Tests a device, unless it has passed with this driver and precision before. The test takes the
   * case's own programs, so the run does not compile them again.
   *
   * @throws MachineLimit if it fails
   */
  public static void beforeFirstUse(DeviceInfo device, Case given) {
    Precision precision = given.solver().precision();
    // The solver has better advice for a device that lacks the precision.
    if (!"off".equals(System.getenv(SWITCH))
        && (device.hasDouble() || precision == Precision.SINGLE)) {
      double gamma =
          !given.gas().isIdeal() || given.gas().gamma() < LEAST_GAMMA ? 1.4 : given.gas().gamma();
      Form form = new Form(given.dimension(), gamma, given.time().scheme(), precision);
      once(Cache.ofUser(), device, precision, () -> checks(device, form));
    }
  }

  /** Ranks that are threads wait for the first of them, and then find its answer. */
  static synchronized void once(
      Cache cache, DeviceInfo device, Precision precision, Supplier<List<Check>> test) {
    if (cache.read(device, key(precision)).isEmpty()) {
      conclude(cache, device, precision, test.get());
    }
  }

  public static List<Check> checks(DeviceInfo info, Form form) {
    try (Device device = new Device(info)) {
      Context context = new Context(device, new SingleRank(), 1, form.precision());
      List<Check> checks =
          new ArrayList<>(new KnownAnswers(context, StatePairs.source(context)).all());
      ShockTube tube = new ShockTube(device, form);
      checks.addAll(List.of(tube.exactSum(), tube.refusals(), tube.run()));
      checks.addAll(tube.facts());
      return checks;
    }
  }

  /**
   * Remembers a pass, and forgets it at a failure.
   *
   * @throws MachineLimit if a check has failed
   */
  public static void conclude(
      Cache cache, DeviceInfo device, Precision precision, List<Check> checks) {
    List<String> failed = checks.stream().filter(c -> !c.passed()).map(Check::name).toList();
    if (failed.isEmpty()) {
      cache.write(device, key(precision), new byte[0]);
      return;
    }
    cache.forget(device, key(precision));
    throw new MachineLimit(
        (device.name() + " with driver " + device.driverVersion() + " gives wrong answers in ")
            + (Wording.word(precision) + " precision (" + String.join("; ", failed) + ").")
            + " Update the driver, or choose another device with --device."
            + (" `fujin devices --test --device " + device.index() + "` has the figures for a")
            + (" report. " + SWITCH + "=off runs on it all the same."));
  }

  private static String key(Precision precision) {
    return "passed " + precision;
  }
}
