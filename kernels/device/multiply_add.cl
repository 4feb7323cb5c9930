// CHAINS independent multiply-adds a round, enough to hide their latency.
#include "device/lanes.cl"

#define CHAINS 12

kernel void multiply_add(int items, int rounds, real factor, Out result) {
  ITEM;
  V x[CHAINS], sum = 0, start = load(result + (size_t)item * LANES);
  EACH(c, CHAINS) x[c] = start + c;
  for (int round = 0; round < rounds; round += 4) EACH(k, 4) EACH(c, CHAINS) x[c] = x[c] * factor + factor;
  EACH(c, CHAINS) sum += x[c];
  store(result + (size_t)item * LANES, sum);
}
