package dev.fujin.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.cl_mem;

/** Device memory. Transfers wait for the kernels before them, and offsets count elements. */
public final class Buffer implements AutoCloseable {
  /** A fill of 2 GiB or more is reported to hang NVIDIA's driver. */
  private static final long LONGEST_FILL = 1 << 30;

  private final Device device;
  private final cl_mem memory;
  private final long bytes;

  Buffer(Device device, cl_mem memory, long bytes) {
    this.device = device;
    this.memory = memory;
    this.bytes = bytes;
  }

  public long bytes() {
    return bytes;
  }

  cl_mem memory() {
    return memory;
  }

  /** As the kernel parameter of this name. */
  public Argument as(String name) {
    return parameters -> parameters.buffer(name, this);
  }

  public void write(int[] values, int count) {
    write(0, (long) Integer.BYTES * count, Pointer.to(values));
  }

  void write(short[] values) {
    write(0, (long) Short.BYTES * values.length, Pointer.to(values));
  }

  public void write(long[] values) {
    write(0, (long) Long.BYTES * values.length, Pointer.to(values));
  }

  /** Writes the first {@code count} values, rounded to the precision. */
  public void write(Precision precision, long offset, double[] values, int count) {
    Pointer source = Pointer.to(values);
    if (precision == Precision.SINGLE) {
      float[] narrow = new float[count];
      for (int k = 0; k < count; k++) {
        narrow[k] = (float) values[k];
      }
      source = Pointer.to(narrow);
    }
    write(offset * precision.bytes(), (long) count * precision.bytes(), source);
  }

  private void write(long offset, long length, Pointer source) {
    if (length > 0) {
      device.await(
          () ->
              CL.clEnqueueWriteBuffer(
                  device.queue(), memory, true, offset, length, source, 0, null, null),
          "write to the device");
    }
  }

  public long[] readLongs(int count) {
    long[] values = new long[count];
    read(0, (long) Long.BYTES * count, Pointer.to(values));
    return values;
  }

  public int[] readInts(int count) {
    int[] values = new int[count];
    read(0, (long) Integer.BYTES * count, Pointer.to(values));
    return values;
  }

  public double[] read(Precision precision, long offset, int count) {
    double[] values = new double[count];
    long length = (long) count * precision.bytes();
    if (precision == Precision.DOUBLE) {
      read(offset * Double.BYTES, length, Pointer.to(values));
    } else {
      float[] narrow = new float[count];
      read(offset * Float.BYTES, length, Pointer.to(narrow));
      for (int k = 0; k < count; k++) {
        values[k] = narrow[k];
      }
    }
    return values;
  }

  private void read(long offset, long length, Pointer target) {
    if (length > 0) {
      device.await(
          () ->
              CL.clEnqueueReadBuffer(
                  device.queue(), memory, true, offset, length, target, 0, null, null),
          "read from the device");
    }
  }

  /** Queues a copy of all of this buffer to one that is at least as large. */
  public void copyTo(Buffer target) {
    copyTo(target, 0);
  }

  /** The same, to so many bytes from the target's start. */
  public void copyTo(Buffer target, long offset) {
    Driver.check(
        CL.clEnqueueCopyBuffer(
            device.queue(), memory, target.memory, 0, offset, bytes, 0, null, null),
        "copy a buffer");
  }

  /** Queues setting every byte to zero. */
  public void clear() {
    Pointer zero = Pointer.to(new int[] {0});
    for (long at = 0; at < bytes; at += LONGEST_FILL) {
      long length = Math.min(LONGEST_FILL, bytes - at);
      Driver.check(
          CL.clEnqueueFillBuffer(
              device.queue(), memory, zero, Integer.BYTES, at, length, 0, null, null),
          "allocate " + bytes + " bytes");
    }
  }

  /** The first bytes as host memory, until {@link #unmap}. */
  ByteBuffer map(long length) {
    int[] status = {0};
    long flags = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
    ByteBuffer mapped =
        CL.clEnqueueMapBuffer(
            device.queue(), memory, true, flags, 0, length, 0, null, null, status);
    Driver.check(status[0], "map a buffer");
    return mapped.order(ByteOrder.nativeOrder());
  }

  void unmap(ByteBuffer mapped) {
    Driver.check(
        CL.clEnqueueUnmapMemObject(device.queue(), memory, mapped, 0, null, null),
        "unmap a buffer");
  }

  /** Frees the memory early. Closing the device frees all buffers. */
  @Override
  public void close() {
    device.release(this);
  }
}
