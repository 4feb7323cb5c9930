package dev.fujin.gas;

import dev.fujin.device.Declarations;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.law.Constant;
import dev.fujin.gas.law.GeneralKernels;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Shift;
import dev.fujin.gas.law.Thermo;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The equations that a case solves: with {@code gas/model.cl}, the only place that knows the gas. A
 * state starts with the density, the momentum and the total energy; whatever the flow carries along
 * follows them: the tracers, of which a mixture's species come first, and the turbulence. The
 * state's energy is {@linkplain Shift shifted}, and so is the ε of the methods here; their pressure
 * is not.
 */
public record Model(Gas gas, int dimension, Optional<Turbulence> turbulence, List<Tracer> tracers) {

  public Model(Gas gas, int dimension) {
    this(gas, dimension, Optional.empty(), List.of());
  }

  /** The kernels' NC: the components that the Euler equations move. */
  public int flowComponents() {
    return dimension + 2;
  }

  /** The kernels' SPECIES: those of a mixture but the first. */
  public int species() {
    return Math.max(0, gas.law().species().size() - 1);
  }

  /** The tracers that are no species. They end where the turbulence starts. */
  public List<Tracer> passiveTracers() {
    return tracers.stream().filter(tracer -> !tracer.isSpecies()).toList();
  }

  /** The names of the scalars among the results: a mixture's first species, then the tracers. */
  public List<String> scalarLabels() {
    return Stream.concat(
            gas.law().species().stream().limit(1).map(Tracer::speciesLabel),
            tracers.stream().map(Tracer::label))
        .toList();
  }

  /** The place of the total energy in a state. */
  public int energy() {
    return dimension + 1;
  }

  /** All components of a state. */
  public int components() {
    return componentNames().size();
  }

  /** As checkpoints call them. */
  public List<String> componentNames() {
    List<String> names = new ArrayList<>(List.of("density"));
    Wording.AXES.subList(0, dimension).forEach(axis -> names.add("momentum_" + axis));
    names.add("total_energy");
    tracers.forEach(tracer -> names.add(tracer.label()));
    turbulence.ifPresent(unused -> names.add("turbulence"));
    return names;
  }

  /** A component of some admissible state, for the rows that belong to no node. */
  public double padding(int component) {
    if (component != 0 && component != energy()) {
      return 0;
    }
    if (gas.isIdeal()) {
      return 1;
    }
    Thermo some = SomeState.of(gas.law());
    return component == 0 ? some.rho() : epsilon(some);
  }

  /** Defines what {@code gas/model.cl} needs. */
  public ProgramSource define(ProgramSource source) {
    ProgramSource defined = defineWithoutTemperature(source);
    return gas.isIdeal()
        ? defined.define("GAS_CONSTANT", gas.gasConstant()).define("C_V", gas.cv())
        : defined;
  }

  /** As {@link #define}, for a program that reads the whole state. */
  public ProgramSource defineWithTracers(ProgramSource source) {
    return define(source).define("TRACERS", tracers.size());
  }

  /** As {@link #define}, for a program that more gases can then share. */
  public ProgramSource defineWithoutTemperature(ProgramSource source) {
    return gas.isIdeal()
        ? WaveSpeedBound.define(source, gas.gamma())
        : GeneralKernels.define(source, gas.law())
            .define("BY_HEAT_CAPACITY", gas.conductsByHeatCapacity() ? 1 : 0);
  }

  /** The constants of a kernel file, which may depend on the kind of gas and on its species. */
  public Declarations declarations(String file) {
    ProgramSource source = new ProgramSource(file, Precision.DOUBLE).define("D", dimension);
    return Declarations.of(
        gas.isIdeal()
            ? source
            : source
                .choose("GAS_FAMILY", "general")
                .define("GENERAL_GAS", 1)
                .define("SPECIES", species()));
  }

  /** The law of a node with the values of {@link FlowState#formulas}. */
  public Law lawOf(double[] flow) {
    return species() == 0
        ? gas.law()
        : gas.law().mixed(Arrays.copyOfRange(flow, flowComponents(), flowComponents() + species()));
  }

  /** Sets entry i of the flow's components from the values of {@link FlowState#formulas}. */
  public void conserve(double[] flow, double[][] U, int i) {
    int energy = energy();
    U[0][i] = flow[0];
    U[energy][i] = internalEnergy(flow);
    for (int a = 1; a < energy; a++) {
      U[a][i] = flow[0] * flow[a];
      U[energy][i] += U[a][i] * flow[a] / 2;
    }
  }

  /** The place of ρν̃ in a turbulent state. */
  public int turbulenceAt() {
    return flowComponents() + tracers.size();
  }

  /** The state of those values. */
  public Thermo thermo(double[] flow) {
    return lawOf(flow).atPressure(flow[0], flow[energy()]);
  }

  /** ε of those values. */
  public double internalEnergy(double[] flow) {
    return gas.isIdeal() ? flow[energy()] / (gas.gamma() - 1) : epsilon(thermo(flow));
  }

  /** The state of node i, from the components of a state as arrays. */
  public Thermo thermo(List<double[]> U, int i) {
    double rho = U.get(0)[i];
    double twiceKinetic = 0;
    for (int a = 1; a <= dimension; a++) {
      twiceKinetic += U.get(a)[i] * U.get(a)[i];
    }
    Law law = gas.law();
    if (species() > 0) {
      double[] fractions = new double[species()];
      Arrays.setAll(fractions, k -> U.get(flowComponents() + k)[i] / rho);
      law = law.mixed(fractions);
    }
    double e = (U.get(energy())[i] - twiceKinetic / (2 * rho)) / rho;
    return law.atEnergy(rho, e + law.shift().leastEnergy(rho));
  }

  /** ε of a state. */
  public double epsilon(Thermo state) {
    return state.rho() * (state.e() - gas.law().shift().leastEnergy(state.rho()));
  }

  /** Of a mixture, that at the temperature of its first species alone. */
  public double viscosity(double rho, double p) {
    return gas.viscosity().at(gas.law().atPressure(rho, p).T());
  }

  public List<Constant> constants() {
    List<Constant> all = new ArrayList<>();
    all.add(new Constant("gamma", gas.gamma()));
    all.add(new Constant("gas_constant", gas.gasConstant()));
    all.add(new Constant("bulk_viscosity", gas.bulkViscosity()));
    if (!gas.isIdeal()) {
      Shift shift = gas.law().shift();
      all.add(new Constant("covolume", shift.covolume()));
      all.add(new Constant("stiffness", shift.stiffness()));
      all.add(new Constant("energy_offset", shift.energyOffset()));
      all.add(new Constant("conducts_by_heat_capacity", gas.conductsByHeatCapacity() ? 1 : 0));
      all.addAll(gas.law().constants());
      gas.schmidt().ifPresent(schmidt -> all.add(new Constant("schmidt", schmidt)));
    }
    add(all, "viscosity", gas.viscosity());
    add(all, "conductivity", gas.conductivity());
    turbulence.ifPresent(model -> all.add(new Constant("turbulence.prandtl", model.prandtl())));
    return all;
  }

  private static void add(List<Constant> all, String name, Transport transport) {
    all.add(new Constant(name, transport.value()));
    if (transport instanceof Transport.Sutherland law) {
      all.add(new Constant(name + ".temperature", law.temperature()));
      all.add(new Constant(name + ".constant", law.constant()));
    }
  }
}
