package dev.fujin.simulation.record;

import static dev.fujin.device.Argument.real;

import dev.fujin.device.Declarations;
import dev.fujin.device.Kernel;
import dev.fujin.gas.Model;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Thermo;
import dev.fujin.output.netcdf.Progress;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.simulation.flow.Observer;
import dev.fujin.stencil.reduce.Sums;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Space;
import dev.fujin.text.Wording;
import dev.fujin.time.FailurePlace;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Counts the nodes that are outside the range of the gas's law after each step, and warns of the
 * first. Of a steady run only the last state counts. It waits for the device only at samples.
 */
public final class RangeWatch {

  private static final String FILE = "monitor/range.cl";
  private static final String SAVED = "outside_law";

  private final Flow flow;
  private final Law law;
  private final Declarations declared;
  private final Kernel kernel;
  private final Field notes;
  private final Sums sums;
  private final long earlier;

  public RangeWatch(Flow flow, Remembered remembered) {
    this.flow = flow;
    Model model = flow.given().model();
    Space space = flow.stencil().space();
    law = model.gas().law();
    declared = model.declarations(FILE);
    kernel = space.context().kernel(model.define(space.context().source(FILE)), "note_excursions");
    notes = space.field(declared.constant("EXCURSION"));
    sums = new Sums(space, 1);
    earlier = (long) DoubleStream.of(remembered.numbers(SAVED)).sum();
  }

  /** Collective: the sum over all steps so far. */
  public long count() {
    return earlier + (long) sums.of(new Field(notes.space(), notes.buffer(), 1))[0];
  }

  void save(Progress progress) {
    if (!flow.isSteady()) {
      progress.putDoubles(SAVED, (double) count());
    }
  }

  Observer observer(Consumer<String> warnings) {
    return new Observer() {
      private boolean warned;

      @Override
      public void step(Flow same) {
        if (!flow.isSteady()) {
          look();
        }
      }

      @Override
      public void sample(Flow same) {
        if (!warned && count() > earlier) {
          warnings.accept(firstExcursion());
          warned = true;
        }
      }

      @Override
      public void end(Flow same) {
        if (flow.isSteady()) {
          look();
        }
        sample(flow);
      }
    };
  }

  /** Queues counting the present state. */
  public void look() {
    Space space = notes.space();
    kernel.launch(
        space.items(),
        space.stride(),
        flow.stencil().mass().as("mass"),
        flow.state().as("U"),
        real("step", (double) flow.totals().steps()),
        notes.as("notes"));
  }

  private String firstExcursion() {
    double[] counts = download("OUTSIDE_COUNT");
    double[] steps = download("FIRST_STEP");
    FailurePlace.Found first =
        FailurePlace.least(
                notes.space(),
                node -> counts[node] > 0 ? steps[node] : Double.POSITIVE_INFINITY,
                List.of(steps, download("FIRST_DENSITY_OUTSIDE"), download("FIRST_ENERGY_OUTSIDE")))
            .orElseThrow();
    double rho = first.values().get(1);
    Thermo state = law.atEnergy(rho, first.values().get(2) + law.shift().leastEnergy(rho));
    return Wording.format(
        "after step %.0f the gas at %s, with %s, is %s. Results near such states cannot be trusted;"
            + " summary.json counts them as outside_law.",
        first.values().get(0),
        first.place(),
        state.describe(),
        law.lacks(state)
            .map(lacking -> "without a positive " + lacking)
            .or(() -> law.outside(state))
            .orElse("at the edge of its law"));
  }

  private double[] download(String component) {
    return notes.download(declared.constant(component));
  }
}
