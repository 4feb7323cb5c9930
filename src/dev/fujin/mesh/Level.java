package dev.fujin.mesh;

/**
 * A mesh and its link to the next coarser one, for multigrid.
 *
 * <p>A coarse function's value at node n of this mesh is the mean of its values at the coarse nodes
 * {@code parents[parentStart[n]]} up to {@code parents[parentStart[n + 1]]}. They are listed in an
 * order that does not depend on the number of ranks; with periodicity one may appear twice. The
 * lists, ids and owners on both levels are right for every node that is owned or has an owned
 * parent. An image of a node has -1 for a parent on the axis of a {@link Sector}, which counts each
 * child once. On the coarsest level both arrays are empty.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or written.
public record Level(Mesh mesh, int[] parentStart, int[] parents) {}
