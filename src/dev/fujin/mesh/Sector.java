package dev.fujin.mesh;

import java.util.List;

/**
 * How a mesh goes on beyond sides that are rotations of each other.
 *
 * <p>A vector has other components on the two sides, so they cannot share nodes. The nodes lie on
 * the side from which the rotation starts. The vertices of the other side are <em>images</em>:
 * nodes that no rank owns, and whose values are those of their originals, turned. Before the first
 * side lie copies of the cells along the second, turned back, so that every node has all its cells
 * round it. A node on the axis has only the cells of the sector.
 *
 * <p>Copies and images come after all other cells, faces, vertices and nodes, and have the ids of
 * their originals.
 */
public interface Sector {
  Rotation rotation();

  boolean isCopy(int cell);

  /** The first node that is an image. */
  int firstImage();

  /** The node that an image is of; any other node is its own original. */
  int original(int node);

  /** How often the original is turned to give this node. */
  int turns(int node);

  /** Whether a node that is no image lies on the axis. */
  boolean isOnAxis(int node);

  /**
   * Turns a vector's values at the images, which hold those of their originals. Its components are
   * by node.
   */
  default void turnImages(List<double[]> components) {
    double[] v = new double[3];
    for (int node = firstImage(); node < components.get(0).length; node++) {
      for (int a = 0; a < components.size(); a++) {
        v[a] = components.get(a)[node];
      }
      double[] turned = rotation().vector(v, turns(node));
      for (int a = 0; a < components.size(); a++) {
        components.get(a)[node] = turned[a];
      }
    }
  }
}
