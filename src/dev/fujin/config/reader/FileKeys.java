package dev.fujin.config.reader;

import dev.fujin.failure.BadInput;
import dev.fujin.formula.Formula;
import dev.fujin.mesh.CoarseMesh;
import dev.fujin.mesh.MeshShare;
import dev.fujin.mesh.Ordering;
import dev.fujin.mesh.PeriodicPair;
import dev.fujin.mesh.Shape;
import dev.fujin.mesh.reader.MeshFiles;
import dev.fujin.mesh.refine.LevelBuilder;
import dev.fujin.schema.Key;
import dev.fujin.schema.Keys;
import dev.fujin.schema.NamedFile;
import dev.fujin.schema.Names;
import dev.fujin.schema.Section;
import dev.fujin.schema.Types;
import dev.fujin.schema.toml.Mistakes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The keys of a mesh that comes from a file, and the reading of that file. */
final class FileKeys {
  private enum Partitioner {
    GRAPH,
    CURVE
  }

  /**
   * What the rest of the case asks of the mesh.
   *
   * @param walls the names under [boundary]
   */
  record Demands(List<String> walls, List<PeriodicPair> periodic, boolean refined) {
    boolean uses(String name) {
      return Names.indexOf(name, walls) >= 0
          || periodic.stream()
              .anyMatch(pair -> Names.indexOf(name, List.of(pair.first(), pair.second())) >= 0);
    }
  }

  static final Keys KEYS = new Keys("[mesh] with a file");
  static final Key<String> PATH =
      KEYS.required(
          "file",
          Types.TEXT,
          "A Gmsh, SU2 or CGNS mesh, which may be gzipped; bundled:NAME is that of an example.");
  private static final Key<List<Formula>> MAP =
      KEYS.optional("map", ShapeKeys.STEADY_MAP, ShapeKeys.MAP_HELP);
  private static final Key<Partitioner> PARTITION =
      KEYS.withDefault(
          "partition",
          Types.choice(Partitioner.class),
          "graph",
          "How the cells are ordered and split among ranks; graph needs METIS, and is curve without"
              + " it.");

  private static final Key<Integer> PARTS =
      KEYS.withDefault(
          "parts",
          Types.whole(1, 1024),
          1,
          "The number of ranks that the graph's order suits best, with its doublings; any number"
              + " can run it.");

  private final Section mesh;
  private final MeshReading reading;
  private final Demands demands;

  FileKeys(Section mesh, MeshReading reading, Demands demands) {
    this.mesh = mesh;
    this.reading = reading;
    this.demands = demands;
  }

  /** Collective. */
  Domain read(Path folder) {
    if (mesh.get(PATH).startsWith(BundledMesh.PREFIX)) {
      return domain(() -> whole(BundledMesh.read(mesh.get(PATH))));
    }
    Path file = NamedFile.locate(mesh, PATH, folder);
    if (reading.ranks().any(!Files.exists(file))) {
      throw mesh.refuse(
          PATH, "there is no file " + file + "; write it with /, from the case's folder");
    }
    return domain(() -> shared(file).orElseGet(() -> whole(MeshFiles.read(file, demands::uses))));
  }

  private Domain domain(Supplier<Shape> reader) {
    try {
      return Domain.of(reader.get());
    } catch (BadInput unreadable) {
      throw mesh.refuse(PATH, String.valueOf(unreadable.getMessage()));
    }
  }

  /** To refine a small mesh under a map takes the whole of it. */
  private Optional<Shape> shared(Path file) {
    if (reading.ranks().size() == 1) {
      return Optional.empty();
    }
    MeshShare share = MeshFiles.share(file, demands::uses, reading.ranks());
    boolean isSmall =
        LevelBuilder.isSmall(reading.ranks().sum(share.places().length), share.part().dimension());
    return demands.refined() && isSmall && mesh.has(MAP)
        ? Optional.empty()
        : Optional.of(
            new Shape.Shared(
                share,
                ShapeKeys.map(mesh, MAP, share.part().dimension()),
                demands.walls(),
                ordering()));
  }

  private Shape whole(CoarseMesh coarse) {
    return new Shape.Imported(
        coarse, ShapeKeys.map(mesh, MAP, coarse.dimension()), demands.walls(), ordering());
  }

  private Ordering ordering() {
    boolean byGraph =
        Mistakes.attempt(() -> mesh.get(PARTITION) == Partitioner.GRAPH).orElse(false);
    int parts = Mistakes.attempt(() -> mesh.get(PARTS)).orElse(1);
    return reading.earlier().orElse(byGraph ? Ordering.suiting(parts) : Ordering.CURVE);
  }
}
