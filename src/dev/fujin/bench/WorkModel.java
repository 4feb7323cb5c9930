package dev.fujin.bench;

import dev.fujin.device.KernelLaunch;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.CellType;
import java.util.Optional;

/**
 * The compulsory traffic and the arithmetic of one launch.
 *
 * <p>Bytes: every nodal value and every per-entry value that the kernel needs crosses once in each
 * direction, as if caches were perfect within a launch and empty before it. The table counts with
 * the real size of its buffers. Flops: a sum, product, quotient or root is one and a comparison is
 * none, on the path that smooth flow takes. Both were counted from the kernels' text, and must
 * follow when that changes.
 */
final class WorkModel {
  /** Two of a step's three stages read the step's start (SSPRK33) or earlier fluxes (ERK33). */
  private static final double LATER_STAGES = 2.0 / 3;

  private static final double DAMPING_STAGES = 1.0 / 3;

  /** Cutting a term into the bins of an exact sum. */
  private static final double EXACT_TERM = 6;

  /** What the model needs of a mesh. Coarse levels are taken to be like the finest. */
  record Census(int dimension, CellType cellType, double entriesPerNode, double cellsPerNode) {}

  private final KernelLaunch launch;
  private final Census mesh;
  private final int d;
  private final int real;
  private final double lanes;
  private final double rows;

  private WorkModel(KernelLaunch launch, Census mesh) {
    this.launch = launch;
    this.mesh = mesh;
    d = mesh.dimension();
    real = launch.source().precision().bytes();
    lanes = launch.source().number("LANES", 1);
    rows = lanes * launch.items();
  }

  /**
   * Empty for a kernel on a few numbers or on the boundary, whose time is its launch, and for those
   * of the steady solver, which have not been counted.
   */
  static Optional<Work> of(KernelLaunch launch, Census mesh) {
    if (launch.source().file().startsWith("steady/")) {
      return Optional.empty();
    }
    WorkModel model = new WorkModel(launch, mesh);
    return model.stage().or(model::cells).or(model::linear).or(model::others);
  }

  private Optional<Work> stage() {
    ProgramSource source = launch.source();
    double nc = d + 2;
    double candidate = nc + 5;
    double fluxes = 2 * d + d * (d + 1) / 2.0;
    double staged = source.number("STAGED", 0) * LATER_STAGES;
    double log = source.precision() == Precision.DOUBLE ? 26 : 16;
    double exp = source.precision() == Precision.DOUBLE ? 30 : 18;
    return switch (launch.kernel()) {
      case "primitives" -> nodal(nc + 6, 2 * d + 12 + 2 * log + 3 * exp);
      case "graph_viscosity" ->
          sweep(
              2 * nc + 8 + DAMPING_STAGES * (nc - 1),
              d + 2,
              9 * d + 45,
              9 * d + 45 + DAMPING_STAGES * 4 * d);
      case "stage_flux" -> nodal(2.5 * nc + fluxes, 2.5 * (5 * d + 4) + 6.5 * fluxes);
      case "low_order" ->
          sweep(
              3 * nc + 3 + candidate + DAMPING_STAGES * nc + staged * 2.5 * nc,
              d + 1,
              3 * nc + 6 * d + 52 + log + exp + DAMPING_STAGES * (13 * d + 30) + staged * 4.5 * nc,
              6 * nc + 4 * d + 25 + DAMPING_STAGES * 3 * (nc - 1));
      case "first_limiter_pass" ->
          sweep(
              3 * nc + candidate + 2 + staged * fluxes + (LATER_STAGES - staged) * nc,
              1 + staged * d,
              4 * nc + 2,
              7 * nc + 6 * d + 33 + staged * (4 * d + 2) * nc);
      // Only the look at whether an item has anything left is certain.
      case "later_limiter_pass" -> work(rows, 2.0 * Integer.BYTES * launch.items(), 0);
      case "extremes" -> nodal(nc + 1, 2 * d + 4);
      default -> Optional.empty();
    };
  }

  private Optional<Work> cells() {
    double corners = launch.source().number("CORNERS", 0);
    double points = launch.source().number("POINTS", 0);
    double gradient = d * (2 * corners - 3) + d * (2 * d - 1);
    double test = d * (2 * corners - 2) + d * (2 * d - 1);
    double stress = d * gradient + 2 * d * d + 2 * d + 3;
    double balance = corners - 1;
    return switch (launch.kernel()) {
      case "viscous_operator" -> cell(d, d, points * (stress + d * test) + 2 * d * balance);
      case "viscous_heating" ->
          cell(d, 1, points * (stress + 2 * d * d + 2 * corners) + d * balance);
      case "conduction_operator" -> cell(1, 1, points * (gradient + d + test) + 2 * balance);
      case "stiffness_diagonal" -> cell(0, 1, points * corners * (2 * d * d + 2 * d + 1));
      default -> Optional.empty();
    };
  }

