package dev.fujin.time;

import dev.fujin.boundary.MarchingBoundaries;
import dev.fujin.hyperbolic.ForwardEuler;
import dev.fujin.hyperbolic.StepControl;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Stage;
import dev.fujin.stencil.space.StageTime;
import java.util.List;
import java.util.stream.Stream;

/**
 * The hyperbolic step: the stages of a scheme, each with its boundary fluxes and holds. All calls
 * are collective.
 */
public record RungeKutta(
    Scheme scheme, ForwardEuler euler, MarchingBoundaries boundaries, StepControl control) {
  /**
   * Queues what the first stage needs before its step size is known.
   *
   * @param time with {@code offset} taus more, the time of the start; a whole step opens with no
   *     offset
   */
  void prepare(Field start, double time, double offset) {
    prepare(start, scheme.stages().get(0), time, offset);
  }

  /**
   * Queues a step from a prepared state, which it leaves alone.
   *
   * @param last whether the next whole step starts from the result
   */
  void advance(Field start, double time, double offset, Field scratch, Field result, boolean last) {
    List<Field> states = List.of(start, result, scratch, result);
    for (Stage stage : scheme.stages()) {
      int s = stage.number();
      if (s > 0) {
        prepare(states.get(s), stage, time, offset);
      }
      euler.update(states, stage, states.get(s + 1));
      boundaries.finish(
          states.get(s + 1),
          stage,
          s == 0 && offset == 0,
          control.time(time, offset + stage.end()),
          Stream.concat(scheme.stages().stream(), scheme.stages().stream().limit(last ? 1 : 0))
              .skip(s + 1)
              .findFirst());
    }
  }

  private void prepare(Field state, Stage stage, double time, double offset) {
    StageTime now = control.time(time, offset + stage.start());
    euler.refresh(state, stage);
    boundaries.fluxes(state, stage, stage.number() == 0 && offset == 0, now);
    euler.prepare(state, stage, now);
  }
}
