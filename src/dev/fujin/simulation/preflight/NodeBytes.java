package dev.fujin.simulation.preflight;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.config.Case;
import dev.fujin.config.Quantity;
import dev.fujin.gas.Source;
import dev.fujin.gas.Transport;
import dev.fujin.hyperbolic.Forcing;
import dev.fujin.hyperbolic.ForwardEuler;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.MeshSize;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.monitor.field.Fields;
import dev.fujin.simulation.flow.Solver;
import dev.fujin.stencil.EdgeStiffness;
import dev.fujin.stencil.element.Quadrature;
import dev.fujin.tracer.Tracers;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Counts the bytes that the solver's parts allocate for each node. A test holds it to the device.
 */
final class NodeBytes {
  /** Rows of unequal length are padded to the longest of their slice. */
  private static final double RAGGED = 1.05;

  /** The part of its indices that a CPU stores where neighbours come in runs, as in a box. */
  private static final double INDICES_IN_RUNS = 0.25;

  private final Case given;
  private final int d;
  private final int real;
  private final double neighbours;
  private final double corners;
  private final double cellPoints;
  private final double index;
  private final int tilePlace;
  private final boolean sharesGeometry;

  NodeBytes(Case given, boolean onCpu, boolean sharesGeometry) {
    this.given = given;
    MeshSize size = given.mesh().size();
    d = size.dimension();
    real = given.solver().precision().bytes();
    boolean box = given.meshSpec().shape() instanceof Shape.Box;
    neighbours = size.entries() / size.nodes() * (box ? 1 : RAGGED);
    double cells = size.cells() / size.nodes();
    corners = cells * mean(size, CellType::cornerCount);
    cellPoints = cells * mean(size, type -> Quadrature.forStiffness(type).points());
    index = Integer.BYTES * (onCpu && box ? INDICES_IN_RUNS : 1);
    tilePlace = onCpu && !box ? Short.BYTES : 0;
    this.sharesGeometry = sharesGeometry;
  }

  double device() {
    if (given.isImplicit()) {
      ImplicitBytes own = ImplicitBytes.of(given);
      double stencil =
          monitorReals() * real
              + (needsGradients()
                  ? ((sharesGeometry ? 0 : (d + 3) * real) + index + tilePlace) * neighbours
                  : 0);
      return stencil
          + own.fields()
          + (sharesGeometry ? 0 : RAGGED * own.table())
          + own.edgeIndices()
          + own.krylov()
          + own.multigrid();
    }
    boolean parabolic = given.gas().isViscous();
    double reals =
        ForwardEuler.realsPerNode(
                given.model(), neighbours, given.time().scheme().usesEarlierFluxes())
            + (parabolic ? 4 : 3) * (d + 2 + given.model().species())
            + lawReals()
            + monitorReals()
            + (sharesGeometry ? 0 : 4 + (d + 3) * neighbours)
            + ringReals()
            + sourceReals()
            + (given.model().passiveTracers().isEmpty()
                ? 0
                : Tracers.realsPerNode(given.model())
                    + neighbours
                    + (parabolic ? 5 : 4) * given.model().passiveTracers().size());
    return reals * real
        + neighbours * (index + tilePlace)
        + (parabolic ? parabolic() : 0)
        + (given.tracers().stream().anyMatch(tracer -> tracer.schmidt().isPresent())
            ? cells(real)
            : 0)
        + (Solver.mayUseMultigrid(given) ? multigrid() : 0);
  }

  /**
   * What a node on a boundary has on the device besides: its geometry, data, ledgers and stages,
   * and the weights of its gradient.
   */
  double onBoundary() {
    return 22.0 * (d + 2) * real + neighbours * (d * real + Integer.BYTES);
  }

  /** A candidate state with its bounds, the stage fluxes, or the cells' parts of an operator. */
  double largestBuffer() {
    if (given.isImplicit()) {
      return Math.max(ImplicitBytes.of(given).finestMatrix(), ImplicitBytes.of(given).krylov() / 2);
    }
    double fluxes = given.time().scheme().usesEarlierFluxes() ? d * (d + 5) / 2.0 : 0;
    double cellParts = given.gas().isViscous() ? corners * d : 0;
    return real * Math.max(d + 7, Math.max(fluxes, cellParts));
  }

  /** The mesh with its incidence, the state twice over, and the fields with their staged copy. */
  double heap() {
    double mesh = Integer.BYTES * (corners + 3) + Double.BYTES * d;
    double levels =
        Solver.mayUseMultigrid(given) ? (mesh + Integer.BYTES * parents()) * allLevels() : mesh;
    double rows = Integer.BYTES * (corners + 3);
    int written = Fields.names(given.output().fields(), d).size();
    int drawn = given.output().pictures().size();
    int arrays = (d + 3) + (written + drawn > 0 ? d + 2 : 0) + 2 * written + drawn;
    return (given.isImplicit() ? ImplicitBytes.of(given).heap() : 0)
        + levels
        + rows
        + Double.BYTES * (arrays + 2 * averaged());
  }

