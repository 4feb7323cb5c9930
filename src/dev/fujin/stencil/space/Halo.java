package dev.fujin.stencil.space;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.ProgramSource;
import dev.fujin.device.Staging;
import dev.fujin.parallel.Communicator.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Brings the ghosts of fields up to date. All ranks must make the same calls. */
public final class Halo {
  private static final int FIELDS_AT_ONCE =
      Declarations.of("stencil/halo.cl").constant("FIELDS_AT_ONCE");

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
    travel(out, in, rowBytes);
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

  /** The bytes that {@link #exchangeBehind} needs for some fields. */
  public long bytes(Field... fields) {
    return (long) Math.max(plan.sent().length, plan.ghosts().length) * rowBytes(fields);
  }

  /**
   * Exchanges fields by way of a buffer whose first bytes must go to the host and back anyway, so
   * that both share one transfer each way. It leaves a sector's images alone.
   *
   * @param head the number of those bytes, a multiple of eight
   * @param answer gets what they were, and puts what they become
   */
  public void exchangeBehind(
      Buffer carrier, int head, BiConsumer<ByteBuffer, ByteBuffer> answer, Field... fields) {
    int rowBytes = rowBytes(fields);
    Staging out = atLeast(outgoing, head + plan.sent().length * rowBytes);
    outgoing = out;
    Staging in = atLeast(incoming, head + plan.ghosts().length * rowBytes);
    incoming = in;
    pack(fields, carrier.as("message"), head);
    out.download(carrier, head + plan.sent().length * rowBytes);
    travel(behind(out.host(), head), behind(in.host(), head), rowBytes);
    answer.accept(
        out.host().slice(0, head).order(ByteOrder.nativeOrder()),
        in.host().slice(0, head).order(ByteOrder.nativeOrder()));
    in.upload(carrier, head + plan.ghosts().length * rowBytes);
    unpack(fields, carrier.as("message"), head);
  }

  private static ByteBuffer behind(ByteBuffer all, int head) {
    return all.slice(head, all.capacity() - head);
  }

  private void sendAndReceive(Runnable kernels, Field... fields) {
    if (plan.sends().isEmpty() && plan.receives().isEmpty()) {
      kernels.run();
      return;
    }
    int rowBytes = rowBytes(fields);
    Staging out = atLeast(outgoing, plan.sent().length * rowBytes);
    outgoing = out;
    Staging in = atLeast(incoming, plan.ghosts().length * rowBytes);
    incoming = in;
    pack(fields, out.as("message"), 0);
    out.download(Math.max(1, plan.sent().length * rowBytes));
    kernels.run();
    travel(out.host(), in.host(), rowBytes);
    in.upload(Math.max(1, plan.ghosts().length * rowBytes));
    unpack(fields, in.as("message"), 0);
  }

  private void travel(ByteBuffer out, ByteBuffer in, int rowBytes) {
    context
        .communicator()
        .exchange(messages(plan.sends(), out, rowBytes), messages(plan.receives(), in, rowBytes));
  }

  private int rowBytes(Field... fields) {
    return Arrays.stream(fields).mapToInt(Field::components).sum() * context.precision().bytes();
  }

  private void pack(Field[] fields, Argument message, int head) {
    move("pack_halo", plan.sent().length, Argument.all(sentRows.as("rows"), message), fields, head);
  }

  private void unpack(Field[] fields, Argument message, int head) {
    move(
        "unpack_halo",
        plan.ghosts().length,
        Argument.all(integer("first_row", rows.padded()), message),
        fields,
        head);
  }

  private void move(String name, int count, Argument where, Field[] fields, int head) {
    int bytes = context.precision().bytes();
    for (int first = 0; first < fields.length; first += FIELDS_AT_ONCE) {
      Argument[] some = new Argument[FIELDS_AT_ONCE];
      for (int k = 0; k < some.length; k++) {
        boolean present = first + k < fields.length;
        Field field = fields[present ? first + k : first];
        some[k] =
            Argument.all(
                field.as("field_" + k), integer("count_" + k, present ? field.components() : 0));
      }
      context
          .kernel(source, name)
          .launch(
              count,
              where,
              Argument.all(some),
              integer("n", rows.stride()),
              integer("width", rowBytes(fields) / bytes),
              integer("offset", (head + rowBytes(Arrays.copyOf(fields, first))) / bytes));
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
