package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.formula.Call;
import dev.fujin.formula.Formula;

/** Gives the third of density, pressure and temperature as a formula of the other two. */
public sealed interface StateAlgebra {

  Formula density(Formula p, Formula T);

  Formula pressure(Formula rho, Formula T);

  Formula temperature(Formula rho, Formula p);

  /** p = ρRT. */
  record Perfect(Formula R) implements StateAlgebra {

    @Override
    public Formula density(Formula p, Formula T) {
      return p.dividedBy(T.times(R));
    }

    @Override
    public Formula pressure(Formula rho, Formula T) {
      return rho.times(T.times(R));
    }

    @Override
    public Formula temperature(Formula rho, Formula p) {
      return p.dividedBy(rho.times(R));
    }
  }

  /** Calls the law itself, on the host or in a kernel. */
  record Iterated(Law law) implements StateAlgebra, Call.Library {

    @Override
    public Formula density(Formula p, Formula T) {
      return new Call("given_density", (a, b) -> law.atPressureAndTemperature(a, b).rho(), this)
          .of(p, T);
    }

    @Override
    public Formula pressure(Formula rho, Formula T) {
      return new Call("given_pressure", (a, b) -> law.atTemperature(a, b).p(), this).of(rho, T);
    }

    @Override
    public Formula temperature(Formula rho, Formula p) {
      return new Call("given_temperature", (a, b) -> law.atPressure(a, b).T(), this).of(rho, p);
    }

    @Override
    public ProgramSource addTo(ProgramSource source) {
      return GeneralKernels.define(source, law)
          .withFunctions("#include \"gas/general/given.cl\"\n");
    }
  }
}
