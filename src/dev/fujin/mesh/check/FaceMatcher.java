package dev.fujin.mesh.check;

import com.carrotsearch.hppc.IntArrayList;
import dev.fujin.failure.BadInput;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Pairs the sides of right-handed cells, to find the outer faces and refuse overlaps. */
final class FaceMatcher {
  static final String UNNAMED = "default";

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final Grid grid;

  private final IntFunction<String> describe;

  private final SidesByVertex sides;

  /** The sides that have neither a neighbour nor a name so far. */
  private final BitSet open = new BitSet();

  /** Two sides that cannot share their face. */
  private record Clash(int slot, int other, boolean isThird) {}

  /**
   * The outer faces and the names that their boundary indices refer to.
   *
   * @param inner the vertices of the named faces that lie between two cells, by their name
   */
  record Result(Faces faces, List<String> names, Map<String, List<int[]>> inner) {}

  /**
   * Matches all sides.
   *
   * @param grid with its points in their place, for messages
   */
  FaceMatcher(Grid grid, IntFunction<String> describe) {
    this.grid = grid;
    this.describe = describe;

    sides = new SidesByVertex(grid.cells(), grid.vertexCount());
    Optional<Clash> clash =
        new Mesh.Range(0, grid.vertexCount())
            .runs()
            .flatMap(run -> new Pairing().match(run).stream())
            .min(Comparator.comparingInt(Clash::slot));
    if (clash.isPresent()) {
      throw refusal(clash.get());
    }
  }

  /**
   * Names the outer faces. Boundaries come in the order of their first mention.
   *
   * @param newVertex the grid's index, or -1, for each vertex that the named faces speak of
   */
  Result name(List<CoarseMesh.Face> named, int[] newVertex) {
    Map<String, Integer> indices = new LinkedHashMap<>();
    Faces.Builder faces = new Faces.Builder();
    BitSet outer = (BitSet) open.clone();
    Map<String, List<int[]>> inner = new LinkedHashMap<>();
    for (CoarseMesh.Face face : named) {
      int[] vertices = face.vertices().clone();
      Arrays.setAll(vertices, k -> newVertex[vertices[k]]);
      int slot = vertices.length == 0 ? -1 : sides.find(vertices);
      if (slot >= 0 && open.get(slot)) {
        open.clear(slot);
        int boundary = indices.computeIfAbsent(face.boundary(), name -> indices.size());
        faces.add(sides.cell(slot), sides.side(slot), boundary);
      } else if (slot >= 0 && !outer.get(slot)) {
        inner.computeIfAbsent(face.boundary(), name -> new ArrayList<>()).add(vertices);
      }
    }
    for (int slot = open.nextSetBit(0); slot >= 0; slot = open.nextSetBit(slot + 1)) {
      int boundary = indices.computeIfAbsent(UNNAMED, name -> indices.size());
      faces.add(sides.cell(slot), sides.side(slot), boundary);
    }
    return new Result(faces.build(), List.copyOf(indices.keySet()), inner);
  }

  /** Pairs the sides at one vertex after another, in a small hash table. For one thread. */
  private final class Pairing {
    private final int[] vertices = new int[4];
    private final IntArrayList unpaired = new IntArrayList();
    private long[] keys = new long[0];

    /** The first side of each face, or its complement once that is paired. */
    private int[] slots = new int[0];

    /** The vertex at which each place of the table was last taken. */
    private int[] takenAt = new int[0];

    Optional<Clash> match(Mesh.Range run) {
      List<Clash> clashes = new ArrayList<>();
      for (int vertex = run.first(); vertex < run.end(); vertex++) {
        matchAt(vertex, clashes);
      }
      synchronized (open) {
        IntStream.of(unpaired.toArray()).forEach(open::set);
      }
      return clashes.stream().min(Comparator.comparingInt(Clash::slot));
    }

    private void matchAt(int vertex, List<Clash> clashes) {
      int first = sides.first(vertex);
      int end = sides.end(vertex);
      int size = 8 * Integer.highestOneBit(end - first);
      if (size > keys.length) {
        keys = new long[size];
        slots = new int[size];
        takenAt = Ints.none(size);
      }
      int mask = keys.length - 1;
      int single = 0;
      for (int k = first; k < end; k++) {
        int slot = sides.slot(k);
        long key = sides.load(slot, vertices);
        int at = (int) (((key >> 1) * GOLDEN_RATIO) >>> Integer.SIZE) & mask;
        while (takenAt[at] == vertex && !isAt(at, key)) {
          at = (at + 1) & mask;
        }
        if (takenAt[at] != vertex) {
          takenAt[at] = vertex;
          keys[at] = key;
          slots[at] = slot;
          single++;
        } else if (slots[at] >= 0 && keys[at] != key) {
          slots[at] = ~slots[at];
          single--;
        } else {
          clashes.add(new Clash(slot, firstSide(at), slots[at] < 0));
        }
      }
      for (int at = 0; single > 0; at++) {
        if (takenAt[at] == vertex && slots[at] >= 0) {
          unpaired.add(slots[at]);
          single--;
        }
      }
    }

    /** Whether the face of the loaded side is at a place of the table. */
    private boolean isAt(int at, long key) {
      return keys[at] >> 1 == key >> 1
          && (key >= 0 || sides.consistsOf(firstSide(at), vertices, 4));
    }

    private int firstSide(int at) {
      return Math.max(slots[at], ~slots[at]);
    }
  }

  private BadInput refusal(Clash clash) {
    int cell = sides.cell(clash.slot());
    return new BadInput(
        (describe.apply(cell)
                + ": the face at "
                + grid.describeSide(cell, sides.side(clash.slot())))
            + (clash.isThird()
                ? " is shared by three or more cells"
                : " has both of its cells on the same side, so the mesh is tangled")
            + (" (see also "
                + describe.apply(sides.cell(clash.other()))
                + "). Remove duplicate cells, and ")
            + (clash.isThird()
                ? "surfaces that branch off the domain."
                : "mesh this region again or mend the map so that it does not fold."));
  }
}
