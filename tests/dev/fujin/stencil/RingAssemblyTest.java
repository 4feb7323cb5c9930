package dev.fujin.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.Ring;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.table.Csr;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stencil of the unit square turned about its lower side, which is a can of volume π. */
class RingAssemblyTest {
  private static final Declarations LAYOUT =
      Declarations.of(
          new ProgramSource("stencil/stencil.cl", Precision.DOUBLE)
              .define("D", 2)
              .define("AXISYMMETRIC", 1));

  @ParameterizedTest
  @CsvSource({"QUADRILATERALS, 1", "TRIANGLES, 2", "MIXED_2D, 3"})
  void divergenceOfALinearFluxIsExactAndObeysGauss(TestMeshes.Kind kind, int seed) {
    Mesh mesh =
        TestMeshes.finest(
            new MeshSpec(
                    new Shape.Imported(TestMeshes.distortedCoarse(kind, 4, seed), Optional.empty()),
                    0,
                    List.of(),
                    1,
                    Optional.empty(),
                    true)
                .plan());
    Rows rows = new Rows(mesh, new SingleRank());
    Assembly assembly = new Assembly(rows, row -> List.of());
    Csr csr = new Csr(assembly.shape(), 0, rows.padded());
    assembly.fill(csr);
    Patch boundary = new Patch(rows, any -> true);
    double volume = 0;
    double area = 0;
    for (int i = 0; i < rows.owned(); i++) {
      int at = i * csr.shape.perRow();
      double m_i = csr.rowValues[at];
      volume += m_i;
      area += boundary.contains(i) ? boundary.area(i) : 0;
      // The fields x e_x and r e_r have the divergences 1 and 2.
      assertThat(divergence(csr, rows, i, 0) / m_i).isCloseTo(1, within(1e-12));
      assertThat(divergence(csr, rows, i, 1) / m_i).isCloseTo(2, within(1e-12));
      for (int a = 0; a < 2; a++) {
        assertThat(csr.rowValues[at + Assembly.BOUNDARY_NORMAL + a])
            .isCloseTo(boundary.integratedNormal(i)[a], within(1e-14));
      }
      assertThat(csr.marked.get(i)).isEqualTo(boundary.contains(i));
    }
    assertThat(volume).isCloseTo(Math.PI, within(1e-13));
    assertThat(area).isCloseTo(4 * Math.PI, within(1e-13));
  }

  /** Times m_i, of the field that is a coordinate along its own axis. */
  private static double divergence(Csr csr, Rows rows, int i, int axis) {
    Mesh mesh = rows.mesh();
    double own = mesh.coordinate(mesh.vertexOf(rows.node(i)), axis);
    double sum =
        axis == Ring.RADIAL
            ? own * csr.rowValues[i * csr.shape.perRow() + LAYOUT.constant("LUMPED_HOOP")]
            : 0;
    for (int entry = csr.start[i]; entry < csr.start[i + 1]; entry++) {
      double other = mesh.coordinate(mesh.vertexOf(rows.node(csr.columns[entry])), axis);
      sum += csr.entryValues[entry * csr.shape.perMarkedEntry() + axis] * (other - own);
    }
    return sum;
  }
}
