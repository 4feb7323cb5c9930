package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;
import dev.fujin.failure.BadInput;
import dev.fujin.gas.data.StateTable;
import dev.fujin.gas.data.StateTableFile;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.NamedFile;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A law from a table. With ε the shifted energy per mass, (p + p∞)X/(ρε) is γ − 1 and T/ε is 1/c_v.
 * Their logarithms are interpolated in ln ρ and ln(e − q), and held beyond the table. So pressure
 * and temperature stay positive, and a Noble–Abel stiffened gas is met exactly.
 */
final class TableLaw implements Law {
  static final Keys KEYS = new Keys("[gas] with law = \"table\"");
  private static final Key<String> FILE =
      KEYS.required(
          "file",
          Types.TEXT,
          "A CSV file with the columns density, internal_energy, pressure and optionally"
              + " temperature.");

  /** A GPU has 64 KiB of constant memory, of which the program's other constants need a little. */
  private static final int MOST_BYTES = 62 << 10;

  private static final double LN_2 = StrictMath.log(2);

  private final Shift shift;
  private final double R;

  /** log₂ ρ and log₂(e − q). */
  private final double[] x;

  private final double[] y;

  /** log₂(γ − 1) and, if the table has temperatures, log₂(1/c_v), of the middle entry. */
  private final double[] middle;

  /** The same by entry, less the middle's, rounded to the floats that the device holds. */
  private final double[] values;

  /** Cubics keep the speed of sound continuous, but overshoot at a kink, where lines do not. */
  private final boolean cubic;

  private TableLaw(StateTable table, Shift shift, double gasConstant, boolean cubic) {
    this.shift = shift;
    this.cubic = cubic;
    x = table.densities().stream().mapToDouble(TableLaw::log2).toArray();
    y = table.energies().stream().mapToDouble(e -> log2(e - shift.energyOffset())).toArray();
    middle = logarithms(table.at(x.length / 2, y.length / 2));
    values =
        table.entries().stream().map(this::logarithms).flatMapToDouble(Arrays::stream).toArray();
    Arrays.setAll(values, k -> (float) (values[k] - middle[k % middle.length]));
    R = table.hasTemperature() ? StrictMath.pow(2, middle[0] - middle[1]) : gasConstant;
  }

  static Law read(LawInput input) {
    Section gas = input.section();
    Shift shift = Shift.read(gas);
    StateTable table;
    try {
      table = StateTableFile.read(NamedFile.locate(gas, FILE, input.folder()));
      table.entries().forEach(entry -> check(entry, shift));
    } catch (BadInput refusal) {
      throw gas.refuse(FILE, String.valueOf(refusal.getMessage()));
    }
    int entryBytes = Float.BYTES * (table.hasTemperature() ? 2 : 1);
    int rows = table.densities().size();
    int columns = table.energies().size();
    if (entryBytes * rows * columns + Double.BYTES * (rows + columns) > MOST_BYTES) {
      int side = (int) Math.sqrt((double) MOST_BYTES / entryBytes) - 2;
      throw gas.refuse(
          FILE,
          Wording.format(
              "its %d x %d entries exceed the 64 KiB of a GPU's constant memory; thin or cut it to"
                  + " about %d x %d, with steps that may be uneven",
              rows, columns, side, side));
    }
    TableLaw smooth = new TableLaw(table, shift, input.gasConstant(), true);
    TableLaw linear = new TableLaw(table, shift, input.gasConstant(), false);
    return smooth.overshoots(linear) ? linear : smooth;
  }

