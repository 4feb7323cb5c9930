package dev.fujin.stencil.table;

import dev.fujin.device.Buffer;
import dev.fujin.stencil.space.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The numbers of a block's slices, where equal ones share one copy. That takes most of the memory
 * traffic out of regular regions. Its pages serve one block after the other, so a table leaves the
 * collector no long-lived garbage.
 */
final class SharedNumbers {
  private static final int FIRST_PAGE = 1 << 12;
  private static final int LARGEST_PAGE = 1 << 19;

  /** Some numbers, whose first is at an offset among all. */
  private static final class Page {
    final double[] numbers;
    long offset;
    int filled;

    Page(int length) {
      numbers = new double[length];
    }
  }

  private record Copy(Page page, int at) {}

  /** Each under its hash or the next free key. */
  private final Map<Long, Copy> copies = new HashMap<>();

  private final List<Page> pages = new ArrayList<>();
  private int pagesUsed;
  private long count;

  long count() {
    return count;
  }

  /** The offset of a slice's numbers, which are added unless they are there. */
  long place(Slice slice) {
    double[] numbers = slice.numbers;
    long key = slice.hash;
    for (Copy copy = copies.get(key); copy != null; copy = copies.get(++key)) {
      Page page = copy.page();
      int at = copy.at();
      int end = Math.min(page.filled, at + numbers.length);
      if (Arrays.equals(page.numbers, at, end, numbers, 0, numbers.length)) {
        return page.offset + at;
      }
    }
    Page page = pageWithRoom(numbers.length);
    copies.put(key, new Copy(page, page.filled));
    System.arraycopy(numbers, 0, page.numbers, page.filled, numbers.length);
    page.filled += numbers.length;
    count += numbers.length;
    return count - numbers.length;
  }

  private Page pageWithRoom(int length) {
    while (pagesUsed == 0 || room(pages.get(pagesUsed - 1)) < length) {
      if (pagesUsed == pages.size()) {
        pages.add(new Page(Math.max(length, (int) Math.min(LARGEST_PAGE, FIRST_PAGE + count))));
      }
      Page next = pages.get(pagesUsed++);
      next.offset = count;
      next.filled = 0;
    }
    return pages.get(pagesUsed - 1);
  }

  private static int room(Page page) {
    return page.numbers.length - page.filled;
  }

  /** Moves all to the device, and starts anew. */
  Buffer upload(Context context) {
    Buffer buffer = context.device().allocate(count * context.precision().bytes());
    for (Page page : pages.subList(0, pagesUsed)) {
      buffer.write(context.precision(), page.offset, page.numbers, page.filled);
    }
    copies.clear();
    pagesUsed = 0;
    count = 0;
    return buffer;
  }
}
