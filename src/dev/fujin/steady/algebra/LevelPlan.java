package dev.fujin.steady.algebra;

import dev.fujin.mesh.grid.Search;
import dev.fujin.stencil.space.Context;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which rank smooths each node of a level, and where it keeps the node and its blocks. A zone goes
 * whole to the home of one of its nodes, so a line is never cut between ranks.
 */
final class LevelPlan {
  private static final int PLACE_BITS = 30;
  private static final long DIAGONAL = 1L << 62;

  final HeldGraph held;
  final Graph graph;

  /** Without the links between districts. */
  final Graph inner;

  final Groups lines;
  final Slots nodes;
  final Slots blocks;

  /** This rank's nodes, in the order of their slots. */
  final int[] own;

  /** Where each of this rank's zones starts among its nodes, and each colour among its zones. */
  final int[] zoneStart;

  final int[] colourStart;

  /**
   * Three slots for each own node: its first block, the first whose column comes later in the zone,
   * and the first whose column comes earlier. The diagonal block is the first of all.
   */
  final int[] parts;

  /** The block in each own slot. */
  final int[] ownBlocks;

  private final Groups zones;

  /** Of each known node. */
  private final int[] colours;

  /** Collective. */
  LevelPlan(Context context, HeldGraph held) {
    this.held = held;
    graph = held.graph;
    inner = held.withinDistricts();
    lines = Chains.of(inner);
    zones = Blocking.zones(held.districts, inner, lines, context.lanes() > 1);
    colours = Colouring.of(held, zones);
    int rank = context.communicator().rank();
    int[] nodeOwner = held.complete(node -> held.home[delegate(zones.of(node))]);
    int[] blockOwner = new int[graph.links() + graph.nodes()];
    int ownNodes = 0;
    int ownLinks = 0;
    for (int node = 0; node < graph.nodes(); node++) {
      int owner = nodeOwner[node];
      blockOwner[graph.diagonal(node)] = owner;
      Arrays.fill(blockOwner, graph.start()[node], graph.start()[node + 1], owner);
      if (owner == rank) {
        ownNodes++;
        ownLinks += graph.start()[node + 1] - graph.start()[node];
      }
    }
    nodes = new Slots(nodeOwner, held::number, number -> held.node((int) number));
    blocks = new Slots(blockOwner, this::nameOfBlock, this::blockNamed);
    own = new int[ownNodes];
    colourStart = new int[(int) held.ranks.max(IntStream.of(colours).max().orElse(0)) + 2];
    zoneStart = placeNodes(rank);
    parts = new int[3 * ownNodes + 1];
    ownBlocks = new int[ownNodes + ownLinks];
    for (int slot = 0; slot < ownNodes; slot++) {
      placeBlocks(slot);
    }
    parts[3 * ownNodes] = blocks.count();
  }

  /** Spread evenly through the zones, so that each rank gets about as many nodes as it has rows. */
  private int delegate(int zone) {
    double goldenRatio = 0.6180339887498949;
    int number = held.number(zones.member(zones.start(zone)));
    return zones.member(zones.start(zone) + (int) (number * goldenRatio % 1 * zones.size(zone)));
  }

  /** For a block of a node's row: the same on all ranks, and ascending with the block. */
  long nameOfBlock(int node, int block) {
    return block >= graph.links()
        ? DIAGONAL | held.number(node)
        : (long) held.number(node) << PLACE_BITS | (block - graph.start()[node]);
  }

  private long nameOfBlock(int block) {
    return nameOfBlock(
        block >= graph.links()
            ? block - graph.links()
            : Search.first(graph.nodes(), row -> graph.start()[row + 1] > block),
        block);
  }

  private int blockNamed(long name) {
    return name >= DIAGONAL
        ? graph.diagonal(held.node((int) name))
        : graph.start()[held.node((int) (name >> PLACE_BITS))] + (int) (name % (1 << PLACE_BITS));
  }

  int colour(int node) {
    return colours[node];
  }

  private int[] placeNodes(int rank) {
    Groups byColour =
        new Groups(
            IntStream.range(0, zones.count())
                .map(zone -> colours[zones.member(zones.start(zone))])
                .toArray(),
            colourStart.length - 1);
    int[] starts = new int[zones.count() + 1];
    int count = 0;
    for (int colour = 0; colour < byColour.count(); colour++) {
      for (int k = byColour.start(colour); k < byColour.start(colour + 1); k++) {
        int zone = byColour.member(k);
        if (nodes.owner(zones.member(zones.start(zone))) == rank) {
          for (int m = zones.start(zone); m < zones.start(zone + 1); m++) {
            own[nodes.of(zones.member(m))] = zones.member(m);
          }
          starts[++count] = nodes.count();
        }
      }
      colourStart[colour + 1] = count;
    }
    return Arrays.copyOf(starts, count + 1);
  }

  private void placeBlocks(int slot) {
    int node = own[slot];
    int zone = zones.of(node);
    for (int part = 0; part < 3; part++) {
      parts[3 * slot + part] = blocks.count();
      if (part == 0) {
        ownBlocks[blocks.of(graph.diagonal(node))] = graph.diagonal(node);
      }
      for (int link = graph.start()[node]; link < graph.start()[node + 1]; link++) {
        int other = graph.column()[link];
        if (part
            == (other >= graph.nodes() || zones.of(other) != zone
                ? 0
                : nodes.of(other) > slot ? 1 : 2)) {
          ownBlocks[blocks.of(link)] = link;
        }
      }
    }
  }
}
