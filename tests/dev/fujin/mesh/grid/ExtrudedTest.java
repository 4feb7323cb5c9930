package dev.fujin.mesh.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fujin.mesh.Extrusion;
import org.junit.jupiter.api.Test;

class ExtrudedTest {
  /**
   * The first halving parts the columns, and each half starts in the lowest layer and ends in the
   * highest.
   */
  @Test
  void aRunOfSixBillionCellsIsFoundWithoutTheOthers() {
    long columns = 3_000_000;
    long middle = 1000 * columns;
    Extruded run = Extruded.of(2 * columns, new Extrusion(1, 1000), middle - 1, middle + 1);
    assertThat(run.columns()).containsExactly(columns - 1, columns);
    assertThat(run.layers()).containsExactly(999, 0);
  }
}
