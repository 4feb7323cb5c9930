package dev.fujin.hyperbolic;

import dev.fujin.TestDevices;
import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Device;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.parallel.SingleRank;
import dev.fujin.stencil.space.Context;

/** Runs some lines of OpenCL on samples, in 1D. They turn the vectors {@code in} into a result. */
public final class KernelProbe {
  private KernelProbe() {}

  /** The number of samples must be a multiple of 32. */
  static double[] run(String file, double gamma, String lines, double[][] samples) {
    return run(file, new Model(Gas.inviscid(gamma), 1), lines, samples);
  }

  /** The same for any gas. */
  public static double[] run(String file, Model model, String lines, double[][] samples) {
    return run(TestDevices.shared(), file, model, false, lines, samples);
  }

  /** The same in the form that a GPU takes, with or without floats. */
  static double[] runByRow(
      String file, Model model, boolean mixed, String lines, double[][] samples) {
    try (Device device = new Device(TestDevices.posing(false, Long.MAX_VALUE, true))) {
      return run(device, file, model, mixed, lines, samples);
    }
  }

  private static double[] run(
      Device device, String file, Model model, boolean mixed, String lines, double[][] samples) {
    Context context = new Context(device, new SingleRank(), 1, Precision.DOUBLE);
    int inputs = samples[0].length;
    String code =
        """
        #include "%s"
        kernel void probe(int items, int n, In inputs, Out results) {
          ITEM;
          V in[%d], result;
          load_all(in, %d, inputs + item * LANES, n);
          %s
          store(results + item * LANES, result);
        }
        """
            .formatted(file, inputs, inputs, lines);
    ProgramSource source =
        model.define(context.source(file)).define("MIXED", mixed ? 1 : 0).withFunctions(code);
    int count = samples.length;
    double[] table = new double[inputs * count];
    for (int k = 0; k < table.length; k++) {
      table[k] = samples[k % count][k / count];
    }
    try (Buffer in = device.upload(Precision.DOUBLE, table);
        Buffer out = device.allocate((long) Double.BYTES * count)) {
      context
          .kernel(source, "probe")
          .launch(
              count / context.lanes(),
              Argument.integer("n", count),
              in.as("inputs"),
              out.as("results"));
      return out.read(Precision.DOUBLE, 0, count);
    }
  }
}
