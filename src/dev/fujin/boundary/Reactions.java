package dev.fujin.boundary;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.real;

import dev.fujin.device.Argument;
import dev.fujin.device.Buffer;
import dev.fujin.device.Declarations;
import dev.fujin.mesh.grid.FixedSums;
import dev.fujin.stencil.space.Context;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What leaves the gas through each facet: the fluxes through its faces, and its share of what it
 * takes to hold its node. These are the terms of the discrete equations, so they balance exactly.
 */
public final class Reactions {
  /** What leaves through each facet per time; see {@code boundary/ledger.cl}. */
  public static final class Rates {
    private final double[] values;
    private final int width;
    private final int force;
    private final int pressureForce;
    private final int heat;

    private Rates(double[] values, Declarations declared) {
      this.values = values;
      width = declared.constant("LEDGER");
      force = declared.constant("FORCE");
      pressureForce = declared.constant("PRESSURE_FORCE");
      heat = declared.constant("HEAT");
    }

    /** Of a component of the state: mass, momentum or energy. */
    public double flow(int facet, int component) {
      return values[facet * width + component];
    }

    /** Pressure and friction on the boundary, with no convection. */
    public double force(int facet, int axis) {
      return values[facet * width + force + axis];
    }

    /** The pressure on the faces times their area. */
    public double pressureForce(int facet) {
      return values[facet * width + pressureForce];
    }

    public double heat(int facet) {
      return values[facet * width + heat];
    }
  }

  /** A step whose ledger has yet to enter the rates and the totals, and what would enter it now. */
  private record Closing(double span, double rest, boolean kept, Runnable now) {}

  private final Context context;
  private final int facets;
  private final int components;
  private final Declarations declared;
  private final Buffer rates;
  private final Buffer totals;

  /** What had left before the facets' own totals began. */
  private double[] earlier;

  private boolean known;
  private @Nullable Closing closing;

  Reactions(Context context, int facets) {
    this.context = context;
    this.facets = facets;
    declared = BoundaryPrograms.declared(context.dimension());
    components = declared.constant("FORCE");
    long bytes = (long) facets * context.precision().bytes();
    rates = context.device().allocate(bytes * declared.constant("LEDGER"));
    totals = context.device().allocate(bytes * 2 * components);
    earlier = new double[components];
  }

  /** The means over the last step, facet after facet. Ask anew after each step. */
  public Buffer rates() {
    settle();
    return rates;
  }

  /** Waits for {@link #rates}. */
  public Rates read() {
    return new Rates(
        rates().read(context.precision(), 0, facets * declared.constant("LEDGER")), declared);
  }

  /** Whether any step has given rates yet. */
  public boolean areKnown() {
    return known;
  }

  /** Collective: the mass, momentum and energy that have left in all steps. */
  public double[] totals() {
    double[] sums = totals(facet -> true);
    Arrays.setAll(sums, c -> earlier[c] + sums[c]);
    return sums;
  }

  /** Collective: the same for some facets, since the conditions last changed. */
  public double[] totals(IntPredicate counts) {
    double[] parts = facetTotals().read(context.precision(), 0, 2 * facets * components);
    return FixedSums.of(
        context.communicator(),
        2 * facets,
        components,
        (k, c) -> counts.test(k / 2) ? parts[(k / 2 * components + c) * 2 + k % 2] : 0);
  }

  /** The numbers of a facet among the rates. */
  int width() {
    return declared.constant("LEDGER");
  }

  Buffer facetTotals() {
    settle();
    return totals;
  }

  /** Leaves closing a step to the boundary's next launch, unless its results are wanted sooner. */
  void closeLater(double span, double rest, boolean kept, Runnable now) {
    settle();
    closing = new Closing(span, rest, kept, now);
  }

  /** The arguments with which the coming launch closes a step, if one is open. */
  Argument takeClosing() {
    Closing due = closing == null ? new Closing(1, 0, false, () -> {}) : closing;
    Argument closes = flag("closes", closing != null);
    closing = null;
    return Argument.all(
        closes,
        real("span", due.span()),
        real("rest", due.rest()),
        flag("kept", due.kept()),
        rates.as("rates"),
        totals.as("totals"));
  }

  private void settle() {
    if (closing != null) {
      closing.now().run();
    }
  }

  double[] earlier() {
    return earlier.clone();
  }

  void continueFrom(double[] left) {
    earlier = left.clone();
  }

  void markKnown() {
    known = true;
  }
}
