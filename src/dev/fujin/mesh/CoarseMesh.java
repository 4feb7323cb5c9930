package dev.fujin.mesh;

import java.util.List;

/**
 * An unrefined mesh as a file or a shape gives it. Cells may come in any order and either
 * orientation, and vertices may be unused.
 *
 * @param coordinates {@code dimension} numbers for each vertex
 * @param cellVertices the corners of all cells, one cell after the other
 * @param faces named faces; inner ones are ignored, and outer faces not listed are {@code default}.
 *     A face listed twice keeps its first name.
 * @param curvedPoints where refinement puts its new vertex instead of at the mean of the corners
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record CoarseMesh(
    int dimension,
    double[] coordinates,
    List<CellType> cellTypes,
    int[] cellVertices,
    List<Face> faces,
    List<CurvedPoint> curvedPoints,
    Origin origin) {

  public CoarseMesh(
      int dimension,
      double[] coordinates,
      CellType[] cellTypes,
      int[] cellVertices,
      List<Face> faces,
      List<CurvedPoint> curvedPoints,
      Origin origin) {
    this(dimension, coordinates, List.of(cellTypes), cellVertices, faces, curvedPoints, origin);
  }

  /** With no cells or vertices. */
  public CoarseMesh emptied() {
    return new CoarseMesh(
        dimension, new double[0], List.of(), new int[0], List.of(), List.of(), origin);
  }

  /** A face of a named boundary, by its vertices in any order. */
  public record Face(String boundary, int[] vertices) {}

  /** The extra node of a second-order cell on the edge, face or cell with these corners. */
  public record CurvedPoint(int[] vertices, double[] position) {}

  /** Names the source of a mesh in messages. */
  public interface Origin {
    /** Such as {@code wing.msh}. */
    String describe();

    /** Such as {@code wing.msh:812: element 77}, for a cell by its index here. */
    default String describeCell(int cell) {
      return describe() + ": cell " + cell;
    }
  }
}
