package dev.fujin.bench;

import dev.fujin.schema.toml.ScratchFile;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A gas of each law, whose programs join those of {@link GpuSources}. */
final class GpuGases {
  /**
   * The settings that put a gas into a case whose density and pressure are near one.
   *
   * @param whole whether its viscous and boundary programs are wanted too
   */
  record Sample(boolean whole, List<String> settings) {}

  private static final String TABLE = "rho,e,p,T\n1,1,1,1\n1,2,2,2\n2,1,2,1\n2,2,4,2\n";

  private GpuGases() {}

  /** The table's file lasts as long as this call. */
  static void forEach(Consumer<Sample> action) {
    action.accept(
        new Sample(
            true,
            List.of(
                "gas.schmidt=1",
                "boundary.default.type=slip",
                "species=[{name=a, gamma=1.4, gas_constant=1}, {name=b, gamma=1.6,"
                    + " gas_constant=2}]")));
    action.accept(
        new Sample(
            true,
            List.of(
                "gas.law=van-der-waals",
                "gas.attraction=0.01",
                "gas.covolume=0.01",
                "initial={temperature='2 + sin(x - t)', pressure=1, velocity=DOWN}")));
    Stream.of(
            "law=stiffened, stiffness=1, covolume=0.01",
            "law=peng-robinson, critical_temperature=0.01, critical_pressure=1,"
                + " acentric_factor=0.2",
            "law=jwl, a=0.1, b=0.01, r1=4, r2=1, omega=0.3, reference_density=2",
            "law=thermally-perfect, name=air",
            "law=formula, pressure='rho * e * (1 + rho)'")
        .forEach(keys -> action.accept(inviscid(keys)));
    ScratchFile.with(
        TABLE,
        file -> {
          action.accept(inviscid("law=table, file=" + file));
          return file;
        });
  }

  private static Sample inviscid(String keys) {
    return new Sample(false, List.of("gas={" + keys + "}"));
  }
}
