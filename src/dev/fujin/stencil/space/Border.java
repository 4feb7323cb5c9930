package dev.fujin.stencil.space;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Parameters;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;

/**
 * What the boundary adds to the rows of a stage; see {@code stencil/border.cl}. Only groups of rows
 * with a boundary node have room, and all others share one block of zeros.
 */
public final class Border implements Argument {
  private final int block;
  private final int[] places;
  private final Buffer placeTable;
  private final Buffer values;

  /** The species are the kernels' SPECIES. */
  public Border(Space space, int species) {
    Context context = space.context();
    Rows rows = space.rows();
    Mesh mesh = rows.mesh();
    Declarations declared =
        Declarations.of(context.source("stencil/border.cl").define("SPECIES", species));
    block = context.lanes();
    int size = block * declared.constant("BORDER_VALUES");
    places = new int[rows.padded() / block];
    int end = size;
    for (int face = 0; face < mesh.faceCount(); face++) {
      int cell = mesh.faceCell(face);
      CellType type = mesh.cellType(cell);
      for (int k = 0; k < type.sideCornerCount(mesh.faceSide(face)); k++) {
        int row = rows.cornerRow(cell, type.sideCorner(mesh.faceSide(face), k));
        if (row >= 0 && row < rows.owned() && places[row / block] == 0) {
          places[row / block] = end;
          end = Math.addExact(end, size);
        }
      }
    }
    placeTable = context.device().upload(places);
    values = context.device().allocate((long) end * context.precision().bytes());
  }

  /** Where the first value of a boundary node's row lies. */
  public int place(int row) {
    return places[row / block] + row % block;
  }

  /** For kernels that know their rows' places. */
  public Argument values() {
    return values.as("border");
  }

  @Override
  public void bind(Parameters parameters) {
    Argument.all(placeTable.as("border_places"), values()).bind(parameters);
  }
}
