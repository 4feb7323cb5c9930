package dev.fujin.monitor.field;

import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Model;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.element.CellMap;
import dev.fujin.stencil.element.Quadrature;
import dev.fujin.stencil.space.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The errors δ_p = Σ ‖u_h − I_h u‖_p / ‖I_h u‖_p, summed over the density, each component of the
 * momentum and the total energy. I_h is the nodal interpolant, integrals take three Gauss points a
 * direction, and components that are zero in the exact solution are left out.
 */
public record ErrorNorms(double l1, double l2, double linf) {

  /** A momentum this far below √(ρE) is the rounding of a formula that means zero. */
  private static final double ZERO = 1e-14;

  /** Collective, and the same on all ranks. All are NaN if the exact solution is not finite. */
  public static ErrorNorms of(
      Stencil stencil, Field state, Model model, FlowState solution, double time) {
    Mesh mesh = stencil.space().rows().mesh();
    Communicator ranks = stencil.context().communicator();
    stencil.space().halo().exchange(state);
    double[][] exact = interpolate(mesh, solution, model, time);
    double[] sizes = Arrays.stream(exact).mapToDouble(u -> largest(mesh, ranks, u)).toArray();
    if (!Arrays.stream(sizes).allMatch(Double::isFinite)) {
      return new ErrorNorms(Double.NaN, Double.NaN, Double.NaN);
    }
    int energy = exact.length - 1;
    List<double[]> functions = new ArrayList<>();
    for (int c = 0; c <= energy; c++) {
      if (c == 0 || c == energy || sizes[c] > ZERO * Math.sqrt(sizes[0] * sizes[energy])) {
        double[] u = exact[c];
        double[] u_h = state.download(c);
        double[] error = new double[u.length];
        Arrays.parallelSetAll(error, vertex -> u_h[mesh.nodeOf(vertex)] - u[vertex]);
        functions.add(error);
        functions.add(u);
      }
    }
    double[] maxima = functions.stream().mapToDouble(f -> largest(mesh, ranks, f)).toArray();
    double[] means =
        mesh.ownedCells()
            .runs()
            .map(run -> integrate(mesh, run, functions, maxima, stencil.volume()))
            .reduce(FixedSums::plus)
            .orElse(new FixedSums(2 * maxima.length))
            .totals(ranks);
    double l1 = 0;
    double l2 = 0;
    double linf = 0;
    for (int f = 0; f < maxima.length; f += 2) {
      double ratio = maxima[f] / maxima[f + 1];
      l1 += ratio * means[2 * f] / means[2 * f + 2];
      l2 += ratio * Math.sqrt(means[2 * f + 1] / means[2 * f + 3]);
      linf += ratio;
    }
    return new ErrorNorms(l1, l2, linf);
  }

  private static double largest(Mesh mesh, Communicator ranks, double[] byVertex) {
    return FixedSums.largest(ranks, mesh.ownedVertices(), vertex -> byVertex[vertex]);
  }

  /** The conserved variables by vertex. */
  private static double[][] interpolate(Mesh mesh, FlowState solution, Model model, double time) {
    int d = mesh.dimension();
    FormulaProgram program = FormulaProgram.of(solution.formulas());
    double[][] U = new double[model.flowComponents()][mesh.vertexCount()];
    new Mesh.Range(0, mesh.vertexCount())
        .runs()
        .forEach(
            run -> {
              double[] x = new double[3];
              double[] flow = new double[program.outputs()];
              for (int v = run.first(); v < run.end(); v++) {
                for (int a = 0; a < d; a++) {
                  x[a] = mesh.coordinate(v, a);
                }
                program.evaluate(x[0], x[1], x[2], time, flow);
                model.conserve(flow, U, v);
              }
            });
    return U;
  }

  /** What a run of cells adds to the means of |f| and f², for each f over its maximum. */
  private static FixedSums integrate(
      Mesh mesh, Mesh.Range run, List<double[]> functions, double[] maxima, double volume) {
    FixedSums sums = new FixedSums(2 * maxima.length);

    double[] corners = new double[CellType.MAX_CORNERS];
    for (CellType type : mesh.cellTypes()) {
      Quadrature rule = Quadrature.forErrors(type);
      CellMap map = new CellMap(rule);
      for (int cell = run.first(); cell < run.end(); cell++) {
        if (mesh.cellType(cell) != type) {
          continue;
        }
        map.moveTo(mesh, cell);
        for (int f = 0; f < maxima.length; f++) {
          for (int k = 0; maxima[f] > 0 && k < type.cornerCount(); k++) {
            corners[k] = functions.get(f)[mesh.vertex(cell, k)] / maxima[f];
          }
          double absolute = 0;
          double square = 0;
          for (int q = 0; maxima[f] > 0 && q < rule.points(); q++) {
            double value = 0;
            for (int k = 0; k < type.cornerCount(); k++) {
              value += rule.shape(q, k) * corners[k];
            }
            absolute += map.volume(q) * Math.abs(value);
            square += map.volume(q) * value * value;
          }
          sums.add(2 * f, absolute / volume);
          sums.add(2 * f + 1, square / volume);
        }
      }
    }
    return sums;
  }
}
