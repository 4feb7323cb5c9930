package dev.fujin.simulation.flow;

import dev.fujin.config.Start;
import dev.fujin.config.reader.SavedCase;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.law.Thermo;
import dev.fujin.mesh.Mesh;
import dev.fujin.output.ResultFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Lets a run start from one with another equation of state, whose energies mean something else. */
final class OtherGas {

  private OtherGas() {}

  /**
   * Gives the owned nodes of the other run's state the energy that keeps their density and
   * pressure. Among ideal gases and their mixtures the energy stays.
   */
  static void convert(Start start, Model model, List<double[]> U, Mesh mesh) {
    Path saved = new ResultFolder(start.folder()).caseFile();
    if (!Files.isRegularFile(saved)) {
      return;
    }
    Model old = new Model(new SavedCase(saved).gas(), model.dimension());
    if ((isPlain(old) && isPlain(model)) || sameLaw(old.gas(), model.gas())) {
      return;
    }
    if (old.species() > 0) {
      throw start
          .location()
          .badInput("initial.from: a mixture cannot start a real gas; name a run of one substance");
    }
    double[] flow = new double[model.flowComponents() + model.species()];
    for (int node = mesh.ownedNodes().first(); node < mesh.ownedNodes().end(); node++) {
      Thermo was = old.thermo(U, node);
      flow[0] = was.rho();
      flow[model.energy()] = was.p();
      for (int c = model.flowComponents(); c < flow.length; c++) {
        flow[c] = U.get(c)[node] / was.rho();
      }
      if (model.lawOf(flow).lacks(model.thermo(flow)).isPresent()) {
        throw start
            .location()
            .badInput(
                "initial.from: that run has "
                    + was.describe()
                    + ", which this gas cannot have; check that both have the same units");
      }
      U.get(model.energy())[node] += model.internalEnergy(flow) - old.epsilon(was);
    }
  }

  private static boolean isPlain(Model model) {
    return model.gas().isIdeal() || model.species() > 0;
  }

  private static boolean sameLaw(Gas old, Gas gas) {
    return old.gamma() == gas.gamma()
        && old.gasConstant() == gas.gasConstant()
        && old.law().shift().equals(gas.law().shift())
        && old.law().constants().equals(gas.law().constants());
  }
}
