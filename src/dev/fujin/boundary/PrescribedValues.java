package dev.fujin.boundary;

import dev.fujin.boundary.condition.Condition;
import dev.fujin.device.Buffer;
import dev.fujin.formula.Formula;
import dev.fujin.gas.Model;
import dev.fujin.gas.Tracer;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.StageTime;
import dev.fujin.stencil.space.Tabulation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the conditions' formulas give at every facet. Those of one condition lie together. */
final class PrescribedValues {
  /** Says that entering gas has the composition of its node. */
  private static final Formula OWN = Formula.constant(Double.NaN);

  private final int[] places;
  private final Buffer values;
  private final List<Tabulation> tabulations = new ArrayList<>();
  private final boolean dependsOnTime;
  private @Nullable StageTime present;

  PrescribedValues(Space space, Facets facets, Model model) {
    Context context = space.context();
    int count = facets.count();
    places = new int[count];
    long width = model.declarations("boundary/face.cl").constant("GIVEN_VALUES");
    values = context.device().allocate(width * count * context.precision().bytes());
    List<List<Formula>> byBoundary =
        IntStream.range(0, facets.conditions().size())
            .mapToObj(b -> formulas(facets.conditions().get(b), b, model))
            .toList();
    dependsOnTime = byBoundary.stream().flatMap(List::stream).anyMatch(Formula::dependsOnTime);
    int[] groups = byBoundary.stream().mapToInt(byBoundary::indexOf).toArray();
    int first = 0;
    for (int group : IntStream.of(groups).distinct().toArray()) {
      int[] own =
          IntStream.range(0, count)
              .filter(k -> groups[facets.get(k).boundary()] == group)
              .toArray();
      for (int k = 0; k < own.length; k++) {
        places[own[k]] = first + k;
      }
      int[] rows = IntStream.of(own).map(k -> facets.get(k).row()).toArray();
      tabulations.add(new Tabulation(space, byBoundary.get(group), rows, count, values, first));
      first += own.length;
    }
  }

  private static List<Formula> formulas(Condition condition, int boundary, Model model) {
    return Stream.concat(
            condition.data().formulas(model.dimension()).stream(),
            model.tracers().stream()
                .filter(Tracer::isSpecies)
                .map(species -> species.entering().get(boundary).orElse(OWN)))
        .toList();
  }

  boolean dependsOnTime() {
    return dependsOnTime;
  }

  int place(int facet) {
    return places[facet];
  }

  /** The values at the last time that was asked for, and at first those at zero. */
  Buffer values() {
    return values;
  }

  /** Queues the values of a time. A step's first time has no fraction, so it does not need tau. */
  void moveTo(StageTime time) {
    if (!time.equals(present)) {
      tabulations.forEach(tabulation -> tabulation.at(time));
      present = time;
    }
  }
}
