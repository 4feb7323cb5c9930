package dev.fujin.monitor.average;

import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.config.Quantity;
import dev.fujin.device.Buffer;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.gas.Model;
import dev.fujin.monitor.field.Pointwise;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Integrals over time of some components on the device: see {@code monitor/averages.cl}. */
final class TimeIntegral {
  private final Context context;
  private final Program program;
  private final int count;
  private final int stride;
  private final List<String> names;
  private final Buffer sums;

  TimeIntegral(Context context, Model model, List<String> components, int stride) {
    this.context = context;
    program =
        context.device().program(model.defineWithTracers(context.source("monitor/averages.cl")));
    this.stride = stride;
    count = components.size();
    Stream<String> carries = components.stream().map(name -> name + "_carry");
    names =
        context.precision() == Precision.SINGLE
            ? Stream.concat(components.stream(), carries).toList()
            : components;
    sums = context.device().allocate((long) names.size() * stride * context.precision().bytes());
  }

  /** The arrays that it keeps: one for each component, and in single precision a second. */
  List<String> names() {
    return names;
  }

  /** The number of components. */
  int count() {
    return count;
  }

  /** Queues adding dt times values that have this layout. */
  void add(Buffer values, double dt) {
    program
        .kernel("add_values")
        .launch(
            stride / context.lanes(),
            integer("n", stride),
            integer("count", count),
            values.as("values"),
            real("dt", dt),
            sums.as("sums"));
  }

  /** Queues adding dt times the {@link Pointwise} fields of a state's owned rows. */
  void addFlow(Field state, double dt) {
    program
        .kernel("add_flow")
        .launch(
            state.space().items(),
            integer("n", stride),
            state.as("U"),
            real("dt", dt),
            sums.as("sums"));
  }

  /** All arrays as a field, if they have the stride of a space. */
  Field in(Space space) {
    Tensors tensors = Tensors.SCALARS;
    for (int k = 0; k < names.size(); k++) {
      if (isVector(names.get(k % count))) {
        tensors = tensors.andVector(k);
      }
    }
    return new Field(space, sums, names.size()).holding(tensors);
  }

  private static boolean isVector(String firstComponent) {
    return Stream.of(Quantity.VELOCITY, Quantity.VORTICITY)
        .anyMatch(field -> firstComponent.equals(field.label() + "_x"));
  }

  double[] read(int array) {
    return sums.read(context.precision(), (long) array * stride, stride);
  }

  void write(int array, double[] values) {
    sums.write(context.precision(), (long) array * stride, values, stride);
  }

  /** A component over the time that it covers, from a way to read the arrays. */
  double[] mean(int component, double duration, IntFunction<double[]> arrays) {
    double[] sum = arrays.apply(component);
    double[] carry = names.size() > count ? arrays.apply(count + component) : new double[0];
    Arrays.setAll(sum, k -> (sum[k] + (k < carry.length ? carry[k] : 0)) / duration);
    return sum;
  }
}
