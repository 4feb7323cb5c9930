package dev.fujin.stencil.space;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Sector;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which nodes a rank sends to and receives from each other rank.
 *
 * @param sent the owned nodes that others need, one peer after the other
 * @param ghosts the nodes of others, by ascending id and so one peer after the other
 * @param images those of a {@link Sector} that are wanted; their originals are owned or ghosts
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record HaloPlan(int[] sent, List<Run> sends, int[] ghosts, List<Run> receives, int[] images) {
  /** A peer's part of one of the two lists. */
  record Run(int peer, int first, int count) {}

  /** Collective. The wanted nodes that are not owned become the ghosts. */
  static HaloPlan of(Mesh mesh, BitSet wanted, Communicator communicator) {
    int firstImage = mesh.sector().map(Sector::firstImage).orElse(mesh.nodeCount());
    int[] images = wanted.stream().filter(node -> node >= firstImage).toArray();
    BitSet originals = wanted.get(0, firstImage);
    mesh.sector()
        .ifPresent(sector -> Arrays.stream(images).map(sector::original).forEach(originals::set));
    int[] ghosts = originals.stream().filter(node -> !mesh.ownedNodes().contains(node)).toArray();
    long[][] requests = new long[communicator.size()][];
    List<Run> receives = new ArrayList<>();
    int end = 0;
    for (int peer = 0; peer < requests.length; peer++) {
      int first = end;
      while (end < ghosts.length && mesh.nodeOwner(ghosts[end]) == peer) {
        end++;
      }
      requests[peer] = Arrays.stream(ghosts, first, end).mapToLong(mesh::nodeId).toArray();
      if (end > first) {
        receives.add(new Run(peer, first, end - first));
      }
    }
    if (end < ghosts.length) {
      throw new IllegalStateException("owners do not ascend with the node ids");
    }
    long[][] asked = Collective.allToAll(communicator, requests);
    List<Run> sends = new ArrayList<>();
    int count = 0;
    for (int peer = 0; peer < asked.length; peer++) {
      if (asked[peer].length > 0) {
        sends.add(new Run(peer, count, asked[peer].length));
        count += asked[peer].length;
      }
    }
    int[] sent =
        Arrays.stream(asked).flatMapToLong(Arrays::stream).mapToInt(mesh::ownedNode).toArray();
    return new HaloPlan(sent, sends, ghosts, receives, images);
  }
}
