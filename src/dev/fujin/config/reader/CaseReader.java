package dev.fujin.config.reader;

import dev.fujin.boundary.condition.Surroundings;
import dev.fujin.config.Case;
import dev.fujin.config.SteadySettings;
import dev.fujin.config.TimeSettings;
import dev.fujin.gas.FlowState;
import dev.fujin.gas.Gas;
import dev.fujin.gas.StateKeys;
import dev.fujin.gas.Tracer;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.parallel.Collective;
import dev.fujin.parallel.Communicator;
import dev.fujin.schema.Definitions;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Names;
import dev.fujin.schema.Overrides;
import dev.fujin.schema.Scope;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.CaseText;
import dev.fujin.schema.toml.Location;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.TomlReader;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads case files. Every method throws one {@link BadInput} that lists all the mistakes found. */
public final class CaseReader {
  private static final Type<List<Value.Table>> TABLES = Types.list(Types.TABLE);

  private static final Keys KEYS = new Keys("the top of the file");
  private static final Key<String> TITLE =
      KEYS.optional(
          "title",
          Types.TEXT.where("text of up to 500 characters", title -> title.length() <= 500),
          "Heads the report. By default the name of the file.");
  private static final Key<Value.Table> DEFINE =
      KEYS.optional("define", Types.TABLE, "Named formulas.");
  static final Key<Value.Table> MESH =
      KEYS.required("mesh", Types.TABLE, "The domain and its cells.");
  static final Key<Value.Table> GAS = KEYS.optional("gas", Types.TABLE, "The fluid.");
  static final Key<List<Value.Table>> SPECIES =
      KEYS.optional("species", TABLES, "The ideal gases of a mixture.");
  static final Key<Value.Table> INITIAL =
      KEYS.required("initial", Types.TABLE, "The flow at t = 0.");
  private static final Key<List<Value.Table>> TRACER =
      KEYS.optional("tracer", TABLES, "Passive scalars that the gas carries along.");
  static final Key<Value.Table> BOUNDARY =
      KEYS.optional("boundary", Types.TABLE, "A table for each boundary.");
  private static final Key<Value.Table> FORCE =
      KEYS.optional("force", Types.TABLE, "A body force and a heat source.");
  private static final Key<Value.Table> TIME =
      KEYS.optional("time", Types.TABLE, "The end and the steps. A case has this or [steady].");
  static final Key<Value.Table> STEADY =
      KEYS.optional("steady", Types.TABLE, "Asks for the steady flow; it may be empty.");
  private static final Key<Value.Table> TURBULENCE =
      KEYS.optional("turbulence", Types.TABLE, "A model for the mean of a turbulent flow.");
  private static final Key<Value.Table> SOLVER =
      KEYS.optional("solver", Types.TABLE, "Numerical choices.");
  private static final Key<Value.Table> OUTPUT =
      KEYS.optional("output", Types.TABLE, "Snapshots, pictures and checkpoints.");
  private static final Key<Value.Table> REFERENCE =
      KEYS.optional("reference", Types.TABLE, "The scales of coefficients.");
  static final Key<List<Value.Table>> PROBE =
      KEYS.optional("probe", TABLES, "Points sampled over time.");
  private static final Key<List<Value.Table>> LINE =
      KEYS.optional("line", TABLES, "Profiles along straight lines.");
  private static final Key<List<Value.Table>> SURFACE =
      KEYS.optional("surface", TABLES, "Loads on boundaries.");
  private static final Key<Value.Table> AVERAGE =
      KEYS.optional("average", Types.TABLE, "Time averages.");

  private final Section top;

  private final Optional<MeshSection.Planned> mesh;

  /** Reads the mesh first, since every vector depends on its dimension. */
  private CaseReader(Section root, Path folder, MeshReading reading) {
    Optional<MeshSection> section = Mistakes.attempt(() -> new MeshSection(root, folder, reading));

    mesh = Mistakes.attempt(() -> Skipped.unless(section).plan());
    top =
        Mistakes.attempt(() -> root.inDimension(Skipped.unless(section).dimension())).orElse(root);
  }

  /**
   * Reads a case file.
   *
   * @param overrides each {@code KEY=VALUE}, as given to {@code --set}; a later one wins
   */
  public static Case read(Path file, List<String> overrides) {
    return read(file, overrides, MeshReading.alone());
  }

