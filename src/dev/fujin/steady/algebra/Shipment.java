package dev.fujin.steady.algebra;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Buffer;
import dev.fujin.device.Kernel;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.device.Staging;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Communicator.Message;
import dev.fujin.stencil.space.Context;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves some items of a distributed array of floats between their owners and their copies. */
final class Shipment {
  private final Context context;
  private final int width;
  private final @Nullable End copies;
  private final @Nullable End originals;

  /** The slots on one side, peer after peer. */
  private final class End {
    private final int[] counts;
    private final int total;
    private final Buffer slots;
    private final Staging message;

    End(int[][] byPeer) {
      counts = Arrays.stream(byPeer).mapToInt(list -> list.length).toArray();
      total = IntStream.of(counts).sum();
      int[] all = Arrays.stream(byPeer).flatMapToInt(Arrays::stream).toArray();
      slots = context.device().upload(all);
      message = context.device().staging(bytes());
    }

    int bytes() {
      return Math.max(1, Math.multiplyExact(total, width * Float.BYTES));
    }

    void launch(String name, Buffer array) {
      Kernel kernel =
          context.kernel(new ProgramSource("steady/shipment.cl", Precision.SINGLE), name);
      kernel.launch(
          total,
          slots.as("slots"),
          integer("width", width),
          array.as("array"),
          message.as("message"));
    }

    List<Message> messages() {
      ByteBuffer host = message.host();
      List<Message> all = new ArrayList<>();
      for (int peer = 0, at = 0; peer < counts.length; peer++) {
        int length = counts[peer] * width * Float.BYTES;
        if (length > 0) {
          all.add(new Message(peer, host.slice(at, length)));
        }
        at += length;
      }
      return all;
    }
  }

  /**
   * Between slots that are listed for each peer, in the same order at both ends; each item has so
   * many floats.
   */
  Shipment(Context context, int[][] ofOriginals, int[][] ofCopies, int width) {
    this.context = context;
    this.width = width;
    boolean idle =
        Stream.of(ofOriginals, ofCopies).flatMap(Stream::of).allMatch(list -> list.length == 0);
    copies = idle ? null : new End(ofCopies);
    originals = idle ? null : new End(ofOriginals);
  }

  /** Collective: for those of the items that other ranks own. */
  static Shipment of(Context context, Slots layout, int[] items, int width) {
    Communicator ranks = context.communicator();
    int[] foreign =
        ranks.size() == 1
            ? new int[0]
            : IntStream.of(items)
                .filter(item -> layout.owner(item) != ranks.rank())
                .sorted()
                .distinct()
                .toArray();
    int[][] wanted = Ints.grouped(foreign.length, ranks.size(), k -> layout.owner(foreign[k]));
    long[][] asked =
        Collective.allToAll(
            ranks,
            Stream.of(wanted)
                .map(list -> IntStream.of(list).mapToLong(k -> layout.name(foreign[k])).toArray())
                .toArray(long[][]::new));
    return new Shipment(
        context,
        Stream.of(asked)
            .map(names -> LongStream.of(names).mapToInt(layout::ofName).toArray())
            .toArray(int[][]::new),
        Stream.of(wanted)
            .map(list -> IntStream.of(list).map(k -> layout.of(foreign[k])).toArray())
            .toArray(int[][]::new),
        width);
  }

  /** Brings the copies up to date. */
  void fetch(Buffer array) {
    move(originals, copies, array);
  }

  /** Gives the owners what was written to the copies. */
  void deliver(Buffer array) {
    move(copies, originals, array);
  }

  private void move(@Nullable End from, @Nullable End to, Buffer array) {
    if (from == null || to == null) {
      return;
    }
    if (from.total > 0) {
      from.launch("pack_items", array);
      from.message.download(from.bytes());
    }
    context.communicator().exchange(from.messages(), to.messages());
    if (to.total > 0) {
      to.message.upload(to.bytes());
      to.launch("unpack_items", array);
    }
  }
}
