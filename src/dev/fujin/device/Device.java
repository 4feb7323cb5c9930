package dev.fujin.device;

import dev.fujin.failure.MachineLimit;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import org.jocl.CL;
import org.jocl.cl_buffer_region;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** An open device with one in-order queue, for one thread. It owns its buffers and programs. */
public final class Device implements AutoCloseable {
  private static final long HUGE_PAGES_FROM = 4 << 20;

  private static final long STAGGER_FROM = 64 << 10;

  /** A multiple of the 128 bytes that CPU drivers align to, and spreads well over a page. */
  private static final long STAGGER_STEP = 45 * 128;

  /** What becomes of a launch, and how its work-group size is chosen. */
  enum Kernels {
    SKIPPED,
    FIXED,
    TUNED
  }

  private final DeviceInfo info;
  private final Cache cache;
  private final Kernels kernels;
  private final Compiler compiler;
  private final cl_device_id id;
  private final cl_context context;
  private final Queues queues;
  private final DeviceTimes profile;
  private final Map<ProgramSource, Program> programs = new HashMap<>();
  private final Set<Buffer> buffers = new HashSet<>();
  private final List<Runnable> unmappings = new ArrayList<>();
  private long bytes;
  private @Nullable Boolean slowDoubles;
  private long peakBytes;
  private long staggered;

  /**
   * Opens the device with the info's index. The rest of the info is believed, so an altered copy
   * makes a device behave as another would: as a GPU, or with a smaller largest buffer.
   */
  public Device(DeviceInfo info) {
    this(info, Cache.ofUser(), isGpu(info) ? Kernels.TUNED : Kernels.FIXED);
  }

