package dev.fujin.bench;

import dev.fujin.boundary.Boundaries;
import dev.fujin.config.Case;
import dev.fujin.config.reader.CaseReader;
import dev.fujin.device.Device;
import dev.fujin.device.DeviceInfo;
import dev.fujin.device.Precision;
import dev.fujin.device.ProgramSource;
import dev.fujin.gas.Gas;
import dev.fujin.gas.Model;
import dev.fujin.hyperbolic.Forcing;
import dev.fujin.linear.ConjugateGradient;
import dev.fujin.output.Disk;
import dev.fujin.parallel.SingleRank;
import dev.fujin.simulation.flow.Flow;
import dev.fujin.steady.DiffusionCycles;
import dev.fujin.steady.algebra.Folding;
import dev.fujin.stencil.Unknown;
import dev.fujin.stencil.space.Context;
import dev.fujin.text.Wording;
import dev.fujin.time.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The solver's programs as a GPU's driver gets them, on quadrilaterals and hexahedra. */
public final class GpuSources {
  private static final String CASE =
      """
      mesh = { shape = "box", lower = %s, upper = %s, cells = %s }
      initial = { density = "2 + sin(x - t)", velocity = %1$s, pressure = "exp(t - y)" }
      boundary.default.type = "dirichlet"
      time = { end = 1, scheme = "%s" }
      solver.precision = "%s"
      gas.viscosity = %s
      """;
  private static final String SUTHERLAND =
      "{ law = \"sutherland\", value = 1, temperature = 1, constant = 1 }";

  private static final String[] EXTRAS = {
    "tracer=[{name=dye, schmidt=1}]",
    "force={acceleration=DOWN, background={density=1, pressure=1}}"
  };

