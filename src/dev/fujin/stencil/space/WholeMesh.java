package dev.fujin.stencil.space;

import com.aparapi.Range;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.Communicator.Reduction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A small level that is no sector, put together on every rank from what each owns. Ranks own
 * ascending runs of ids, so it is numbered as one rank alone would have built it.
 */
final class WholeMesh implements Mesh {
  private static final int MOST_CORNERS = 8;

  /** A cell's record: its id, its type, and for each corner the vertex and three edges. */
  private static final int CELL = 2 + 4 * MOST_CORNERS;

  /** A vertex's: its node, and three coordinates. */
  private static final int VERTEX = 4;

  private final Mesh part;
  private final long[] nodeIds;
  private final long[] vertexIds;
  private final long[] nodeVertices;
  private final long[] vertices;
  private final long[] cells;

  /** The cell, the side and the boundary of each. */
  private final long[] faces;

  /** Collective. */
  WholeMesh(Mesh part, Communicator ranks) {
    this.part = part;
    nodeIds = joined(ranks, part.ownedNodes(), node -> LongStream.of(part.nodeId(node)));
    vertexIds = joined(ranks, part.ownedVertices(), vertex -> LongStream.of(part.vertexId(vertex)));
    long[] cellIds = joined(ranks, part.ownedCells(), cell -> LongStream.of(part.cellId(cell)));
    nodeVertices =
        joined(ranks, part.ownedNodes(), node -> LongStream.of(wholeVertex(part.vertexOf(node))));
    vertices = joined(ranks, part.ownedVertices(), this::vertexRecord);
    cells = joined(ranks, part.ownedCells(), this::cellRecord);
    faces =
        joined(
            ranks,
            new Range(0, part.faceCount()),
            face ->
                part.ownedCells().contains(part.faceCell(face))
                    ? LongStream.of(
                        Arrays.binarySearch(cellIds, part.cellId(part.faceCell(face))),
                        part.faceSide(face),
                        part.faceBoundary(face))
                    : LongStream.empty());
  }

  /** Collective: this mesh with the parents that its part has on a coarser level. */
  Level linkedTo(WholeMesh coarser, Level own, Communicator ranks) {
    int[] start = own.parentStart();
    long[] counts =
        joined(ranks, part.ownedNodes(), node -> LongStream.of(start[node + 1] - start[node]));
    long[] parents =
        joined(
            ranks,
            part.ownedNodes(),
            node ->
                IntStream.range(start[node], start[node + 1])
                    .mapToLong(k -> coarser.wholeNode(own.parents()[k])));
    int[] parentStart = new int[counts.length + 1];
    for (int node = 0; node < counts.length; node++) {
      parentStart[node + 1] = parentStart[node] + (int) counts[node];
    }
    return new Level(
        this, parentStart, LongStream.of(parents).mapToInt(Math::toIntExact).toArray());
  }

  private int wholeNode(int node) {
    return Arrays.binarySearch(nodeIds, part.nodeId(node));
  }

  private int wholeVertex(int vertex) {
    return Arrays.binarySearch(vertexIds, part.vertexId(vertex));
  }

  private LongStream vertexRecord(int vertex) {
    long[] record = new long[VERTEX];
    record[0] = wholeNode(part.nodeOf(vertex));
    for (int axis = 0; axis < dimension(); axis++) {
      record[1 + axis] = Double.doubleToRawLongBits(part.coordinate(vertex, axis));
    }
    return LongStream.of(record);
  }

  private LongStream cellRecord(int cell) {
    long[] record = new long[CELL];
    record[0] = part.cellId(cell);
    record[1] = cellTypes().indexOf(part.cellType(cell));
    for (int corner = 0; corner < part.cellType(cell).cornerCount(); corner++) {
      record[2 + 4 * corner] = wholeVertex(part.vertex(cell, corner));
      for (int axis = 0; axis < dimension(); axis++) {
        record[3 + 4 * corner + axis] = Double.doubleToRawLongBits(part.edge(cell, corner, axis));
      }
    }
    return LongStream.of(record);
  }

  /** The records of all ranks, in their order. */
  private static long[] joined(Communicator ranks, Range range, IntFunction<LongStream> record) {
    long[] own =
        IntStream.range(range.first(), range.end()).boxed().flatMapToLong(record::apply).toArray();
    long[] lengths = ranks.allGather(own.length);
    long[] all = new long[Math.toIntExact(LongStream.of(lengths).sum())];
    System.arraycopy(own, 0, all, (int) Arrays.stream(lengths, 0, ranks.rank()).sum(), own.length);
    ranks.allReduce(all, Reduction.SUM);
    return all;
  }

  @Override
  public int dimension() {
    return part.dimension();
  }

  @Override
  public boolean isAxisymmetric() {
    return part.isAxisymmetric();
  }

  @Override
  public int vertexCount() {
    return vertexIds.length;
  }

  @Override
  public double coordinate(int vertex, int axis) {
    return Double.longBitsToDouble(vertices[VERTEX * vertex + 1 + axis]);
  }

  @Override
  public long vertexId(int vertex) {
    return vertexIds[vertex];
  }

  @Override
  public int vertexOwner(int vertex) {
    return 0;
  }

  @Override
  public Range ownedVertices() {
    return new Range(0, vertexCount());
  }

  @Override
  public int nodeCount() {
    return nodeIds.length;
  }

  @Override
  public int nodeOf(int vertex) {
    return (int) vertices[VERTEX * vertex];
  }

  @Override
  public int vertexOf(int node) {
    return (int) nodeVertices[node];
  }

  @Override
  public long nodeId(int node) {
    return nodeIds[node];
  }

  @Override
  public int nodeOwner(int node) {
    return 0;
  }

  @Override
  public Range ownedNodes() {
    return new Range(0, nodeCount());
  }

  @Override
  public List<double[]> periods() {
    return part.periods();
  }

  @Override
  public int cellCount() {
    return cells.length / CELL;
  }

  @Override
  public CellType cellType(int cell) {
    return cellTypes().get((int) cells[CELL * cell + 1]);
  }

  @Override
  public int vertex(int cell, int corner) {
    return (int) cells[CELL * cell + 2 + 4 * corner];
  }

  @Override
  public double edge(int cell, int corner, int axis) {
    return Double.longBitsToDouble(cells[CELL * cell + 3 + 4 * corner + axis]);
  }

  @Override
  public boolean hasEqualCells() {
    return part.hasEqualCells();
  }

  @Override
  public long cellId(int cell) {
    return cells[CELL * cell];
  }

  @Override
  public Range ownedCells() {
    return new Range(0, cellCount());
  }

  @Override
  public List<CellType> cellTypes() {
    return part.cellTypes();
  }

  @Override
  public List<String> boundaryNames() {
    return part.boundaryNames();
  }

  @Override
  public int faceCount() {
    return faces.length / 3;
  }

  @Override
  public int faceCell(int face) {
    return (int) faces[3 * face];
  }

  @Override
  public int faceSide(int face) {
    return (int) faces[3 * face + 1];
  }

  @Override
  public int faceBoundary(int face) {
    return (int) faces[3 * face + 2];
  }
}
