// Rotational periodicity, one node to a work item. `runs` has the first component and the step of
// each run of D components that turns as a vector does.

INLINE void transform(global real *at, size_t n, global const real *matrix, Index runs, int count) {
  for (int k = 0; k < count; k++) {
    global real *first = at + runs[2 * k] * n;
    size_t step = runs[2 * k + 1] * n;
    real v[D];
    EACH(a, D) v[a] = first[a * step];
    EACH(a, D) {
      real sum = 0;
      EACH(b, D) sum += matrix[a * D + b] * v[b];
      first[a * step] = sum;
    }
  }
}

// `links` has the row of each image's original, and the number of its matrix.
kernel void fill_images(int items, int first_row, Index links, In matrices, Index runs, int count, int components,
                        int n, global real *field) {
  ITEM;
  global real *image = field + first_row + item;
  for (int c = 0; c < components; c++) image[(size_t)c * n] = field[(size_t)c * n + links[2 * item]];
  transform(image, n, matrices + links[2 * item + 1] * D * D, runs, count);
}

kernel void keep_axial(int items, Index rows, In projector, Index runs, int count, int n, global real *field) {
  ITEM;
  transform(field + rows[item], n, projector, runs, count);
}
