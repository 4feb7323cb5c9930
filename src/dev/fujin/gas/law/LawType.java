package dev.fujin.gas.law;

import dev.fujin.schema.Keys;
import java.util.List;
import java.util.function.Function;

/** The list of all laws. A case names one by its constant. */
@SuppressWarnings("ImmutableEnumChecker") // The keys are declared once and never change.
public enum LawType {
  IDEAL(input -> Stiffened.ideal(input.gamma(), input.gasConstant())),
  STIFFENED(Stiffened::read, Shift.KEYS),
  VAN_DER_WAALS(VanDerWaals::read, VanDerWaals.KEYS),
  PENG_ROBINSON(PengRobinson::read, PengRobinson.KEYS),
  JWL(JonesWilkinsLee::read, JonesWilkinsLee.KEYS),
  THERMALLY_PERFECT(ThermallyPerfect::read, ThermallyPerfect.KEYS),
  TABLE(TableLaw::read, TableLaw.KEYS, Shift.KEYS),
  FORMULA(FormulaLaw::read, FormulaLaw.KEYS, Shift.KEYS);

  private final Function<LawInput, Law> reader;
  private final List<Keys> keys;

  LawType(Function<LawInput, Law> reader, Keys... keys) {
    this.reader = reader;
    this.keys = List.of(keys);
  }

  /** The keys that it adds to [gas]. */
  public List<Keys> keys() {
    return keys;
  }

  public Law read(LawInput input) {
    return reader.apply(input);
  }
}