  /**
   * Whether somewhere a², ∂p/∂e or ∂T/∂e is positive with lines, and less than half of that here.
   */
  private boolean overshoots(TableLaw linear) {
    for (double rho : samples(x)) {
      for (double w : samples(y)) {
        Thermo a = atEnergy(rho, w + shift.energyOffset());
        Thermo b = linear.atEnergy(rho, w + shift.energyOffset());
        if (sags(a.soundSquared(), b.soundSquared())
            || sags(a.p_T() / a.c_v(), b.p_T() / b.c_v())
            || sags(1 / a.c_v(), 1 / b.c_v())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean sags(double value, double wanted) {
    return wanted > 0 && value < wanted / 2;
  }

  /** Near both ends and in the middle of each interval, where a cubic's slope is least. */
  private static double[] samples(double[] axis) {
    return IntStream.range(1, axis.length)
        .boxed()
        .flatMapToDouble(
            k ->
                DoubleStream.of(0.001, 0.5, 0.999)
                    .map(s -> StrictMath.pow(2, axis[k - 1] + s * (axis[k] - axis[k - 1]))))
        .toArray();
  }

  private static void check(StateTable.Entry entry, Shift shift) {
    if (shift.freeShare(entry.rho()) <= 0) {
      throw entry.location().badInput("this density leaves no free volume; lower gas.covolume");
    }
    if (entry.p() + shift.stiffness() <= 0) {
      throw entry
          .location()
          .badInput(
              "the pressure is not above minus gas.stiffness; raise that, or cut the table short of"
                  + " this row");
    }
    double excess = entry.e() - shift.leastEnergy(entry.rho());
    if (excess <= 0) {
      throw entry
          .location()
          .badInput(
              "the energy is not above the least that the gas can have; set gas.energy_offset to"
                  + " the energy at 0 K, which is below "
                  + Wording.number(shift.energyOffset() + excess));
    }
  }

  private double[] logarithms(StateTable.Entry entry) {
    double epsilon = entry.e() - shift.leastEnergy(entry.rho());
    double work = (entry.p() + shift.stiffness()) * shift.freeShare(entry.rho()) / entry.rho();
    return DoubleStream.concat(DoubleStream.of(work), entry.T().stream())
        .map(value -> log2(value / epsilon))
        .toArray();
  }

  @Override
  public Shift shift() {
    return shift;
  }

  @Override
  public double gasConstant() {
    return R;
  }

  @Override
  public Thermo atEnergy(double rho, double e) {
    Thermo.Slopes work = interpolate(0, rho, e, 1);
    Thermo.Slopes T =
        middle.length == 2 ? interpolate(1, rho, e, 1) : interpolate(0, rho, e, 1 / R);
    double X = shift.freeShare(rho);
    Thermo.Slopes p =
        new Thermo.Slopes(
            work.value() * rho / X - shift.stiffness(),
            (work.byDensity() * rho + work.value() / X) / X,
            work.byEnergy() * rho / X);
    return Thermo.byEnergy(rho, e, p, T);
  }

  /** A factor times ε times 2 to the power of one of the tabulated logarithms. */
  private Thermo.Slopes interpolate(int which, double rho, double e, double factor) {
    double w = e - shift.energyOffset();
    TableWeights across = TableWeights.at(x, log2(rho), cubic);
    TableWeights along = TableWeights.at(y, log2(w), cubic);
    double g = 0;
    double g_x = 0;
    double g_y = 0;
    for (int i = 0; i < TableWeights.POINTS; i++) {
      for (int j = 0; j < TableWeights.POINTS; j++) {
        int entry = within(x, across.first() + i) * y.length + within(y, along.first() + j);
        double value = values[entry * middle.length + which];
        g += across.of()[i] * along.of()[j] * value;
        g_x += across.slopes()[i] * along.of()[j] * value;
        g_y += across.of()[i] * along.slopes()[j] * value;
      }
    }
    double ratio = factor * StrictMath.exp(LN_2 * (middle[which] + g));
    double epsilon = e - shift.leastEnergy(rho);
    return new Thermo.Slopes(
        ratio * epsilon,
        ratio * (epsilon * g_x + shift.stiffness() / rho) / rho,
        ratio * (1 + epsilon * g_y / w));
  }

  private static int within(double[] axis, int index) {
    return Math.max(0, Math.min(axis.length - 1, index));
  }

  private static boolean isOff(double[] axis, double value) {
    return log2(value) < axis[0] || log2(value) > axis[axis.length - 1];
  }

  @Override
  public Optional<String> outside(Thermo state) {
    return isOff(x, state.rho()) || isOff(y, state.e() - shift.energyOffset())
        ? Optional.of("outside the table, where gamma and c_v are held")
        : Optional.empty();
  }

  @Override
  public ProgramSource define(ProgramSource source) {
    return source
        .choose("GAS_LAW", "table")
        .define("TABLE_DENSITIES", x.length)
        .define("TABLE_ENERGIES", y.length)
        .define("TABLE_QUANTITIES", middle.length)
        .define("TABLE_CUBIC", cubic ? 1 : 0)
        .define("TABLE_X", x)
        .define("TABLE_Y", y)
        .define("TABLE_MIDDLE", middle)
        .define("TABLE_VALUES", values);
  }

  @Override
  public List<Constant> constants() {
    return List.of(
        new Constant("table", Arrays.deepHashCode(new double[][] {x, y, middle, values})));
  }

  private static double log2(double value) {
    return StrictMath.log(value) / LN_2;
  }
}
