package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import java.util.List;

/**
 * Peng and Robinson's law (1976): p = ρRT/(1 − bρ) − Aρ²/(1 + 2bρ − b²ρ²), with A = A_c(1 + k(1 −
 * s))² and s = √(T/T_c). The dilute gas has a constant c_v, so e is a quadratic in s.
 */
final class PengRobinson extends Cubic {

  static final Keys KEYS = new Keys("[gas] with law = \"peng-robinson\"");
  private static final Key<Double> CRITICAL_TEMPERATURE =
      KEYS.required("critical_temperature", Types.POSITIVE, "304.2 K for carbon dioxide.");
  private static final Key<Double> CRITICAL_PRESSURE =
      KEYS.required("critical_pressure", Types.POSITIVE, "7.39e6 Pa for carbon dioxide.");
  private static final Key<Double> ACENTRIC_FACTOR =
      KEYS.required(
          "acentric_factor",
          Types.number("a number from -0.4 to 1", omega -> omega >= -0.4 && omega <= 1),
          "0.228 for carbon dioxide.");

  private static final double ROOT_2 = Math.sqrt(2);

  private final double R;
  private final double c_v;
  private final double T_c;
  private final double p_c;
  private final double omega;
  private final double A_c;
  private final double b;
  private final double k;

  PengRobinson(double R, double c_v, double T_c, double p_c, double omega) {
    this.R = R;
    this.c_v = c_v;
    this.T_c = T_c;
    this.p_c = p_c;
    this.omega = omega;
    A_c = 0.45723553 * R * R * T_c * T_c / p_c;
    b = 0.07779607 * R * T_c / p_c;
    k = 0.37464 + 1.54226 * omega - 0.26992 * omega * omega;
  }

  static Law read(LawInput input) {
    Section gas = input.section();
    return new PengRobinson(
        input.gasConstant(),
        input.cv(),
        gas.get(CRITICAL_TEMPERATURE),
        gas.get(CRITICAL_PRESSURE),
        gas.get(ACENTRIC_FACTOR));
  }

  /** The offset is the energy of the densest state at zero temperature, rounded down. */
  @Override
  public Shift shift() {
    return new Shift(b, 0, -0.6233 * A_c * (1 + k) * (1 + k) / b);
  }

  @Override
  public double gasConstant() {
    return R;
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    double depth = A_c * (1 + k) * lambda(rho);
    double heat = e + (1 + k) * depth;
    double s = 2 * heat / (k * depth + Math.sqrt(k * depth * k * depth + 4 * c_v * T_c * heat));
    return atTemperature(rho, T_c * s * Math.abs(s));
  }

  @Override
  public Thermo atTemperature(double rho, double T) {
    double s = Math.sqrt(T / T_c);
    double X = 1 - b * rho;
    double N = 1 + b * rho * (2 - b * rho);
    double root = 1 + k - k * s;
    double depth = A_c * (1 + k) * lambda(rho);
    return Thermo.consistent(
        rho,
        c_v * T - depth * root,
        rho * R * T / X - A_c * root * root * rho * rho / N,
        T,
        R * T / (X * X) - 2 * A_c * root * root * rho * (1 + b * rho) / (N * N),
        rho * R / X + A_c * k * root / (s * T_c) * rho * rho / N,
        c_v + k * depth / (2 * s * T_c));
  }

  /** Λ, the integral of 1/N over the density. */
  private double lambda(double rho) {
    return StrictMath.log1p(2 * ROOT_2 * b * rho / (1 + (1 - ROOT_2) * b * rho)) / (2 * ROOT_2 * b);
  }

  @Override
  double criticalTemperature() {
    return T_c;
  }

  @Override
  double criticalDensity() {
    return p_c / (0.30740131 * R * T_c);
  }

  @Override
  double freeEnergy(double rho, double T) {
    double root = 1 + k - k * Math.sqrt(T / T_c);
    return R * T * StrictMath.log(rho / (1 - b * rho)) - A_c * root * root * lambda(rho);
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return saturation()
        .define(source.choose("GAS_LAW", "peng_robinson"))
        .define("LAW_CV", c_v)
        .define("ATTRACTION", A_c)
        .define("SOFTENING", k);
  }

  @Override
  public List<Constant> constants() {
    return List.of(
        new Constant("critical_temperature", T_c),
        new Constant("critical_pressure", p_c),
        new Constant("acentric_factor", omega));
  }
}
