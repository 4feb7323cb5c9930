package dev.fujin.formula;

import dev.fujin.device.ProgramSource;
import java.util.function.DoubleBinaryOperator;

/**
 * A function of two numbers that formulas cannot spell, such as one that iterates.
 *
 * @param name that of the same function in OpenCL C
 */
public record Call(String name, DoubleBinaryOperator onHost, Library library) {

  /** Gives a program the functions of some calls. Equal libraries are added once. */
  public interface Library {
    ProgramSource addTo(ProgramSource source);
  }

  public Formula of(Formula first, Formula second) {
    return Formula.calling(this, first, second);
  }
}
