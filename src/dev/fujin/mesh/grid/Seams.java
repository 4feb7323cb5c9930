package dev.fujin.mesh.grid;

import com.carrotsearch.hppc.IntArrayList;
import dev.fujin.mesh.Mesh;

/**
 * The pairs of faces that periodicity glues together. Each seam joins a side of a cell on a pair's
 * first boundary to corners of a partner cell on the second. Being told by corners and not by
 * nodes, it stays unambiguous when a cell is its own partner.
 */
public final class Seams {
  public static final Seams NONE = new Builder().build();

  private static final int FIELDS = 4;
  private static final int BITS = 3;
  private static final int MASK = (1 << BITS) - 1;

  private final int[] data;

  private Seams(int[] data) {
    this.data = data;
  }

  public int count() {
    return data.length / FIELDS;
  }

  /** The index of the periodic pair. */
  public int pair(int seam) {
    return data[FIELDS * seam];
  }

  public int cell(int seam) {
    return data[FIELDS * seam + 1];
  }

  public int partner(int seam) {
    return data[FIELDS * seam + 2];
  }

  public int side(int seam) {
    return data[FIELDS * seam + 3] & MASK;
  }

  /** The partner's corner that is the image of the side's k-th corner. */
  public int partnerCorner(int seam, int k) {
    return (data[FIELDS * seam + 3] >> (BITS * (k + 1))) & MASK;
  }

  public int cornerCount(CellList cells, int seam) {
    return cells.type(cell(seam)).sideCornerCount(side(seam));
  }

  public int vertex(CellList cells, int seam, int k) {
    return cells.sideVertex(cell(seam), side(seam), k);
  }

  public int partnerVertex(CellList cells, int seam, int k) {
    return cells.vertex(partner(seam), partnerCorner(seam, k));
  }

  /** The seams whose two cells both have a new index. */
  public Seams renumbered(int[] newCell) {
    Builder kept = new Builder();
    for (int seam = 0; seam < count(); seam++) {
      if (newCell[cell(seam)] >= 0 && newCell[partner(seam)] >= 0) {
        kept.add(pair(seam), newCell[cell(seam)], newCell[partner(seam)], data[FIELDS * seam + 3]);
      }
    }
    return kept.build();
  }

  Seams of(Mesh.Range cells) {
    Builder kept = new Builder();
    for (int seam = 0; seam < count(); seam++) {
      if (cells.contains(cell(seam))) {
        kept.add(pair(seam), cell(seam), partner(seam), data[FIELDS * seam + 3]);
      }
    }
    return kept.build();
  }

  /** Collects seams. */
  public static final class Builder {
    private final IntArrayList data = new IntArrayList();

    public void add(int pair, int cell, int side, int partner, int[] partnerCorners) {
      int corners = side;
      for (int k = 0; k < partnerCorners.length; k++) {
        corners |= partnerCorners[k] << (BITS * (k + 1));
      }
      add(pair, cell, partner, corners);
    }

    private void add(int pair, int cell, int partner, int corners) {
      data.add(pair);
      data.add(cell);
      data.add(partner);
      data.add(corners);
    }

    public Seams build() {
      return new Seams(data.toArray());
    }
  }
}
