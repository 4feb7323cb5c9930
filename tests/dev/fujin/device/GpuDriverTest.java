package dev.fujin.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fujin.TestDevices;
import dev.fujin.failure.MachineLimit;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What is done for a GPU's driver alone, on a device that poses as one. */
class GpuDriverTest {
  private static final int ITEMS = 5001;

  /** A launch that was repeated, lost or too wide would change what the items hold. */
  private static final String ADVANCE =
      """
      kernel void advance(int items, global int *x) {
        ITEM;
        x[item] = (3 * x[item] + item + 1) % 10007;
      }
      """;

  @TempDir Path folder;

  private static ProgramSource source(String code) {
    return new ProgramSource("device/real.cl", Precision.SINGLE).withFunctions(code);
  }

  private static DeviceInfo gpu(String platform) {
    int index = TestDevices.real().index();
    return new DeviceInfo(
        index, "Card", platform, "1", false, false, 1, 1 << 30, 1 << 28, false, 1);
  }

  /** Checks the results of so many launches, and returns their work-group sizes. */
  private static List<Integer> advance(Device device, int launches) {
    Buffer x = device.allocate(Integer.BYTES * (ITEMS + 256));
    Kernel kernel = device.program(source(ADVANCE)).kernel("advance");
    List<Integer> groups = new ArrayList<>();
    int[] expected = new int[ITEMS + 256];
    for (int k = 0; k < launches; k++) {
      device
          .profile()
          .trace(() -> kernel.launch(ITEMS, x.as("x")), (done, time) -> groups.add(done.group()));
      assertThat(device.profile().waits()).isZero();
      Arrays.setAll(expected, i -> i < ITEMS ? (3 * expected[i] + i + 1) % 10007 : 0);
    }
    assertThat(x.readInts(expected.length)).isEqualTo(expected);
    return groups;
  }

  @Test
  void workGroupSizesAreTriedOnRealLaunchesAndTheChoiceIsKept() {
    DeviceInfo info = gpu(TestDevices.real().platform());
    int chosen;
    try (Device device = new Device(info, Cache.in(folder), Device.Kernels.TUNED)) {
      List<Integer> groups = advance(device, 60);
      assertThat(Set.copyOf(groups.subList(0, 48))).containsOnly(32, 64, 128, 256);
      chosen = groups.get(48);
      assertThat(groups.subList(48, 60)).containsOnly(chosen);
    }
    try (Device device = new Device(info, Cache.in(folder), Device.Kernels.TUNED)) {
      assertThat(advance(device, 12)).containsOnly(chosen);
    }
  }

  @Test
  void launchesThatNobodyTracesChooseToo() throws IOException {
    DeviceInfo info = gpu("Portable Computing Language");
    try (Device device = new Device(info, Cache.in(folder), Device.Kernels.TUNED)) {
      Buffer x = device.allocate(Integer.BYTES * ITEMS);
      Kernel kernel = device.program(source(ADVANCE)).kernel("advance");
      IntStream.range(0, 48).forEach(k -> kernel.launch(ITEMS, x.as("x")));
      assertThat(device.profile().waits()).isZero();
    }
    assertThat(CacheTest.files(folder)).hasSize(1);
  }

  @Test
  void theLeastMedianWinsUnlessTheGainIsNoise() {
    int[] sizes = {64, 128};
    assertThat(
            GroupSize.fastest(
                sizes, List.of(new double[] {50, 1, 1}, new double[] {2, 2, 0.1}), 128))
        .isEqualTo(64);
    assertThat(GroupSize.fastest(sizes, List.of(new double[] {0.99}, new double[] {1}), 128))
        .isEqualTo(128);
    // A driver with no clock.
    assertThat(GroupSize.fastest(sizes, List.of(new double[] {0}, new double[] {0}), 128))
        .isEqualTo(128);
  }

  @Test
  void theSecondUseOfEachProgramTakesItsBinaryUnlessTheDriverRefusesIt() {
    Cache cache = Cache.in(folder);
    DeviceInfo info = gpu("Maker");
    List<Boolean> cached = new ArrayList<>();
    for (int run = 0; run < 4; run++) {
      try (Device device = new Device(info, cache, Device.Kernels.FIXED)) {
        advance(device, 2);
        Compiler.Built built = device.program(source(ADVANCE)).built();
        cached.add(built.wasCached());
        if (run == 1) {
          cache.write(info, built.key(), new byte[100]);
        }
      }
    }
    assertThat(cached).containsExactly(false, true, false, true);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theJvmKeepsItsFaultHandlerThroughBuilds() throws IOException {
    try (Device device = new Device(gpu("Maker"), Cache.in(folder), Device.Kernels.FIXED)) {
      advance(device, 1);
    }
    byte[] action = new byte[256];
    CLibrary.signalAction(11, null, action);
    long handler = ByteBuffer.wrap(action).order(ByteOrder.nativeOrder()).getLong();
    assertThat(Files.readAllLines(Path.of("/proc/self/maps")))
        .filteredOn(line -> line.contains("libjvm"))
        .map(line -> line.split("[- ]"))
        .anyMatch(
            at -> Long.parseLong(at[0], 16) <= handler && handler < Long.parseLong(at[1], 16));
  }

  @Test
  void programThatDoesNotCompileFailsAtItsLaunchWithTheDriversWords() {
    try (Device device = new Device(gpu("Maker"), Cache.in(folder), Device.Kernels.FIXED)) {
      Kernel kernel = device.program(source("kernel void k(int n) { missing = 1; }")).kernel("k");
      assertThatThrownBy(() -> kernel.launch(1))
          .isInstanceOf(MachineLimit.class)
          .hasMessageContainingAll("could not compile", "missing");
    }
  }

  @Test
  void discreteGpuBeatsIntegratedOneWithMoreMemoryUnlessItLacksThePrecision() {
    DeviceInfo cpu = new DeviceInfo(0, "CPU", "A", "", true, true, 8, 64L << 30, 1, true, 8);
    DeviceInfo integrated =
        new DeviceInfo(1, "Chip", "B", "", false, true, 8, 32L << 30, 1, true, 1);
    DeviceInfo discrete =
        new DeviceInfo(2, "Card", "B", "", false, false, 8, 8L << 30, 1, false, 1);
    List<DeviceInfo> all = List.of(cpu, integrated, discrete);
    assertThat(Devices.best(all, Precision.SINGLE)).containsExactly(discrete);
    assertThat(Devices.best(all, Precision.DOUBLE)).containsExactly(integrated);
  }

  @Test
  void onlyTracedLaunchesAreTimedAndTheOthersKeepTheirOrderAmongThem() {
    DeviceInfo info = gpu(TestDevices.real().platform());
    try (Device device = new Device(info, Cache.in(folder), Device.Kernels.FIXED)) {
      Buffer x = device.allocate(Integer.BYTES * ITEMS);
      Kernel kernel = device.program(source(ADVANCE)).kernel("advance");
      kernel.launch(ITEMS, x.as("x"));
      assertThat(device.queues().hasTimed()).isFalse();
      for (int k = 0; k < 20; k++) {
        device.profile().start();
        kernel.launch(ITEMS, x.as("x"));
        device.profile().stop();
        kernel.launch(ITEMS, x.as("x"));
      }
      int[] expected = new int[ITEMS];
      for (int k = 0; k < 41; k++) {
        Arrays.setAll(expected, i -> (3 * expected[i] + i + 1) % 10007);
      }
      assertThat(x.readInts(ITEMS)).isEqualTo(expected);
      assertThat(device.profile().kernels().get(0).seconds()).isPositive();
    }
  }
}
