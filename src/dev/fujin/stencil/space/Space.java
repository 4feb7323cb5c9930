package dev.fujin.stencil.space;

import dev.fujin.device.Argument;

/** The functions on one mesh level, in one precision, as a rank's device holds them. */
public final class Space {
  private final Context context;
  private final Rows rows;
  private final Halo halo;

  public Space(Context context, Rows rows) {
    this.context = context;
    this.rows = rows;
    halo = new Halo(context, rows);
  }

  public Context context() {
    return context;
  }

  public Rows rows() {
    return rows;
  }

  /** The rows of a tile, or zero if sweeps take the plain form. */
  public int tileRows() {
    return context.hasTiles() && !rows.hasLines() ? TileOrder.tileRows(rows.owned()) : 0;
  }

  public Halo halo() {
    return halo;
  }

  /** A new field of zeros. */
  public Field field(int components) {
    long bytes = (long) components * rows.stride() * context.precision().bytes();
    return new Field(this, context.device().allocate(bytes), components);
  }

  /** The work items that cover the owned rows. */
  public int items() {
    return rows.padded() / context.lanes();
  }

  /** The work items that cover the ghosts too. */
  public int allItems() {
    return rows.total() / context.lanes();
  }

  /** The kernels' n: the distance between the components of a field. */
  public Argument stride() {
    return Argument.integer("n", rows.stride());
  }
}
