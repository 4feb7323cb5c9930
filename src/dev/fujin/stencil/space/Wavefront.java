package dev.fujin.stencil.space;

import dev.fujin.mesh.Mesh;
import java.util.Arrays;

/**
 * One direction, oblique to those that meshes favour. On simplices the rows of a GPU and the
 * entries of every row follow it, so the k-th neighbours of consecutive rows lie close together in
 * a field.
 */
public final class Wavefront {
  private static final double[] ALONG = {1, 0.31, 0.13};
  private static final double[] ACROSS = {-0.31, 1, 0};

  private Wavefront() {}

  /** Whether a mesh is ordered so; the same on all ranks. */
  public static boolean orders(Mesh mesh) {
    return mesh.cellTypes().stream().allMatch(type -> type.simplexAxes() == mesh.dimension());
  }

  /** How far a vector leads. */
  public static double lead(double x, double y, double z) {
    return ALONG[0] * x + ALONG[1] * y + ALONG[2] * z;
  }

  /** Sorts a compact set of nodes. In 3D it takes two halves in turn, whose fronts are narrower. */
  static void sort(Mesh mesh, int[] nodes, int from, int to) {
    int middle = mesh.dimension() == 3 ? (from + to) / 2 : from;
    if (middle > from) {
      sort(mesh, nodes, from, to, ACROSS);
    }
    sort(mesh, nodes, from, middle, ALONG);
    sort(mesh, nodes, middle, to, ALONG);
  }

  private static void sort(Mesh mesh, int[] nodes, int from, int to, double[] direction) {
    long[] keys = new long[to - from];
    for (int k = from; k < to; k++) {
      double part = 0;
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        part +=
            direction[axis]
                * (mesh.coordinate(mesh.vertexOf(nodes[k]), axis)
                    - mesh.coordinate(mesh.vertexOf(nodes[from]), axis));
      }
      // Flipping the other bits of a negative float makes the ints sort like the floats.
      int bits = Float.floatToIntBits((float) part);
      keys[k - from] =
          (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | nodes[k];
    }
    Arrays.sort(keys);
    for (int k = from; k < to; k++) {
      nodes[k] = (int) keys[k - from];
    }
  }
}
