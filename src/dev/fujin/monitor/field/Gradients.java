package dev.fujin.monitor.field;

import dev.fujin.device.Kernel;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;

/** The fields that need derivatives. Their kernel is built at its first use. */
public final class Gradients {
  private Gradients() {}

  /** Room for |∇ρ|, and then the vorticity. */
  public static Field allocate(Space space) {
    int d = space.context().dimension();
    return space
        .field(1 + ResultNames.axial("", d).size())
        .holding(d == 3 ? Tensors.SCALARS.andVector(1) : Tensors.SCALARS);
  }

  /** Queues filling the owned rows from a state with fresh ghosts. */
  public static void compute(Stencil stencil, Field state, Field derived) {
    Context context = stencil.context();
    Kernel kernel = context.kernel(context.source("monitor/gradients.cl"), "gradients");
    stencil.table().launch(kernel, state.as("U"), derived.as("derived"));
    stencil.space().halo().keepAxial(derived);
  }
}
