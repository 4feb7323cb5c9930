package dev.fujin.mesh.spread;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.grid.CellList;
import dev.fujin.mesh.grid.Faces;
import dev.fujin.mesh.grid.Grid;
import dev.fujin.mesh.grid.Ints;
import dev.fujin.mesh.grid.Seams;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes cells as numbers and reads them back. A parcel has the count of its cells, and for each
 * its tags, its type, its faces and the keys of its corners. Coordinates follow a key the first
 * time that it comes.
 */
final class Parcels {
  private final CellBatch batch;
  private final Grid grid;
  private final long[][] tags;

  /** Where each cell's faces begin. */
  private final int[] firstFace;

  /** The last parcel that each vertex went into, counted from 1. */
  private final int[] packedIn;

  private int packed;

  Parcels(CellBatch batch) {
    this.batch = batch;
    grid = batch.grid();
    tags = batch.tags().values().toArray(long[][]::new);
    firstFace = new int[batch.count() + 1];
    for (int face = 0; face < grid.faces().count(); face++) {
      firstFace[grid.faces().cell(face) + 1]++;
    }
    Arrays.parallelPrefix(firstFace, Integer::sum);
    packedIn = new int[grid.vertexCount()];
  }

  long[] pack(int[] chosen) {
    packed++;
    CellList cells = grid.cells();
    LongArrayList out =
        new LongArrayList(chosen.length * (tags.length + 2 + CellList.stride(cells.kinds())));
    out.add(chosen.length);
    for (int cell : chosen) {
      for (long[] values : tags) {
        out.add(values[cell]);
      }
      out.add(
          halves(cells.kinds().indexOf(cells.type(cell)), firstFace[cell + 1] - firstFace[cell]));
      for (int face = firstFace[cell]; face < firstFace[cell + 1]; face++) {
        out.add(halves(grid.faces().side(face), grid.faces().boundary(face)));
      }
      for (int corner = 0; corner < cells.type(cell).cornerCount(); corner++) {
        int vertex = cells.vertex(cell, corner);
        out.add(batch.vertexKeys()[vertex]);
        for (int a = 0; packedIn[vertex] != packed && a < grid.dimension(); a++) {
          out.add(Double.doubleToRawLongBits(grid.coordinate(vertex, a)));
        }
        packedIn[vertex] = packed;
      }
    }
    return out.toArray();
  }

  /** Joins parcels of batches like this one, and lets go of each when it is read. */
  CellBatch unpack(long[][] parcels) {
    Arrival arrival =
        new Arrival(Ints.checkedLength(Stream.of(parcels).mapToLong(parcel -> parcel[0]).sum()));
    for (int source = 0; source < parcels.length; source++) {
      LongBuffer in = LongBuffer.wrap(parcels[source]).position(1);
      parcels[source] = new long[0];
      while (in.hasRemaining()) {
        arrival.readCell(in, source);
      }
    }
    return arrival.toBatch();
  }

  private static long halves(int high, int low) {
    return (long) high << Integer.SIZE | low;
  }

  private final class Arrival {
    private final long[][] values;
    private final CellType[] types;
    private final IntArrayList corners = new IntArrayList();
    private final Faces.Builder faces = new Faces.Builder();
    private final LongIntHashMap vertexOfKey = new LongIntHashMap();
    private final LongArrayList keys = new LongArrayList();
    private final DoubleArrayList points = new DoubleArrayList();
    private final IntArrayList lastSource = new IntArrayList();
    private int cell;

    Arrival(int count) {
      values = new long[tags.length][count];
      types = new CellType[count];
    }

    void readCell(LongBuffer in, int source) {
      for (long[] tag : values) {
        tag[cell] = in.get();
      }
      long head = in.get();
      types[cell] = grid.cells().kinds().get((int) (head >> Integer.SIZE));
      for (int left = (int) head; left > 0; left--) {
        long face = in.get();
        faces.add(cell, (int) (face >> Integer.SIZE), (int) face);
      }
      for (int corner = 0; corner < types[cell].cornerCount(); corner++) {
        corners.add(readVertex(in, source));
      }
      cell++;
    }

    private int readVertex(LongBuffer in, int source) {
      long key = in.get();
      int vertex = Ints.number(vertexOfKey, key);
      if (vertex == keys.size()) {
        keys.add(key);
        lastSource.add(source);
        for (int a = 0; a < grid.dimension(); a++) {
          points.add(Double.longBitsToDouble(in.get()));
        }
      } else if (lastSource.set(vertex, source) != source) {
        in.position(in.position() + grid.dimension());
      }
      return vertex;
    }

    CellBatch toBatch() {
      CellList cells = CellList.of(grid.cells().kinds(), Arrays.asList(types), corners.buffer);
      Map<CellBatch.Tag, long[]> byTag = new EnumMap<>(CellBatch.Tag.class);
      batch.tags().keySet().forEach(tag -> byTag.put(tag, values[byTag.size()]));
      return new CellBatch(
          new Grid(cells, points.toArray(), faces.build(), Seams.NONE),
          keys.toArray(),
          byTag,
          batch.citation());
    }
  }
}
