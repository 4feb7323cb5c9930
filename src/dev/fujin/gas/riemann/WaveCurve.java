package dev.fujin.gas.riemann;

import dev.fujin.formula.Formula;
import dev.fujin.gas.law.Law;
import dev.fujin.gas.law.Shift;
import dev.fujin.gas.law.Stiffened;
import java.util.Optional;

/**
 * One given state, and all that a single wave running into it can leave behind. A wave is named by
 * {@code logStar}, the logarithm of p + p∞ behind it, which is −∞ for a vacuum.
 */
public sealed interface WaveCurve permits IdealCurve, GeneralCurve {
  /**
   * The curve of a state that the law admits.
   *
   * @param sign −1 on the left and 1 on the right
   */
  static WaveCurve of(Law law, int sign, double rho, double u, double p) {
    return law instanceof Stiffened gas && gas.shift().equals(Shift.NONE)
        ? new IdealCurve(gas.gamma(), sign, rho, u, p)
        : new GeneralCurve(law, sign, law.atPressure(rho, p), u);
  }

  /** Below this {@code logStar} the velocity changes no more. */
  double lowest();

  /** The velocity behind the wave; infinite if the law has no shock that strong. */
  double velocity(double logStar);

  /** Why the wave is not one shock or one fan, if it is not. */
  Optional<String> flaw(double logStar);

  /** The solution on this side of the contact, for a wave with no flaw. */
  WaveProfile wave(Formula distance, double logStar);
}
