package dev.fujin.gas.law;

import dev.fujin.device.ProgramSource;

/** Chooses the kernels of {@code gas/general}, which serve any law. */
public final class GeneralKernels {

  private GeneralKernels() {}

  public static ProgramSource define(ProgramSource source, Law law) {
    return law.define(
        source
            .choose("GAS_FAMILY", "general")
            .define("GENERAL_GAS", 1)
            .define("COVOLUME", law.shift().covolume())
            .define("STIFFNESS", law.shift().stiffness())
            .define("ENERGY_OFFSET", law.shift().energyOffset())
            .define("DILUTE_R", law.gasConstant()));
  }
}
