package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import java.util.List;

/**
 * Detonation products: p = x₁ + x₂ + ρRT and e = (x₁/R₁ + x₂/R₂)/ρ₀ + RT/ω, with x_k = A_k exp(−R_k
 * ρ₀/ρ).
 */
record JonesWilkinsLee(
    double gasConstant, double A_1, double A_2, double R_1, double R_2, double omega, double rho_0)
    implements Law {

  static final Keys KEYS = new Keys("[gas] with law = \"jwl\"");
  private static final Key<Double> A =
      KEYS.required("a", Types.NOT_NEGATIVE, "The pressure before the first exponential.");
  private static final Key<Double> B =
      KEYS.required("b", Types.NOT_NEGATIVE, "The pressure before the second.");
  private static final Key<Double> R1 = KEYS.required("r1", Types.POSITIVE, "The first's rate.");
  private static final Key<Double> R2 = KEYS.required("r2", Types.POSITIVE, "The second's rate.");
  private static final Key<Double> OMEGA =
      KEYS.required(
          "omega", Types.POSITIVE, "Grueneisen's coefficient; c_v is gas_constant / omega.");
  private static final Key<Double> DENSITY =
      KEYS.required("reference_density", Types.POSITIVE, "That of the explosive.");

  static Law read(LawInput input) {
    Section gas = input.section();
    return new JonesWilkinsLee(
        input.gasConstant(),
        gas.get(A),
        gas.get(B),
        gas.get(R1),
        gas.get(R2),
        gas.get(OMEGA),
        gas.get(DENSITY));
  }

  @Override
  public Shift shift() {
    return Shift.NONE;
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    return atTemperature(rho, (e - atTemperature(rho, 0).e()) * omega / gasConstant);
  }

  @Override
  public Thermo atTemperature(double rho, double T) {
    double x_1 = A_1 * StrictMath.exp(-R_1 * rho_0 / rho);
    double x_2 = A_2 * StrictMath.exp(-R_2 * rho_0 / rho);
    double R = gasConstant;
    return Thermo.consistent(
        rho,
        (x_1 / R_1 + x_2 / R_2) / rho_0 + R * T / omega,
        x_1 + x_2 + rho * R * T,
        T,
        (R_1 * x_1 + R_2 * x_2) * rho_0 / (rho * rho) + R * T,
        rho * R,
        R / omega);
  }

  @Override
  public Thermo atPressure(double rho, double p) {
    return atTemperature(rho, (p - atTemperature(rho, 0).p()) / (rho * gasConstant));
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source
        .choose("GAS_LAW", "jones_wilkins_lee")
        .define("LAW_CV", gasConstant / omega)
        .define("JWL_A_1", A_1)
        .define("JWL_A_2", A_2)
        .define("JWL_R_1", R_1)
        .define("JWL_R_2", R_2)
        .define("JWL_RHO_0", rho_0);
  }

  @Override
  public List<Constant> constants() {
    return List.of(
        new Constant("a", A_1),
        new Constant("b", A_2),
        new Constant("r1", R_1),
        new Constant("r2", R_2),
        new Constant("omega", omega),
        new Constant("reference_density", rho_0));
  }
}
