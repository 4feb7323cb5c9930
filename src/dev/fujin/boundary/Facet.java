package dev.fujin.boundary;

/**
 * The share that one owned node has in one smooth piece of one boundary. Vectors have three
 * components in any dimension, and normals point out of the gas.
 *
 * @param boundary an index into the mesh's boundary names
 * @param integratedNormal N = ∫ φ n over its faces
 * @param area ∫ φ over its faces
 * @param normal the unit normal of its piece, which may reach into other boundaries of the same
 *     type
 * @param piece tells the pieces at its node apart
 * @param bend the greatest sine between the piece's normal and that of a face of the piece
 * @param along from the node towards the middle of its faces
 * @param centre ∫ φ x over its faces, over its area: where its force acts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or written.
public record Facet(
    int row,
    int node,
    int boundary,
    double[] integratedNormal,
    double area,
    double[] normal,
    int piece,
    double bend,
    double[] along,
    double[] position,
    double[] centre) {
  /** Only there do faces have no area. */
  public boolean isOnAxis() {
    return area == 0;
  }
}
