// What the device can do at best, in the same vector form as the solver's kernels.
#include "device/multiply_add.cl"

// An item takes RUN vectors: one on a GPU, whose neighbouring items then read neighbouring reals.

// Three reads and a write. It writes where it has read, so a cache fetches nothing uncounted.
kernel void update_stream(int items, In a, In b, Out c) {
  ITEM;
  EACH(k, RUN) {
    size_t i = ((size_t)item * RUN + k) * LANES;
    store(c + i, load(c + i) + load(a + i) * load(b + i));
  }
}

// Three reads. The buffers hold zeros, which the compiler cannot know.
kernel void read_stream(int items, In a, In b, Out c) {
  ITEM;
  V sum = 0;
  EACH(k, RUN) {
    size_t i = ((size_t)item * RUN + k) * LANES;
    sum += load(c + i) + load(a + i) * load(b + i);
  }
  if (some(sum != 0)) store(c + (size_t)item * RUN * LANES, sum);
}
