package dev.fujin.parabolic;

import dev.fujin.gas.Gas;
import dev.fujin.gas.Transport;
import dev.fujin.stencil.Unknown;

/**
 * A bilinear form: its kernels and its coefficients.
 *
 * @param law the shear viscosity, or kappa / c_v
 * @param bulk the bulk viscosity, or zero
 * @param isVariable whether a nodal factor multiplies the law's reference value
 */
record Form(
    Unknown unknown,
    String file,
    String operator,
    String diagonal,
    Transport law,
    double bulk,
    boolean isVariable) {
  private static final String OPERATORS = "parabolic/operators.cl";

  static Form viscous(Gas gas) {
    return new Form(
        Unknown.VELOCITY,
        OPERATORS,
        "viscous_operator",
        "stiffness_diagonal",
        gas.viscosity(),
        gas.bulkViscosity(),
        gas.viscosity() instanceof Transport.Sutherland);
  }

  static Form conduction(Gas gas) {
    Transport law = gas.conductivity().times(1 / gas.heatPerDegree());
    return scalar(law, gas.conductsByHeatCapacity() || law instanceof Transport.Sutherland);
  }

  /** The diffusion of a scalar, which the solvers treat like the energy. */
  static Form scalar(Transport law) {
    return scalar(law, law instanceof Transport.Sutherland);
  }

  private static Form scalar(Transport law, boolean isVariable) {
    return new Form(
        Unknown.ENERGY, OPERATORS, "conduction_operator", "stiffness_diagonal", law, 0, isVariable);
  }

  /**
   * This conduction form without its positive entries off the diagonal, from a file that includes
   * {@code monotone.cl}.
   */
  Form monotone(String source) {
    return new Form(unknown, source, "monotone_operator", "monotone_diagonal", law, 0, isVariable);
  }
}
