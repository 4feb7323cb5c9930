package dev.fujin.hyperbolic;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.device.Parameters;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.reduce.Teams;
import dev.fujin.stencil.space.Context;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.StageTime;
import java.util.Arrays;

/**
 * The step size and the checks of a step. They stay on the device until the step has ended, so that
 * a single rank waits for it once. As an argument it is the kernels' {@code control}.
 */
public final class StepControl implements Argument {
  private static final Declarations DECLARED = Declarations.of("hyperbolic/control.cl");
  private static final int TAU = DECLARED.constant("TAU");
  private static final int TAU_MAX = DECLARED.constant("TAU_MAX");

  private static final int VIOLATION = DECLARED.constant("VIOLATION");
  private static final int COUNT = DECLARED.constant("CONTROLS");

  /**
   * The same on all ranks. A minimum is minus infinity if there was a NaN.
   *
   * @param tauMax the step of a stage at a CFL number of one
   * @param violated whether a stage left the invariant domain
   */
  public record Report(
      double tau, double tauMax, double minDensity, double minInternalEnergy, boolean violated) {

    public boolean isAdmissible() {
      return !violated && minDensity > 0 && minInternalEnergy > 0;
    }
  }

  private final Stencil stencil;
  private final Context context;
  private final Teams teams;
  private final Buffer control;
  private final Minimum minimum;
  private final Minimum secondMinimum;

  private final Kernel chooseStep;
  private final Kernel extremes;

  public StepControl(Stencil stencil) {
    this.stencil = stencil;
    context = stencil.context();
    teams = Teams.sharing(context, stencil.space().items());
    control = context.device().allocate((COUNT + 2L * teams.count()) * context.precision().bytes());
    minimum = new Minimum(stencil.space());
    secondMinimum = new Minimum(stencil.space());

    chooseStep = program(context).kernel("choose_step");
    extremes = program(context).kernel("extremes");
  }

  public static Program program(Context context) {
    return context.device().program(context.source("hyperbolic/step_control.cl"));
  }

  @Override
  public void bind(Parameters parameters) {
    control.as("control").bind(parameters);
  }

  /** Starts a step. */
  public void reset() {
    control.clear();
  }

  /**
   * Collective: takes tau from the graph viscosity just computed.
   *
   * @param stableCfl the number up to which the time scheme is linearly stable in 1D
   */
  public void chooseStep(double cfl, double stableCfl, double longest) {
    Minimum.Candidates most = minimum.few();
    Teams.one(context)
        .launch(
            chooseStep,
            most.count(),
            most.values().as("tau_max"),
            secondMinimum.few().values().as("tau_wave"),
            this,
            real("cfl", cfl),
            real("stable_cfl", stableCfl),
            real("longest", longest));
    if (context.communicator().size() > 1) {
      // Rounding is monotone, so the least of the ranks' steps is the step of their least limits.
      double[] least = context.communicator().min(control.read(context.precision(), 0, VIOLATION));
      control.write(context.precision(), 0, least, least.length);
    }
  }

  /** Whether {@link #chooseStep} took its limit, which it has in the device's precision. */
  public boolean reached(double longest, Report report) {
    return report.tau() >= (context.precision() == Precision.SINGLE ? (float) longest : longest);
  }

  public StageTime time(double start, double fraction) {
    return new StageTime(start, fraction, control);
  }

  /** Collective: waits for the step so far, and checks a state. */
  public Report inspect(Field state) {
    return inspect(state, extremes());
  }

  /** The inspection that does nothing else. */
  public StateCheck extremes() {
    Space space = stencil.space();
    return (state, results) ->
        teams.launch(
            extremes,
            space.items(),
            space.stride(),
            stencil.mass().as("mass"),
            state.as("U"),
            results);
  }

  public Report inspect(Field state, StateCheck inspection) {
    inspection.queue(state, this);
    double[] own = control.read(context.precision(), 0, COUNT + 2 * teams.count());
    own[VIOLATION] = -own[VIOLATION];
    for (int k = 2; k < 2 * teams.count(); k++) {
      own[COUNT + k % 2] = Math.min(own[COUNT + k % 2], own[COUNT + k]);
    }
    double[] least = context.communicator().min(Arrays.copyOf(own, COUNT + 2));
    return new Report(
        least[TAU], least[TAU_MAX], least[COUNT], least[COUNT + 1], least[VIOLATION] < 0);
  }

  /** Where the graph viscosity kernel leaves each work item's two largest steps. */
  Argument largestSteps() {
    return Argument.all(minimum.as("tau_max"), secondMinimum.as("tau_wave"));
  }
}
