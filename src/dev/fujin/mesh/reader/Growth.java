package dev.fujin.mesh.reader;

/**
 * Arrays grow with the data that has been read, and never far towards a count that a header claims.
 */
final class Growth {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private static final int MOST_FACTOR = 16;

  private Growth() {}

  /** A length that holds {@code needed} entries and leaves room for more. */
  static int lengthFor(long needed, FilePlace in) {
    if (needed > MAX_LENGTH) {
      throw in.error(
          "the mesh has over 2^31 coordinates or cell corners for each rank. Use more ranks.");
    }
    return (int) Math.min(MAX_LENGTH, 2 * needed);
  }

  /** The same, which ends at a claimed length without the copies that doubling takes. */
  static int lengthFor(long needed, long claimed, FilePlace in) {
    int doubled = lengthFor(needed, in);
    if (claimed < needed + needed / 2) {
      return doubled;
    }
    // Counted down from the claim, so that the last step is a long one.
    long length = Math.min(claimed, MAX_LENGTH);
    while (length > MOST_FACTOR * needed) {
      length = length / (MOST_FACTOR / 2);
    }
    return (int) length;
  }
}
