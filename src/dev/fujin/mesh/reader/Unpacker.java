package dev.fujin.mesh.reader;

import dev.fujin.failure.BadInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;

/** Undoes gzip and UTF-16, and bounds what comes out. */
final class Unpacker {
  private static final long MAX_BYTES = 4L << 40;

  /** Meshes pack by 3 to 20; far more than that is padding, which only costs time and memory. */
  private static final int MAX_PACKING_RATIO = 200;

  private static final long RATIO_APPLIES_FROM = 64L << 20;
  private static final int BUFFER = 1 << 16;

  private Unpacker() {}

  /** The file's content with text as UTF-8. Closing it does not close {@code stream}. */
  static InputStream open(String name, InputStream stream) throws IOException {
    Counted packed = new Counted(name, stream);
    BufferedInputStream in = new BufferedInputStream(packed);
    if (firstTwoBytes(in) == 0x1f8b) {
      in = new BufferedInputStream(new Inflated(name, in, packed));
    }
    int start = firstTwoBytes(in);
    if (start == 0xfffe || start == 0xfeff) {
      return new Transcoded(in, StandardCharsets.UTF_16);
    }
    boolean firstIsZero = start >> 8 == 0;
    if (start > 0 && firstIsZero != ((start & 0xff) == 0)) {
      return new Transcoded(
          in, firstIsZero ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return in;
  }

  /** Big-endian, or negative if there are fewer. */
  private static int firstTwoBytes(BufferedInputStream in) throws IOException {
    in.mark(2);
    int bytes = (in.read() << 8) | in.read();
    in.reset();
    return bytes;
  }

  private static void checkSize(String name, long bytes) {
    if (bytes > MAX_BYTES) {
      throw new BadInput(
          name + ": the mesh is over the limit of 4 TiB. Read a coarser one and set mesh.refine.");
    }
  }

  private abstract static class BlockStream extends InputStream {
    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
  }

  private static final class Counted extends BlockStream {
    private final String name;
    private final InputStream source;
    private long bytes;

    Counted(String name, InputStream source) {
      this.name = name;
      this.source = source;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = source.read(into, offset, length);
      bytes += Math.max(count, 0);
      checkSize(name, bytes);
      return count;
    }

    @Override
    public long skip(long length) throws IOException {
      long count = source.skip(Math.min(length, MAX_BYTES));
      bytes += count;
      checkSize(name, bytes);
      return count;
    }
  }

  private static final class Inflated extends GZIPInputStream {
    private final String name;
    private final Counted packed;
    private long bytes;

    Inflated(String name, InputStream source, Counted packed) throws IOException {
      super(new NeverDry(source), BUFFER);
      this.name = name;
      this.packed = packed;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      bytes += Math.max(count, 0);
      checkSize(name, bytes);
      if (bytes > RATIO_APPLIES_FROM && bytes > MAX_PACKING_RATIO * packed.bytes) {
        throw new BadInput(
            name
                + ": the file unpacks to over "
                + MAX_PACKING_RATIO
                + " times its size. If it really is a mesh, unpack it with gunzip first.");
      }
      return count;
    }
  }

  /** GZIPInputStream looks for a further member (as bgzip writes) only if bytes are available. */
  private static final class NeverDry extends BufferedInputStream {
    NeverDry(InputStream source) {
      super(source);
    }

    @Override
    public synchronized int available() {
      return 1;
    }
  }

  private static final class Transcoded extends BlockStream {
    private final Reader source;
    private final char[] chars = new char[BUFFER + 1];
    private byte[] pending = new byte[0];
    private int next;

    Transcoded(InputStream source, Charset charset) {
      this.source = new InputStreamReader(source, charset);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (next == pending.length) {
        int count = source.read(chars, 0, BUFFER);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) source.read();
        }
        pending = new String(chars, 0, count).getBytes(StandardCharsets.UTF_8);
        next = 0;
      }
      int count = Math.min(length, pending.length - next);
      System.arraycopy(pending, next, into, offset, count);
      next += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