  /** The lumped mass, the gradients and the averages. */
  private double monitorReals() {

    int derived = needsGradients() ? (d == 3 ? 4 : 2) : 0;
    // Sums in single precision keep their rounding errors in a second array.
    return 1 + derived + averaged() * Double.BYTES / (double) real;
  }

  /** The plane's mass, the stage's pressure, and the stencil's hoop integrals and c_ji. */
  private double ringReals() {
    return given.meshSpec().axisymmetric()
        ? 2 + (sharesGeometry ? 0 : 1 + (d + 2) * neighbours)
        : 0;
  }

  /** The supply, and the forcing of the stages wherever they may have it. */
  private int sourceReals() {
    boolean inStages =
        !given.gas().isViscous()
            || given.conditions().stream().anyMatch(Condition::isOpen)
            || !given.initial().pressure().isConstant()
            || given.source().flatMap(Source::background).isPresent();
    return given.source().isEmpty()
        ? 0
        : d
            + 1
            + (inStages ? Forcing.realsPerNode(d, given.time().scheme().usesEarlierFluxes()) : 0);
  }

  private int averaged() {
    return given.average().isPresent() ? d + 4 : 0;
  }

  /** The step's fields, two operators, two solvers and the sources. */
  private double parabolic() {
    double reals =
        (5 + 2 * d) + 2 * 2 + (3 * (d + 1) + 2) + (given.source().isPresent() ? d + 1 : 0);
    boolean onEdges =
        EdgeStiffness.suits(given.mesh().size().cellTypes(), given.meshSpec().axisymmetric())
            && given.gas().viscosity() instanceof Transport.Constant;
    return reals * real
        + cells(real)
        + (onEdges ? neighbours * index : 0)
        + (onEdges && !sharesGeometry ? (d + 2 + neighbours * d * (d + 1) / 2.0) * real : 0);
  }

  /** In single precision on every level: operators, smoothers, cells and transfers. */
  private double multigrid() {
    double reals = 2 * 3 + 4 * (d + 1);
    double transfers = 2 * parents() * (Float.BYTES + Integer.BYTES);
    double tables = cells(Float.BYTES) + transfers;
    // Each of the two cycles has a copy of the levels that it takes in one launch.
    double small = Math.min(allLevels() - 1, (d == 3 ? 5e3 : 2e4) / given.mesh().size().nodes());
    return (reals * Float.BYTES + tables) * allLevels()
        + (reals * Float.BYTES + 2 * tables) * small;
  }

  /** What cells add to a node, the indices both ways, and the cells' geometry. */
  private double cells(int bytes) {
    return corners * (d * bytes + 2 * index) + (sharesGeometry ? 0 : cellPoints * d * d * bytes);
  }

  private double parents() {
    return Math.pow(1.5, d);
  }

  private double allLevels() {
    return 1 / (1 - Math.pow(2, -d));
  }

  private static double mean(MeshSize size, ToIntFunction<CellType> count) {
    return size.cellTypes().stream().mapToInt(count).average().orElseThrow();
  }

  /** Whether the mesh has regular regions, where rounding decides how many cells are alike. */
  static boolean mayShareGeometry(MeshSpec spec) {
    boolean irregular =
        spec.shape() instanceof Shape.Imported
            || spec.shape() instanceof Shape.Shared
            || (spec.shape() instanceof Shape.Box box && box.map().isPresent());
    return !irregular || spec.extrude().isPresent();
  }

  /** Whether no coordinate is rounded, so that all cells give the same numbers and share them. */
  static boolean hasExactSpacing(MeshSpec spec) {
    if (!(spec.shape() instanceof Shape.Box box) || box.map().isPresent() || spec.axisymmetric()) {
      return false;
    }
    DoubleStream.Builder lengths = DoubleStream.builder().add(spec.scale());
    for (int axis = 0; axis < box.dimension(); axis++) {
      lengths.add(box.lower()[axis]);
      lengths.add((box.upper()[axis] - box.lower()[axis]) / box.cells()[axis]);
    }
    spec.extrude().ifPresent(extrusion -> lengths.add(extrusion.length() / extrusion.cells()));
    // A short mantissa leaves room for every multiple.
    return lengths.build().allMatch(length -> (float) length == length);
  }

  private boolean needsGradients() {
    return Stream.concat(given.output().fields().stream(), given.output().pictures().stream())
        .anyMatch(field -> field == Quantity.SCHLIEREN || field == Quantity.VORTICITY);
  }

  /**
   * The notes of a law's range, the heat capacity, and what a mixture's integrals and diffusion
   * take.
   */
  private int lawReals() {
    int species = given.model().species();
    return (given.gas().law().hasRange() ? 4 : 0)
        + (given.gas().isViscous() && !given.gas().isIdeal() ? 1 : 0)
        + species
        + (given.gas().schmidt().isPresent() ? 3 * (species + 1) + 14 : 0);
  }
}
