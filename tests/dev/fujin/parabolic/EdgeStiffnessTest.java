package dev.fujin.parabolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fujin.Cases;
import dev.fujin.Flow;
import dev.fujin.TestDevices;
import dev.fujin.boundary.Holds;
import dev.fujin.boundary.Treatment;
import dev.fujin.config.Case;
import dev.fujin.device.Precision;
import dev.fujin.linear.Accuracy;
import dev.fujin.linear.ConjugateGradient;
import dev.fujin.mesh.CellType;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.TestMeshes;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.EdgeStiffness;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Rows;
import dev.fujin.stencil.space.Space;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeStiffnessTest {
  /** Open sides leave the boundary free, where the edges' integrals are not symmetric. */
  @ParameterizedTest
  @CsvSource({
    "TRIANGLES, far-field",
    "TRIANGLES, slip",
    "QUADRILATERALS, far-field",
    "MIXED_2D, slip",
    "TETRAHEDRA, far-field"
  })
  void edgesSolveTheSystemsThatTheCellsDo(TestMeshes.Kind kind, String boundary) {
    int d = kind.dimension();
    Case given =
        Flow.read(
            Cases.vessel(d, 1),
            "gas={viscosity=0.7, bulk_viscosity=0.2}",
            "boundary.default.type=" + boundary);
    Mesh mesh = TestMeshes.finest(TestMeshes.distorted(kind, 5, 1, 0));
    Context context = new Context(TestDevices.shared(), new SingleRank(), d, Precision.DOUBLE);
    Space space = new Space(context, new Rows(mesh, new SingleRank()));
    Holds holds =
        new Holds(
            space.rows(),
            Collections.nCopies(mesh.boundaryNames().size(), given.conditions().get(0)),
            Treatment.FLUX,
            true);
    CellIntegrals cells = new CellIntegrals(space, holds);
    SplittableRandom random = new SplittableRandom(d);
    Field mass = space.field(1);
    mass.upload(0, node -> random.nextDouble(0.01, 0.02), 0);
    for (Form form : List.of(Form.viscous(given.gas()), Form.conduction(given.gas()))) {
      Diffusion operator = Diffusion.of(cells, form, mass);
      operator.refresh(0.3);
      Field b = operator.newField();
      for (int c = 0; c < b.components(); c++) {
        b.upload(c, node -> random.nextDouble(-1, 1), 0);
      }
      Field byCells = solution(operator, b);
      operator.assembleOn(new EdgeStiffness(space, holds));
      Field byEdges = solution(operator, b);
      for (int c = 0; c < b.components(); c++) {
        assertThat(byEdges.download(c)).containsExactly(byCells.download(c), within(1e-9));
      }
    }
  }

  /** Their gradients vary, although all of their axes span a simplex. */
  @Test
  void pyramidsAreLeftToTheCells() {
    Mesh mesh = TestMeshes.finest(TestMeshes.distorted(TestMeshes.Kind.PYRAMIDS, 1, 1, 1));
    assertThat(mesh.cellTypes()).containsExactly(CellType.TETRAHEDRON, CellType.PYRAMID);
    assertThat(EdgeStiffness.suits(mesh.cellTypes(), false)).isFalse();
  }

  private static Field solution(Diffusion operator, Field b) {
    Field x = operator.newField();
    ConjugateGradient.Outcome outcome =
        new ConjugateGradient(operator).solve(operator, b, x, new Accuracy(1e-13, 1, 500), null);
    assertThat(outcome.converged()).isTrue();
    assertThat(outcome.iterations()).isGreaterThan(10);
    return x;
  }
}
