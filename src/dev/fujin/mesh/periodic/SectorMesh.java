package dev.fujin.mesh.periodic;

import com.aparapi.Range;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Sector;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Search;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A mesh whose rotated sides are opened again and continued, as {@link Sector} describes. */
public final class SectorMesh implements Mesh, Sector {
  private final Mesh joined;
  private final Rotation rotation;
  private final VertexTurns vertexTurns;
  private final int[] nodeOfVertex;
  private final IntArrayList vertexOfNode = new IntArrayList();
  private final Copies cells;
  private final Copies vertices;
  private final Copies nodes;
  private final IntArrayList corners = new IntArrayList();
  private final DoubleArrayList points = new DoubleArrayList();
  private final IntArrayList faces = new IntArrayList();
  private final IntArrayList faceCells = new IntArrayList();

  /** Numbers turned copies of some items after the items themselves, in the order of asking. */
  private static final class Copies {
    private final int first;
    private final LongIntHashMap numbers = new LongIntHashMap();
    private final LongArrayList keys = new LongArrayList();

    Copies(int first) {
      this.first = first;
    }

    private static long key(int item, int turns) {
      return (long) turns << Integer.SIZE | item;
    }

    int number(int item, int turns) {
      if (turns != 0 && numbers.putIfAbsent(key(item, turns), count())) {
        keys.add(key(item, turns));
      }
      return find(item, turns);
    }

    /** Or -1. */
    int find(int item, int turns) {
      return turns == 0 ? item : numbers.getOrDefault(key(item, turns), -1);
    }

    int count() {
      return first + keys.size();
    }

    int original(int number) {
      return number < first ? number : (int) keys.get(number - first);
    }

    int turns(int number) {
      return number < first ? 0 : (int) (keys.get(number - first) >> Integer.SIZE);
    }
  }

  /** The mesh has the grid's cells and seams, with all periodic images joined. */
  public SectorMesh(Mesh joined, Grid grid, Motions motions, Rotation rotation) {
    this.joined = joined;
    this.rotation = rotation;
    vertexTurns = new VertexTurns(grid, joined, motions);
    cells = new Copies(joined.cellCount());
    vertices = new Copies(joined.vertexCount());
    nodes = new Copies(joined.nodeCount());
    for (int cell = 0; cell < joined.cellCount(); cell++) {
      for (int corner = 0; corner < joined.cellType(cell).cornerCount(); corner++) {
        int turns = -vertexTurns.of(joined.vertex(cell, corner));
        if (cells.find(cell, turns) < 0) {
          copyCell(cell, turns);
        }
      }
    }
    copyFaces();
    nodeOfVertex = new int[vertices.count()];
    for (int vertex = 0; vertex < nodeOfVertex.length; vertex++) {
      int original = vertices.original(vertex);
      nodeOfVertex[vertex] =
          nodes.number(joined.nodeOf(original), vertexTurns.of(original) + vertices.turns(vertex));
    }
    vertexOfNode.resize(nodes.count());
    for (int vertex = nodeOfVertex.length - 1; vertex >= 0; vertex--) {
      vertexOfNode.set(nodeOfVertex[vertex], vertex);
    }
  }

  private void copyCell(int cell, int turns) {
    int copy = cells.number(cell, turns) - cells.first;
    corners.resize((copy + 1) * CellType.MAX_CORNERS);
    for (int corner = 0; corner < joined.cellType(cell).cornerCount(); corner++) {
      corners.set(copy * CellType.MAX_CORNERS + corner, turned(joined.vertex(cell, corner), turns));
    }
  }

  /** A copy takes the vertices that are there already, so that it leaves no gap of round-off. */
  private int turned(int vertex, int turns) {
    int behind = vertexTurns.behind(vertex);
    if (turns < 0 && behind >= 0 && behind != vertex) {
      return turned(behind, turns + 1);
    }
    if (vertices.find(vertex, turns) < 0) {
      double[] x = Vectors.vertex(joined, vertex);
      points.add(behind == vertex ? x : rotation.point(x, turns), 0, dimension());
    }
    return vertices.number(vertex, turns);
  }

  private void copyFaces() {
    for (int copy = cells.first; copy < cells.count(); copy++) {
      int cell = cells.original(copy);
      for (int face = Search.first(joined.faceCount(), f -> joined.faceCell(f) >= cell);
          face < joined.faceCount() && joined.faceCell(face) == cell;
          face++) {
        faces.add(face);
        faceCells.add(copy);
      }
    }
  }

