package dev.fujin.cli;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import dev.fujin.device.Cache;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Devices;
import dev.fujin.device.Precision;
import dev.fujin.failure.BadInput;
import dev.fujin.selftest.Check;
import dev.fujin.selftest.DeviceTest;
import dev.fujin.selftest.Needs;
import dev.fujin.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code fujin devices}. */
@Parameters(
    commandNames = "devices",
    commandDescription = "List the OpenCL devices, and which one a run would take.",
    separators = "=")
final class DevicesCommand extends Command {
  @Parameter(
      names = "--test",
      order = 0,
      description = "Check known answers, to catch a driver that compiles wrongly.")
  boolean test;

  @Parameter(
      names = "--device",
      order = 1,
      description = "N|NAME | The device to test; by default the one that a run would take.")
  @Nullable String named;

  DevicesCommand() {
    super(
        "",
        """
        fujin devices
        fujin devices --test
        fujin run case.toml --device 1
        """);
  }

  @Override
  int run(Session session) {
    if (test) {
      Cores.useOwn();
      test(session, DeviceChoice.chosen(named, Precision.DOUBLE));
      return 0;
    }
    if (named != null) {
      throw new BadInput("--device says which device to test. Add --test, or leave it out.");
    }
    DeviceInfo chosen = Devices.best(Precision.DOUBLE).get(0);
    for (DeviceInfo device : Devices.list()) {
      String mark = device.equals(chosen) ? "* " : "  ";
      session.out().println(mark + device.index() + "  " + device.name());
      session.out().println("     " + device.platform() + ", driver " + device.driverVersion());
      session.out().println("     " + abilities(device));
    }
    session.out().println("* is taken unless --device names another.");
    DeviceInfo single = Devices.best(Precision.SINGLE).get(0);
    if (!single.equals(chosen)) {
      session.out().println("In single precision, device " + single.index() + " is taken.");
    }
    return 0;
  }

  private static void test(Session session, DeviceInfo device) {
    for (Precision precision : Precision.values()) {
      if (precision == Precision.SINGLE || device.hasDouble()) {
        session.out().println(device.name() + ", " + Wording.word(precision) + " precision");
        List<Check> checks = DeviceTest.checks(device, Needs.usual(precision));
        checks.forEach(check -> session.out().println(line(check)));
        DeviceTest.conclude(Cache.ofUser(), device, Needs.usual(precision), checks);
      }
    }
    session.out().println("The device has passed.");
  }

  private static String line(Check check) {
    return Wording.format(
        "  %-6s %-24s error %.1e, allowed %.1e",
        check.passed() ? "ok" : "FAILED", check.name(), check.error(), check.allowed());
  }

  private static String abilities(DeviceInfo device) {
    return String.join(
        ", ",
        device.isCpu() ? "CPU" : device.sharesHostMemory() ? "integrated GPU" : "GPU",
        device.computeUnits() + " compute units",
        Wording.bytes((double) device.memoryBytes()),
        "largest buffer " + Wording.bytes((double) device.largestBufferBytes()),
        device.hasDouble() ? "double precision" : "single precision only");
  }
}
