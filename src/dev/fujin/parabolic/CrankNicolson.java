package dev.fujin.parabolic;

import static dev.fujin.device.Argument.flag;
import static dev.fujin.device.Argument.integer;
import static dev.fujin.device.Argument.real;

import dev.fujin.boundary.ViscousBoundaries;
import dev.fujin.device.Argument;
import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.Program;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.gas.Source;
import dev.fujin.gas.Transport;
import dev.fujin.linear.Accuracy;
import dev.fujin.linear.ConjugateGradient.Outcome;
import dev.fujin.stencil.CellIntegrals;
import dev.fujin.stencil.EdgeStiffness;
import dev.fujin.stencil.Stencil;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.reduce.Minimum;
import dev.fujin.stencil.reduce.Supply;
import dev.fujin.stencil.space.Field;
import dev.fujin.stencil.space.Hierarchy;
import dev.fujin.stencil.space.Space;
import dev.fujin.stencil.space.StageTime;
import dev.fujin.stencil.space.Tabulation;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parabolic step of the paper's second algorithm: viscosity, conduction, and the sources.
 *
 * <p>Rows with a given velocity or temperature keep the value that they come with. In Strang
 * splitting that is the data of this step's half time, which is both what Crank-Nicolson needs and
 * where the second hyperbolic half starts. A law that depends on temperature is evaluated at a
 * predicted half step, which keeps second order.
 */
public final class CrankNicolson {
  private static final double REDUCTION = 1e-3;
  private static final int MOST_ITERATIONS = 5000;

  /** How a step went. If a solve did not converge, the state is of no use. */
  public record Result(
      Optional<Unknown> failed, int velocityIterations, int energyIterations, boolean limited) {}

  private final Stencil stencil;
  private final Space space;
  private final Gas gas;
  private final Supply supply;
  private final ViscousBoundaries boundaries;
  private final Preconditioner preconditioner;
  private final Accuracy accuracy;
  private final Program nodal;
  private final Tabulation source;
  private final Argument sourceKind;
  private final Minimum minimum;
  private final Field mass;

  /** The mass of the energy's system, which in an ideal gas is that of the velocity's. */
  private final Field capacity;

  private final Optional<SpeciesDiffusion> species;
  private final Field velocity;
  private final Field momentumSide;
  private final Field startEnergy;
  private final Field energy;
  private final Field energySide;
  private final Field endEnergy;
  private final Diffusion viscous;
  private final Diffusion conduction;
  private final CellIntegrals.Integral heating;
  private final SystemSolver velocitySolver;
  private final SystemSolver energySolver;
  private @Nullable EnergyLimiter limiter;
  private @Nullable Field advancing;

  /** Collective. The stencil must lie on the hierarchy's finest rows. */
  public CrankNicolson(
      Stencil stencil,
      Hierarchy hierarchy,
      Model model,
      ViscousBoundaries boundaries,
      Optional<Source> sources,
      Supply supply,
      Solving solving) {
    this.stencil = stencil;
    this.boundaries = boundaries;
    gas = model.gas();
    space = stencil.space();
    preconditioner = solving.preconditioner();
    double floor = space.context().precision() == Precision.SINGLE ? Math.ulp(0.5f) : 0;
    accuracy = new Accuracy(Math.max(solving.tolerance(), floor), REDUCTION, MOST_ITERATIONS);
    nodal =
        Unknown.ENERGY.program(
            space.context(),
            model.defineWithoutTemperature(space.context().source("parabolic/crank_nicolson.cl")));
    source = Tabulation.ofOwnedRows(space, sources.map(Source::formulas).orElse(List.of()));
    this.supply = supply;
    sourceKind =
        integer(
            "source_kind",
            Declarations.of("parabolic/crank_nicolson.cl")
                .constant(
                    sources
                        .map(given -> given.perMass() ? "PER_MASS" : "PER_VOLUME")
                        .orElse("NO_SOURCE")));
    minimum = new Minimum(space);
    int d = space.context().dimension();
    mass = space.field(1);
    capacity = gas.isIdeal() ? mass : space.field(1);
    species =
        gas.schmidt().isPresent()
            ? Optional.of(new SpeciesDiffusion(stencil, model, boundaries.holds()::fixesDensity))
            : Optional.empty();
    velocity = space.field(d).holding(Unknown.VELOCITY.tensors());
    momentumSide = space.field(d);
    startEnergy = space.field(1);
    energy = space.field(1);
    energySide = space.field(1);
    endEnergy = space.field(1);
    CellIntegrals cells = new CellIntegrals(space, boundaries.holds());
    viscous = Diffusion.of(cells, Form.viscous(gas), mass);
    conduction = Diffusion.of(cells, Form.conduction(gas), capacity);
    List<Diffusion> constant =
        Stream.of(viscous, conduction).filter(operator -> !operator.form().isVariable()).toList();
    if (!constant.isEmpty()
        && EdgeStiffness.suits(space.rows().mesh().cellTypes(), space.context().axisymmetric())) {
      EdgeStiffness edges = new EdgeStiffness(space, boundaries.holds());
      constant.forEach(operator -> operator.assembleOn(edges));
    }
    heating = viscous.integral("viscous_heating");
    CycleLevels levels = new CycleLevels(space.context(), hierarchy, boundaries.holds());
    velocitySolver = solver(viscous, levels, solving);
    energySolver = solver(conduction, levels, solving);
  }

