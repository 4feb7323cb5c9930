package dev.fujin.mesh.shape;

import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.PeriodicPair;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.curved.QuadraticCells;
import java.util.List;
import java.util.Optional;

/**
 * The mesh that a case asks for. The shape is extruded, refined, mapped and then scaled.
 *
 * @param refine how many times every cell is split into 2^d
 * @param scale multiplies every coordinate, the extruded one too
 * @param axisymmetric whether a 2D mesh turns about the x axis
 */
public record MeshSpec(
    Shape shape,
    int refine,
    List<PeriodicPair> periodic,
    double scale,
    Optional<Extrusion> extrude,
    boolean axisymmetric) {

  /** Far beyond any machine, and low enough for the size to be a finite number. */
  private static final int MAX_REFINE = 100;

  public MeshSpec {
    periodic = List.copyOf(periodic);
  }

  /** A mesh that is not axisymmetric. */
  public MeshSpec(
      Shape shape,
      int refine,
      List<PeriodicPair> periodic,
      double scale,
      Optional<Extrusion> extrude) {
    this(shape, refine, periodic, scale, extrude, false);
  }

  /** The same mesh, turned about the x axis. */
  public MeshSpec revolved() {
    return new MeshSpec(shape, refine, periodic, scale, extrude, true);
  }

  /** The dimension of the finished mesh. */
  public int dimension() {
    return extrude.isPresent() ? 3 : shape.dimension();
  }

  /** Whether the cells stand in columns along z, unless a map bends them. */
  public boolean hasLayers() {
    return extrude.isPresent() || (shape instanceof Shape.Box && dimension() == 3);
  }

  /**
   * Checks the request and finds its size and boundary names.
   *
   * @throws dev.fujin.failure.BadInput if the numbers or names describe no valid mesh
   */
  public MeshPlan plan() {
    Require.that(
        refine >= 0 && refine <= MAX_REFINE,
        "mesh.refine is " + refine + ". Give a number of halvings from 0 to " + MAX_REFINE + ".");
    Require.positive("mesh.scale", scale);
    if (extrude.isPresent()) {
      Require.that(
          shape.dimension() == 2,
          "mesh.extrude needs a 2D mesh, and this one is " + shape.dimension() + "D. Remove it.");
      Require.positive("mesh.extrude.length", extrude.get().length());
      Require.positive("mesh.extrude.cells", extrude.get().cells());
    }
    if (shape instanceof Shape.Box box) {
      return BoxMesh.plan(this, box);
    }
    if (shape instanceof Shape.Cylinder cylinder) {
      return CylinderMesh.plan(this, cylinder);
    }
    if (shape instanceof Shape.Step step) {
      return StepMesh.plan(this, step);
    }
    if (shape instanceof Shape.Shared shared) {
      return UnstructuredMesh.plan(this, shared);
    }
    Shape.Imported imported = (Shape.Imported) shape;
    return UnstructuredMesh.plan(
        this, imported, mesh -> QuadraticCells.of(mesh, imported.mesh().curvedPoints()));
  }

  /** What a run keeps once it has its plan. The cells as they were given would just take memory. */
  public MeshSpec afterPlanning() {
    Shape kept = shape;
    if (shape instanceof Shape.Shared shared) {
      kept =
          new Shape.Shared(
              shared.share().emptied(), shared.map(), shared.walls(), shared.ordering());
    } else if (shape instanceof Shape.Imported whole) {
      kept =
          new Shape.Imported(whole.mesh().emptied(), whole.map(), whole.walls(), whole.ordering());
    }
    return new MeshSpec(kept, refine, periodic, scale, extrude, axisymmetric);
  }
}
