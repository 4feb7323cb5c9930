package dev.fujin.simulation.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.Cases;
import dev.fujin.TestDevices;
import dev.fujin.parallel.SingleRank;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SampledStepTest {
  private static Flow started() {
    return Flow.of(
        dev.fujin.Flow.read(Cases.vessel(2, 8), "time.scheme=ssprk33"),
        TestDevices.shared(),
        new SingleRank(),
        warning -> {});
  }

  @Test
  void takesTwentyLaunchesAndGivesWhatSeparatePassesDo() {
    Flow fused = started();
    Flow apart = started();
    AtomicInteger launches = new AtomicInteger();
    for (int step = 0; step < 3; step++) {
      launches.set(0);
      TestDevices.shared()
          .profile()
          .trace(
              () -> {
                fused.advanceAndIntegrate(1);
                fused.integrals();
              },
              (launch, seconds) -> launches.incrementAndGet());
      // Asking for the step size uses up the fluxes that the last step left.
      apart.advancer().nextStepSize();
      apart.advance(1);
      assertThat(fused.step()).isEqualTo(apart.step());
      assertThat(fused.integrals()).isEqualTo(apart.integrals());
    }
    assertThat(launches).hasValueLessThanOrEqualTo(20);
  }
}
