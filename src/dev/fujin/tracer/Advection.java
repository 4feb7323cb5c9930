package dev.fujin.tracer;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Program;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.Tensors;
import dev.fujin.stencil.table.EntryField;
import dev.fujin.stencil.table.SliceTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves one tracer at a time with the mass of a finished step; see {@code tracer/advection.cl}.
 * Times count from 0 at the step's start to 1 at its end. All calls are collective.
 */
final class Advection {
  /** A part of the step in which no node gives away more than it holds. */
  record Substep(double from, double to) {}

  /** Leaves room for the rounding of a substep's ends. */
  private static final double SAFETY = 0.99;

  private final Space space;
  private final SliceTable table;
  private final EntryField moved;
  private final Program program;
  private final Minimum minimum;
  private final Field entered;
  private final Field outflow;
  private final Field rate;
  private final Field predicted;
  private final Field limits;
  private final Field bounds;
  private Field theta;
  private Field low;

  Advection(Stencil stencil, EntryField moved) {
    this.moved = moved;
    space = stencil.space();
    table = stencil.table();
    program = space.context().device().program(space.context().source("tracer/advection.cl"));
    Declarations declared = Declarations.of(program.source());
    minimum = new Minimum(space);
    entered = space.field(1);
    outflow = space.field(1);
    rate = space.field(declared.constant("RATES")).holding(Tensors.SCALARS);
    predicted = space.field(1);
    limits = space.field(declared.constant("LIMITS")).holding(Tensors.SCALARS);
    bounds = space.field(2);
    theta = space.field(1);
    low = space.field(1);
  }

  /** The tracer in hand. */
  Field theta() {
    return theta;
  }

  /** Finds what has crossed the boundary in a step, given as the kernels' STEP. */
  void balance(Argument step) {
    table
        .blocks()
        .forEach(
            block ->
                block.launch(
                    program.kernel("tracer_balance"),
                    step,
                    moved.of(block).as("moved"),
                    entered.as("entered"),
                    outflow.as("outflow")));
  }

  /** Cuts a part of the step into substeps. They grow with the mass of a node that is filling. */
  List<Substep> plan(Argument step, double start, double end) {
    List<Substep> plan = new ArrayList<>();
    double from = start;
    while (from < end) {
      table.launch(
          program.kernel("tracer_longest"),
          step,
          outflow.as("outflow"),
          real("from", from),
          minimum.as("least"));
      double pieces = Math.ceil((end - from) / (SAFETY * minimum.overAllRanks()));
      double next = Math.max(from + (end - from) / pieces, Math.nextUp((float) from));
      double to = pieces > 1 ? Math.min(end, next) : end;
      plan.add(new Substep(from, to));
      from = to;
    }
    return plan;
  }

  /** Takes a state's component in hand. */
  void open(Field state, int component, Argument given) {
    table.launch(
        program.kernel("tracer_open"),
        state.as("U"),
        integer("component", component),
        given,
        theta.as("theta"));
  }

  /** Makes the tracer in hand a state's component. */
  void close(Field state, int component) {
    table.launch(
        program.kernel("tracer_close"),
        theta.as("theta"),
        integer("component", component),
        state.as("U"),
        minimum.as("least"));
  }

  /** Of the tracer last closed. */
  boolean isFinite() {
    return minimum.overAllRanks() >= 0;
  }

  void advance(Argument step, Argument given, Substep part) {
    Argument substep =
        Argument.all(
            step, entered.as("entered"), given, real("from", part.from()), real("to", part.to()));
    double length = part.to() - part.from();
    space.halo().exchange(theta);
    sweep("tracer_rate", Argument.all(substep, rateOf(theta, part.from(), true)), rate, low);
    // For a linear problem every third-order Runge-Kutta scheme is this nested Taylor series.
    for (double ahead : new double[] {length / 3, length / 2}) {
      table.produce(
          block ->
              block.launch(
                  program.kernel("tracer_predict"),
                  theta.as("theta"),
                  rate.as("rate"),
                  real("length", ahead),
                  predicted.as("predicted")),
          predicted);
      sweep(
          "tracer_rate",
          Argument.all(substep, rateOf(predicted, part.from() + ahead, false)),
          rate);
    }
    Argument correction =
        Argument.all(
            substep,
            theta.as("theta"),
            predicted.as("predicted"),
            rate.as("rate"),
            low.as("low"),
            limits.as("limits"),
            bounds.as("bounds"));
    sweep("tracer_limits", correction, limits);
    table
        .blocks()
        .forEach(
            block ->
                block.launch(
                    program.kernel("tracer_correct"), moved.of(block).as("moved"), correction));
    Field result = low;
    low = theta;
    theta = result;
  }

  private Argument rateOf(Field values, double time, boolean isStart) {
    return Argument.all(
        values.as("theta"),
        real("time", time),
        rate.as("rate"),
        flag("is_start", isStart),
        low.as("low"));
  }

  private void sweep(String kernel, Argument arguments, Field... written) {
    table.produce(
        block -> block.launch(program.kernel(kernel), moved.of(block).as("moved"), arguments),
        written);
  }
}
