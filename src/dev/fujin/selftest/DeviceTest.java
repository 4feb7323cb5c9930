package dev.fujin.selftest;

import dev.fujin.config.Case;
import dev.fujin.device.Cache;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.KernelFiles;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.failure.MachineLimit;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.mesh.shape.Simplices;
import dev.fujin.parallel.SingleRank;
import dev.fujin.parallel.ThreadRanks;
import dev.fujin.selftest.Needs.Trait;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.text.Wording;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
    Context context = new Context(device, new SingleRank(), 1, needs.precision());
    List<Check> checks =
        new ArrayList<>(new KnownAnswers(context, StatePairs.source(context)).all());
    ExactFlows flows = new ExactFlows(device, needs);
    if (needs.has(Trait.RANKS)) {
      checks.add(halos(device.info(), needs));
    }
    if (needs.isImplicit()) {
      checks.add(flows.layers());
      return checks;
    } else if (!needs.isOrdinary()) {
      try {
        checks.addAll(flows.sound());
      } catch (BadInput ignored) {
        // The law has no room for the test's states, which says nothing of the device.
      }
      return checks;
    }
    ShockTube tube = new ShockTube(device, needs);
    checks.addAll(List.of(tube.exactSum(), tube.refusals(), tube.run(), tube.integral()));
    checks.addAll(tube.facts());
    checks.addAll(flows.stream());
    if (needs.has(Trait.ATMOSPHERE)) {
      checks.add(flows.atmosphere());
    }
    if (needs.model().gas().isViscous()) {
      Diffusing diffusing = new Diffusing(device, needs);
      checks.addAll(diffusing.waves());
      checks.addAll(diffusing.hotLayer());
    }
    return checks;
  }

  /** Counts the ghosts of two ranks that do not get their owners' ids. */
  private static Check halos(DeviceInfo info, Needs needs) {
    MeshPlan plan =
        new MeshSpec(
                new Shape.Imported(Simplices.of(2, 4, List.of(0.0, 0.0), 1), Optional.empty()),
                0,
                List.of(),
                1,
                Optional.empty())
            .plan();
    List<Long> wrong =
        ThreadRanks.run(
            2,
            ranks -> {
              Mesh mesh = plan.build(ranks.rank(), 2).get(0).mesh();
              try (Device device = new Device(info)) {
                Rows rows = new Rows(mesh, ranks);
                Field ids =
                    new Space(new Context(device, ranks, 2, needs.precision()), rows).field(1);
                ids.upload(0, node -> (double) (mesh.nodeId(node) % 1000), -1);
                ids.space().halo().exchange(ids);
                double[] got = ids.download(0);
                return IntStream.range(0, got.length)
                    .filter(
                        node -> rows.row(node) >= 0 && (long) got[node] != mesh.nodeId(node) % 1000)
                    .count();
              }
            });
    return new Check("halos", (double) (wrong.get(0) + wrong.get(1)), 0);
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
