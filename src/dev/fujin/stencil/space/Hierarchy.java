package dev.fujin.stencil.space;

import dev.fujin.mesh.Level;
import dev.fujin.mesh.Mesh;
import dev.fujin.parallel.Communicator;
import dev.fujin.parallel.SingleRank;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A mesh's levels by depth, the finest at 0, with rows whose ghosts also serve the transfers. */
public final class Hierarchy {
  private final List<Level> levels;
  private final boolean forWarps;
  private final Communicator communicator;
  private final Map<Integer, Rows> rows = new HashMap<>();

  /**
   * The levels come coarsest first. Give only the finest where no multigrid is wanted. The rows
   * take the order that suits a GPU, or else a CPU.
   */
  public Hierarchy(List<Level> levels, Communicator communicator, boolean forWarps) {
    this.forWarps = forWarps;
    this.levels = List.copyOf(levels);
    this.communicator = communicator;
  }

  public int size() {
    return levels.size();
  }

  /** Collective, the first time for each depth. */
  public Rows rows(int depth) {
    return rows.computeIfAbsent(depth, this::number);
  }

  public Level level(int depth) {
    return levels.get(levels.size() - 1 - depth);
  }

  /** Collective: the levels from a depth on, each whole on every rank. It must not be a sector. */
  public Hierarchy wholeFrom(int depth) {
    List<Level> whole = new ArrayList<>();
    WholeMesh coarser = null;
    for (Level level : levels.subList(0, size() - depth)) {
      WholeMesh mesh = new WholeMesh(level.mesh(), communicator);
      whole.add(
          coarser == null
              ? new Level(mesh, new int[0], new int[0])
              : mesh.linkedTo(coarser, level, communicator));
      coarser = mesh;
    }
    return new Hierarchy(whole, new SingleRank(), forWarps);
  }

  private Rows number(int depth) {
    Level level = level(depth);
    BitSet wanted = new BitSet();
    boolean hasGhosts = Rows.hasGhosts(level.mesh(), communicator);
    if (hasGhosts && depth > 0) {
      Level finer = level(depth - 1);
      Mesh.Range owned = finer.mesh().ownedNodes();
      for (int k = finer.parentStart()[owned.first()]; k < finer.parentStart()[owned.end()]; k++) {
        wanted.set(finer.parents()[k]);
      }
    }
    if (hasGhosts && depth + 1 < size()) {
      Mesh.Range owned = level(depth + 1).mesh().ownedNodes();
      for (int node = 0; node < level.mesh().nodeCount(); node++) {
        for (int k = level.parentStart()[node]; k < level.parentStart()[node + 1]; k++) {
          if (owned.contains(level.parents()[k])) {
            wanted.set(node);
          }
        }
      }
    }
    return new Rows(level.mesh(), communicator, forWarps, wanted);
  }
}
