package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.failure.BadInput;
import dev.fujin.formula.Formula;
import dev.fujin.formula.Spelling;
import dev.fujin.gas.data.CommonGases;
import dev.fujin.gas.data.HeatFit;
import dev.fujin.gas.data.NasaGas;
import dev.fujin.gas.data.PolynomialFile;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.NamedFile;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * p = ρRT, with a c_p(T) from NASA polynomials that is held beyond their range. The offset q is the
 * energy that this gives at 0 K.
 */
final class ThermallyPerfect implements Law {
  static final Keys KEYS = new Keys("[gas] with law = \"thermally-perfect\"");
  private static final Key<String> NAME =
      KEYS.required(
          "name",
          Types.TEXT,
          "A species of the file, or else one of " + String.join(", ", CommonGases.names()) + ".");
  private static final Key<String> FILE =
      KEYS.optional(
          "file", Types.TEXT, "NASA polynomials, in Chemkin's format or that of thermo.inp.");

  private static final int MOST_STEPS = 12;
  private static final int SAMPLES = 400;

  /** Newton's method has converged after a step of this share of T. */
  private static final double LAST_STEP = 1e-7;

  private final double R;
  private final double q;

  /** Their h₀ are moved so that the energy is continuous. */
  private final List<HeatFit> fits = new ArrayList<>();

  private final HeatFit first;
  private final HeatFit last;

  /** Newton's steps that take any energy to its temperature. */
  private final int steps;

  ThermallyPerfect(NasaGas gas) {
    R = gas.gasConstant();
    first = gas.fits().get(0);
    HeatFit before = first;
    for (HeatFit fit : gas.fits()) {
      double jump = fit.enthalpy(fit.low()) - before.enthalpy(fit.low());
      before = new HeatFit(fit.low(), fit.high(), fit.a(), fit.h0() - jump);
      fits.add(before);
    }
    last = before;
    q = energy(first, first.low()) - heatCapacity(first, first.low()) * first.low();
    steps = fits.stream().mapToInt(this::stepsNeeded).max().orElseThrow();
  }

  static Law read(LawInput input) {
    Section gas = input.section();
    String name = gas.get(NAME);
    if (!gas.has(FILE)) {
      return new ThermallyPerfect(
          CommonGases.named(name)
              .orElseThrow(
                  () ->
                      gas.refuse(
                          NAME,
                          "no such gas is built in, and no file is named; "
                              + Spelling.remedy(name, CommonGases.names()))));
    }
    ThermallyPerfect law;
    try {
      law =
          new ThermallyPerfect(
              PolynomialFile.read(NamedFile.locate(gas, FILE, input.folder()), name));
    } catch (BadInput refusal) {
      throw gas.refuse(FILE, String.valueOf(refusal.getMessage()));
    }
    if (law.steps > MOST_STEPS) {
      throw gas.refuse(
          NAME,
          "its c_p swings too much to find a temperature from an energy; narrow its range in the"
              + " file");
    }
    return law;
  }

  @Override
  public Shift shift() {
    return new Shift(0, 0, q);
  }

  @Override
  public double gasConstant() {
    return R;
  }

  @Override
  public Thermo atTemperature(double rho, double T) {
    double held = Math.max(first.low(), Math.min(last.high(), T));
    HeatFit fit = fits.stream().filter(one -> held <= one.high()).findFirst().orElse(last);
    double c_v = heatCapacity(fit, held);
    return new Thermo(
        rho, energy(fit, held) + c_v * (T - held), rho * R * T, T, R * T, rho * R, c_v, 0);
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    HeatFit fit =
        fits.stream().filter(one -> e <= energy(one, one.high())).findFirst().orElse(last);
    double T = guess(fit, e);
    for (int step = 0; step < steps; step++) {
      T = improve(fit, e, T);
    }
    return atTemperature(rho, T + (e - energy(fit, T)) / heatCapacity(fit, T));
  }

  @Override
  public Thermo atPressure(double rho, double p) {
    return atTemperature(rho, p / (rho * R));
  }

  @Override
  public StateAlgebra algebra(List<Formula> fractions) {
    return new StateAlgebra.Perfect(Formula.constant(R));
  }

  @Override
  public Optional<String> outside(Thermo state) {
    return state.T() < first.low() || state.T() > last.high()
        ? Optional.of(
            Wording.format(
                "outside the polynomials' %.0f to %.0f K, where c_p is held",
                first.low(), last.high()))
        : Optional.empty();
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source
        .choose("GAS_LAW", "thermally_perfect")
        .define("FITS", fits.size())
        .define("FIT_STEPS", steps)
        .define(
            "NINE_TERMS",
            fits.stream().anyMatch(fit -> fit.a().get(0) != 0 || fit.a().get(1) != 0) ? 1 : 0)
        .define("FIT_ROWS", rows());
  }

  @Override
  public List<Constant> constants() {
    return List.of(new Constant("polynomials", Arrays.hashCode(rows())));
  }

  /** As the kernel file lists them. */
  private double[] rows() {
    DoubleStream.Builder rows = DoubleStream.builder();
    for (HeatFit fit : fits) {
      rows.add(fit.low())
          .add(fit.high())
          .add(energy(fit, fit.low()) - q)
          .add(chord(fit))
          .add(R * fit.h0() - q);
      for (int n = -2; n <= 4; n++) {
        rows.add(R * (fit.a().get(n + 2) - (n == 0 ? 1 : 0)));
      }
    }
    return rows.build().toArray();
  }

  private int stepsNeeded(HeatFit fit) {
    int most = 0;
    for (int k = 0; k <= SAMPLES; k++) {
      double sought = fit.low() + (fit.high() - fit.low()) * k / SAMPLES;
      double e = energy(fit, sought);
      int taken = 1;
      for (double T = guess(fit, e);
          Math.abs(T - sought) > LAST_STEP * sought && taken <= MOST_STEPS;
          taken++) {
        T = improve(fit, e, T);
      }
      most = Math.max(most, taken);
    }
    return most;
  }

  private double guess(HeatFit fit, double e) {
    return within(fit, fit.low() + (e - energy(fit, fit.low())) * chord(fit));
  }

  private double improve(HeatFit fit, double e, double T) {
    return within(fit, T + (e - energy(fit, T)) / heatCapacity(fit, T));
  }

  private static double within(HeatFit fit, double T) {
    return Math.max(fit.low(), Math.min(fit.high(), T));
  }

  /** The mean of dT/de. */
  private double chord(HeatFit fit) {
    return (fit.high() - fit.low()) / (energy(fit, fit.high()) - energy(fit, fit.low()));
  }

  private double energy(HeatFit fit, double T) {
    return R * (fit.enthalpy(T) - T);
  }

  private double heatCapacity(HeatFit fit, double T) {
    return R * (fit.heatCapacity(T) - 1);
  }
}
