package dev.fujin.device;

import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.jspecify.annotations.Nullable;

/**
 * A device's one stream of commands. A queue that can time them slows every launch down, so the
 * stream moves to such a queue only for the launches that are to be timed.
 */
final class Queues {
  private final cl_context context;
  private final cl_device_id device;
  private final cl_command_queue plain;
  private @Nullable cl_command_queue timed;
  private cl_command_queue present;

  Queues(cl_context context, cl_device_id device) {
    this.context = context;
    this.device = device;
    plain = open(0);
    present = plain;
  }

  /** The queue whose next command comes after all so far. */
  cl_command_queue present() {
    return present;
  }

  /** As {@link #present}, once the stream is on the wanted kind of queue. It does not wait. */
  cl_command_queue present(boolean timing) {
    if (timing && timed == null) {
      timed = open(CL.CL_QUEUE_PROFILING_ENABLE);
    }
    cl_command_queue wanted = timing && timed != null ? timed : plain;
    if (!wanted.equals(present)) {
      cl_event[] last = {new cl_event()};
      Driver.check(CL.clEnqueueMarkerWithWaitList(present, 0, null, last[0]), "mark a queue");
      flush();
      Driver.check(CL.clEnqueueBarrierWithWaitList(wanted, 1, last, null), "join two queues");
      CL.clReleaseEvent(last[0]);
      present = wanted;
    }
    return present;
  }

  boolean hasTimed() {
    return timed != null;
  }

  void flush() {
    Driver.check(CL.clFlush(present), "start the queued work");
  }

  void release() {
    CL.clReleaseCommandQueue(plain);
    if (timed != null) {
      CL.clReleaseCommandQueue(timed);
    }
  }

  @SuppressWarnings("deprecation") // The newer call is not in OpenCL 1.2.
  private cl_command_queue open(long properties) {
    int[] status = {0};
    cl_command_queue queue = CL.clCreateCommandQueue(context, device, properties, status);
    Driver.check(status[0], "open a queue");
    return queue;
  }
}
