package dev.fujin.device;

import dev.fujin.failure.MachineLimit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_program;

/**
 * Builds a device's programs, from cached binaries where there are any. PoCL has none here, and
 * builds in the background while the host sets a case up.
 */
final class Compiler {
  /** Fast-math options stay out: they would remove the checks for NaN. */
  private static final String OPTIONS = "-cl-std=CL1.2 -cl-denorms-are-zero -w";

  /** Lets the kernels use the builtins of LLVM, which do not survive other drivers' SPIR-V. */
  private static final String POCL_OPTIONS = OPTIONS + " -DLLVM_BUILTINS";

  /**
   * For Intel's Data Center GPU Max, whose compiler otherwise takes 32 work items a thread and the
   * small register file, and spills. {@code scripts/gpu-registers} has the same.
   */
  private static final String INTEL_MAX_OPTIONS =
      OPTIONS
          + " -cl-intel-256-GRF-per-thread"
          + " -Dkernel=__attribute__((intel_reqd_sub_group_size(16)))__kernel";

  /** What LLVM says if a signal came before {@link FaultHandlers} could put things right. */
  private static final String LOST_FILE = "unable to rename temporary";

  private static final int MOST_ATTEMPTS = 20;

  /** A driver's compiler recurses far deeper than Java code does. */
  private static final long STACK_BYTES = 16 << 20;

  /**
   * A built program.
   *
   * @param key stands for all that it was built from
   */
  record Built(cl_program program, String key, boolean wasCached) {}

  private static boolean hasBuilt;

  private final Device device;
  private final boolean isPocl;
  private final String options;
  private final ThreadPoolExecutor threads;

  Compiler(Device device) {
    this.device = device;
    isPocl = device.info().isPocl();
    options =
        isPocl
            ? POCL_OPTIONS
            : device.info().name().contains("Data Center GPU Max") ? INTEL_MAX_OPTIONS : OPTIONS;
    threads =
        new ThreadPoolExecutor(
            1, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Compiler::thread);
    threads.allowCoreThreadTimeOut(true);
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "fujin-compiler", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  CompletableFuture<Built> start(ProgramSource source) {
    CompletableFuture<Built> building = CompletableFuture.supplyAsync(() -> build(source), threads);
    synchronized (Compiler.class) {
      // Java code that ran beside the first build would meet LLVM's fault handlers. And not every
      // driver can build while it runs kernels: Oclgrind cannot.
      if (!hasBuilt || !isPocl) {
        hasBuilt = building.handle((built, failure) -> true).join();
      }
    }
    return building;
  }

  /** Drops the builds that have not begun, which never complete, and waits for the others. */
  void stop() {
    threads.getQueue().clear();
    threads.shutdown();
    try {
      threads.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Built build(ProgramSource source) {
    String text = source.text();
    String key = "program " + options + "\n" + text;
    if (isPocl) {
      // It has a cache of its own. Asked for a binary, it compiles every kernel a second time,
      // which takes as long as binaries would save in a dozen runs.
      return new Built(compile(source.file(), text), key, false);
    }
    Optional<cl_program> cached = device.cache().read(device.info(), key).flatMap(this::load);
    if (cached.isPresent()) {
      return new Built(cached.get(), key, true);
    }
    Built built = new Built(compile(source.file(), text), key, false);
    save(built);
    return built;
  }

  private void save(Built built) {
    long[] size = {0};
    CL.clGetProgramInfo(
        built.program(), CL.CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null);
    byte[] binary = new byte[(int) Math.min(size[0], 1 << 30)];
    Pointer target = Pointer.to(Pointer.to(binary));
    if (binary.length > 0
        && binary.length == size[0]
        && CL.clGetProgramInfo(
                built.program(), CL.CL_PROGRAM_BINARIES, Sizeof.POINTER, target, null)
            == CL.CL_SUCCESS) {
      device.cache().write(device.info(), built.key(), binary);
    }
  }

  /** Empty if the driver will not have the binary. */
  private Optional<cl_program> load(byte[] binary) {
    int[] status = {0};
    cl_program program =
        CL.clCreateProgramWithBinary(
            device.context(),
            1,
            new cl_device_id[] {device.id()},
            new long[] {binary.length},
            new byte[][] {binary},
            new int[1],
            status);
    if (status[0] != CL.CL_SUCCESS) {
      return Optional.empty();
    }
    if (!builds(program)) {
      CL.clReleaseProgram(program);
      return Optional.empty();
    }
    return Optional.of(program);
  }

  private cl_program compile(String file, String text) {
    for (int attempt = 1; ; attempt++) {
      int[] status = {0};
      cl_program program =
          CL.clCreateProgramWithSource(device.context(), 1, new String[] {text}, null, status);
      Driver.check(status[0], "take a program");
      if (builds(program)) {
        return program;
      }
      String log = log(program);
      CL.clReleaseProgram(program);
      if (attempt == MOST_ATTEMPTS || !log.contains(LOST_FILE)) {
        throw new MachineLimit(
            ("the driver of " + device.info().name() + " could not compile " + file)
                + ". Update it, or choose another device with --device. It said:\n"
                + log);
      }
    }
  }

  private boolean builds(cl_program program) {
    int status = CL.clBuildProgram(program, 0, null, options, null, null);
    FaultHandlers.restore();
    return status == CL.CL_SUCCESS;
  }

  private String log(cl_program program) {
    long[] size = {0};
    CL.clGetProgramBuildInfo(program, device.id(), CL.CL_PROGRAM_BUILD_LOG, 0, null, size);
    byte[] text = new byte[(int) size[0] + 1];
    CL.clGetProgramBuildInfo(
        program, device.id(), CL.CL_PROGRAM_BUILD_LOG, text.length, Pointer.to(text), null);
    return Devices.decode(text);
  }
}
