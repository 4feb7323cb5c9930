package dev.fujin.device;

import java.util.List;
import java.util.Map;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/**
 * A kernel whose first parameter is {@code int items}. The work-group size must not change its
 * results.
 */
public final class Kernel {

  private static final int CPU_GROUP = 16;
  private static final int GPU_GROUP = 128;

  /** A launch with fewer items cannot fill a GPU, whatever its groups. */
  private static final int TUNED_FROM = 1 << 12;

  private record Built(cl_kernel handle, Parameters parameters) {}

  private final Device device;
  private final Program program;
  private final String name;

  private final long[] global = new long[1];
  private final long[] local = new long[1];

  /** By the logarithm to base 8 of the items: multigrid levels may want different sizes. */
  private final @Nullable GroupSize[] tuned = new GroupSize[Integer.SIZE / 3 + 1];

  private @Nullable Built built;
  private int largestGroup;
  private int usualGroup;

  Kernel(Device device, Program program, String name) {
    this.device = device;
    this.program = program;
    this.name = name;
  }

  /**
   * Queues the kernel; with no items it does nothing.
   *
   * @throws IllegalArgumentException unless the arguments name each other parameter once
   */
  public void launch(int items, Argument... arguments) {
    if (items == 0 || !device.runsKernels()) {
      return;
    }
    built().parameters().bind(items, arguments);
    GroupSize tuning = device.tunesGroups() && items >= TUNED_FROM ? tuning(items) : null;
    enqueue(items, tuning == null ? usualGroup : tuning.next(), tuning);
  }

  /**
   * Queues a kernel that shares its items out by itself, among so many work items. Each is a group,
   * because PoCL keeps a copy of a kernel's arrays for every member of one.
   */
  public void launchParts(int parts, int items, Argument... arguments) {
    if (parts > 0 && device.runsKernels()) {
      built().parameters().bind(items, arguments);
      enqueue(parts, 1, null);
    }
  }

  /**
   * Queues a kernel whose work-groups work together, and share its items out by themselves; see
   * {@code stencil/team.cl}.
   *
   * @param mostMembers a power of two; a group is halved until the kernel allows it
   */
  public void launchTeams(int teams, int mostMembers, int items, Argument... arguments) {
    if (device.runsKernels()) {
      built().parameters().bind(items, arguments);
      int members = Math.min(mostMembers, Integer.highestOneBit(largestGroup));
      enqueue(teams * members, members, null);
    }
  }

  /** How many arguments the driver has been told of so far. */
  long argumentsSet() {
    return built().parameters().changes();
  }

  private void enqueue(int items, int group, @Nullable GroupSize tuning) {
    boolean trial = tuning != null && tuning.wantsTrial();
    local[0] = group;
    global[0] = (items + group - 1L) / group * group;
    boolean recorded = device.profile().isRecording();
    cl_event event = trial || recorded ? new cl_event() : null;
    int status =
        CL.clEnqueueNDRangeKernel(
            device.queues().present(event != null),
            built().handle(),
            1,
            null,
            global,
            local,
            0,
            null,
            event);
    if (status != CL.CL_SUCCESS) {
      Driver.check(status, "launch the kernel " + name);
    }
    if (event == null) {
      return;
    }
    if (tuning != null && trial) {
      tuning.add(group, items, event);
    }
    if (recorded) {
      Map<String, Long> sizes = built().parameters().sizes();
      device.profile().add(new KernelLaunch(program.source(), name, group, sizes), event);
    } else {
      CL.clReleaseEvent(event);
    }
  }

  private Built built() {
    if (built == null) {
      cl_program compiled = program.built().program();
      List<Parameter> declared = program.declarations().parameters(name);
      int[] status = {0};
      cl_kernel created = CL.clCreateKernel(compiled, name, status);
      Driver.check(status[0], "find the kernel " + name);
      long[] most = {1};
      CL.clGetKernelWorkGroupInfo(
          created,
          device.id(),
          CL.CL_KERNEL_WORK_GROUP_SIZE,
          Sizeof.size_t,
          Pointer.to(most),
          null);
      largestGroup = (int) Math.min(most[0], Integer.MAX_VALUE);
      usualGroup = Math.min(largestGroup, device.info().isCpu() ? CPU_GROUP : GPU_GROUP);
      String title = "the kernel " + name + " of " + program.source().file();
      int[] count = {0};
      CL.clGetKernelInfo(created, CL.CL_KERNEL_NUM_ARGS, Sizeof.cl_uint, Pointer.to(count), null);
      if (count[0] != declared.size()) {
        throw new IllegalStateException(
            title + " has " + count[0] + " parameters, but reads as " + declared);
      }
      built =
          new Built(
              created, new Parameters(created, title, program.source().precision(), declared));
    }
    return built;
  }

  private GroupSize tuning(int items) {
    int scale = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(items)) / 3;
    GroupSize size = tuned[scale];
    if (size == null) {
      String key = "group " + name + " " + scale + " " + program.built().key();
      size = new GroupSize(device, key, usualGroup, largestGroup);
      tuned[scale] = size;
    }
    return size;
  }

  void release() {
    for (GroupSize size : tuned) {
      if (size != null) {
        size.release();
      }
    }
    if (built != null) {
      CL.clReleaseKernel(built.handle());
    }
  }
}
