package dev.fujin.steady;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.config.Case;
import dev.fujin.monitor.field.ErrorNorms;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.verify.Manufactured;
import org.junit.jupiter.api.Test;

class RingFlowTest {
  /** The flow has a radial velocity and a divergence, so every hoop term counts. */
  @Test
  void manufacturedFlowInAPipeIsSecondOrder() {
    assertThat(error(3)).isPositive().isLessThan(error(2) / 3.5);
  }

  private static double error(int refine) {
    Case given =
        Manufactured.inPipe(
            "mesh.refine=" + refine,
            "time=unset",
            "steady={}",
            "gas.gas_constant=287.05",
            "gas.conductivity=60");
    Flow flow = SteadyFlows.solved(given);
    return ErrorNorms.of(flow.stencil(), flow.state(), given.model(), given.initial(), 0).l2();
  }
}
