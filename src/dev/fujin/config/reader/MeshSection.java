package dev.fujin.config.reader;

import dev.fujin.failure.BadInput;
import dev.fujin.formula.Spelling;
import dev.fujin.mesh.Extrusion;
import dev.fujin.mesh.MeshPlan;
import dev.fujin.mesh.PeriodicPair;
import dev.fujin.mesh.shape.MeshSpec;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.Names;
import dev.fujin.schema.Section;
import dev.fujin.schema.Type;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistake;
import dev.fujin.schema.toml.Mistakes;
import dev.fujin.schema.toml.Skipped;
import dev.fujin.schema.toml.TomlWriter;
import dev.fujin.schema.toml.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads [mesh]. */
final class MeshSection {
  /** A request that describes a valid mesh. */
  record Planned(MeshSpec spec, MeshPlan plan, double referenceLength) {}

  private static final Type<PeriodicPair> PAIR =
      new Type<>(
          "a pair of boundary names",
          (value, scope) -> {
            List<String> names = Types.list(Types.TEXT).read(value, scope);
            if (names.size() != 2) {
              throw Mistake.expected("pairs of names, as in [[\"xmin\", \"xmax\"]]", value);
            }
            return new PeriodicPair(names.get(0), names.get(1));
          });

  static final Keys KEYS = new Keys("[mesh]");
  private static final Key<ShapeKeys.Kind> SHAPE =
      KEYS.optional(
          "shape", Types.choice(ShapeKeys.Kind.class), "A built-in domain, in place of a file.");
  static final Key<Integer> REFINE =
      KEYS.withDefault(
          "refine",
          Types.whole(0, 30),
          0,
          "How many times every cell is halved in each direction.");
  private static final Key<List<PeriodicPair>> PERIODIC =
      KEYS.withDefault(
          "periodic",
          Types.list(PAIR),
          List.of(),
          "Sides that are translations or rotations of each other and are joined.");
  private static final Key<Double> SCALE =
      KEYS.withDefault(
          "scale",
          Types.POSITIVE,
          1,
          "Multiplies every coordinate, last of all; 0.001 turns millimetres into metres.");
  private static final Key<Value.Table> EXTRUDE =
      KEYS.optional(
          "extrude", Types.TABLE, "Sweeps a 2D mesh along z, adding the boundaries zmin and zmax.");

  private static final Key<Boolean> AXISYMMETRIC =
      KEYS.withDefault(
          "axisymmetric",
          Types.FLAG,
          false,
          "Turns a 2D mesh about the x axis, with y as the radius. There is no swirl.");

  static final Keys EXTRUSION = new Keys("mesh.extrude");
  private static final Key<Double> LENGTH =
      EXTRUSION.required("length", Types.POSITIVE, "The span, from z = 0.");
  private static final Key<Integer> LAYERS =
      EXTRUSION.required("cells", ShapeKeys.COUNT, "The layers of cells before refinement.");

  private final Section mesh;
  private final Optional<Domain> shape;

  /** Checks the keys and reads the shape; files are sought from the folder. */
  MeshSection(Section top, Path folder, MeshReading reading) {
    mesh = top.child(CaseReader.MESH);
    List<String> walls =
        Mistakes.attempt(() -> top.child(CaseReader.BOUNDARY).names()).orElse(List.of());
    shape = Mistakes.attempt(() -> shape(folder, reading, walls, top.has(CaseReader.STEADY)));
  }

  /** Known despite most mistakes, so that the vectors of the case can still be checked. */
  int dimension() {
    return mesh.has(EXTRUDE) ? 3 : Skipped.unless(shape).dimension();
  }

  private Optional<Extrusion> extrusion() {
    if (!mesh.has(EXTRUDE)) {
      return Optional.empty();
    }
    Section extrude = mesh.child(EXTRUDE).check(EXTRUSION);
    int dimension = Skipped.unless(shape).dimension();
    if (dimension != 2) {
      throw extrude.refuse(
          "only a 2D mesh can be extruded, and this is " + dimension + "D; remove it");
    }
    return Optional.of(new Extrusion(extrude.get(LENGTH), extrude.get(LAYERS)));
  }

  Planned plan() {
    Optional<Extrusion> extrusion = extrusion();
    try {
      MeshSpec spec =
          Skipped.unless(shape)
              .spec(mesh.get(REFINE), mesh.get(PERIODIC), mesh.get(SCALE), extrusion);
      if (mesh.get(AXISYMMETRIC)) {
        spec = revolved(spec);
      }
      return new Planned(
          spec.afterPlanning(), spec.plan(), Skipped.unless(shape).referenceLength(spec.scale()));
    } catch (BadInput refused) {
      throw mesh.passOn(refused);
    }
  }

  private MeshSpec revolved(MeshSpec spec) {
    if (spec.extrude().isPresent()) {
      throw mesh.refuse(
          AXISYMMETRIC,
          "a mesh is turned about the axis or extruded, not both; remove this or mesh.extrude");
    }
    if (spec.dimension() != 2) {
      throw mesh.refuse(
          AXISYMMETRIC,
          "only a 2D mesh can turn about the axis, and this is "
              + spec.dimension()
              + "D; remove it, or give a half-plane");
    }
    return spec.revolved();
  }

  private Domain shape(Path folder, MeshReading reading, List<String> walls, boolean steady) {
    if (mesh.has(SHAPE)) {
      ShapeKeys.Kind kind = mesh.get(SHAPE);
      return ShapeKeys.read(kind, mesh.check(KEYS, ShapeKeys.of(kind)), folder, steady);
    }
    if (mesh.has(FileKeys.PATH)) {
      Section file = mesh.check(KEYS, FileKeys.KEYS);
      List<PeriodicPair> periodic = Mistakes.attempt(() -> file.get(PERIODIC)).orElse(List.of());
      boolean refined = Mistakes.attempt(() -> file.get(REFINE) > 0).orElse(false);
      return new FileKeys(file, reading, new FileKeys.Demands(walls, periodic, refined))
          .read(folder);
    }
    throw mesh.refuse("give a file, or a shape: " + SHAPE.type().description());
  }

  /** The cause and remedy for a boundary name that the mesh lacks. */
  static String noSuchBoundary(String name, Planned mesh) {
    String quoted = '"' + TomlWriter.shorten(name) + '"';
    for (PeriodicPair pair : mesh.spec().periodic()) {
      if (Names.indexOf(name, List.of(pair.first(), pair.second())) >= 0) {
        return quoted
            + " is periodic and so no boundary; remove this, or its pair in mesh.periodic";
      }
    }
    if (Names.indexOf(name, mesh.plan().innerGroups()) >= 0) {
      return quoted
          + " lies inside the mesh; to make it a wall of no thickness, give it a table of its own"
          + " under [boundary]";
    }
    List<String> names = mesh.plan().boundaryNames();
    return "the mesh has no boundary "
        + quoted
        + "; "
        + Spelling.nearest(name, names).map(near -> "did you mean \"" + near + "\"? ").orElse("")
        + (names.isEmpty() ? "all its sides are periodic" : "it has " + String.join(", ", names));
  }
}
