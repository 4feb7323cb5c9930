package dev.fujin.mesh.periodic;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Seams;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Which vertices of a grid the rotation joins, and how far round from its node each one lies. */
final class VertexTurns {
  private final IntIntHashMap turns = new IntIntHashMap();
  private final IntIntHashMap behind = new IntIntHashMap();
  private final BitSet nodesOnAxis = new BitSet();

  VertexTurns(Grid grid, Mesh mesh, Motions motions) {
    Seams seams = grid.seams();
    List<int[]> links = new ArrayList<>();
    for (int seam = 0; seam < seams.count(); seam++) {
      int sense = motions.turns(seams.pair(seam));
      for (int k = 0; k < seams.cornerCount(grid.cells(), seam); k++) {
        int vertex = seams.vertex(grid.cells(), seam, k);
        int image = seams.partnerVertex(grid.cells(), seam, k);
        int[] link = sense < 0 ? new int[] {image, vertex, 1} : new int[] {vertex, image, sense};
        links.add(link);
        if (sense != 0) {
          behind.put(link[1], link[0]);
          nodesOnAxis.set(
              mesh.nodeOf(vertex), vertex == image || nodesOnAxis.get(mesh.nodeOf(vertex)));
        }
      }
    }
    links.removeIf(link -> nodesOnAxis.get(mesh.nodeOf(link[0])));
    // No chain of a node's vertices is longer than all pairs together, twice.
    for (int round = 0; raise(links); round++) {
      if (round > 2 * motions.count()) {
        throw new BadInput(
            "mesh.periodic: the pairs join a vertex to itself by a rotation, though it is not on"
                + " the axis. Pair only the two sides of one sector.");
      }
    }
  }

  /**
   * Raises the lower end of each link, which is a vertex, another, and the turns from the one to
   * the other.
   */
  private boolean raise(List<int[]> links) {
    boolean changed = false;
    for (int[] link : links) {
      int lag = of(link[0]) + link[2] - of(link[1]);
      if (lag != 0) {
        turns.addTo(link[lag > 0 ? 1 : 0], Math.abs(lag));
        changed = true;
      }
    }
    return changed;
  }

  /** Zero on the side where the nodes lie, on the axis, and off the sides. */
  int of(int vertex) {
    return turns.getOrDefault(vertex, 0);
  }

  /** The vertex that one turn takes to this one, or -1. */
  int behind(int vertex) {
    return behind.getOrDefault(vertex, -1);
  }

  boolean isOnAxis(int node) {
    return nodesOnAxis.get(node);
  }
}
