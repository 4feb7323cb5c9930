package dev.fujin.selftest;

import static dev.fujin.device.Argument.integer;

import dev.fujin.device.Buffer;
import dev.fujin.device.Program;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.stencil.space.Context;

/** Riemann problems on a device, for the solver's own bound of their wave speeds. */
public final class StatePairs {
  public static final double GAMMA = 1.4;

  /** Reals a row: more than the kernels' primitives, or their control, take. */
  private static final int ROOM = 16;

  private final Context context;
  private final Program program;
  private final int pairs;
  private final Buffer states;
  private final Buffer primitives;
  private final Buffer speeds;

  /** Each array has all left states and then all right ones, a multiple of 16 of each. */
  public StatePairs(Context context, ProgramSource source, double[] rho, double[] u, double[] p) {
    this.context = context;
    int n = rho.length;
    pairs = n / 2;
    double[] U = new double[3 * n];
    for (int i = 0; i < n; i++) {
      U[i] = rho[i];
      U[n + i] = rho[i] * u[i];
      U[2 * n + i] = p[i] / (GAMMA - 1) + rho[i] * u[i] * u[i] / 2;
    }
    long real = context.precision().bytes();
    program = context.device().program(source);
    states = context.device().upload(context.precision(), U);
    primitives = context.device().allocate(real * ROOM * n);
    speeds = context.device().allocate(real * pairs);
    Buffer control = context.device().allocate(real * ROOM);
    program
        .kernel("primitives")
        .launch(
            n / context.lanes(),
            integer("first_row", 0),
            integer("n", n),
            states.as("U"),
            primitives.as("Q"),
            integer("stage", 0),
            speeds.as("pressures"),
            control.as("control"));
  }

  /** The program for a context of one dimension. */
  public static ProgramSource source(Context context) {
    return new Model(Gas.inviscid(GAMMA), 1)
        .defineWithoutTemperature(context.source("selftest/known_answers.cl"))
        .define("STAGED", 0);
  }

  public void launch() {
    program
        .kernel("wave_speeds")
        .launch(
            pairs / context.lanes(),
            integer("pairs", pairs),
            states.as("U"),
            primitives.as("Q"),
            speeds.as("speed"));
  }

  /** What the last launch gave. */
  public double[] speeds() {
    return speeds.read(context.precision(), 0, pairs);
  }
}
