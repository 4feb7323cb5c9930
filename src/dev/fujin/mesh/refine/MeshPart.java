package dev.fujin.mesh.refine;

import com.aparapi.Range;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.JoinedNodes;
import dev.fujin.mesh.grid.Search;
import java.util.List;

/** A piece in its place. Ids and owners are derived from each vertex's first cell when asked. */
final class MeshPart implements Mesh {
  private final int dimension;
  private final CellList cells;
  private final double[] points;
  private final double[] spacing;
  private final Faces faces;
  private final JoinedNodes nodes;
  private final int[] firstCells;
  private final CellIds ids;
  private final Partition partition;
  private final List<String> boundaryNames;
  private final List<double[]> periods;
  private final Ordering ordering;
  private final boolean axisymmetric;
  private final Range ownedCells;
  private final Range ownedVertices;
  private final Range ownedNodes;

  /** The spacing has the lengths of a cell's sides if all cells are one box, and else is empty. */
  MeshPart(
      Piece piece,
      double[] points,
      double[] spacing,
      List<String> boundaryNames,
      List<double[]> periods,
      Ordering ordering,
      boolean axisymmetric) {
    this.axisymmetric = axisymmetric;
    this.ordering = ordering;
    this.periods = periods;
    this.spacing = spacing;
    this.points = points;
    this.boundaryNames = boundaryNames;
    dimension = piece.grid().dimension();
    cells = piece.grid().cells();
    faces = piece.grid().faces();
    nodes = piece.nodes();
    firstCells = piece.firstCells();
    ids = piece.ids();
    partition = piece.partition();
    ownedCells = partition.ownedCells(ids, cells.count());
    ownedVertices = new Range(vertexFrom(ownedCells.first()), vertexFrom(ownedCells.end()));
    ownedNodes = new Range(nodeFrom(ownedVertices.first()), nodeFrom(ownedVertices.end()));
  }

  private int vertexFrom(int cell) {
    return Search.first(firstCells.length, vertex -> firstCells[vertex] >= cell);
  }

  private int nodeFrom(int vertex) {
    return Search.first(nodes.count(), node -> nodes.vertexOf(node) >= vertex);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean isAxisymmetric() {
    return axisymmetric;
  }

  @Override
  public int vertexCount() {
    return firstCells.length;
  }

  @Override
  public double coordinate(int vertex, int axis) {
    return points[vertex * dimension + axis];
  }

  @Override
  public long vertexId(int vertex) {
    return ids.id(firstCells[vertex]) * CellType.MAX_CORNERS
        + cells.cornerOf(firstCells[vertex], vertex);
  }

  @Override
  public int vertexOwner(int vertex) {
    return ownedVertices.contains(vertex)
        ? partition.rank()
        : partition.owner(ids.id(firstCells[vertex]));
  }

  @Override
  public Range ownedVertices() {
    return ownedVertices;
  }

  @Override
  public int nodeCount() {
    return nodes.count();
  }

  @Override
  public int nodeOf(int vertex) {
    return nodes.nodeOf(vertex);
  }

  @Override
  public int vertexOf(int node) {
    return nodes.vertexOf(node);
  }

  @Override
  public long nodeId(int node) {
    return vertexId(nodes.vertexOf(node));
  }

  @Override
  public int nodeOwner(int node) {
    return vertexOwner(nodes.vertexOf(node));
  }

  @Override
  public Range ownedNodes() {
    return ownedNodes;
  }

  @Override
  public List<double[]> periods() {
    return periods;
  }

  @Override
  public Ordering ordering() {
    return ordering;
  }

  @Override
  public int cellCount() {
    return cells.count();
  }

  @Override
  public CellType cellType(int cell) {
    return cells.type(cell);
  }

  @Override
  public int vertex(int cell, int corner) {
    return cells.vertex(cell, corner);
  }

  @Override
  public double edge(int cell, int corner, int axis) {
    double edge = Mesh.super.edge(cell, corner, axis);
    return spacing.length == 0 ? edge : Math.rint(edge / spacing[axis]) * spacing[axis];
  }

  @Override
  public boolean hasEqualCells() {
    return spacing.length > 0;
  }

  @Override
  public long cellId(int cell) {
    return ids.id(cell);
  }

  @Override
  public Range ownedCells() {
    return ownedCells;
  }

  @Override
  public List<CellType> cellTypes() {
    return cells.kinds();
  }

  @Override
  public List<String> boundaryNames() {
    return boundaryNames;
  }

  @Override
  public int faceCount() {
    return faces.count();
  }

  @Override
  public int faceCell(int face) {
    return faces.cell(face);
  }

  @Override
  public int faceSide(int face) {
    return faces.side(face);
  }

  @Override
  public int faceBoundary(int face) {
    return faces.boundary(face);
  }
}
