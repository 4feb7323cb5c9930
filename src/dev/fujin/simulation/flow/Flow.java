package dev.fujin.simulation.flow;

import dev.fujin.config.Case;
import dev.fujin.device.Device;
import dev.fujin.mesh.Mesh;
import dev.fujin.mesh.NodalField;
import dev.fujin.monitor.Gauges;
import dev.fujin.monitor.field.Fields;
import dev.fujin.monitor.field.Integrals;
import dev.fujin.monitor.field.Snapshot;
import dev.fujin.monitor.surface.Load;
import dev.fujin.monitor.surface.SurfaceLoads;
import dev.fujin.parallel.Communicator;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.space.Field;
import dev.fujin.time.Step;
import dev.fujin.time.Totals;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The present state of a run on one rank, as observers see it. What it fetches from the device it
 * keeps until the next step, so observers share the cost.
 */
public final class Flow {
  private final Case given;
  private final Advancer advancer;
  private final Integrals integrals;
  private final Fields fields;
  private Step step;
  private Integrals.@Nullable Values presentIntegrals;
  private @Nullable Snapshot presentFields;
  private @Nullable Gauges gauges;
  private Gauges.@Nullable Values presentGauges;
  private List<Load> presentLoads = List.of();
  private List<NodalField> presentState = List.of();

  private Flow(Case given, Advancer advancer) {
    this.given = given;
    this.advancer = advancer;
    integrals = new Integrals(stencil(), given.model());
    fields =
        new Fields(
            stencil(),
            given.model(),
            () -> {
              advancer.nextStepSize();
              return advancer.indicator();
            },
            advancer.wallDistance());
    step = new Step(0, 0, 0, 0, totals().minDensity(), totals().minInternalEnergy(), 0, 0, false);
  }

  /** Collective: builds the case on a device, at its start. */
  public static Flow of(Case given, Device device, Communicator ranks, Consumer<String> warnings) {
    return new Flow(given, Advancer.of(given, device, ranks, warnings));
  }

  /** The total energy among some integrals, with what the gas's law takes off the state's. */
  public double trueEnergy(Integrals.Values totals) {
    return totals.energy() + given.gas().law().shift().energyOf(totals.mass(), stencil().volume());
  }

  public Case given() {
    return given;
  }

  public Advancer advancer() {
    return advancer;
  }

  /** Whether the steps are iterations towards a steady flow. */
  public boolean isSteady() {
    return advancer.residual().isPresent();
  }

  public Stencil stencil() {
    return advancer.stencil();
  }

  /** The conserved variables on the device, until the next step. */
  public Field state() {
    return advancer.state();
  }

  /** This rank's part. */
  public Mesh mesh() {
    return stencil().space().rows().mesh();
  }

  public Communicator ranks() {
    return stencil().context().communicator();
  }

  public Totals totals() {
    return advancer.totals();
  }

  /** The step that led here. At time zero it has the number 0 and no length. */
  public Step step() {
    return step;
  }

  /** Collective: mass, momentum and energy. */
  public Integrals.Values integrals() {
    if (presentIntegrals == null) {
      presentIntegrals = integrals.of(state());
    }
    return presentIntegrals;
  }

  /** Collective: the fields on the host, good until the next step. */
  public Snapshot fields() {
    if (presentFields == null) {
      presentFields = fields.snapshot(state());
    }
    return presentFields;
  }

  /** Collective: the probes and the loads. The first call refuses a probe outside the mesh. */
  public Gauges.Values gauges() {
    if (gauges == null) {
      gauges = new Gauges(given, stencil().space());
    }
    if (presentGauges == null) {
      presentGauges = new Gauges.Values(gauges.of(state(), totals().time()), loads());
    }
    return presentGauges;
  }

  /** Collective: what the gas gives each of the case's surfaces. */
  public List<Load> loads() {
    if (presentLoads.isEmpty() && !given.surfaces().isEmpty()) {
      if (!advancer.boundaries().reactions().areKnown()) {
        advancer.rehearse();
      }
      presentLoads = SurfaceLoads.of(given, advancer.boundaries(), ranks());
    }
    return presentLoads;
  }

  /** The loads if an observer on all ranks has asked for them at this step, and else none. */
  public List<Load> knownLoads() {
    return presentLoads;
  }

  /** The conserved variables of the owned nodes. */
  public List<NodalField> conserved() {
    if (presentState.isEmpty()) {
      List<String> names = conservedNames();
      presentState =
          IntStream.range(0, names.size())
              .mapToObj(c -> new NodalField(names.get(c), state().download(c)))
              .toList();
    }
    return presentState;
  }

  public List<String> conservedNames() {
    return given.model().componentNames();
  }

  /** Collective: takes one step, which does not pass a time. */
  public void advance(double until) {
    forget();
    step = advancer.step(until);
  }

  /** The same, for a step whose {@link #integrals} will be asked for. */
  public void advanceAndIntegrate(double until) {
    forget();
    integrals.forget();
    step = advancer.step(until, integrals);
    presentIntegrals = integrals.ofInspected().orElse(null);
  }

  /** Takes note that the solver was set to the state after a step. */
  public void resumeAfter(Step last) {
    forget();
    step = last;
  }

  private void forget() {
    presentIntegrals = null;
    presentFields = null;
    presentGauges = null;
    presentLoads = List.of();
    presentState = List.of();
  }
}
