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

/**
 * A law from a table. With ε the shifted energy per mass, (p + p∞)X/(ρε) is γ − 1 and T/ε is 1/c_v.
 * Their logarithms are bilinear in ln ρ and ln(e − q), and held beyond the table. So pressure and
 * temperature stay positive, and a Noble–Abel stiffened gas is met exactly.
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

  /** The interval of an axis that is nearest to a value, the share of it, and d share/d value. */
  private record Cell(int index, double share, double slope) {
    static Cell of(double[] axis, double value) {
      int found = Arrays.binarySearch(axis, value);
      int index = Math.max(0, Math.min(axis.length - 2, found < 0 ? -found - 2 : found));
      double slope = 1 / (axis[index + 1] - axis[index]);
      double share = (value - axis[index]) * slope;
      return new Cell(index, Math.max(0, Math.min(1, share)), share < 0 || share > 1 ? 0 : slope);
    }
  }

  private final Shift shift;
  private final double R;

  /** log₂ ρ and log₂(e − q). */
  private final double[] x;

  private final double[] y;

  /** log₂(γ − 1) and, if the table has temperatures, log₂(1/c_v), of the middle entry. */
  private final double[] middle;

  /** The same by entry, less the middle's, rounded to the floats that the device holds. */
  private final double[] values;

  TableLaw(StateTable table, Shift shift, double gasConstant) {
    this.shift = shift;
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
    return new TableLaw(table, shift, input.gasConstant());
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
    Cell i = Cell.of(x, log2(rho));
    Cell j = Cell.of(y, log2(w));
    int step = middle.length;
    int at = (i.index() * y.length + j.index()) * step + which;
    double alongX = values[at + y.length * step] - values[at];
    double alongY = values[at + step] - values[at];
    double twist = values[at + (y.length + 1) * step] - values[at] - alongX - alongY;
    double byY = alongY + twist * i.share();
    double ratio =
        factor
            * StrictMath.pow(2, middle[which] + values[at] + alongX * i.share() + byY * j.share());
    double epsilon = e - shift.leastEnergy(rho);
    return new Thermo.Slopes(
        ratio * epsilon,
        ratio
            * (epsilon * (alongX + twist * j.share()) * i.slope() + shift.stiffness() / rho)
            / rho,
        ratio * (1 + epsilon * byY * j.slope() / w));
  }

  @Override
  public Optional<String> outside(Thermo state) {
    return Cell.of(x, log2(state.rho())).slope() == 0
            || Cell.of(y, log2(state.e() - shift.energyOffset())).slope() == 0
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