  /** A macro that tells programs of one file apart, and its word in their names. */
  private record Variant(String macro, String word) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant("D 2", "2d"),
          new Variant("D 3", "3d"),
          new Variant("STAGED 0", "ssprk33"),
          new Variant("STAGED 1", "erk33"),
          new Variant("MIXED 1", "mixed"),
          new Variant("BALANCED 1", "gravity"),
          new Variant("TRACERS 1", "tracer"),
          new Variant("TURBULENT 1", "turbulent"),
          new Variant("B 5", "five"),
          new Variant("B 6", "six"),
          new Variant("EDGES 1", "edges"),
          new Variant("VARIABLE 0", "constant"),
          new Variant("VARIABLE 1", "sutherland"),
          new Variant("IS_VELOCITY 0", "energy"),
          new Variant("IS_VELOCITY 1", "velocity"));

  private static final Pattern LAW = Pattern.compile("#define GAS_LAW (\\w+)");

  private GpuSources() {}

  /** Writes a file for each program, named like {@code hyperbolic.stage-double-3d-erk33.cl}. */
  public static int write(DeviceInfo any, Path folder) {
    Disk.attempt(folder, () -> Disk.createFolder(folder));
    Set<ProgramSource> sources = all(any);
    sources.forEach(source -> Disk.replace(folder.resolve(name(source) + ".cl"), source.text()));
    return sources.size();
  }

  static Set<ProgramSource> all(DeviceInfo any) {
    DeviceInfo gpu =
        new DeviceInfo(any.index(), "GPU", "", "", false, false, 1, 1L << 32, 1L << 30, true, 1);
    Set<ProgramSource> sources = new LinkedHashSet<>();
    try (Device device = Device.withoutKernels(gpu)) {
      for (int d = 2; d <= 3; d++) {
        for (Precision precision : Precision.values()) {
          build(device, d, precision, Scheme.ERK33, "1");
          build(device, d, precision, Scheme.ERK33, "1", EXTRAS);
          addLaterPrograms(build(device, d, precision, Scheme.SSPRK33, SUTHERLAND));
        }
      }
      for (int d = 2; d <= 3; d++) {
        build(device, d, Precision.DOUBLE, Scheme.ERK33, SUTHERLAND, "turbulence={}");
      }
      GpuGases.forEach(gas -> buildGeneral(device, gas));
      device.program(new ProgramSource("steady/shipment.cl", Precision.SINGLE));
      device.program(
          new ProgramSource("device/multiply_add.cl", Precision.DOUBLE).define("LANES", 1));
      for (ProgramSource source : device.sources()) {
        sources.add(source);
        if (source.file().equals("parabolic/operators.cl")) {
          sources.add(
              new ProgramSource("parabolic/monotone.cl", source.precision(), source.macros(), ""));
          for (int velocity = 0;
              velocity < 2 && source.precision() == Precision.SINGLE;
              velocity++) {
            sources.add(
                new ProgramSource(
                        "parabolic/coarse_cycle.cl", Precision.SINGLE, source.macros(), "")
                    .define("IS_VELOCITY", velocity));
          }
        }
      }
    }
    try (Device device = Device.withoutKernels(gpu)) {
      build(device.withSlowDoubles(), 3, Precision.DOUBLE, Scheme.ERK33, "0");
      sources.addAll(device.sources());
    }
    return sources;
  }

  /** The stage of every law; for one law and for a mixture also all that goes with it. */
  private static void buildGeneral(Device device, GpuGases.Sample gas) {
    for (Precision precision : Precision.values()) {
      int d = precision == Precision.DOUBLE ? 2 : 3;
      Case given =
          read(
              d,
              precision,
              Scheme.ERK33,
              gas.whole() ? "1" : "0",
              gas.settings().toArray(String[]::new));
      Context context = Flow.of(given, device, new SingleRank(), warning -> {}).stencil().context();
      device.program(given.model().define(context.source("monitor/range.cl")));
      if (gas.whole()) {
        Boundaries.programs(context, given.model()).forEach(device::program);
      }
    }
  }

  private static Context build(
      Device device,
      int d,
      Precision precision,
      Scheme scheme,
      String viscosity,
      String... overrides) {
    return Flow.of(
            read(d, precision, scheme, viscosity, overrides),
            device,
            new SingleRank(),
            warning -> {})
        .stencil()
        .context();
  }

  private static Case read(
      int d, Precision precision, Scheme scheme, String viscosity, String... overrides) {
    String text =
        CASE.formatted(
            Collections.nCopies(d, 0),
            Collections.nCopies(d, 1),
            Collections.nCopies(d, 2),
            Wording.word(scheme),
            Wording.word(precision),
            viscosity);
    return CaseReader.read(
        text,
        Path.of("").toAbsolutePath(),
        "sources",
        Stream.of(overrides)
            .map(override -> override.replace("DOWN", Collections.nCopies(d, -1).toString()))
            .toList());
  }

  /** Those that a solver asks for only when a flow, a second rank or an observer needs them. */
  private static void addLaterPrograms(Context context) {
    Model model = new Model(Gas.inviscid(1.4), context.dimension());
    for (Unknown unknown : Unknown.values()) {
      unknown.program(context, "linear/narrow.cl");
      ConjugateGradient.program(context, unknown, true);
      DiffusionCycles.program(context, unknown, true);
      unknown.program(context.in(Precision.SINGLE), "linear/chebyshev.cl");
      unknown.program(context.in(Precision.SINGLE), "stencil/transfer.cl");
    }
    Unknown.ENERGY.program(context, "parabolic/energy_limiter.cl");
    context.device().program(new ProgramSource("stencil/halo.cl", context.precision()));
    context.device().program(context.nodeSource("stencil/sector.cl"));
    context.device().program(Folding.source());
    context.device().program(Forcing.source(context, model, Forcing.Form.BALANCED, true));
    context.device().program(model.define(context.source("tracer/diffusivity.cl")));
    Boundaries.programs(context, model).forEach(context.device()::program);

    for (String file : List.of("averages", "gradients")) {
      context.device().program(model.defineWithTracers(context.source("monitor/" + file + ".cl")));
    }
    for (String file : List.of("points", "wall")) {
      context
          .device()
          .program(model.defineWithTracers(context.nodeSource("monitor/" + file + ".cl")));
    }
  }

  static String name(ProgramSource source) {
    List<String> words = new ArrayList<>();
    words.add(source.file().replace(".cl", "").replace('/', '.'));
    words.add(Wording.word(source.precision()));
    for (Variant variant : VARIANTS) {
      if (source.macros().contains("#define " + variant.macro() + "\n")) {
        words.add(variant.word());
      }
    }
    LAW.matcher(source.macros()).results().limit(1).forEach(law -> words.add(law.group(1)));
    return String.join("-", words);
  }
}
