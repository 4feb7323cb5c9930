package dev.fujin.simulation.flow;

import dev.fujin.config.Case;
import dev.fujin.formula.Formula;
import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.mesh.Mesh;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tabulation;
import dev.fujin.stencil.space.Tensors;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Interpolates a case's initial formulas at the owned nodes. */
public final class InitialState {

  private InitialState() {}

  /** Refuses a bad value in the initial, boundary or force formulas. Not collective. */
  public static Field upload(Case given, Space space) {
    Rows rows = space.rows();
    Model model = given.model();

    FormulaProgram program = FormulaProgram.of(given.initial().formulas());
    FormulaCheck check = new FormulaCheck(given, rows);
    AtomicBoolean bad = new AtomicBoolean();
    double[][] U = new double[model.flowComponents()][rows.owned()];
    double[] viscosity = new double[model.turbulence().isPresent() ? rows.owned() : 0];
    new Mesh.Range(0, rows.owned())
        .runs()
        .forEach(
            run -> {
              double[] xyz = new double[3];
              double[] flow = new double[program.outputs()];
              for (int row = run.first(); row < run.end(); row++) {
                rows.position(rows.node(row), xyz);
                program.evaluate(xyz[0], xyz[1], xyz[2], 0, flow);
                if (!check.isUsable(flow)) {
                  bad.set(true);
                }
                model.conserve(flow, U, row);
                if (row < viscosity.length) {
                  viscosity[row] = model.gas().viscosity().at(model.thermo(flow).T());
                }
              }
            });
    if (bad.get()) {
      // It goes by ids, so that it names the same place on any number of ranks.
      check.requireInitial();
    }
    check.requireBoundariesAndForce();
    Field state = space.field(model.components()).holding(Tensors.STATE);
    for (int c = 0; c < U.length; c++) {
      state.upload(c, U[c], model.padding(c));
    }
    List<Formula> tracers = model.tracers().stream().map(Tracer::initial).toList();
    double[] theta =
        Tabulation.evaluate(
            rows, tracers, IntStream.range(0, tracers.isEmpty() ? 0 : rows.owned()).toArray());
    for (int k = 0; k < tracers.size(); k++) {
      int first = k * rows.owned();
      state.upload(U.length + k, node -> U[0][rows.row(node)] * theta[first + rows.row(node)], 0);
    }
    model
        .turbulence()
        .ifPresent(
            turbulence ->
                state.upload(
                    model.turbulenceAt(),
                    node -> turbulence.viscosityRatio() * viscosity[rows.row(node)],
                    0));
    space.halo().keepAxial(state);
    return state;
  }
}
