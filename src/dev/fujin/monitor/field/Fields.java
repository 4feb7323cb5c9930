package dev.fujin.monitor.field;

import dev.fujin.config.Quantity;
import dev.fujin.config.ResultField;
import dev.fujin.gas.Model;
import dev.fujin.gas.Turbulence;
import dev.fujin.gas.law.Thermo;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns the conserved variables into the fields that users read. */
public final class Fields {
  private final Stencil stencil;
  private final Model model;
  private final Supplier<Field> indicator;
  private final Optional<Field> wallDistance;
  private final int d;

  /**
   * Builds nothing yet.
   *
   * @param indicator gives that of the present state, ghosts included
   * @param wallDistance with its ghosts, in turbulent flow
   */
  public Fields(
      Stencil stencil, Model model, Supplier<Field> indicator, Optional<Field> wallDistance) {
    this.wallDistance = wallDistance;
    this.stencil = stencil;
    this.model = model;
    this.indicator = indicator;
    d = stencil.context().dimension();
  }

  /** The names of the fields' components. The vorticity is one number in 2D, and zero in 1D. */
  public static List<String> names(List<? extends ResultField> fields, int dimension) {
    return ResultNames.of(fields, dimension);
  }

  /** Collective: brings the state's ghosts up to date. */
  public Snapshot snapshot(Field state) {
    stencil.space().halo().exchange(state);
    return new Snapshot(d, new Download(state)::arrays);
  }

  /** Fetches each array of one state at most once. */
  private final class Download {
    private final Field state;
    private List<double[]> conserved = List.of();
    private List<double[]> derived = List.of();

    Download(Field state) {
      this.state = state;
    }

    List<double[]> arrays(ResultField field) {
      if (conserved.isEmpty()) {
        conserved = all(state);
      }
      double[] rho = conserved.get(0);
      if (!(field instanceof Quantity quantity)) {
        return List.of(scalar(field.label()));
      }
      return switch (quantity) {
        case DENSITY -> List.of(rho);
        case VELOCITY ->
            conserved.subList(1, d + 1).stream().map(m -> each(i -> m[i] / rho[i])).toList();
        case PRESSURE -> List.of(each(i -> thermo(i).p()));
        case TEMPERATURE -> List.of(each(i -> thermo(i).T()));
        case MACH ->
            List.of(each(i -> Math.sqrt(2 * kinetic(i) / (rho[i] * thermo(i).soundSquared()))));
        case SCHLIEREN -> derived().subList(0, 1);
        case VORTICITY -> derived().subList(1, derived().size());
        case INDICATOR -> all(indicator.get());
        case EDDY_VISCOSITY ->
            List.of(
                each(
                    i ->
                        Turbulence.eddyViscosity(
                            conserved.get(model.turbulenceAt())[i],
                            model.gas().viscosity().at(thermo(i).T()))));
        case WALL_DISTANCE -> all(wallDistance.orElseThrow());
      };
    }

    private List<double[]> derived() {
      if (derived.isEmpty()) {
        try (Field field = Gradients.allocate(stencil.space())) {
          Gradients.compute(stencil, state, field);
          stencil.space().halo().exchange(field);
          derived = all(field);
        }
      }
      return derived;
    }

    private double kinetic(int node) {
      double square = 0;
      for (int a = 1; a <= d; a++) {
        square += conserved.get(a)[node] * conserved.get(a)[node];
      }
      return square / (2 * conserved.get(0)[node]);
    }

    private Thermo thermo(int node) {
      return model.thermo(conserved, node);
    }

    /** The state's mass fractions may be beyond their range by round-off. */
    private double[] scalar(String label) {
      double[] rho = conserved.get(0);
      int first = model.flowComponents();
      int c = model.componentNames().indexOf(label);
      if (c >= first + model.species()) {
        return each(i -> conserved.get(c)[i] / rho[i]);
      }
      List<double[]> species = conserved.subList(first, first + model.species());
      IntToDoubleFunction amount =
          c >= 0
              ? i -> conserved.get(c)[i]
              : i -> rho[i] - species.stream().mapToDouble(other -> other[i]).sum();
      return each(i -> Math.max(0, Math.min(1, amount.applyAsDouble(i) / rho[i])));
    }

    /** Nodes that are neither owned nor ghosts get zero. */
    private double[] each(IntToDoubleFunction value) {
      Rows rows = stencil.space().rows();
      double[] values = new double[rows.mesh().nodeCount()];
      Arrays.parallelSetAll(values, node -> rows.row(node) < 0 ? 0 : value.applyAsDouble(node));
      return values;
    }

    private List<double[]> all(Field field) {
      return IntStream.range(0, field.components()).mapToObj(field::download).toList();
    }
  }
}
