package dev.fujin.hyperbolic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.Cases;
import dev.fujin.Flow;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeakShockTest {

  /** The indicator hardly sees such a shock, so only the bounds keep it from ringing. */
  @ParameterizedTest
  @CsvSource({"1.03, 0.05", "1.22, 0.01", "1.5, 0.01"})
  void overshootsByLittleOfItsJump(double mach, double share) {
    double compression = 2.4 * mach * mach / (0.4 * mach * mach + 2);
    double p = (2.8 * mach * mach - 0.4) / 2.4;
    double[] behind = {1.4 * compression, mach * (1 - 1 / compression), p};
    Flow flow =
        Flow.of(Cases.tube(behind, new double[] {1.4, 0, 1}, 0.3), "mesh.refine=1", "time.cfl=0.5")
            .run();
    assertThat(DoubleStream.of(flow.pressure()).skip(240).max().orElseThrow())
        .isBetween(p - share * (p - 1), p + share * (p - 1));
  }
}