  Device(DeviceInfo info, Cache cache, Kernels kernels) {
    this.info = info;
    this.cache = cache;
    this.kernels = kernels;
    Devices.Handle handle = Devices.handles().get(info.index());
    id = handle.device();
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, handle.platform());
    int[] status = {0};
    context = CL.clCreateContext(properties, 1, new cl_device_id[] {id}, null, null, status);
    Driver.check(status[0], "open " + info.name());
    queues = new Queues(context, id);
    profile = new DeviceTimes(Events.secondsPerTick(info));
    compiler = new Compiler(this);
  }

  /** A device that neither compiles nor runs kernels, but still collects their {@link #sources}. */
  public static Device withoutKernels(DeviceInfo info) {
    return new Device(info, Cache.ofUser(), Kernels.SKIPPED);
  }

  /** A CPU that poses as a GPU is none: its driver may compile a kernel anew for each size. */
  private static boolean isGpu(DeviceInfo info) {
    return !info.isCpu() && !Devices.handles().get(info.index()).info().isCpu();
  }

  public DeviceInfo info() {
    return info;
  }

  /**
   * Whether kernels should take floats where that is safe. {@code FUJIN_MIXED_PRECISION}, as on or
   * off, decides for a GPU in place of a timing.
   */
  public boolean hasSlowDoubles() {
    if (slowDoubles == null) {
      String asked = System.getenv("FUJIN_MIXED_PRECISION");
      slowDoubles =
          kernels == Kernels.TUNED
              && info.hasDouble()
              && !"off".equals(asked)
              && ("on".equals(asked) || DoubleRate.isSlow(this));
    }
    return slowDoubles;
  }

  /** Makes it behave as a device with slow doubles would. */
  public Device withSlowDoubles() {
    slowDoubles = true;
    return this;
  }

  public DeviceTimes profile() {
    return profile;
  }

  /** The most bytes that were allocated at one time. */
  public long peakBytes() {
    return peakBytes;
  }

  /** The one program that this device has for a source. A new one starts to build. */
  public Program program(ProgramSource source) {
    return programs.computeIfAbsent(
        source,
        key ->
            new Program(
                this, key, runsKernels() ? compiler.start(key) : new CompletableFuture<>()));
  }

  /** The sources of all programs asked for so far. */
  public List<ProgramSource> sources() {
    return List.copyOf(programs.keySet());
  }

  /** A buffer of zeros. */
  public Buffer allocate(long size) {
    Buffer buffer = reserve(size, true);
    buffer.clear();
    return buffer;
  }

  /** A buffer that must be written before it is read. */
  public Buffer reserve(long size) {
    return reserve(size, false);
  }

  private Buffer reserve(long size, boolean usedAtOnce) {
    Buffer buffer = create(size, CL.CL_MEM_READ_WRITE);
    if (info.isCpu() && size >= HUGE_PAGES_FROM) {
      // Kernels stream dozens of arrays at once, more than the TLB holds in small pages.
      ByteBuffer start = buffer.map(1);
      CLibrary.adviseHugePages(start, size, usedAtOnce);
      buffer.unmap(start);
    }
    return buffer;
  }

  public Buffer upload(int[] values) {
    Buffer buffer = allocate((long) Integer.BYTES * values.length);
    buffer.write(values, values.length);
    return buffer;
  }

  public Buffer upload(short[] values) {
    Buffer buffer = allocate((long) Short.BYTES * values.length);
    buffer.write(values);
    return buffer;
  }

  public Buffer upload(Precision precision, double[] values) {
    Buffer buffer = allocate((long) precision.bytes() * values.length);
    buffer.write(precision, 0, values, values.length);
    return buffer;
  }

  /** A buffer with a pinned host copy. */
  public Staging staging(int size) {
    // JOCL waits from a thread of its own for every unmapping and every transfer that does not
    // block, and a second thread crashes Oclgrind.
    if (info.platform().contains("Oclgrind")) {
      ByteBuffer host = ByteBuffer.allocateDirect(size + Long.BYTES).order(ByteOrder.nativeOrder());
      return new Staging(this, allocate(size), host, true);
    }
    Buffer pinned = create(size, CL.CL_MEM_READ_WRITE | CL.CL_MEM_ALLOC_HOST_PTR);
    ByteBuffer host = pinned.map(pinned.bytes());
    unmappings.add(() -> pinned.unmap(host));
    return new Staging(this, allocate(size), host, false);
  }

  /** Starts the queued work, which a driver may otherwise hold back until the host waits. */
  public void flush() {
    queues.flush();
  }

  /** Waits for all queued work. */
  public void finish() {
    await(() -> CL.clFinish(queue()), "finish the queued work");
  }

  @Override
  public void close() {
    unmappings.forEach(Runnable::run);
    CL.clFinish(queue());
    profile.kernels();
    List.copyOf(buffers).forEach(this::release);
    compiler.stop();
    programs.values().forEach(Program::release);
    queues.release();
    CL.clReleaseContext(context);
  }

  private Buffer create(long size, long flags) {
    // OpenCL has no empty buffers, and clearing goes by whole words.
    long rounded = Math.max(Long.BYTES, (size + Long.BYTES - 1) & -Long.BYTES);
    if (rounded > info.largestBufferBytes()) {
      throw new MachineLimit(
          "the case needs a buffer of "
              + rounded
              + " bytes, but "
              + info.name()
              + " allows at most "
              + info.largestBufferBytes()
              + ". Use a coarser mesh or more devices.");
    }
    int[] status = {0};
    long stagger = flags == CL.CL_MEM_READ_WRITE ? stagger(rounded) : 0;
    cl_mem memory = CL.clCreateBuffer(context, flags, stagger + rounded, null, status);
    Driver.check(status[0], "allocate " + rounded + " bytes");
    if (stagger > 0) {
      cl_mem whole = memory;
      cl_buffer_region region = new cl_buffer_region(stagger, rounded);
      memory = CL.clCreateSubBuffer(whole, flags, CL.CL_BUFFER_CREATE_TYPE_REGION, region, status);
      CL.clReleaseMemObject(whole);
      Driver.check(status[0], "allocate " + rounded + " bytes");
    }
    Buffer buffer = new Buffer(this, memory, rounded);
    buffers.add(buffer);
    bytes += rounded;
    peakBytes = Math.max(peakBytes, bytes);
    return buffer;
  }

  /**
   * Where a buffer starts in its allocation. Large allocations all start at the same place in a
   * page, so on a CPU the same row of every field would compete for one cache set.
   */
  private long stagger(long size) {
    if (!info.isCpu() || size < STAGGER_FROM || size + STAGGER_FROM > info.largestBufferBytes()) {
      return 0;
    }
    staggered = (staggered + STAGGER_STEP) % STAGGER_FROM;
    return staggered;
  }

  void release(Buffer buffer) {
    if (buffers.remove(buffer)) {
      bytes -= buffer.bytes();
      CL.clReleaseMemObject(buffer.memory());
    }
  }

  /** Makes a blocking OpenCL call, and counts the wait. */
  void await(IntSupplier call, String action) {
    long start = System.nanoTime();
    Driver.check(call.getAsInt(), action);
    profile.addWait(System.nanoTime() - start);
  }

  boolean runsKernels() {
    return kernels != Kernels.SKIPPED;
  }

  boolean tunesGroups() {
    return kernels == Kernels.TUNED;
  }

  Cache cache() {
    return cache;
  }

  cl_device_id id() {
    return id;
  }

  cl_context context() {
    return context;
  }

  cl_command_queue queue() {
    return queues.present();
  }

  Queues queues() {
    return queues;
  }
}
