package dev.fujin.gas.law;

import dev.fujin.schema.Section;
import java.nio.file.Path;

/**
 * What a law is read from.
 *
 * @param section [gas], whose keys have been checked
 * @param folder where relative paths start
 */
public record LawInput(Section section, Path folder, double gamma, double gasConstant) {

  /** That of the dilute gas. */
  double cv() {
    return gasConstant / (gamma - 1);
  }
}