  /**
   * This mesh with its link to the next coarser one.
   *
   * @param parents gives, for a vertex that is the first of its joined node, those of the coarser
   *     mesh between which it lies
   */
  public Level link(SectorMesh coarser, IntFunction<int[]> parents) {
    int[] start = new int[nodeCount() + 1];
    IntArrayList parentNodes = new IntArrayList();
    for (int node = 0; node < nodeCount(); node++) {
      int vertex = joined.vertexOf(original(node));
      for (int parent : parents.apply(vertex)) {
        int original = coarser.joined.nodeOf(parent);
        int turns = coarser.vertexTurns.of(parent) + turns(node) - vertexTurns.of(vertex);
        parentNodes.add(
            coarser.isOnAxis(original)
                ? (node < firstImage() ? original : -1)
                : coarser.nodes.find(original, turns));
      }
      start[node + 1] = parentNodes.size();
    }
    return new Level(this, start, parentNodes.toArray());
  }

  @Override
  public Optional<Sector> sector() {
    return Optional.of(this);
  }

  @Override
  public Rotation rotation() {
    return rotation;
  }

  @Override
  public boolean isCopy(int cell) {
    return cell >= cells.first;
  }

  @Override
  public int firstImage() {
    return nodes.first;
  }

  @Override
  public int original(int node) {
    return nodes.original(node);
  }

  @Override
  public int turns(int node) {
    return nodes.turns(node);
  }

  @Override
  public boolean isOnAxis(int node) {
    return vertexTurns.isOnAxis(node);
  }

  @Override
  public int vertexCount() {
    return vertices.count();
  }

  @Override
  public double coordinate(int vertex, int axis) {
    return vertex < vertices.first
        ? joined.coordinate(vertex, axis)
        : points.get((vertex - vertices.first) * dimension() + axis);
  }

  @Override
  public long vertexId(int vertex) {
    return joined.vertexId(vertices.original(vertex));
  }

  @Override
  public int vertexOwner(int vertex) {
    return joined.vertexOwner(vertices.original(vertex));
  }

  @Override
  public int nodeCount() {
    return nodes.count();
  }

  @Override
  public int nodeOf(int vertex) {
    return nodeOfVertex[vertex];
  }

  @Override
  public int vertexOf(int node) {
    return vertexOfNode.get(node);
  }

  @Override
  public long nodeId(int node) {
    return joined.nodeId(original(node));
  }

  @Override
  public int nodeOwner(int node) {
    return joined.nodeOwner(original(node));
  }

  @Override
  public int cellCount() {
    return cells.count();
  }

  @Override
  public CellType cellType(int cell) {
    return joined.cellType(cells.original(cell));
  }

  @Override
  public int vertex(int cell, int corner) {
    return isCopy(cell)
        ? corners.get((cell - cells.first) * CellType.MAX_CORNERS + corner)
        : joined.vertex(cell, corner);
  }

  @Override
  public long cellId(int cell) {
    return joined.cellId(cells.original(cell));
  }

  @Override
  public int faceCount() {
    return joined.faceCount() + faces.size();
  }

  @Override
  public int faceCell(int face) {
    return face < joined.faceCount()
        ? joined.faceCell(face)
        : faceCells.get(face - joined.faceCount());
  }

  @Override
  public int faceSide(int face) {
    return joined.faceSide(originalFace(face));
  }

  @Override
  public int faceBoundary(int face) {
    return joined.faceBoundary(originalFace(face));
  }

  private int originalFace(int face) {
    return face < joined.faceCount() ? face : faces.get(face - joined.faceCount());
  }

  @Override
  public int dimension() {
    return joined.dimension();
  }

  @Override
  public Range ownedVertices() {
    return joined.ownedVertices();
  }

  @Override
  public Range ownedNodes() {
    return joined.ownedNodes();
  }

  @Override
  public List<double[]> periods() {
    return joined.periods();
  }

  @Override
  public Ordering ordering() {
    return joined.ordering();
  }

  @Override
  public Range ownedCells() {
    return joined.ownedCells();
  }

  @Override
  public List<CellType> cellTypes() {
    return joined.cellTypes();
  }

  @Override
  public List<String> boundaryNames() {
    return joined.boundaryNames();
  }
}
