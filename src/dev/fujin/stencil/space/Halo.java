package dev.fujin.stencil.space;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.device.ProgramSource;
import dev.fujin.device.Staging;
import dev.fujin.parallel.Communicator.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings the ghosts of fields up to date. All ranks must make the same calls. */
public final class Halo {
  private final Context context;
  private final Rows rows;
  private final HaloPlan plan;
  private final Buffer sentRows;
  private final ProgramSource source;
  private final Optional<SectorRows> sector;
  private @Nullable Staging outgoing;
  private @Nullable Staging incoming;

  Halo(Context context, Rows rows) {
    this.context = context;
    this.rows = rows;
    plan = rows.plan();
    sentRows = context.device().upload(Arrays.stream(plan.sent()).map(rows::row).toArray());
    source = source(context);
    sector = rows.mesh().sector().map(found -> new SectorRows(context, rows, found));
  }

  public static ProgramSource source(Context context) {
    return new ProgramSource("stencil/halo.cl", context.precision());
  }

  public void exchange(Field... fields) {
    exchangeDuring(() -> {}, fields);
  }

  /**
   * For the host's own numbers, of which each row has {@code width} side by side. By way of a field
   * a ghost would lose digits in single precision that its owner keeps.
   */
  public void exchange(double[] byRow, int width, Tensors tensors) {
    int rowBytes = width * Double.BYTES;
    ByteBuffer out = message(plan.sent().length, rowBytes);
    ByteBuffer in = message(plan.ghosts().length, rowBytes);
    DoubleBuffer sent = out.asDoubleBuffer();
    for (int node : plan.sent()) {
      sent.put(byRow, rows.row(node) * width, width);
    }
    context
        .communicator()
        .exchange(messages(plan.sends(), out, rowBytes), messages(plan.receives(), in, rowBytes));
    in.asDoubleBuffer().get(byRow, rows.padded() * width, plan.ghosts().length * width);
    sector.ifPresent(found -> found.fillImages(byRow, width, tensors));
  }

  private static ByteBuffer message(int rows, int rowBytes) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(rows, rowBytes))
        .order(ByteOrder.nativeOrder());
  }

  /**
   * Sends the fields' frontier rows as they are now, and queues other kernels to run while the
   * messages travel. Those must not need the ghosts.
   */
  public void exchangeDuring(Runnable kernels, Field... fields) {
    sendAndReceive(kernels, fields);
    sector.ifPresent(found -> Arrays.stream(fields).forEach(found::fillImages));
  }

  /**
   * Queues dropping the parts across the axis of a sector from the vectors that lie on it. All
   * sectors together would cancel those.
   */
  public void keepAxial(Field... fields) {
    sector.ifPresent(found -> Arrays.stream(fields).forEach(found::keepAxial));
  }

  private void sendAndReceive(Runnable kernels, Field... fields) {
    if (plan.sends().isEmpty() && plan.receives().isEmpty()) {
      kernels.run();
      return;
    }
    int width = Arrays.stream(fields).mapToInt(Field::components).sum();
    int rowBytes = width * context.precision().bytes();
    Staging out = atLeast(outgoing, plan.sent().length * rowBytes);
    Staging in = atLeast(incoming, plan.ghosts().length * rowBytes);
    outgoing = out;
    incoming = in;

    move("pack_halo", plan.sent().length, sentRows.as("rows"), fields, out, width);
    out.download(Math.max(1, plan.sent().length * rowBytes));
    kernels.run();
    context
        .communicator()
        .exchange(
            messages(plan.sends(), out.host(), rowBytes),
            messages(plan.receives(), in.host(), rowBytes));
    in.upload(Math.max(1, plan.ghosts().length * rowBytes));
    move(
        "unpack_halo",
        plan.ghosts().length,
        integer("first_row", rows.padded()),
        fields,
        in,
        width);
  }

  private void move(
      String name, int count, Argument where, Field[] fields, Staging message, int width) {
    Kernel kernel = context.kernel(source, name);
    int offset = 0;
    for (Field field : fields) {
      kernel.launch(
          count,
          where,
          field.as("field"),
          integer("n", rows.stride()),
          integer("count", field.components()),
          message.as("message"),
          integer("width", width),
          integer("offset", offset));
      offset += field.components();
    }
  }

  private Staging atLeast(@Nullable Staging staging, int bytes) {
    return staging != null && staging.bytes() >= bytes ? staging : context.device().staging(bytes);
  }

  private static List<Message> messages(List<HaloPlan.Run> runs, ByteBuffer all, int rowBytes) {
    return runs.stream()
        .map(
            run ->
                new Message(run.peer(), all.slice(run.first() * rowBytes, run.count() * rowBytes)))
        .toList();
  }
}
