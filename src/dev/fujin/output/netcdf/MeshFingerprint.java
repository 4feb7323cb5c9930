package dev.fujin.output.netcdf;

import dev.fujin.mesh.Mesh;
import dev.fujin.output.Checksum;
import dev.fujin.output.Csv;
import dev.fujin.parallel.Communicator;
import dev.fujin.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What tells one mesh from another, the same for any number of ranks. Cells are compared exactly;
 * coordinates only to about 1e-12 of their size, because sine and the like differ between machines.
 */
final class MeshFingerprint {
  private static final List<String> COUNTED = List.of("dimensions", "nodes", "cells", "vertices");
  private static final String COUNTS = "mesh_counts";
  private static final String CELLS = "mesh_cell_hash";
  private static final String SIZE = "mesh_largest_coordinate";
  private static final String MOMENTS = "mesh_moments";
  private static final String AXIS = "mesh_axisymmetric";

  /** Coordinates are rounded to this fraction of the largest, so that their sums are exact. */
  private static final double QUANTUM = 0x1p-40;

  private static final int SUMS_PER_AXIS = 8;

  private final long[] counts;
  private final long cellHash;
  private final double size;
  private final boolean axisymmetric;

  /** Sums of the coordinates with signs that are random by vertex, so no change cancels in all. */
  private final long[] moments;

  /** Collective. */
  MeshFingerprint(Mesh mesh, Communicator ranks) {
    counts =
        new long[] {
          mesh.dimension(),
          ranks.sum(mesh.ownedNodes().size()),
          ranks.sum(mesh.ownedCells().size()),
          ranks.sum(mesh.ownedVertices().size())
        };
    axisymmetric = mesh.isAxisymmetric();
    cellHash = ranks.sum(hashCells(mesh));
    size = ranks.max(largestCoordinate(mesh));
    moments = new long[mesh.dimension() * SUMS_PER_AXIS];
    for (int v = mesh.ownedVertices().first(); v < mesh.ownedVertices().end(); v++) {
      long signs = Checksum.term(0, mesh.vertexId(v));
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        long quanta = Math.round(mesh.coordinate(v, axis) / size / QUANTUM);
        for (int k = axis * SUMS_PER_AXIS; k < (axis + 1) * SUMS_PER_AXIS; k++) {
          moments[k] += (1 - 2 * (signs >>> k & 1)) * quanta;
        }
      }
    }
    ranks.allReduce(moments, Communicator.Reduction.SUM);
  }

  private static long hashCells(Mesh mesh) {
    long sum = 0;
    for (int cell = mesh.ownedCells().first(); cell < mesh.ownedCells().end(); cell++) {
      long hash = mesh.cellId(cell);
      for (int k = 0; k < mesh.cellType(cell).cornerCount(); k++) {
        hash = Checksum.term(hash, mesh.nodeId(mesh.nodeOf(mesh.vertex(cell, k))));
      }
      sum += hash;
    }
    return sum;
  }

  private static double largestCoordinate(Mesh mesh) {
    double largest = 0;
    for (int v = mesh.ownedVertices().first(); v < mesh.ownedVertices().end(); v++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        largest = Math.max(largest, Math.abs(mesh.coordinate(v, axis)));
      }
    }
    return largest;
  }

  void addTo(Header.Builder header) {
    header.longs(COUNTS, counts);
    header.longs(CELLS, cellHash);
    header.doubles(SIZE, size);
    header.longs(MOMENTS, moments);
    if (axisymmetric) {
      header.longs(AXIS, 1);
    }
  }

  /** How the mesh of a checkpoint differs from this one, if it does. */
  Optional<String> difference(Header saved) {
    boolean wasAxisymmetric = !saved.attributeNames(AXIS).isEmpty();
    if (wasAxisymmetric != axisymmetric) {
      return Optional.of(
          "it has mesh.axisymmetric = " + wasAxisymmetric + " and the case " + axisymmetric);
    }
    long[] savedCounts = saved.longs(COUNTS);
    for (int k = 0; k < counts.length; k++) {
      if (savedCounts[k] != counts[k]) {
        return Optional.of(
            "it has " + savedCounts[k] + " " + COUNTED.get(k) + " and the case has " + counts[k]);
      }
    }
    if (Math.abs(saved.doubles(SIZE)[0] - size) > QUANTUM * size) {
      return Optional.of(
          "its coordinates reach "
              + Csv.number(saved.doubles(SIZE)[0])
              + " and those of the case "
              + Csv.number(size));
    }
    if (saved.longs(CELLS)[0] != cellHash) {
      return Optional.of("its cells join other nodes");
    }
    // A difference in the last bits moves a few coordinates by one quantum, with random signs.
    double tolerance = 8 + 2 * Math.sqrt((double) counts[COUNTED.indexOf("vertices")]);
    long[] savedMoments = saved.longs(MOMENTS);
    return IntStream.range(0, moments.length)
        .filter(k -> Math.abs((double) (savedMoments[k] - moments[k])) > tolerance)
        .mapToObj(
            k -> "its nodes have other " + Wording.AXES.get(k / SUMS_PER_AXIS) + " coordinates")
        .findFirst();
  }
}
