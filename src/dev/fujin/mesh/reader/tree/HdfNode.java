package dev.fujin.mesh.reader.tree;

import dev.fujin.failure.BadInput;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node of a CGNS file in HDF5: a group with a label, a type and a data set called " data". */
final class HdfNode extends TreeNode {
  /** That of deflate. */
  private static final int MOST_COMPRESSION = 1032;

  private final FileChannel channel;
  private final @Nullable Group group;
  private @Nullable List<TreeNode> children;

  private HdfNode(String file, String path, FileChannel channel, @Nullable Group group) {
    super(file, path);
    this.channel = channel;
    this.group = group;
  }

  static TreeNode open(String file, FileChannel channel) {
    Group root = new HdfNode(file, "", channel, null).guarded(() -> library(channel));
    return new HdfNode(file, "", channel, root);
  }

  /**
   * From a channel, the library allocates whatever length a damaged header claims, up to 2 GiB,
   * before it reads. From a mapped file it only takes slices, and a file too long to map is longer
   * than any such claim.
   */
  private static HdfFile library(FileChannel channel) {
    try {
      return channel.size() > Integer.MAX_VALUE
          ? new HdfFile(channel)
          : HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
    } catch (IOException cannotBeMapped) {
      return new HdfFile(channel);
    }
  }

  @Override
  public String label() {
    return attribute("label");
  }

  @Override
  String dataType() {
    return attribute("type");
  }

  @Override
  List<TreeNode> allChildren() {
    if (children == null) {
      children =
          guarded(
              () ->
                  members().stream()
                      .filter(
                          member -> member instanceof Group && !member.getName().startsWith(" "))
                      .<TreeNode>map(
                          member ->
                              new HdfNode(
                                  file(), pathOf(member.getName()), channel, (Group) member))
                      .toList());
    }
    return children;
  }

  @Override
  Values.Storage storage() {
    return guarded(
        () ->
            members().stream()
                .filter(member -> member instanceof DatasetBase && member.getName().equals(" data"))
                .map(member -> storage((DatasetBase) member))
                .findFirst()
                .orElseThrow(() -> damaged("it has no data")));
  }

  private Values.Storage storage(DatasetBase data) {
    if (!dataType().endsWith(Integer.toString(data.getDataType().getSize()))) {
      throw damaged("its numbers are not of the size that it declares");
    }
    ByteOrder order =
        data.getDataType() instanceof OrderedDataType ordered
            ? ordered.getByteOrder()
            : ByteOrder.LITTLE_ENDIAN;
    if (data instanceof ContiguousDataset plain) {
      long start = plain.getDataAddress();
      if (start < 0) {
        throw damaged("its data was never written");
      }
      return new Values.Storage(
          data.getSize(), order, (from, into) -> read(channel, start + from, into));
    }
    if (data instanceof ChunkedDataset chunked && data.getDimensionsAsLong().length == 1) {
      Chunks chunks = new Chunks(data, chunked.getChunkDimensions()[0]);
      requireCredible(chunks.bytes());
      return new Values.Storage(
          data.getSize(), order, (from, into) -> guarded(() -> chunks.fill(from, into)));
    }
    // Small arrays lie in the header, and compressed tables are unpacked whole.
    requireCredible(data.getSizeInBytes());
    ByteBuffer all = data.getDataBuffer().slice();
    return new Values.Storage(
        data.getSize(),
        order,
        (from, into) -> guarded(() -> into.put(all.slice((int) from, into.remaining()))));
  }

  private void requireCredible(long unpackedBytes) {
    if (unpackedBytes < 0
        || unpackedBytes / MOST_COMPRESSION > Objects.requireNonNull(group).getHdfFile().size()) {
      throw damaged("it claims more data than the file can hold");
    }
  }

  /** A compressed list, of which one chunk at a time is unpacked. */
  private static final class Chunks {
    private final DatasetBase data;
    private final int length;
    private final int width;
    private long held = -1;
    private ByteBuffer chunk = ByteBuffer.allocate(0);

    Chunks(DatasetBase data, int length) {
      this.data = data;
      this.length = length;
      width = data.getDataType().getSize();
    }

    long bytes() {
      return (long) length * width;
    }

    ByteBuffer fill(long from, ByteBuffer into) {
      for (long at = from; into.hasRemaining(); ) {
        if (at / bytes() != held) {
          held = at / bytes();
          int count = (int) Math.min(length, data.getSize() - held * length);
          chunk = data.getSliceDataBuffer(new long[] {held * length}, new int[] {count});
        }
        int start = (int) (at % bytes());
        int size = (int) Math.min(into.remaining(), bytes() - start);
        into.put(chunk.slice(start, size));
        at += size;
      }
      return into;
    }
  }

  private Collection<Node> members() {
    return Objects.requireNonNull(group).getChildren().values();
  }

  private String attribute(String name) {
    return guarded(
        () -> {
          Attribute attribute = Objects.requireNonNull(group).getAttribute(name);
          return attribute != null && attribute.getData() instanceof String text ? text.trim() : "";
        });
  }

  /** The library meets a damaged file with whatever exception its parser runs into. */
  private <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput refused) {
      throw refused;
    } catch (RuntimeException | StackOverflowError e) {
      throw damaged("its HDF5 structure cannot be read");
    } catch (OutOfMemoryError e) {
      throw error(
          "it asks for more memory than Java has. If the file is whole, save it uncompressed.");
    }
  }
}
