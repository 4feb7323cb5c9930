package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import java.util.List;

/** p = ρRT/(1 − bρ) − Aρ² and e = c_v T − Aρ. */
final class VanDerWaals extends Cubic {

  static final Keys KEYS = new Keys("[gas] with law = \"van-der-waals\"");
  private static final Key<Double> ATTRACTION =
      KEYS.required("attraction", Types.POSITIVE, "a in p = rho R T / (1 - b rho) - a rho^2.");
  private static final Key<Double> COVOLUME =
      KEYS.required("covolume", Types.POSITIVE, "b, a volume per mass.");

  private final double R;
  private final double c_v;
  private final double A;
  private final double b;

  VanDerWaals(double R, double c_v, double A, double b) {
    this.R = R;
    this.c_v = c_v;
    this.A = A;
    this.b = b;
  }

  static Law read(LawInput input) {
    Section gas = input.section();
    return new VanDerWaals(input.gasConstant(), input.cv(), gas.get(ATTRACTION), gas.get(COVOLUME));
  }

  @Override
  public Shift shift() {
    return new Shift(b, 0, -A / b);
  }

  @Override
  public double gasConstant() {
    return R;
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    return atTemperature(rho, (e + A * rho) / c_v);
  }

  @Override
  public Thermo atTemperature(double rho, double T) {
    double X = 1 - b * rho;
    double p_T = rho * R / X;
    return Thermo.consistent(
        rho,
        c_v * T - A * rho,
        p_T * T - A * rho * rho,
        T,
        R * T / (X * X) - 2 * A * rho,
        p_T,
        c_v);
  }

  @Override
  double criticalTemperature() {
    return 8 * A / (27 * R * b);
  }

  @Override
  double criticalDensity() {
    return 1 / (3 * b);
  }

  @Override
  double freeEnergy(double rho, double T) {
    return R * T * StrictMath.log(rho / (1 - b * rho)) - A * rho;
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return saturation()
        .define(source.choose("GAS_LAW", "van_der_waals"))
        .define("LAW_CV", c_v)
        .define("ATTRACTION", A);
  }

  @Override
  public List<Constant> constants() {
    return List.of(new Constant("attraction", A));
  }
}
