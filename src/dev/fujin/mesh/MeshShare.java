package dev.fujin.mesh;

import dev.fujin.parallel.Communicator;
import java.util.List;

/**
 * One rank's share of a mesh file: some cells, some named faces, and the vertices of both.
 *
 * @param vertexKeys the file's number of each vertex
 * @param places where each cell comes among all the file's cells, ascending
 * @param positions with the numbers, what the citation needs of each cell
 * @param groups the names of the faces of all shares, those that win a face first
 * @param curvedPlaces the place of the cell that has given each of the curved points
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record MeshShare(
    CoarseMesh part,
    long[] vertexKeys,
    long[] places,
    long[] positions,
    long[] numbers,
    Citation citation,
    List<String> groups,
    long[] curvedPlaces,
    Communicator ranks) {

  /** Names a cell as its file does, on any rank. */
  @FunctionalInterface
  public interface Citation {
    String of(long position, long number);
  }

  /** With no cells or vertices. */
  public MeshShare emptied() {

    return new MeshShare(
        part.emptied(),
        new long[0],
        new long[0],
        new long[0],
        new long[0],
        citation,
        groups,
        new long[0],
        ranks);
  }
}
