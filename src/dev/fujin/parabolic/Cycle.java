package dev.fujin.parabolic;

import dev.fujin.linear.Multigrid;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.Transfer;
import dev.fujin.stencil.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The multigrid preconditioner of one system, with its form rediscretised on each level. */
final class Cycle {
  private final Diffusion outer;
  private final CycleLevels levels;
  private final List<Diffusion> operators = new ArrayList<>();
  private final Multigrid multigrid;
  private @Nullable CoarseCycle coarse;

  Cycle(Diffusion outer, CycleLevels levels) {
    this.outer = outer;
    this.levels = levels;
    multigrid = new Multigrid(outer, addOperator());
  }

  /** Collective: gives the first levels the outer operator's present mass, law and step size. */
  Multigrid refresh(int depth) {
    for (int k = operators.size(); k < depth; k++) {
      multigrid.addCoarser(levels.transfer(k - 1), addOperator());
    }
    boolean variable = outer.form().isVariable();
    multigrid.narrow(outer.mass(), operators.get(0).mass());
    if (variable) {
      multigrid.narrow(outer.factor(), operators.get(0).factor());
    }
    operators.get(0).refresh(outer.step());
    for (int k = 1; k < depth; k++) {
      Transfer transfer = levels.transfer(k - 1);
      Diffusion finer = operators.get(k - 1);
      Diffusion coarser = operators.get(k);
      transfer.restrict(Unknown.ENERGY, finer.mass(), coarser.mass());
      if (variable) {
        transfer.average(finer.factor(), coarser.factor());
      }
      coarser.refresh(outer.step());
    }
    multigrid.endWith(tail(depth));
    return multigrid;
  }

  /** It is made anew only when it has to reach further down. */
  private Optional<Multigrid.Tail> tail(int depth) {
    int first = levels.firstSmall();
    if (depth <= first) {
      return Optional.empty();
    }
    if (coarse != null && coarse.end() >= depth) {
      coarse.refresh();
      return Optional.of(coarse);
    }
    List<Diffusion> small = operators.subList(first, depth);
    List<Transfer> between = IntStream.range(first, depth - 1).mapToObj(levels::transfer).toList();
    if (!CoarseCycle.fit(small, between)) {
      return Optional.empty();
    }
    if (coarse != null) {
      coarse.close();
    }
    coarse = new CoarseCycle(first, small, between);
    return Optional.of(coarse);
  }

  private Diffusion addOperator() {
    CellIntegrals cells = levels.cells(operators.size());
    Diffusion operator = Diffusion.of(cells, outer.form(), cells.space().field(1));
    operators.add(operator);
    return operator;
  }
}
