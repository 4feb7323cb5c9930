package dev.fujin.mesh.reader.tree;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads a node's numbers in order, a block at a time, so that no count is trusted with memory. */
public final class Values {
  private static final int BLOCK = 1 << 16;
  private static final int MAX_TEXT = 1 << 10;

  /** Where the bytes of a node's data are. */
  record Storage(long count, ByteOrder order, Bytes bytes) {}

  /** Fills a buffer from an offset within the data. */
  @FunctionalInterface
  interface Bytes {
    void read(long offset, ByteBuffer into);
  }

  private final TreeNode node;
  private final Storage storage;
  private final char kind;
  private final int width;
  private final ByteBuffer block;
  private long fetched;

  Values(TreeNode node, String type, Storage storage) {
    if (!type.matches("C1|[IR][48]")) {
      throw node.damaged("it holds neither numbers nor text");
    }
    this.node = node;
    this.storage = storage;
    kind = type.charAt(0);
    width = type.charAt(1) - '0';
    if (storage.count() < 0) {
      throw node.damaged("its size is negative");
    }
    block = ByteBuffer.allocate((int) Math.min(BLOCK, storage.count()) * width);
    block.order(storage.order()).limit(0);
  }

  public long count() {
    return storage.count();
  }

  public boolean hasNext() {
    return block.hasRemaining() || fetched < count();
  }

  public long integer() {
    fetch('I', "whole numbers");
    return width == Integer.BYTES ? block.getInt() : block.getLong();
  }

  public double real() {
    fetch('R', "real numbers");
    return width == Float.BYTES ? block.getFloat() : block.getDouble();
  }

  /** Passes over so many numbers, without reading those that have not been fetched. */
  public void skip(long numbers) {
    int buffered = (int) Math.min(numbers, block.remaining() / width);
    block.position(block.position() + buffered * width);
    if (numbers - buffered > count() - fetched) {
      throw node.damaged("its " + count() + " numbers are too few");
    }
    fetched += numbers - buffered;
  }

  /** The start of a text, stripped. */
  public String text() {
    byte[] bytes = new byte[(int) Math.min(MAX_TEXT, count())];
    for (int k = 0; k < bytes.length; k++) {
      fetch('C', "text");
      bytes[k] = block.get();
    }
    return new String(bytes, StandardCharsets.UTF_8).trim();
  }

  private void fetch(char wanted, String what) {
    if (kind != wanted) {
      throw node.damaged("it should hold " + what);
    }
    if (!hasNext()) {
      throw node.damaged("its " + count() + " numbers are too few");
    }
    if (!block.hasRemaining()) {
      int size = (int) Math.min(BLOCK, count() - fetched);
      storage.bytes().read(fetched * width, block.clear().limit(size * width));
      block.flip();
      fetched += size;
    }
  }
}
