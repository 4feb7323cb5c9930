package dev.fujin.hyperbolic;

import dev.fujin.device.Argument;
import dev.fujin.stencil.space.Field;

/**
 * Finds a state's extremes for the {@link StepControl}, and may take more from the same pass over
 * it.
 */
public interface StateCheck {
  /**
   * Queues a kernel that has {@code hyperbolic/extremes.cl}, in teams that share the owned rows.
   */
  void queue(Field state, Argument control);
}
