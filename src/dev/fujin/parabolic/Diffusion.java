package dev.fujin.parabolic;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Kernel;
import dev.fujin.device.Program;
import dev.fujin.linear.Operator;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.EdgeStiffness;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.table.Block;
import java.util.Optional;

/** The operator rho m_i + h S of a form S on one level. */
final class Diffusion implements Operator {
  private final CellIntegrals cells;
  private final Form form;
  private final Field mass;
  private final Field factor;
  private final Field stiffness;
  private final Field inverseDiagonal;
  private final CellIntegrals.Integral operator;
  private final CellIntegrals.Integral diagonal;
  private final Program nodal;
  private Optional<EdgeStiffness> edges = Optional.empty();
  private boolean hasStiffness;
  private double h;

  /** The factor is the law's value relative to its reference; a constant law does not read it. */
  Diffusion(CellIntegrals cells, Form form, Field mass, Field factor) {
    this.cells = cells;
    this.form = form;
    this.mass = mass;
    this.factor = factor;
    stiffness = cells.space().field(1);
    inverseDiagonal = cells.space().field(1);
    operator = integral(form.operator());
    diagonal = integral(form.diagonal());
    nodal = form.unknown().program(cells.space().context(), "parabolic/diagonal.cl");
  }

  /** An operator with a factor field of its own. */
  static Diffusion of(CellIntegrals cells, Form form, Field mass) {
    return new Diffusion(cells, form, mass, cells.space().field(form.isVariable() ? 1 : 0));
  }

  /** Lets conjugate gradients take S from the edges. The law must be constant. */
  void assembleOn(EdgeStiffness stiffness) {
    edges = Optional.of(stiffness);
  }

  /** Collective: takes a step size, and the mass and the owned rows of the factor as they are. */
  void refresh(double step) {
    h = step;
    if (form.isVariable()) {
      cells.space().halo().exchange(factor);
    }
    if (form.isVariable() || !hasStiffness) {
      // The mean over c of mu |grad phi|^2 + (mu / 3 + lambda) (d phi / d x_c)^2.
      int d = cells.space().context().dimension();
      double shear = form.law().value() * (unknown() == Unknown.VELOCITY ? 1 + 1.0 / (3 * d) : 1);
      diagonal.launch(factor.as("factor"), real("scale", shear), real("lambda", form.bulk() / d));
      cells.gather(nodal.kernel("gather_stiffness"), stiffness.as("stiffness"));
      hasStiffness = true;
    }
    cells
        .nodes()
        .launch(
            nodal.kernel("invert_diagonal"),
            mass.as("W"),
            stiffness.as("stiffness"),
            real("step", h),
            inverseDiagonal.as("inverse_diagonal"));
  }

  /**
   * Queues turning b into b − (W + hS)x, but only at the constrained rows. The ghosts of x must be
   * up to date.
   */
  void leaveDefects(Field x, Field b) {
    operator.launchAtBoundary(coefficient(), asUnknown(x));
    cells.gather(nodal.kernel("held_defects"), mass.as("W"), x.as("x"), b.as("b"));
  }

  /** Another cell kernel of the form's file. */
  CellIntegrals.Integral integral(String name) {
    int variable = form.isVariable() ? 1 : 0;
    return cells.integral(
        cells.space().context().source(form.file()).define("VARIABLE", variable), name);
  }

  /** The kernels' COEFFICIENT. */
  Argument coefficient() {
    return coefficient(h);
  }

  /** The same for another step size. */
  Argument coefficient(double h) {
    return Argument.all(factor.as("factor"), constants(h));
  }

  private Argument constants(double step) {
    return Argument.all(
        real("scale", step * form.law().value()), real("lambda", step * form.bulk()));
  }

  Form form() {
    return form;
  }

  Field factor() {
    return factor;
  }

  double step() {
    return h;
  }

  @Override
  public CellIntegrals cells() {
    return cells;
  }

  @Override
  public Unknown unknown() {
    return form.unknown();
  }

  @Override
  public Field mass() {
    return mass;
  }

  @Override
  public Field inverseDiagonal() {
    return inverseDiagonal;
  }

  @Override
  public void scatter(Field x) {
    operator.launchOn(x.holding(unknown().tensors()), coefficient(), asUnknown(x));
  }

  @Override
  public boolean hasEdges() {
    return edges.isPresent();
  }

  @Override
  public void apply(Field x, boolean fresh, Sums sums, Kernel kernel, Argument... arguments) {
    Argument rest =
        Argument.all(mass.as("W"), inverseDiagonal.as("inverse_diagonal"), Argument.all(arguments));
    if (edges.isEmpty()) {
      if (fresh) {
        operator.launch(coefficient(), asUnknown(x));
      } else {
        scatter(x);
      }
      cells.gather(sums, kernel, rest);
      return;
    }
    if (!fresh) {
      cells.space().halo().exchange(x.holding(unknown().tensors()));
    }
    for (Block block : edges.get().table().blocks()) {
      sums.add(kernel, block.items(), block, x.as("with_ghosts"), constants(h), rest);
    }
  }

  private Argument asUnknown(Field x) {
    return x.as(unknown() == Unknown.VELOCITY ? "velocity" : "energy");
  }
}
