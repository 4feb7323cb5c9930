package dev.fujin.stencil.space;

import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The owned nodes on some of a mesh's boundaries, with their integrals over those faces. */
public final class Patch {
  /** Opposite faces, as at the tip of a plate with no thickness, leave no normal. */
  private static final double CANCELLED = 1e-12;

  private final int[] rowList;
  private final double[][] normals;
  private final double[] areas;

  /** Takes the faces whose index into the mesh's boundary names passes the test. */
  public Patch(Rows rows, IntPredicate boundaries) {
    Mesh mesh = rows.mesh();
    int[] faces =
        IntStream.range(0, mesh.faceCount())
            .filter(face -> boundaries.test(mesh.faceBoundary(face)))
            .toArray();
    BitSet touched = new BitSet();
    for (int face : faces) {
      for (int corner = 0; corner < FaceShares.corners(mesh, face); corner++) {
        int node = FaceShares.node(mesh, face, corner);
        if (mesh.ownedNodes().contains(node)) {
          touched.set(rows.row(node));
        }
      }
    }
    rowList = touched.stream().toArray();
    normals = new double[rowList.length][3];
    areas = new double[rowList.length];
    for (int face : faces) {
      add(rows, new FaceShares(mesh, face));
    }
  }

  private void add(Rows rows, FaceShares face) {
    for (int corner = 0; corner < face.corners(); corner++) {
      int k = Arrays.binarySearch(rowList, rows.row(face.node(corner)));
      if (k >= 0) {
        areas[k] += face.area(corner);
        normals[k] = Vectors.plus(normals[k], 1, face.integratedNormal(corner));
      }
    }
  }

  /** The rows, ascending. */
  public int[] rows() {
    return rowList.clone();
  }

  /** The integral of phi_i over the faces, for a row of the patch. */
  public double area(int row) {
    return areas[Arrays.binarySearch(rowList, row)];
  }

  /** The integral of phi_i n over the faces, with n outward; zero for other rows. */
  public double[] integratedNormal(int row) {
    int k = Arrays.binarySearch(rowList, row);
    return k < 0 ? new double[3] : normals[k].clone();
  }

  /**
   * The direction of {@link #integratedNormal}, or zero where it cancels, for a row of the patch.
   */
  public double[] unitNormal(int row) {
    return Vectors.unit(integratedNormal(row), CANCELLED * area(row));
  }

  public boolean contains(int row) {
    return Arrays.binarySearch(rowList, row) >= 0;
  }
}