  private SystemSolver solver(Diffusion operator, CycleLevels levels, Solving solving) {
    return new SystemSolver(operator, levels, solving, () -> cellReynolds(operator));
  }

  /** Collective: advances the owned rows of a state by tau. */
  public Result advance(Field state, double tau, StageTime halfTime) {
    double h = tau / 2;
    advancing = state;
    if (species.isPresent() && !species.get().advance(state, tau)) {
      return new Result(Optional.of(Unknown.ENERGY), 0, 0, false);
    }
    boundaries.setAside(state, false);
    Argument sources = Argument.all(sourceKind, source.at(halfTime).as("source"), real("h", h));
    nodal
        .kernel("start_parabolic")
        .launch(
            space.items(),
            space.stride(),
            stencil.mass().as("mass"),
            state.as("U"),
            sources,
            mass.as("W"),
            velocity.as("velocity"),
            momentumSide.as("momentum_side"),
            startEnergy.as("start_energy"),
            energy.as("energy"));
    if (!gas.isIdeal() || viscous.form().isVariable() || conduction.form().isVariable()) {
      predict(h, sources);
    }
    refreshOperators(h);
    Outcome first = velocitySolver.solve(momentumSide, velocity, accuracy);
    if (!first.converged()) {
      return new Result(Optional.of(Unknown.VELOCITY), first.iterations(), 0, false);
    }
    setEnergySide(h, sources);
    Outcome second = energySolver.solve(energySide, energy, accuracy);
    nodal
        .kernel("extrapolate_energy")
        .launch(
            space.items(),
            capacity.as("W"),
            startEnergy.as("start"),
            energy.as("half_step"),
            endEnergy.as("end"),
            energySolver.rest(),
            minimum.as("least"));
    boolean limited = second.converged() && !(minimum.overAllRanks() > 0);
    if (!second.converged() || (limited && !limitEnergy(tau))) {
      return new Result(
          Optional.of(Unknown.ENERGY), first.iterations(), second.iterations(), false);
    }
    book(h, limited);
    nodal
        .kernel("finish_parabolic")
        .launch(
            space.items(),
            space.stride(),
            velocity.as("velocity"),
            startEnergy.as("start_energy"),
            endEnergy.as("end_energy"),
            velocitySolver.rest(),
            capacity.as("C"),
            stencil.mass().as("mass"),
            sources,
            supply,
            state.as("U"));
    boundaries.setAside(state, true);
    return new Result(Optional.empty(), first.iterations(), second.iterations(), limited);
  }

  /**
   * The right-hand sides become the defects of the rows that are held, which the boundary takes.
   */
  private void book(double h, boolean limited) {
    if (!boundaries.holdsVelocity()) {
      return;
    }
    viscous.leaveDefects(velocity, momentumSide);
    if (!limited && boundaries.holdsTemperature()) {
      space.halo().exchange(energy);
      conduction.leaveDefects(energy, energySide);
    }
    boundaries.book(velocity, momentumSide, energySide, limited ? 1 : 2, h);
  }

