package dev.fujin.simulation.flow;

import dev.fujin.formula.FormulaProgram;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Source;
import dev.fujin.mesh.Vectors;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Rows;
import java.util.List;

/** Tells whether a state's pressure gradient balances a force, from the formulas alone. */
final class Hydrostatics {
  /** The step of the central differences, as a share of the domain's size. */
  private static final double STEP = 1e-6;

  private final Rows rows;
  private final Source source;
  private final FormulaProgram state;
  private final FormulaProgram force;
  private final int d;
  private final double step;
  private final Communicator ranks;

  Hydrostatics(Stencil stencil, Source source, FlowState background) {
    this.source = source;
    rows = stencil.space().rows();
    ranks = stencil.context().communicator();
    d = stencil.context().dimension();
    state = FormulaProgram.of(List.of(background.density(), background.pressure()));
    force = FormulaProgram.of(source.force());
    step = STEP * StrictMath.pow(stencil.planeVolume(), 1.0 / d);
  }

  /** Collective: the greatest size of the force as it is given. */
  double strength() {
    return FixedSums.largest(
        ranks, rows.mesh().ownedNodes(), node -> Vectors.length(at(force, position(node))));
  }

  /** Collective: the most by which the force that would hold the state differs from that. */
  double imbalance() {
    return FixedSums.largest(ranks, rows.mesh().ownedNodes(), this::imbalance);
  }

  private double imbalance(int node) {
    double[] x = position(node);
    double[] here = at(state, x);
    double[] excess = at(force, x);
    double weight = source.perMass() ? here[0] : 1;
    for (int a = 0; a < d; a++) {
      double[] axis = new double[3];
      axis[a] = 1;
      excess[a] -=
          (at(state, Vectors.plus(x, step, axis))[1] - at(state, Vectors.plus(x, -step, axis))[1])
              / (2 * step * weight);
    }
    double roundOff = 8 * Math.ulp(here[1]) / (step * weight);
    return Math.max(0, Vectors.length(excess) - roundOff);
  }

  private double[] position(int node) {
    double[] x = new double[3];
    rows.position(node, x);
    return x;
  }

  private static double[] at(FormulaProgram program, double[] x) {
    double[] values = new double[3];
    program.evaluate(x[0], x[1], x[2], 0, values);
    return values;
  }
}
