package dev.fujin.mesh.spread;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.VertexHomes;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Something that a file says about a few vertices, such as the name of their face. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
record Attachment(int[] vertices, long[] data) {

  /**
   * Collective: gives each rank those of all shares' attachments that have only vertices which it
   * holds.
   *
   * @param held the file's distinct numbers of those vertices, to which the result refers
   */
  static List<Attachment> deliver(List<Attachment> own, MeshShare share, long[] held) {
    LongIntHashMap vertexOfKey = new LongIntHashMap(held.length);
    LongStream.of(held).forEach(key -> Ints.number(vertexOfKey, key));
    List<Attachment> arrived = new ArrayList<>();
    for (long[] parcel : Collective.allToAll(share.ranks(), forHolders(own, share, held))) {
      LongBuffer in = LongBuffer.wrap(parcel);
      while (in.hasRemaining()) {
        int[] vertices = new int[(int) in.get()];
        long[] data = new long[(int) in.get()];
        for (int k = 0; k < vertices.length; k++) {
          vertices[k] = vertexOfKey.getOrDefault(in.get(), -1);
        }
        in.get(data);
        if (IntStream.of(vertices).allMatch(vertex -> vertex >= 0)) {
          arrived.add(new Attachment(vertices, data));
        }
      }
    }
    return arrived;
  }

  /** For each rank, those whose first vertex it holds. */
  private static long[][] forHolders(List<Attachment> own, MeshShare share, long[] held) {
    Communicator ranks = share.ranks();
    LongStream firstVertices = own.stream().mapToLong(one -> share.vertexKeys()[one.vertices[0]]);
    SortedMap<Integer, BitSet> holders =
        new VertexHomes(LongStream.concat(LongStream.of(held), firstVertices).toArray(), ranks)
            .unite(Layers.allFor(ranks.rank(), held.length));
    long[][] parcels = new long[ranks.size()][0];
    holders.forEach(
        (rank, marked) -> {
          LongArrayList out = new LongArrayList();
          for (int k = marked.nextSetBit(held.length); k >= 0; k = marked.nextSetBit(k + 1)) {
            Attachment one = own.get(k - held.length);
            out.add(one.vertices.length, one.data.length);
            IntStream.of(one.vertices).forEach(vertex -> out.add(share.vertexKeys()[vertex]));
            out.add(one.data);
          }
          parcels[rank] = out.toArray();
        });
    return parcels;
  }
}
