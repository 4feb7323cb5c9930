package dev.fujin.bench;

import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Precision;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.mesh.shape.Simplices;
import dev.fujin.text.Wording;
import dev.fujin.time.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A real flow to measure: most are a round blast in a closed box. */
record Scenario(Kind kind, int dimension, boolean structured) {
  private static final double SIDE = 10;

  /** Makes the least cell Reynolds number about a third, so that multigrid takes three levels. */
  private static final double VISCOSITY_PER_SPACING = 0.4;

  private static final String CASE =
      """
      define.inside = "x^2 + y^2 + z^2 < 2.51^2"
      mesh = { shape = "box", lower = %s, upper = %s, cells = %s, refine = %s }
      initial = { density = "inside ? 1 : 0.125", velocity = %s, pressure = "inside ? 1 : 0.1" }
      gas.viscosity = %s
      boundary.default.type = "%s"
      time = { end = 1e9, cfl = 0.9, scheme = "%s" }
      solver = { precision = "%s", preconditioner = "multigrid" }
      """;

  private static final String TUBE_CASE =
      """
      define.rho = "x < 0.5 ? 120 : 1.2"
      mesh = { shape = "box", lower = %1$s, upper = %2$s, cells = %3$s }
      gas = { viscosity = 0.001, prandtl = 0.73 }
      initial = { density = "rho", velocity = %1$s, pressure = "rho / gamma" }
      boundary.default.type = "wall"
      time.end = 1e9
      solver.precision = "%4$s"
      """;

  private static final String STEADY_CASE =
      """
      mesh = { shape = "box", lower = %1$s, upper = %2$s, cells = %3$s }
      gas.viscosity = 0.001
      initial = { density = 1.4, velocity = [0.5%4$s], pressure = 1 }
      [boundary.default]
      type = "far-field"
      density = 1.4
      velocity = ["0.5 + 0.2 * tanh(10 * (y + 0.2 * z - 0.5))"%4$s]
      pressure = 1
      [steady]
      [solver]
      precision = "%5$s"
      """;

  enum Kind {
    EULER,
    /** With multigrid, whether or not that pays. */
    VISCOUS,
    /** Euler on two ranks that share the device, of which only the halo kernels are shown. */
    HALO,
    /** The viscous shock tube in a unit box of simplices, with the default scheme and solver. */
    TUBE,
    /** Newton's method for a laminar shear layer on the same mesh. A step is an iteration. */
    STEADY
  }

  /** Each box comes before the unstructured mesh that is compared with it. */
  static List<Scenario> all() {
    List<Scenario> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int dimension = 2; dimension <= 3; dimension++) {
        if (kind != Kind.TUBE && kind != Kind.STEADY) {
          all.add(new Scenario(kind, dimension, true));
        }
        if (kind != Kind.HALO) {
          all.add(new Scenario(kind, dimension, false));
        }
      }
    }
    return all;
  }

  String name() {
    return Wording.word(kind) + "-" + dimension + "d-" + (structured ? "box" : "unstructured");
  }

  Scenario box() {
    return new Scenario(kind, dimension, true);
  }

  /** The case on a box with about so many nodes. */
  Case at(double nodes, Precision precision, Scheme scheme) {
    boolean viscous = kind == Kind.VISCOUS;
    double across = Math.max(4, Math.pow(nodes, 1.0 / dimension));
    int least = viscous ? 2 : 0;
    int refine = structured ? Math.max(least, Math.getExponent(across) - 4) : least;
    int cells = (int) Math.max(2, Math.round(Math.scalb(across, -refine)));
    List<Integer> zeros = Collections.nCopies(dimension, 0);
    List<Integer> ones = Collections.nCopies(dimension, 1);
    List<Integer> counts = Collections.nCopies(dimension, cells);
    String text =
        kind == Kind.TUBE
            ? TUBE_CASE.formatted(zeros, ones, counts, Wording.word(precision))
            : kind == Kind.STEADY
                ? STEADY_CASE.formatted(
                    zeros, ones, counts, ", 0".repeat(dimension - 1), Wording.word(precision))
                : CASE.formatted(
                    Collections.nCopies(dimension, -SIDE / 2),
                    Collections.nCopies(dimension, SIDE / 2),
                    counts,
                    refine,
                    zeros,
                    viscous ? VISCOSITY_PER_SPACING * SIDE / (cells << refine) : 0,
                    viscous ? "wall" : "slip",
                    Wording.word(scheme),
                    Wording.word(precision));
    return CaseReader.read(text, Path.of("").toAbsolutePath(), name(), List.of());
  }

  /** What the case's mesh is planned from: its box, or simplices with the same vertex count. */
  MeshSpec mesh(Case given) {
    MeshSpec box = given.meshSpec();
    if (structured) {
      return box;
    }
    Shape.Box outline = (Shape.Box) box.shape();
    double lower = outline.lower()[0];
    Shape simplices =
        new Shape.Imported(
            Simplices.of(
                dimension,
                outline.cells()[0],
                Collections.nCopies(dimension, lower),
                outline.upper()[0] - lower),
            Optional.empty());
    return new MeshSpec(simplices, box.refine(), List.of(), 1, Optional.empty());
  }
}