  /** Leaves a rough half step, which the real solves then start from and would fail on too. */
  private void predict(double h, Argument sources) {
    Accuracy rough = new Accuracy(1, REDUCTION, MOST_ITERATIONS);
    refreshOperators(h);
    if (velocitySolver.predict(momentumSide, velocity, rough)) {
      setEnergySide(h, sources);
      energySolver.predict(energySide, energy, rough);
    }
  }

  private void refreshOperators(double h) {
    for (Diffusion operator : List.of(viscous, conduction)) {
      if (operator.form().law() instanceof Transport.Sutherland law) {
        nodal
            .kernel("sutherland")
            .launch(
                space.items(),
                startEnergy.as("start"),
                energy.as("half_step"),
                real("e_0", gas.heatPerDegree() * law.temperature()),
                real("e_S", gas.heatPerDegree() * law.constant()),
                operator.factor().as("factor"));
      }
    }
    if (!gas.isIdeal()) {
      nodal
          .kernel("heat_capacities")
          .launch(
              space.items(),
              space.stride(),
              mass.as("W"),
              Objects.requireNonNull(advancing).as("U"),
              startEnergy.as("start"),
              energy.as("half_step"),
              flag("has_factor", gas.conductivity() instanceof Transport.Sutherland),
              capacity.as("C"),
              conduction.factor().as("factor"));
    }
    viscous.refresh(h);
    conduction.refresh(h);
  }

  private void setEnergySide(double h, Argument sources) {
    heating.launchOn(velocity, viscous.coefficient(), velocity.as("velocity"));
    viscous
        .cells()
        .gather(
            nodal.kernel("energy_side"),
            stencil.mass().as("mass"),
            capacity.as("W"),
            flag("mixes", species.isPresent()),
            species.map(SpeciesDiffusion::released).orElse(mass).as("released"),
            startEnergy.as("start_energy"),
            sources,
            energySide.as("b"));
    boundaries.drawHeat(energySide, h);
  }

  private boolean limitEnergy(double tau) {
    EnergyLimiter present = limiter == null ? new EnergyLimiter(conduction, energySolver) : limiter;
    limiter = present;
    // The cold nodes that need this weigh almost nothing in the norm, so solve to the last digits.
    double finest = space.context().precision() == Precision.SINGLE ? 1e-9 : 1e-17;
    Accuracy tight =
        new Accuracy(Math.min(finest, accuracy.tolerance()), REDUCTION, MOST_ITERATIONS);
    return present.limit(tau, startEnergy, energy, energySide, tight, endEnergy);
  }

  private double cellReynolds(Diffusion operator) {
    nodal
        .kernel("cell_reynolds")
        .launch(
            space.items(),
            space.stride(),
            stencil.mass().as("mass"),
            stencil.planeMass().as("plane_mass"),
            operator.mass().as("W"),
            velocity.as("velocity"),
            Objects.requireNonNull(advancing).as("U"),
            flag("variable", operator.form().isVariable()),
            operator.factor().as("factor"),
            minimum.as("least"));
    return minimum.overAllRanks() / (operator.form().law().value() + operator.form().bulk());
  }

  /** The right-hand side of the last solve for an unknown, which holds its source. */
  public Field rightHandSide(Unknown unknown) {
    return unknown == Unknown.VELOCITY ? momentumSide : energySide;
  }

  public SolveCounts counts(Unknown unknown) {
    return (unknown == Unknown.VELOCITY ? velocitySolver : energySolver).counts();
  }

  /** Appends all that later steps depend on, beyond the state. */
  public void save(DoubleStream.Builder memory) {
    memory.add(preconditioner.name().hashCode());
    velocitySolver.save(memory);
    energySolver.save(memory);
  }

  /** Reads what {@link #save} wrote. */
  public void restore(DoubleBuffer memory) {
    boolean same = (int) memory.get() == preconditioner.name().hashCode();
    velocitySolver.restore(memory, same);
    energySolver.restore(memory, same);
  }
}