  private Optional<Work> linear() {
    double k = launch.source().number("IS_VELOCITY", 0) == 1 ? d : 1;
    double narrow = (double) Float.BYTES / real;
    double children = 1 << d;
    double weights = mesh.entriesPerNode() + 1;
    return switch (launch.kernel()) {
      case "cg_residual" -> gather(4 * k + 2, k, 9 * k + 2 * EXACT_TERM);
      case "cg_product" -> gather(3 * k + 2, k, 11 * k + 4 * EXACT_TERM);
      case "cg_direction" -> nodal(3 * k, 2 * k);
      case "cg_update" -> size("diagonal") == 1 ? nodal(7 * k + 1, 7 * k) : nodal(6 * k, 4 * k);
      case "chebyshev_start" -> nodal(3 * k + 1, k + 1);
      case "chebyshev_step" -> gather(5 * k + 2, k, 6 * k + 1);
      case "multigrid_defect" -> gather(3 * k + 1, k, 2 * k);
      case "restriction" -> table(1, (children + 1) * k, 2 * k * weights);
      case "prolongation" -> table(1, (2 + 1 / children) * k, k + 2 * k * weights / children);
      case "narrow_field" -> nodal(1 + narrow, 0);
      case "narrow_residual" -> nodal(k * (1 + narrow), k);
      case "widen_correction" -> nodal(k * (2 + narrow) + 1, 2 * k);
      case "least_mass_share" -> nodal(2, 1);
      default -> Optional.empty();
    };
  }

  private Optional<Work> others() {
    return switch (launch.kernel()) {
      case "start_parabolic" -> nodal(3 * d + 6, 4 * d + 6);
      case "energy_side" -> gather(3, 1, 2);
      case "extrapolate_energy" -> nodal(6, 6);
      case "finish_parabolic" -> nodal(4 * d + 7, 9 * d + 7);
      case "gather_stiffness" -> gather(1, 1, 0);
      case "invert_diagonal" -> nodal(3, 3);
      case "minimum" -> work(rows, (double) launch.items() * real, 0);
      case "sum_terms" -> nodal(size("width"), EXACT_TERM * size("width"));
      case "pack_halo" -> work(rows, rows * (Integer.BYTES + 2 * size("width") * real), 0);
      case "unpack_halo" -> nodal(2 * size("width"), 0);
      default -> Optional.empty();
    };
  }

  private Optional<Work> nodal(double reals, double flops) {
    return work(rows, rows * reals * real, rows * flops);
  }

  /** A kernel that starts with BLOCK, and reads the whole index and a share of the numbers. */
  private Optional<Work> table(double share, double reals, double flops) {
    return work(rows, size("index") + share * size("shared") + rows * reals * real, rows * flops);
  }

  /** Over the stencil, with d_ij and some of the d + 3 numbers of each entry. */
  private Optional<Work> sweep(double reals, double numbers, double flops, double entryFlops) {
    double entries = mesh.entriesPerNode();
    // The tiled form reads its own two arrays in place of the index.
    double index =
        launch.source().number("TILED", 0) == 1 ? size("tiles") + size("places") : size("index");
    double bytes = index + numbers / (d + 3) * size("shared") + rows * (reals + entries) * real;
    return work(rows, bytes, rows * (flops + entries * entryFlops));
  }

  /** Reads components of a nodal field, and leaves components at each corner. */
  private Optional<Work> cell(double read, double left, double flops) {
    return table(1, read / mesh.cellsPerNode() + left * mesh.cellType().cornerCount(), flops);
  }

  /** Adds up components from the cells around each node. Few rows read their constraints. */
  private Optional<Work> gather(double reals, double components, double flops) {
    double parts = components * mesh.cellsPerNode() * mesh.cellType().cornerCount();
    return table(0, reals + parts, flops + parts);
  }

  private double size(String parameter) {
    return (double) launch.size(parameter);
  }

  private static Optional<Work> work(double rows, double bytes, double flops) {
    return Optional.of(new Work(rows, bytes, flops));
  }
}
