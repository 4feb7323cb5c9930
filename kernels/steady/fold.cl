// Adds the blocks that multiply the images of a sector to those of their originals, one row to a
// work item. An image is T times its original, so A_ij becomes A_ij T.

enum { FOLD_FROM, FOLD_TO, FOLD_TURN, FOLD_OPENS, FOLD };

kernel void fold_blocks(int items, Index start, Index folds, int size, In turns, global real *A) {
  ITEM;
  size_t area = size * size;
  for (int k = start[item]; k < start[item + 1]; k++) {
    global const int *fold = folds + k * FOLD;
    global const real *from = A + fold[FOLD_FROM] * area, *T = turns + fold[FOLD_TURN] * area;
    global real *to = A + fold[FOLD_TO] * area;
    for (int c = 0; c < size; c++)
      for (int r = 0; r < size; r++) {
        real sum = fold[FOLD_OPENS] ? 0 : to[c * size + r];
        for (int m = 0; m < size; m++) sum += from[m * size + r] * T[m * size + c];
        to[c * size + r] = sum;
      }
  }
}
