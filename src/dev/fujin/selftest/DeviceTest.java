package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Cache;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.KernelFiles;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.failure.SolutionFailure;
import dev.fujin.parabolic.Preconditioner;
import dev.fujin.parallel.SingleRank;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.stencil.space.Context;
import dev.fujin.text.Wording;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;

/** Known answers that catch a driver which compiles the kernels wrongly. */
public final class DeviceTest {
  private static final String SWITCH = "FUJIN_DEVICE_TEST";

  /** Names a device's last failure. A pass counts only if it holds that name. */
  private static final String FAILURE = "failure";

  private DeviceTest() {}

  /**
   * Tests a device on the programs that a case will run on so many ranks, unless it has passed with
   * this driver and these kernels before. The run then need not compile them again.
   *
   * @throws MachineLimit if it fails
   */
  public static void beforeFirstUse(DeviceInfo device, Case given, int ranks) {
    // The solver has better advice for a device that lacks the precision.
    if (!"off".equals(System.getenv(SWITCH))
        && (device.hasDouble() || given.solver().precision() == Precision.SINGLE)) {
      Needs needs = Needs.of(given, ranks);
      once(Cache.ofUser(), device, needs, () -> checks(device, needs));
    }
  }

  /** Ranks that are threads wait for the first of them, and then find its answer. */
  static synchronized void once(
      Cache cache, DeviceInfo device, Needs needs, Supplier<List<Check>> test) {
    byte[] failure = cache.read(device, FAILURE).orElse(new byte[0]);
    if (!cache
        .read(device, key(needs))
        .filter(since -> Arrays.equals(since, failure))
        .isPresent()) {
      conclude(cache, device, needs, test.get());
    }
  }

  public static List<Check> checks(DeviceInfo info, Needs needs) {
    try (Device device = new Device(info)) {
      return checks(device, needs);
    }
  }

  static List<Check> checks(Device device, Needs needs) {
    Context line = new Context(device, new SingleRank(), 1, needs.precision());
    List<Check> checks = new ArrayList<>(new KnownAnswers(line, StatePairs.source(line)).all());
    checks.addAll(
        movers(new Context(device, new SingleRank(), needs.dimension(), needs.precision()), needs));
    for (Needs form : needs.forms()) {
      for (Supplier<List<Check>> flow : flows(device, form)) {
        try {
          checks.addAll(flow.get());
        } catch (BadInput refused) {
          // A law may have no room for the test's states, which says nothing of the device.
          if (form.isOrdinary()) {
            throw refused;
          }
        } catch (SolutionFailure failure) {
          checks.add(new Check("a gentle flow goes on", 1, 0));
        }
      }
    }
    return checks;
  }

  private static List<Check> movers(Context context, Needs needs) {
    Movers own = new Movers(context);
    Movers single = new Movers(context.in(Precision.SINGLE));
    boolean agglomerates = needs.isImplicit() || needs.has(Trait.AGGLOMERATION);
    List<Check> checks = new ArrayList<>();
    for (Movers movers : needs.has(Trait.LEVELS) ? List.of(own, single) : List.of(own)) {
      if (needs.has(Trait.RANKS)) {
        checks.add(movers.halos());
      }
      if (needs.has(Trait.SECTOR)) {
        checks.add(movers.sectors());
      }
    }
    if (agglomerates && needs.has(Trait.RANKS)) {
      checks.add(single.shipments());
    }
    if (agglomerates && needs.has(Trait.SECTOR)) {
      checks.add(single.folds());
    }
    return checks;
  }

  private static List<Supplier<List<Check>>> flows(Device device, Needs needs) {
    ExactFlows exact = new ExactFlows(device, needs);
    List<Supplier<List<Check>>> flows = new ArrayList<>();
    flows.add(() -> new Readouts(device, needs).all());
    if (needs.isImplicit()) {
      flows.addAll(List.of(exact::layers, () -> List.of(exact.closedBox())));
      return flows;
    }
    flows.addAll(List.of(exact::sound, exact::stream));
    if (needs.isOrdinary()) {
      flows.add(() -> new ShockTube(device, needs).all());
    }
    if (needs.has(Trait.ATMOSPHERE)) {
      flows.add(() -> List.of(exact.atmosphere()));
    }
    if (needs.model().gas().isViscous()) {
      Diffusing diffusing = new Diffusing(device, needs);
      flows.addAll(List.of(exact::walls, () -> diffusing.waves(Preconditioner.DIAGONAL)));
      // The energy's limiter does not know the gas, and few laws have room for so hot a layer.
      flows.add(new Diffusing(device, needs.withOrdinaryGas())::hotLayer);
      if (needs.has(Trait.LEVELS) || needs.has(Trait.AGGLOMERATION)) {
        flows.add(() -> diffusing.waves(Preconditioner.MULTIGRID));
      }
    }
    return flows;
  }

  /**
   * Remembers a pass. A failure voids all passes of the device so far.
   *
   * @throws MachineLimit if a check has failed
   */
  public static void conclude(Cache cache, DeviceInfo device, Needs needs, List<Check> checks) {
    List<String> failed =
        checks.stream()
            .filter(c -> !c.passed())
            .map(check -> Wording.format("%s: %.1e", check.name(), check.error()))
            .toList();
    if (failed.isEmpty()) {
      cache.write(device, key(needs), cache.read(device, FAILURE).orElse(new byte[0]));
      return;
    }
    cache.write(device, FAILURE, UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8));
    throw new MachineLimit(
        (device.name() + " with driver " + device.driverVersion() + " gives wrong answers in ")
            + (Wording.word(needs.precision()) + " precision (" + String.join("; ", failed) + ").")
            + " Update the driver, or choose another device with --device."
            + (" `fujin devices --test --device " + device.index() + "` has more for a")
            + (" report. " + SWITCH + "=off runs on it all the same."));
  }

  private static String key(Needs needs) {
    return "passed " + KernelFiles.fingerprint() + "\n" + needs.key();
  }
}