  /** Collective: reads a case file on all the reading's ranks. */
  public static Case read(Path file, List<String> overrides, MeshReading reading) {
    String text = Collective.agree(reading.ranks(), () -> CaseText.read(file));
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    return read(text, folder, file.toString(), overrides, reading);
  }

  /** The name that the case in a file has, and its output folder by default. */
  public static String nameOf(Path file) {
    return Names.safe(stem(file.toString()));
  }

  private static String stem(String name) {
    return name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?i)\\.toml$", "");
  }

  /**
   * Reads a case from its text.
   *
   * @param folder where its relative paths start
   * @param name stands for the file in messages; without folders and ending it names the case
   */
  public static Case read(String text, Path folder, String name, List<String> overrides) {
    return read(text, folder, name, overrides, MeshReading.alone());
  }

  private static Case read(
      String text, Path folder, String name, List<String> overrides, MeshReading reading) {
    Communicator ranks = reading.ranks();
    Draft draft = Collective.agree(ranks, () -> draft(text, folder, name, overrides));
    MeshReading common = reading.forCase(draft.root());
    return Collective.agree(ranks, () -> finish(draft, folder, name, common));
  }

  /** The values of a case, with its overrides and what it inherits, before any is read. */
  private record Draft(Value.Table root, Mistakes mistakes, boolean inheritsVelocity) {}

  private static Draft draft(String text, Path folder, String name, List<String> overrides) {
    CaseText.checkSize(text.length(), new Location(name, 0));
    Value.Table root = TomlReader.parse(text, line -> new Location(name, line));
    Mistakes mistakes = new Mistakes();
    overrides.forEach(override -> Overrides.apply(override, root, mistakes));
    return new Draft(root, mistakes, StartKeys.inherit(root, folder));
  }

  private static Case finish(Draft draft, Path folder, String name, MeshReading reading) {
    Value.Table root = draft.root();
    Mistakes mistakes = draft.mistakes();
    CaseReader reader = new CaseReader(top(root, mistakes).check(KEYS), folder, reading);
    if (draft.inheritsVelocity()) {
      reader.mesh.ifPresent(mesh -> StartKeys.padVelocity(root, mesh.spec().dimension()));
    }
    Optional<Case> result = Mistakes.attempt(() -> reader.assemble(stem(name), root, folder));
    mistakes.throwIfAny();
    return result.orElseThrow();
  }

  /** The top of a file, with its names defined. */
  static Section top(Value.Table root, Mistakes mistakes) {
    Definitions names =
        new Definitions(root.entries().get(DEFINE.name()), GasSection.gamma(root), mistakes);
    return new Section("", root, new Scope(names, OptionalInt.empty(), mistakes, groups()));
  }

  /** Every group of keys, in the order of the manual. */
  static List<Keys> groups() {
    return Stream.of(
            List.of(
                KEYS,
                MeshSection.KEYS,
                MeshSection.EXTRUSION,
                FileKeys.KEYS,
                ShapeKeys.BOX,
                ShapeKeys.CYLINDER,
                ShapeKeys.STEP,
                AirfoilKeys.KEYS,
                GasSection.KEYS),
            GasSection.lawGroups(),
            List.of(
                GasSection.LAW_KEYS,
                SpeciesSection.KEYS,
                TracerSection.KEYS,
                StateKeys.KEYS,
                StateKeys.CARRIED,
                InitialSection.KEYS,
                InitialSection.BECKER,
                InitialSection.RIEMANN),
            BoundarySection.groups(),
            List.of(
                ForceSection.KEYS,
                TimeSection.KEYS,
                SteadySection.KEYS,
                TurbulenceSection.KEYS,
                SolverSection.KEYS,
                OutputSection.KEYS,
                ReferenceSection.KEYS,
                MonitorSections.PROBE,
                MonitorSections.LINE,
                MonitorSections.SURFACE,
                OutputSection.AVERAGE))
        .flatMap(List::stream)
        .toList();
  }

  /** Tries every part before it needs any, so that each notes its mistakes. */
  private Case assemble(String stem, Value.Table root, Path folder) {
    Optional<MeshSpec> spec = mesh.map(MeshSection.Planned::spec);
    Optional<Gas> gas =
        table(GAS, section -> GasSection.read(section, top.children(SPECIES), folder));
    Optional<FlowState> initial = table(INITIAL, section -> InitialSection.read(section, gas));
    var start = table(INITIAL, section -> StartKeys.read(section, folder));

    var source = ifGiven(FORCE, section -> ForceSection.read(section, gas)).flatMap(force -> force);
    var turbulence = ifGiven(TURBULENCE, section -> TurbulenceSection.read(section, gas));
    var steady =
        ifGiven(
            STEADY, section -> SteadySection.read(section, top.has(REFERENCE) && top.has(SURFACE)));
    var time = Mistakes.attempt(() -> time(steady));
    var solver =
        table(
            SOLVER,
            section -> SolverSection.read(section, top.has(TURBULENCE) && !top.has(STEADY)));
    var declared = Mistakes.attempt(() -> TracerSection.read(top.children(TRACER), gas));
    var output =
        table(
            OUTPUT,
            section ->
                OutputSection.read(
                    section,
                    time.map(TimeSettings::end).filter(Double::isFinite),
                    top.has(TURBULENCE),
                    scalarLabels(gas, Skipped.unless(declared))));
    var reference = ifGiven(REFERENCE, section -> ReferenceSection.read(section, initial, mesh));
    var average = ifGiven(AVERAGE, section -> OutputSection.average(section, spec));
    var probes = Mistakes.attempt(() -> MonitorSections.probes(top.children(PROBE)));
    var lines = Mistakes.attempt(() -> MonitorSections.lines(top.children(LINE)));
    var surfaces = MonitorSections.surfaces(top.children(SURFACE), mesh, top.has(REFERENCE));
    Surroundings around =
        new Surroundings(gas, initial, name -> MonitorSections.boundaryOf(name, surfaces, mesh));
    var boundaries = table(BOUNDARY, section -> new BoundarySection(around).read(section, mesh));

    List<BoundarySection.Given> given = Skipped.unless(boundaries);
    String title = top.find(TITLE).orElse(stem);
    top.record(TITLE, title);
    return new Case(
        Names.safe(stem),
        title,
        Skipped.unless(spec),
        Skipped.unless(mesh).plan(),
        Skipped.unless(gas),
        Stream.concat(
                SpeciesSection.complete(Skipped.unless(gas), Skipped.unless(initial), given)
                    .stream(),
                TracerSection.complete(Skipped.unless(declared), top.child(INITIAL), given)
                    .stream())
            .toList(),
        Skipped.unless(initial),
        Skipped.unless(start),
        top.child(INITIAL).get(InitialSection.EXACT),
        given.stream().map(BoundarySection.Given::condition).toList(),
        source,
        Skipped.unless(time),
        steady,
        turbulence,
        Skipped.unless(solver),
        Skipped.unless(output),
        reference,
        Skipped.unless(probes),
        Skipped.unless(lines),
        surfaces,
        average,
        new Case.Locations(
            top.location(MESH),
            top.location(INITIAL),
            given.stream().map(BoundarySection.Given::location).toList(),
            top.location(FORCE),
            top.definitions().unused()),
        TomlWriter.document(root));
  }

  /** Without the gas, whose mistakes are noted, the species of a mixture are unknown. */
  private List<String> scalarLabels(Optional<Gas> gas, List<TracerSection.Declared> tracers) {
    List<String> species = top.has(SPECIES) ? Skipped.unless(gas).law().species() : List.of();
    return Stream.concat(
            species.stream().map(Tracer::speciesLabel),
            tracers.stream().map(tracer -> Tracer.label(tracer.name())))
        .toList();
  }

  private TimeSettings time(Optional<SteadySettings> steady) {
    if (top.has(STEADY)) {
      if (top.has(TIME)) {
        throw top.refuse(
            TIME, "a case has [time] or [steady], not both; remove one, as by --set time=unset");
      }
      if (top.has(AVERAGE)) {
        throw top.refuse(AVERAGE, "a steady flow has no time to average over; remove this table");
      }
      return Skipped.unless(steady).asTime();
    }
    if (!top.has(TIME)) {
      throw top.lacks(TIME) && top.lacks(STEADY)
          ? top.refuse(TIME, "missing; add [time] with its end, or [steady] for the steady flow")
          : new Skipped();
    }

    return TimeSection.read(top.child(TIME), top.has(TURBULENCE));
  }

  private <T> Optional<T> table(Key<Value.Table> key, Function<Section, T> reader) {
    return Mistakes.attempt(() -> reader.apply(top.child(key)));
  }

  private <T> Optional<T> ifGiven(Key<Value.Table> key, Function<Section, T> reader) {
    return top.has(key) ? table(key, reader) : Optional.empty();
  }
}
