package dev.fujin.mesh.reader;

import java.io.IOException;

/** Gmsh's three kinds of number, in text or binary. Each is named for the message if it is bad. */
final class GmshFields {
  private final ByteScanner in;
  private final boolean binary;
  private final int sizeBytes;
  private boolean oneLine;

  GmshFields(ByteScanner in, boolean binary, int sizeBytes) {
    this.in = in;
    this.binary = binary;
    this.sizeBytes = sizeBytes;
  }

  /** The bytes of a binary {@link #number}. */
  int width(boolean wide) {
    return wide ? sizeBytes : Integer.BYTES;
  }

  boolean binary() {
    return binary;
  }

  /** In text, the fields up to {@link #endLine} must fill one line, so a fault is found there. */
  void startLine() throws IOException {
    seek();
    oneLine = true;
  }

  void endLine() throws IOException {
    oneLine = false;
    if (!binary) {
      in.requireLineEnd();
    }
  }

  int integer(String what) throws IOException {
    seek();
    long value = binary ? in.rawInt(what) : in.integer(what);
    if (value != (int) value) {
      throw in.unexpected(what, Long.toString(value));
    }
    return (int) value;
  }

  /** An int from 0 to {@code largest}. */
  int upTo(int largest, String what) throws IOException {
    int value = integer(what);
    if (value < 0 || value > largest) {
      throw in.unexpected(what, Integer.toString(value));
    }
    return value;
  }

  /** The number of a node or element: a size_t if {@code wide}, else an int. */
  long number(boolean wide, String what) throws IOException {
    seek();
    if (!binary) {
      return in.integer(what);
    }
    return wide && sizeBytes == Long.BYTES ? in.rawLong(what) : in.rawInt(what);
  }

  /** A size_t. */
  long count(String what) throws IOException {
    long value = number(true, what);
    if (value < 0) {
      throw in.unexpected(what, Long.toString(value));
    }
    return value;
  }

  double real(String what) throws IOException {
    seek();
    return binary ? Double.longBitsToDouble(in.rawLong(what)) : in.real(what);
  }

  /** Skips reals that are not needed, which may be "inf" or "nan". */
  void skipReals(int count, String what) throws IOException {
    for (int i = 0; i < count; i++) {
      seek();
      if (binary) {
        in.rawLong(what);
      } else {
        in.word(what);
      }
    }
  }

  private void seek() throws IOException {
    if (!binary && !oneLine) {
      in.skipBlankLines();
    }
  }
}
