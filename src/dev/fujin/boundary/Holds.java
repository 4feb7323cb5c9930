package dev.fujin.boundary;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.boundary.condition.Hold;
import dev.fujin.mesh.Rotation;
import dev.fujin.mesh.Vectors;
import dev.fujin.stencil.Constraints;
import dev.fujin.stencil.space.Rows;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the conditions fix at a level's owned rows. */
public final class Holds implements Constraints {
  private final Facets facets;
  private final Treatment treatment;
  private final boolean viscous;
  private final List<NodeHold> nodes;
  private final BitSet hasFacets = new BitSet();
  private final Map<Integer, NodeHold> byRow = new HashMap<>();

  /** The conditions are in the order of the mesh's boundary names. */
  public Holds(Rows rows, List<Condition> conditions, Treatment treatment, boolean viscous) {
    this.treatment = treatment;
    this.viscous = viscous;
    facets = new Facets(rows, conditions, treatment == Treatment.NODAL);
    Corners corners = new Corners(facets);
    IntPredicate fed =
        k -> treatment == Treatment.FLUX && facets.at(k).size() > 1 && corners.isFed(facets.at(k));
    nodes =
        IntStream.range(0, facets.nodes())
            .parallel()
            .mapToObj(k -> NodeHold.of(facets, facets.at(k), treatment, viscous, fed.test(k)))
            .toList();
    for (int k = 0; k < nodes.size(); k++) {
      int row = facets.at(k).get(0).row();
      hasFacets.set(row);
      byRow.put(row, nodes.get(k));
    }
  }

  /** The same conditions on another level. */
  public Holds on(Rows rows) {
    return new Holds(rows, facets.conditions(), treatment, viscous);
  }

  public boolean isOnWall(int row) {
    return at(row).filter(node -> node.hold().isWall()).isPresent();
  }

  public boolean fixesDensity(int row) {
    return at(row).filter(node -> node.hold() == Hold.STATE).isPresent();
  }

  @Override
  public boolean fixesVelocity(int row) {
    return at(row).filter(node -> node.velocity().isPresent()).isPresent();
  }

  @Override
  public boolean fixesTemperature(int row) {
    return at(row)
        .filter(node -> node.hold() == Hold.STATE || node.temperature().isPresent())
        .isPresent();
  }

  /** Orthonormal vectors along which a row has no momentum at any time. */
  public List<double[]> mirrors(int row) {
    return withAxis(
        row, at(row).map(node -> NodeHold.orthonormal(node.mirrors())).orElse(List.of()));
  }

  /** Orthonormal normals of the planes about which the flow is even at a row. */
  public List<double[]> evenAbout(int row) {
    return at(row).map(node -> NodeHold.orthonormal(node.even())).orElse(List.of());
  }

  /** As {@link #evenAbout}, but only for the axis of an axisymmetric mesh. */
  public List<double[]> evenAboutAxis(int row) {
    return at(row).stream()
        .flatMap(node -> node.even().stream())
        .filter(Facet::isOnAxis)
        .map(Facet::normal)
        .toList();
  }

  @Override
  public List<double[]> slipNormals(int row) {
    return withAxis(
        row, at(row).map(node -> NodeHold.orthonormal(node.shearFree())).orElse(List.of()));
  }

  /** As {@link #evenAbout}, for scalars: those have no slope across the axis of a sector either. */
  public List<double[]> scalarsEvenAbout(int row) {
    return withAxis(row, evenAbout(row));
  }

  /**
   * On the axis of a sector the gas moves only along it, and the normals there lie along or across
   * it.
   */
  private List<double[]> withAxis(int row, List<double[]> normals) {
    if (!facets.rows().isOnAxis(row)) {
      return normals;
    }
    Rotation rotation = facets.rows().mesh().sector().orElseThrow().rotation();
    boolean isClosed =
        normals.stream().anyMatch(n -> Math.abs(Vectors.dot(n, rotation.axis())) > 0.5);
    return isClosed
        ? Stream.concat(rotation.across().stream(), Stream.of(rotation.axis())).toList()
        : rotation.across();
  }

  Facets facets() {
    return facets;
  }

  Treatment treatment() {
    return treatment;
  }

  /** In the order of the facets' nodes. */
  List<NodeHold> nodes() {
    return nodes;
  }

  private Optional<NodeHold> at(int row) {
    return hasFacets.get(row) ? Optional.ofNullable(byRow.get(row)) : Optional.empty();
  }
}
