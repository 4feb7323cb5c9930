package dev.fujin.device;

import java.nio.ByteBuffer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;

/** A device buffer and a pinned host copy of it, for transfers that overlap with kernels. */
public final class Staging {
  private final Device device;
  private final Buffer buffer;
  private final ByteBuffer host;
  private final boolean blocking;
  private @Nullable cl_event pending;

  Staging(Device device, Buffer buffer, ByteBuffer host, boolean blocking) {
    this.device = device;
    this.buffer = buffer;
    this.host = host;
    this.blocking = blocking;
  }

  public long bytes() {
    return buffer.bytes();
  }

  /** As the kernel parameter of this name. */
  public Argument as(String name) {
    return buffer.as(name);
  }

  /** Queues a copy of the first bytes to the host. Later kernels do not hold it up. */
  public void download(int bytes) {
    download(buffer, bytes);
  }

  /** The same from another buffer. */
  public void download(Buffer from, int bytes) {
    Pointer target = Pointer.to(host());
    cl_event event = new cl_event();
    Driver.check(
        CL.clEnqueueReadBuffer(
            device.queue(), from.memory(), blocking, 0, bytes, target, 0, null, event),
        "read from the device");
    pending = event;
  }

  /** Queues a copy of the first bytes to the device. */
  public void upload(int bytes) {
    upload(buffer, bytes);
  }

  /** The same to another buffer. */
  public void upload(Buffer to, int bytes) {
    Pointer source = Pointer.to(host());
    cl_event event = new cl_event();
    Driver.check(
        CL.clEnqueueWriteBuffer(
            device.queue(), to.memory(), blocking, 0, bytes, source, 0, null, event),
        "write to the device");
    pending = event;
  }

  /** The host copy, once the last transfer has ended. */
  public ByteBuffer host() {
    cl_event event = pending;
    if (event != null) {
      pending = null;
      device.flush();
      device.await(() -> CL.clWaitForEvents(1, new cl_event[] {event}), "finish a transfer");
      CL.clReleaseEvent(event);
    }
    return host;
  }
}
