package dev.fujin.stencil;

import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Tensors;

/** What a linear system is solved for, which sets its components and its constraints. */
public enum Unknown {
  VELOCITY,
  ENERGY;

  public int components(int dimension) {
    return this == VELOCITY ? dimension : 1;
  }

  public Tensors tensors() {
    return this == VELOCITY ? Tensors.SCALARS.andVector(0) : Tensors.SCALARS;
  }

  /** The program of a file that includes {@code stencil/constraints.cl}. */
  public Program program(Context context, String file) {
    return program(context, context.source(file));
  }

  /** The same for a source that has more macros. */
  public Program program(Context context, ProgramSource source) {
    return context.device().program(source.define("IS_VELOCITY", this == VELOCITY ? 1 : 0));
  }
}
