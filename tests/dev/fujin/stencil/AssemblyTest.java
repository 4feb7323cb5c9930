package dev.fujin.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.element.Quadrature;
import dev.fujin.stencil.space.Patch;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.table.Csr;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AssemblyTest {
  @ParameterizedTest
  @EnumSource(TestMeshes.Kind.class)
  void stencilDifferentiatesLinearFunctionsAndObeysGauss(TestMeshes.Kind kind) {
    Mesh mesh = TestMeshes.finest(TestMeshes.distorted(kind, 4, 7, 0));
    int d = mesh.dimension();
    Rows rows = new Rows(mesh, new SingleRank());
    Assembly assembly = new Assembly(rows, row -> List.of());
    Csr csr = new Csr(assembly.shape(), 0, rows.padded());
    assembly.fill(csr);
    Patch boundary = new Patch(rows, any -> true);
    double volume = 0;
    for (int i = 0; i < rows.owned(); i++) {
      double m_i = csr.rowValues[i * csr.shape.perRow()];
      volume += m_i;
      for (int a = 0; a < d; a++) {
        for (int b = 0; b < d; b++) {
          assertThat(derivative(csr, rows, i, a, b) / m_i).isCloseTo(a == b ? 1 : 0, within(1e-12));
        }
        double normal = boundary.integratedNormal(i)[a];
        assertThat(csr.rowValues[i * csr.shape.perRow() + Assembly.BOUNDARY_NORMAL + a])
            .isCloseTo(normal, within(1e-14));
      }
      assertThat(csr.marked.get(i)).isEqualTo(boundary.contains(i));
    }
    assertThat(volume).isCloseTo(1, within(1e-13));
  }

  @Test
  void innerRowsOfAnyEvenBoxHaveTheSameBitsAndSoShareTheirGeometry() {
    Mesh mesh = TestMeshes.finest(TestMeshes.box(new int[] {7, 11}, 2));
    Rows rows = new Rows(mesh, new SingleRank());
    Assembly assembly = new Assembly(rows, row -> List.of());
    Csr csr = new Csr(assembly.shape(), 0, rows.padded());
    assembly.fill(csr);

    Stream<String> inner =
        IntStream.range(0, rows.owned())
            .filter(i -> !csr.marked.get(i))
            .mapToObj(
                i -> Arrays.copyOfRange(csr.entryValues, csr.firstNumber(i), csr.endOfNumbers(i)))
            .map(Arrays::toString);
    assertThat(inner.distinct().count()).isEqualTo(1);
  }

  /** The sum over j of c_ij along axis a times the jump of coordinate b. */
  private static double derivative(Csr csr, Rows rows, int i, int a, int b) {
    double[] own = new double[3];
    double[] other = new double[3];
    rows.position(rows.node(i), own);
    double sum = 0;
    for (int entry = csr.start[i]; entry < csr.start[i + 1]; entry++) {
      rows.position(rows.node(csr.columns[entry]), other);
      sum += csr.entryValues[entry * csr.shape.perMarkedEntry() + a] * (other[b] - own[b]);
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource(CellType.class)
  void rulesGiveTheKnownMassOfTheFirstCorner(CellType type) {
    double exact =
        switch (type) {
          case LINE -> 1.0 / 3;
          case TRIANGLE -> 1.0 / 12;
          case QUADRILATERAL -> 1.0 / 9;
          case TETRAHEDRON -> 1.0 / 60;
          case PYRAMID -> 1.0 / 45;
          case PRISM -> 1.0 / 36;
          case HEXAHEDRON -> 1.0 / 27;
        };
    for (Quadrature rule :
        new Quadrature[] {Quadrature.forMass(type), Quadrature.forErrors(type)}) {
      double sum = 0;
      for (int point = 0; point < rule.points(); point++) {
        sum += rule.weight(point) * Math.pow(rule.shape(point, 0), 2);
      }
      assertThat(sum).isCloseTo(exact, within(1e-15));
    }
  }
}
