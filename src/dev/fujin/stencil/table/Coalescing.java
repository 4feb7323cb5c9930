package dev.fujin.stencil.table;

import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Context;
import java.util.Arrays;

/**
 * What a GPU's loads of a neighbour's double cost. Memory comes in sectors of 32 bytes, so the 32
 * rows of a warp touch at least 8.
 *
 * @param loads one for each k of each slice, padding included
 * @param entries without padding
 */
public record Coalescing(long loads, long sectors, long entries) {
  private static final int DOUBLES_PER_SECTOR = 4;

  /** Of a table whose rows are a whole number of slices. */
  public static Coalescing of(Csr.Shape shape, int rows, SliceTable.Filler filler) {
    return new Mesh.Range(0, rows)
        .runs()
        .map(
            run -> {
              Csr csr = new Csr(shape, run.first(), run.size());
              filler.fill(csr);
              return of(csr);
            })
        .reduce(
            new Coalescing(0, 0, 0),
            (a, b) ->
                new Coalescing(a.loads + b.loads, a.sectors + b.sectors, a.entries + b.entries));
  }

  private static Coalescing of(Csr csr) {
    int height = Context.TALLEST_SLICE;
    long loads = 0;
    long sectors = 0;
    for (Slice slice : Slice.of(csr, height)) {
      loads += slice.width;
      for (int k = 0; k < slice.width; k++) {
        sectors +=
            Arrays.stream(slice.columns, k * height, (k + 1) * height)
                .map(column -> column / DOUBLES_PER_SECTOR)
                .distinct()
                .count();
      }
    }
    return new Coalescing(loads, sectors, csr.start[csr.rows()]);
  }

  public double sectorsPerLoad() {
    return (double) sectors / (double) loads;
  }

  /** The entries with their padding over those without. */
  public double padding() {
    return (double) loads * Context.TALLEST_SLICE / (double) entries;
  }
}
